// Recognises squares, and cancels them against roots: ‖r‖² becomes Σ r², and |r|² becomes r².
import { CODE, type Graph, MOVES, type ModelData, type Operation, operandsOf, operationOf } from "@softwall/model";
import { isNumber } from "./nodes";
import { Rewriter, type Tensor } from "./rewriter";

function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** What a node's `data` stands for, as lists of numbers. */
function detailOf(graph: Graph, node: number): ArrayLike<number>[] {
  const data = graph.data[node];
  switch (operationOf(graph, node)) {
    case "constant":
      return [graph.tensors[data]];
    case "sparse":
      return [graph.matrices[data].rowStart, graph.matrices[data].column, graph.matrices[data].value];
    case "linear": {
      const { rowStart, column, value } = graph.linear;
      return [column, value].map((list) => list.subarray(rowStart[data], rowStart[data + 1]));
    }
    case "transpose":
    case "slice":
    case "gather":
      return [graph.indices[data]];
    default:
      return [[data]];
  }
}

/** Whether two nodes are the same formula, though it may have been written twice. */
function sameFormula(graph: Graph, first: number, second: number): boolean {
  if (graph.code[first] !== graph.code[second]) return false;
  const matched = new Map<number, number>();
  const pending = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b || matched.get(a) === b) continue;
    if (graph.code[a] !== graph.code[b] || graph.shapeId[a] !== graph.shapeId[b]) return false;
    const [left, right] = [operandsOf(graph, a), operandsOf(graph, b)];
    const details = detailOf(graph, b);
    if (left.length !== right.length) return false;
    if (!detailOf(graph, a).every((list, k) => sameNumbers(list, details[k]))) return false;
    matched.set(a, b);
    for (const [k, operand] of left.entries()) pending.push([operand, right[k]]);
  }
  return true;
}

/** u, where `node` is u² in any of its spellings. */
export function baseOfSquare(graph: Graph, node: number): number | undefined {
  const code = graph.code[node];
  if (code !== CODE.square && code !== CODE.pow && code !== CODE.mul) return undefined;
  const [a, b] = operandsOf(graph, node);
  const isSquare = code === CODE.square || (code === CODE.pow ? isNumber(graph, b, 2) : sameFormula(graph, a, b));
  return isSquare ? a : undefined;
}

function isWeight(graph: Graph, node: number): boolean {
  if (graph.code[node] === CODE.number) return graph.data[node] >= 0;
  return graph.code[node] === CODE.constant && graph.tensors[graph.data[node]].every((value) => value >= 0);
}

/** Operations whose result is a sum of squares if each operand is. */
const GATHERING = new Set<Operation>([...MOVES, "add", "addN", "sum"]);

/** Tells which nodes are sums of squares with constant weights that are not negative. */
export class SumsOfSquares {
  private readonly known = new Map<number, boolean>();

  constructor(private readonly graph: Graph) {}

  has(root: number): boolean {
    const seen = new Set([root]);
    // A Set's iterator also visits what is added on the way.
    for (const node of seen) {
      const parts = this.known.get(node) === false ? undefined : this.partsOf(node);
      if (!parts) {
        this.known.set(root, false);
        return false;
      }
      for (const part of parts) if (!this.known.get(part)) seen.add(part);
    }
    for (const node of seen) this.known.set(node, true);
    return true;
  }

  /** Whether `node` is ‖r‖ or the root of a sum of squares. */
  isLength(node: number): boolean {
    const code = this.graph.code[node];
    return code === CODE.norm || (code === CODE.sqrt && this.has(operandsOf(this.graph, node)[0]));
  }

  /** The nodes that must be sums of squares for `node` to be one, or nothing if it cannot be. */
  private partsOf(node: number): number[] | undefined {
    const { graph } = this;
    const code = graph.code[node];
    const operands = operandsOf(graph, node);
    if (GATHERING.has(operationOf(graph, node))) return operands;
    if (isWeight(graph, node) || baseOfSquare(graph, node) !== undefined) return [];
    if (code !== CODE.mul && code !== CODE.div) return undefined;
    if (isWeight(graph, operands[1])) return [operands[0]];
    return code === CODE.mul && isWeight(graph, operands[0]) ? [operands[1]] : undefined;
  }
}

/** A node that is root², or factor·root². */
interface SquaredRoot {
  readonly root: number;
  readonly factor?: number;
}

function findSquaredRoot(graph: Graph, sums: SumsOfSquares, node: number): SquaredRoot | undefined {
  const code = graph.code[node];
  if (code !== CODE.square && code !== CODE.pow && code !== CODE.mul) return undefined;
  const isRoot = (candidate: number): boolean => graph.code[candidate] === CODE.abs || sums.isLength(candidate);
  const [first, second] = operandsOf(graph, node);
  if (isRoot(first) && baseOfSquare(graph, node) !== undefined) return { root: first };
  if (code !== CODE.mul || graph.code[first] !== CODE.mul || !isRoot(second)) return undefined;
  // c·u·u is read as (c·u)·u.
  const factors = operandsOf(graph, first);
  const twin = factors.findIndex((factor) => sameFormula(graph, factor, second));
  return twin < 0 ? undefined : { root: second, factor: factors[1 - twin] };
}

/** The same functions without the roots that a square undoes, or `data` itself if there are none. */
export function cancelSquaredRoots(data: ModelData): ModelData {
  const { graph } = data;
  const sums = new SumsOfSquares(graph);
  const found = new Map<number, SquaredRoot>();
  for (let node = 0; node < graph.size; node++) {
    const match = findSquaredRoot(graph, sums, node);
    if (match) found.set(node, match);
  }
  if (found.size === 0) return data;

  const rewriter = new Rewriter(data);
  const squared = (root: number): Tensor => {
    if (graph.code[root] === CODE.norm) return rewriter.squaresOfNorm(root);
    const operand = rewriter.current(operandsOf(graph, root)[0]);
    return graph.code[root] === CODE.abs ? rewriter.apply("square", operand) : operand;
  };
  rewriter.run((node) => {
    const match = found.get(node);
    if (match?.factor === undefined) return match && squared(match.root);
    return rewriter.apply("mul", rewriter.current(match.factor), squared(match.root));
  });
  return rewriter.finish();
}
