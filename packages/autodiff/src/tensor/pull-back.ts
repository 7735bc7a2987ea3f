// Reverse-mode differentiation from tensor graph to tensor graph. Applied to its own result, it gives second order.
import type { Shape } from "@softwall/model";
import { RULES } from "@softwall/model";
import { type Primitive, range, type TensorGraph, type TensorNode } from "./tensor-graph";

/** One step of the chain rule: from the adjoint of a node to its share in the adjoint of one operand. */
interface Step<P extends Primitive = Primitive> {
  readonly graph: TensorGraph;
  readonly node: TensorNode<P>;
  readonly adjoint: TensorNode;
  /** Which operand, and how long the operands before it are along the first axis. */
  readonly index: number;
  readonly offset: number;
  readonly masked: boolean;
}

/** Undoes a broadcast, by adding up the copies. */
function sumTo(graph: TensorGraph, a: TensorNode, shape: Shape): TensorNode {
  const added = a.shape.length - shape.length;
  const axes = [...a.shape.keys()].filter((axis) => (shape[axis - added] ?? 1) !== a.shape[axis]);
  return graph.reshape(graph.sum(a, axes), shape);
}

function chain({ graph, node, adjoint, index, masked }: Step, partial: TensorNode): TensorNode {
  const product = masked ? graph.maskedProduct(adjoint, partial) : graph.apply("mul", adjoint, partial);
  return sumTo(graph, product, node.operands[index].shape);
}

function throughRule(step: Step<"elementwise">): TensorNode | undefined {
  const { graph, node, index } = step;
  const partial = RULES[node.detail].partials[index];
  const [a, b = a, c = a] = node.operands;
  return partial ? chain(step, partial<TensorNode>(graph, { a, b, c, result: node })) : undefined;
}

/** For C = AB, Ā = C̄Bᵀ and B̄ = AᵀC̄. An operand that is stored transposed gets the transpose of that. */
function throughMatMul({ graph, node, adjoint, index }: Step<"matMul">): TensorNode {
  const { transposeA, transposeB } = node.detail;
  const [a, b] = node.operands;
  if (index === 0) {
    return transposeA ? graph.matMul(b, adjoint, transposeB, true) : graph.matMul(adjoint, b, false, !transposeB);
  }
  return transposeB ? graph.matMul(adjoint, a, true, transposeA) : graph.matMul(a, adjoint, !transposeA, false);
}

const none = (): undefined => undefined;

const ADJOINTS: { readonly [P in Primitive]: (step: Step<P>) => TensorNode | undefined } = {
  input: none,
  constant: none,
  peak: none,
  elementwise: throughRule,
  maskedProduct: (step) => chain(step, step.node.operands[1 - step.index]),
  sum: ({ graph, node, adjoint }) => graph.broadcast(adjoint, node.operands[0].shape),
  cumsum: ({ graph, node: { detail, shape }, adjoint }) =>
    graph.add("cumsum", { axis: detail.axis, reverse: !detail.reverse }, [adjoint], shape),
  matMul: throughMatMul,
  reshape: ({ graph, node, adjoint }) => graph.reshape(adjoint, node.operands[0].shape),
  broadcast: ({ graph, node, adjoint }) => sumTo(graph, adjoint, node.operands[0].shape),
  transpose: ({ graph, node: { detail }, adjoint }) =>
    graph.transpose(
      adjoint,
      detail.map((_, axis) => detail.indexOf(axis)),
    ),
  take: ({ graph, node, adjoint }) => graph.scatter(adjoint, node.detail, node.operands[0].shape[0]),
  scatter: ({ graph, node, adjoint }) => graph.take(adjoint, node.detail),
  concat: ({ graph, node, adjoint, index, offset }) =>
    graph.take(adjoint, range(offset, node.operands[index].shape[0])),
};

function shareOf<P extends Primitive>(step: Step<P>): TensorNode | undefined {
  return ADJOINTS[step.node.primitive](step);
}

/** The sum of shares. All scatters become one, or reading n elements one by one would cost n² on the way back. */
function total(graph: TensorGraph, shares: readonly TensorNode[]): TensorNode {
  const scatters = shares.filter((share): share is TensorNode<"scatter"> => share.primitive === "scatter");
  let terms = shares;
  if (scatters.length > 1) {
    const items = graph.concat(scatters.map(({ operands }) => operands[0]));
    const positions = Int32Array.from(scatters.flatMap(({ detail }) => Array.from(detail)));
    const merged = graph.scatter(items, positions, shares[0].shape[0]);
    terms = shares.filter(({ primitive }) => primitive !== "scatter").concat(merged);
  }
  return terms.reduce((sum, term) => graph.apply("add", sum, term));
}

/** An output, and the weights on its elements. */
export type Seed = readonly [output: TensorNode, weights: TensorNode];

/** The gradient of the weighted outputs with respect to `input`. Where `masked`, zero factors are exact. */
export function pullBack(graph: TensorGraph, seeds: readonly Seed[], input: TensorNode, masked: boolean): TensorNode {
  const shares = new Map<TensorNode, TensorNode[]>();
  const give = (node: TensorNode, share: TensorNode | undefined): void => {
    if (share && !shares.get(node)?.push(share)) shares.set(node, [share]);
  };
  for (const [output, weights] of seeds) give(output, weights);
  for (let id = graph.nodes.length - 1; id > input.id; id--) {
    const node = graph.nodes[id];
    const own = shares.get(node);
    if (!own) continue;
    const adjoint = total(graph, own);
    let offset = 0;
    for (const [index, operand] of node.operands.entries()) {
      if (operand.inputs & input.inputs) give(operand, shareOf({ graph, node, adjoint, index, offset, masked }));
      offset += operand.shape[0];
    }
  }
  const own = shares.get(input);
  return own ? total(graph, own) : graph.zeros(input.shape);
}
