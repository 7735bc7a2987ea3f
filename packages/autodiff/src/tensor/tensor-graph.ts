// A graph of whole-tensor primitives. The set is small, and closed under differentiation.
import {
  type Builder,
  broadcastShapes,
  type ElementwiseOperation,
  RULES,
  type Shape,
  sameShape,
  sizeOf,
} from "@softwall/model";

/** What each primitive needs to know apart from its operands and its shape. */
export interface Details {
  /** A vector that the caller supplies. */
  input: null;
  /** Elements in row-major order. */
  constant: Float64Array;
  /** An operation of the table of rules, on broadcast operands. */
  elementwise: ElementwiseOperation;
  /** A broadcast product in which 0 times anything is 0, so that a branch not taken passes on no NaN. */
  maskedProduct: null;
  /** The sum along these axes, which stay, with length 1. */
  sum: readonly number[];
  /** The largest element along this axis, which stays, with length 1. It is not differentiated. */
  peak: number;
  cumsum: { readonly axis: number; readonly reverse: boolean };
  matMul: { readonly transposeA: boolean; readonly transposeB: boolean };
  reshape: null;
  broadcast: null;
  /** Axis k of the result is this axis of the operand. */
  transpose: readonly number[];
  /** The operand's items at these positions along the first axis. */
  take: Int32Array;
  /** Zeros, with each item of the operand added at its position along the first axis. */
  scatter: Int32Array;
  /** The operands joined along the first axis. */
  concat: null;
}

export type Primitive = keyof Details;

export interface TensorNode<P extends Primitive = Primitive> {
  /** The node's position in its graph, which is after those of its operands. */
  readonly id: number;
  readonly primitive: P;
  readonly detail: Details[P];
  readonly operands: readonly TensorNode[];
  readonly shape: Shape;
  /** One bit for each input that the node depends on. */
  readonly inputs: number;
}

/** The value of a constant with no axes. */
function scalarOf(node: TensorNode | undefined): number | undefined {
  return node?.primitive === "constant" && node.shape.length === 0 ? (node.detail as Float64Array)[0] : undefined;
}

function commonShape(operands: readonly TensorNode[]): Shape {
  return operands.reduce<Shape>((shape, operand) => broadcastShapes(shape, operand.shape) as Shape, []);
}

/** Appends nodes, and leaves out those that would change nothing. It trusts its caller with shapes. */
export class TensorGraph implements Builder<TensorNode> {
  readonly nodes: TensorNode[] = [];
  private inputCount = 0;
  /** Numbers and elementwise nodes by what they compute, so that every derivative shares the same partials. */
  private readonly known = new Map<string, TensorNode>();

  add<P extends Primitive>(
    primitive: P,
    detail: Details[P],
    operands: readonly TensorNode[],
    shape: Shape,
  ): TensorNode {
    const own = primitive === "input" ? 1 << this.inputCount++ : 0;
    const inputs = operands.reduce((bits, operand) => bits | operand.inputs, own);
    const node = { id: this.nodes.length, primitive, detail, operands, shape, inputs };
    this.nodes.push(node);
    return node;
  }

  input(shape: Shape): TensorNode {
    return this.add("input", null, [], shape);
  }

  constant(value: number): TensorNode {
    return this.shared(String(value), () => this.add("constant", Float64Array.of(value), [], []));
  }

  tensor(values: Float64Array, shape: Shape): TensorNode {
    return shape.length === 0 ? this.constant(values[0]) : this.add("constant", values, [], shape);
  }

  zeros(shape: Shape): TensorNode {
    return this.broadcast(this.constant(0), shape);
  }

  apply(operation: ElementwiseOperation, first: TensorNode, second?: TensorNode, third?: TensorNode): TensorNode {
    const operands = [first, second, third].filter((operand) => operand !== undefined);
    const shape = commonShape(operands);
    const simpler = this.simplify(operation, operands);
    if (simpler) return this.broadcast(simpler, shape);
    const key = `${operation} ${operands.map(({ id }) => id)}`;
    return this.shared(key, () => this.add("elementwise", operation, operands, shape));
  }

  maskedProduct(a: TensorNode, b: TensorNode): TensorNode {
    // A number other than 0 has nothing to mask, and nothing to be masked.
    if (scalarOf(a) || scalarOf(b)) return this.apply("mul", a, b);
    return this.add("maskedProduct", null, [a, b], commonShape([a, b]));
  }

  sum(a: TensorNode, axes: readonly number[]): TensorNode {
    const shape = a.shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
    return sameShape(shape, a.shape) ? a : this.add("sum", axes, [a], shape);
  }

  matMul(a: TensorNode, b: TensorNode, transposeA: boolean, transposeB: boolean): TensorNode {
    const shape = [a.shape[transposeA ? 1 : 0], b.shape[transposeB ? 0 : 1]];
    return this.add("matMul", { transposeA, transposeB }, [a, b], shape);
  }

  reshape(a: TensorNode, shape: Shape): TensorNode {
    const source = a.primitive === "reshape" ? a.operands[0] : a;
    return sameShape(source.shape, shape) ? source : this.add("reshape", null, [source], shape);
  }

  flatten(a: TensorNode): TensorNode {
    return this.reshape(a, [sizeOf(a.shape)]);
  }

  broadcast(a: TensorNode, shape: Shape): TensorNode {
    return sizeOf(a.shape) === sizeOf(shape) ? this.reshape(a, shape) : this.add("broadcast", null, [a], shape);
  }

  transpose(a: TensorNode, axes: readonly number[] = [1, 0]): TensorNode {
    const shape = axes.map((axis) => a.shape[axis]);
    const movesNothing = shape.filter((length) => length > 1).length <= 1;
    return movesNothing ? this.reshape(a, shape) : this.add("transpose", axes, [a], shape);
  }

  take(a: TensorNode, positions: Int32Array): TensorNode {
    const isWhole = positions.length === a.shape[0] && positions.every((position, k) => position === k);
    return isWhole ? a : this.add("take", positions, [a], a.shape.with(0, positions.length));
  }

  scatter(a: TensorNode, positions: Int32Array, length: number): TensorNode {
    return this.add("scatter", positions, [a], a.shape.with(0, length));
  }

  concat(parts: readonly TensorNode[]): TensorNode {
    const length = parts.reduce((total, { shape }) => total + shape[0], 0);
    return parts.length === 1 ? parts[0] : this.add("concat", null, parts, parts[0].shape.with(0, length));
  }

  private shared(key: string, make: () => TensorNode): TensorNode {
    const node = this.known.get(key) ?? make();
    this.known.set(key, node);
    return node;
  }

  /** What the operation comes to where numbers among its operands settle it. */
  private simplify(operation: ElementwiseOperation, operands: readonly TensorNode[]): TensorNode | undefined {
    const numbers = operands.map(scalarOf);
    const [a, b, c] = numbers as number[];
    if (!numbers.includes(undefined)) return this.constant(RULES[operation].value(a, b, c));
    if (operation === "mul" && (a === 1 || b === 1)) return operands[a === 1 ? 1 : 0];
    if (operation === "where" && a !== undefined) return operands[a === 0 ? 2 : 1];
    return operation === "logicalAnd" && (a === 0 || b === 0) ? this.constant(0) : undefined;
  }
}

/** `count` positions, from `first` on, `step` apart. */
export function range(first: number, count: number, step = 1): Int32Array {
  return new Int32Array(count).map((_, k) => first + k * step);
}
