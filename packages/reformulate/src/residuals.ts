// Recognises an objective that is a weighted sum of squares, and writes its residuals as rows.
import { CODE, type Graph, type ModelData, operandsOf, sameShape, shapeOf, sizeOf } from "@softwall/model";
import { markVarying } from "./nodes";
import { Rewriter, type Tensor } from "./rewriter";
import { baseOfSquare } from "./squares";

/** A node whose elements are added into the objective, each times `sign` and the factors, which no variable changes. */
interface Summand {
  readonly node: number;
  readonly sign: number;
  readonly factors: readonly { readonly node: number; readonly operation: "mul" | "div" }[];
}

/** The summands that make up `summand`, or nothing if it is no sum. */
function partsOf(graph: Graph, varying: Uint8Array, { node, sign, factors }: Summand): Summand[] | undefined {
  const operands = operandsOf(graph, node);
  const code = graph.code[node];
  const part = (k: number, change = 1): Summand => ({ node: operands[k], sign: sign * change, factors });
  if (code === CODE.sum || code === CODE.reshape || code === CODE.stack || code === CODE.concat) {
    const isUniform = factors.every((factor) => shapeOf(graph, factor.node).length === 0);
    return isUniform ? operands.map((_, k) => part(k)) : undefined;
  }
  // A broadcast operand would be counted several times.
  if (operands.some((each) => varying[each] && !sameShape(shapeOf(graph, each), shapeOf(graph, node))))
    return undefined;
  if (code === CODE.add || code === CODE.addN) return operands.map((_, k) => part(k));
  if (code === CODE.sub) return [part(0), part(1, -1)];
  if (code === CODE.neg) return [part(0, -1)];
  const fixed = code === CODE.mul && !varying[operands[0]] ? 0 : 1;
  if ((code !== CODE.mul && code !== CODE.div) || varying[operands[fixed]]) return undefined;
  const factor = { node: operands[fixed], operation: code === CODE.mul ? "mul" : "div" } as const;
  return [{ ...part(1 - fixed), factors: [...factors, factor] }];
}

/** The bases of the squares that the objective adds up, if it has no other terms but constants. */
function squaresOf({ graph, objective, sense }: ModelData): Summand[] | undefined {
  const varying = markVarying(graph);
  const squares: Summand[] = [];
  const pending: Summand[] = [{ node: objective, sign: sense, factors: [] }];
  // Sums that share their parts can have far more paths than nodes.
  for (let visits = 0, next = pending.pop(); next; next = pending.pop()) {
    if (!varying[next.node]) continue;
    const base = baseOfSquare(graph, next.node);
    const parts = base === undefined ? partsOf(graph, varying, next) : [];
    if (!parts || ++visits > 2 * graph.size) return undefined;
    if (base !== undefined) squares.push({ ...next, node: base });
    for (const part of parts) pending.push(part);
  }
  return squares;
}

/**
 * A model with no objective whose first rows are the weighted residuals, held to zero, and whose other rows are those of
 * `data`. A weight that turns out to be negative makes its residual NaN.
 */
export function residualForm(data: ModelData): ModelData | undefined {
  const squares = data.objective >= 0 && squaresOf(data);
  if (!squares || squares.length === 0) return undefined;
  const rewriter = new Rewriter(data);
  const residuals = squares.map(({ node, sign, factors }): Tensor => {
    if (sign > 0 && factors.length === 0) return rewriter.current(node);
    const weight = factors.reduce(
      (product, factor) => rewriter.apply(factor.operation, product, rewriter.current(factor.node)),
      rewriter.add(CODE.number, [], [], sign),
    );
    return rewriter.apply("mul", rewriter.current(node), rewriter.apply("sqrt", weight));
  });
  const count = residuals.reduce((total, { shape }) => total + sizeOf(shape), 0);
  const afterZeros = (limits: Float64Array): Float64Array => {
    const all = new Float64Array(count + limits.length);
    all.set(limits, count);
    return all;
  };
  return {
    ...rewriter.finish(),
    objective: -1,
    rowNodes: Int32Array.from([...residuals.map(({ node }) => node), ...data.rowNodes]),
    rowLower: afterZeros(data.rowLower),
    rowUpper: afterZeros(data.rowUpper),
  };
}
