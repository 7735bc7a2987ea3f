// Appends nodes to a graph's typed arrays. It trusts its caller to have checked shapes.

import { CODE } from "../operations";
import type { Call, CompressedRows, Graph, Shape } from "./graph";

type NumberArray = Uint8Array | Int32Array | Float64Array;

/** `array` if it has room for `length` elements, or else a copy that has, at least twice as long. */
export function withCapacity<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  grown.set(array);
  return grown;
}

/** Grows a graph. Nodes never change once added, so every `snapshot` stays valid. */
export class GraphBuilder {
  size = 0;
  private code: Uint8Array;
  private operandStart: Int32Array;
  private operands: Int32Array;
  private operandCount = 0;
  private shapeIds: Int32Array;
  private data: Float64Array;
  private readonly shapes: Shape[] = [[]];
  private readonly shapeIdByKey = new Map<string, number>([["", 0]]);
  private readonly tensors: Float64Array[] = [];
  private readonly matrices: CompressedRows[] = [];
  private readonly indices: Int32Array[] = [];
  private readonly calls: Call[] = [];
  private linearRows = 0;
  private linearStart = new Int32Array(1);
  private linearColumn = new Int32Array(0);
  private linearValue = new Float64Array(0);

  constructor(capacity = 64) {
    this.code = new Uint8Array(capacity);
    this.operandStart = new Int32Array(capacity + 1);
    this.operands = new Int32Array(capacity);
    this.shapeIds = new Int32Array(capacity);
    this.data = new Float64Array(capacity);
  }

  /** A builder that goes on from a copy of `graph`. */
  static from(graph: Graph): GraphBuilder {
    const builder = new GraphBuilder(0);
    builder.size = graph.size;
    builder.code = graph.code.slice(0, graph.size);
    builder.operandStart = graph.operandStart.slice(0, graph.size + 1);
    builder.operandCount = graph.operandStart[graph.size];
    builder.operands = graph.operands.slice();
    builder.shapeIds = graph.shapeId.slice(0, graph.size);
    builder.data = graph.data.slice(0, graph.size);
    for (const shape of graph.shapes) builder.shapeId(shape);
    for (const tensor of graph.tensors) builder.storeTensor(tensor);
    for (const matrix of graph.matrices) builder.storeMatrix(matrix);
    for (const indices of graph.indices) builder.storeIndices(indices);
    for (const call of graph.calls) builder.storeCall(call);
    builder.linearRows = graph.linear.rowStart.length - 1;
    builder.linearStart = graph.linear.rowStart.slice();
    builder.linearColumn = graph.linear.column.slice();
    builder.linearValue = graph.linear.value.slice();
    return builder;
  }

  /** Gives the next node one more operand. */
  operand(node: number): void {
    if (this.operandCount === this.operands.length) this.operands = withCapacity(this.operands, this.operandCount + 1);
    this.operands[this.operandCount++] = node;
  }

  /** Adds a node on the operands given since the last one. */
  node(code: number, shapeId: number, data: number): number {
    const node = this.size++;
    if (node === this.code.length) this.grow();
    this.code[node] = code;
    this.shapeIds[node] = shapeId;
    this.data[node] = data;
    this.operandStart[node + 1] = this.operandCount;
    return node;
  }

  /** Adds a node in one call, for code that is not in a hurry. */
  add(code: number, operands: Iterable<number>, shape: Shape = [], data = 0): number {
    for (const operand of operands) this.operand(operand);
    return this.node(code, this.shapeId(shape), data);
  }

  /** Adds the scalar Σ value[k]·x[column[k]] over the first `count` entries. */
  linear(column: ArrayLike<number>, value: ArrayLike<number>, count: number): number {
    return this.node(CODE.linear, 0, this.storeLinear(column, value, count));
  }

  /** Stores a copy of the first `count` terms of a linear form, and returns the `data` of its node. */
  storeLinear(column: ArrayLike<number>, value: ArrayLike<number>, count: number): number {
    const begin = this.linearStart[this.linearRows];
    this.linearStart = withCapacity(this.linearStart, this.linearRows + 2);
    this.linearColumn = withCapacity(this.linearColumn, begin + count);
    this.linearValue = withCapacity(this.linearValue, begin + count);
    for (let k = 0; k < count; k++) {
      this.linearColumn[begin + k] = column[k];
      this.linearValue[begin + k] = value[k];
    }
    this.linearStart[this.linearRows + 1] = begin + count;
    return this.linearRows++;
  }

  shapeId(shape: Shape): number {
    if (shape.length === 0) return 0;
    const key = shape.join();
    const id = this.shapeIdByKey.get(key) ?? this.shapes.push(shape) - 1;
    this.shapeIdByKey.set(key, id);
    return id;
  }

  /** Stores a dense constant, without a copy, and returns the `data` of its node. */
  storeTensor(values: Float64Array): number {
    return this.tensors.push(values) - 1;
  }

  /** Stores a sparse constant, without a copy, and returns the `data` of its node. */
  storeMatrix(matrix: CompressedRows): number {
    return this.matrices.push(matrix) - 1;
  }

  /** Stores a list of axes or positions, without a copy, and returns the `data` of its node. */
  storeIndices(indices: Int32Array): number {
    return this.indices.push(indices) - 1;
  }

  /** Stores what a call does, and returns the `data` of its node. */
  storeCall(call: Call): number {
    return this.calls.push(call) - 1;
  }

  /** The graph so far, as views of the builder's arrays. */
  snapshot(): Graph {
    const { size } = this;
    const entries = this.linearStart[this.linearRows];
    return {
      size,
      code: this.code.subarray(0, size),
      operandStart: this.operandStart.subarray(0, size + 1),
      operands: this.operands.subarray(0, this.operandCount),
      shapeId: this.shapeIds.subarray(0, size),
      shapes: this.shapes,
      data: this.data.subarray(0, size),
      tensors: this.tensors,
      matrices: this.matrices,
      indices: this.indices,
      calls: this.calls,
      linear: {
        rowStart: this.linearStart.subarray(0, this.linearRows + 1),
        column: this.linearColumn.subarray(0, entries),
        value: this.linearValue.subarray(0, entries),
      },
    };
  }

  private grow(): void {
    this.code = withCapacity(this.code, this.size);
    this.shapeIds = withCapacity(this.shapeIds, this.size);
    this.data = withCapacity(this.data, this.size);
    this.operandStart = withCapacity(this.operandStart, this.code.length + 1);
  }
}
