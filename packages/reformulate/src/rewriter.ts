// Replaces nodes of a graph. New nodes go after the old ones, which stay in place, unused.
import {
  broadcastShapes,
  CODE,
  type ElementwiseOperation,
  GraphBuilder,
  type ModelData,
  operandsOf,
  type Shape,
  sameShape,
  shapeOf,
} from "@softwall/model";

/** A node of the new graph. */
export interface Tensor {
  readonly node: number;
  readonly shape: Shape;
}

export class Rewriter {
  readonly builder: GraphBuilder;
  private readonly replacements: Int32Array;

  constructor(private readonly data: ModelData) {
    this.builder = GraphBuilder.from(data.graph);
    this.replacements = new Int32Array(data.graph.size).map((_, node) => node);
  }

  /** Offers each old node to `replace`, in order. One that it declines is copied if an operand was replaced. */
  run(replace: (node: number) => Tensor | undefined): void {
    for (let node = 0; node < this.data.graph.size; node++) {
      this.replacements[node] = replace(node)?.node ?? this.copy(node);
    }
  }

  /** What stands for an old node that `run` has passed. */
  current(node: number): Tensor {
    return { node: this.replacements[node], shape: shapeOf(this.data.graph, node) };
  }

  /** An old node's operation on what now stands for its operands. */
  copy(node: number): number {
    const { graph } = this.data;
    const operands = operandsOf(graph, node);
    if (operands.every((operand) => this.replacements[operand] === operand)) return node;
    for (const operand of operands) this.builder.operand(this.replacements[operand]);
    return this.builder.node(graph.code[node], graph.shapeId[node], graph.data[node]);
  }

  add(code: number, operands: readonly Tensor[], shape: Shape, data = 0): Tensor {
    const nodes = operands.map(({ node }) => node);
    return { node: this.builder.add(code, nodes, shape, data), shape };
  }

  apply(operation: ElementwiseOperation, a: Tensor, b?: Tensor): Tensor {
    const shape = b ? (broadcastShapes(a.shape, b.shape) as Shape) : a.shape;
    return this.add(CODE[operation], b ? [a, b] : [a], shape);
  }

  reshape(tensor: Tensor, shape: Shape): Tensor {
    return sameShape(tensor.shape, shape) ? tensor : this.add(CODE.reshape, [tensor], shape);
  }

  /** Σ r² for the old node ‖r‖. */
  squaresOfNorm(norm: number): Tensor {
    const { graph } = this.data;
    const squares = this.apply("square", this.current(operandsOf(graph, norm)[0]));
    return this.add(CODE.sum, [squares], shapeOf(graph, norm), graph.data[norm]);
  }

  /** The model on the new graph. */
  finish(): ModelData {
    const { data, replacements } = this;
    return {
      ...data,
      graph: this.builder.snapshot(),
      objective: data.objective < 0 ? -1 : replacements[data.objective],
      rowNodes: data.rowNodes.map((node) => replacements[node]),
    };
  }
}
