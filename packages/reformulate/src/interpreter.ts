// Evaluates nodes one tensor at a time, with no compilation. It is also the tests' reference for the kernels.
import {
  aroundAxis,
  broadcastTo,
  type CompressedRows,
  type Dense,
  type ElementwiseOperation,
  type Graph,
  type Operation,
  operandsOf,
  operationOf,
  type Reduction,
  RULES,
  readStrided,
  type Shape,
  shapeOf,
  sizeOf,
  stridesOf,
} from "@softwall/model";
import { isElementwise, visitNeeded } from "./nodes";

/** A node about to be evaluated, and what it can read. */
interface Step {
  readonly graph: Graph;
  readonly x: Float64Array;
  readonly parameterValues: Float64Array;
  readonly shape: Shape;
  readonly data: number;
  readonly operands: readonly Operand[];
}

/** A sparse operand's `values` are its stored entries. */
interface Operand extends Dense {
  readonly sparse?: CompressedRows;
}

function elementwise(operation: ElementwiseOperation, { shape, operands }: Step): Float64Array {
  const { value } = RULES[operation];
  const [a, b = a, c = a] = operands.map((operand) => broadcastTo(operand, shape));
  return a.map((first, k) => value(first, b[k], c[k]));
}

function run(values: Float64Array, first: number, shape: Shape, kind: string): Float64Array {
  const end = first + sizeOf(shape);
  if (end <= values.length) return values.subarray(first, end);
  throw new RangeError(`The expression uses a ${kind} that was declared after the solve. Solve the model again.`);
}

/** Row `row` of a sparse matrix times the vector whose element j is `vector[first + j·stride]`. */
function rowTimes(matrix: CompressedRows, row: number, vector: Float64Array, first = 0, stride = 1): number {
  let total = 0;
  for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
    total += matrix.value[k] * vector[first + matrix.column[k] * stride];
  }
  return total;
}

function matMul({ shape: [rows, columns], operands: [left, right] }: Step): Float64Array {
  const inner = left.shape[1];
  const out = new Float64Array(rows * columns);
  if (left.sparse) {
    const { sparse } = left;
    return out.map((_, k) => rowTimes(sparse, Math.floor(k / columns), right.values, k % columns, columns));
  }
  const { sparse } = right;
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = left.values[i * inner + k];
      const [begin, end] = sparse ? [sparse.rowStart[k], sparse.rowStart[k + 1]] : [k * columns, (k + 1) * columns];
      for (let entry = begin; entry < end; entry++) {
        out[i * columns + (sparse ? sparse.column[entry] : entry - begin)] += factor * right.values[entry];
      }
    }
  }
  return out;
}

const greatest = (line: Float64Array): number => line.reduce((a, b) => Math.max(a, b), -Infinity);

function logSumExp(line: Float64Array): number {
  const shift = greatest(line);
  if (!Number.isFinite(shift)) return shift;
  return shift + Math.log(line.reduce((total, value) => total + Math.exp(value - shift), 0));
}

const REDUCERS: Record<Reduction, (line: Float64Array) => number> = {
  sum: (line) => line.reduce((a, b) => a + b, 0),
  prod: (line) => line.reduce((a, b) => a * b, 1),
  min: (line) => line.reduce((a, b) => Math.min(a, b), Infinity),
  max: greatest,
  norm: (line) => Math.sqrt(line.reduce((total, value) => total + value * value, 0)),
  logSumExp,
};

function reduce(operation: Reduction, { data: axis, operands: [{ shape, values }] }: Step): Float64Array {
  const [before, length, after] = aroundAxis(shape, axis);
  const line = new Float64Array(length);
  return new Float64Array(before * after).map((_, k) => {
    const first = Math.floor(k / after) * length * after + (k % after);
    for (let j = 0; j < length; j++) line[j] = values[first + j * after];
    return REDUCERS[operation](line);
  });
}

function cumsum({ shape, data: axis, operands: [{ values }] }: Step): Float64Array {
  const [, length, after] = aroundAxis(shape, axis);
  const out = values.slice();
  for (let k = 0; k < out.length; k++) if (Math.floor(k / after) % length > 0) out[k] += out[k - after];
  return out;
}

function addN({ shape, operands }: Step): Float64Array {
  const out = new Float64Array(sizeOf(shape));
  for (const { values } of operands) for (let k = 0; k < out.length; k++) out[k] += values[k];
  return out;
}

function transpose({ graph, shape, data, operands: [operand] }: Step): Float64Array {
  const strides = stridesOf(operand.shape);
  const permuted = Array.from(graph.indices[data], (axis) => strides[axis]);
  return readStrided(operand.values, 0, permuted, shape);
}

function slice({ graph, shape, data, operands: [operand] }: Step): Float64Array {
  const strides = stridesOf(operand.shape);
  const first = graph.indices[data].reduce((position, index, axis) => position + index * strides[axis], 0);
  return readStrided(operand.values, first, strides, shape);
}

function gather({ graph, shape, data, operands: [operand] }: Step): Float64Array {
  const indices = graph.indices[data];
  const [, length, after] = aroundAxis(operand.shape, indices[0]);
  const count = indices.length - 1;
  return new Float64Array(sizeOf(shape)).map((_, k) => {
    const line = Math.floor(k / after);
    return operand.values[(Math.floor(line / count) * length + indices[1 + (line % count)]) * after + (k % after)];
  });
}

/** Cuts each operand into `pieces` equal runs, and takes one run from each in turn. */
function interleave({ shape, operands }: Step, pieces: number): Float64Array {
  const out = new Float64Array(sizeOf(shape));
  for (let piece = 0, next = 0; piece < pieces; piece++) {
    for (const { values } of operands) {
      const length = values.length / pieces;
      for (let k = 0; k < length; k++) out[next++] = values[piece * length + k];
    }
  }
  return out;
}

const EVALUATORS: Record<Exclude<Operation, ElementwiseOperation | "number">, (step: Step) => Float64Array> = {
  constant: ({ graph, data }) => graph.tensors[data],
  sparse: ({ graph, data }) => graph.matrices[data].value,
  variable: ({ x, data, shape }) => run(x, data, shape, "variable"),
  parameter: ({ parameterValues, data, shape }) => run(parameterValues, data, shape, "parameter"),
  linear: ({ graph, data, x }) => Float64Array.of(rowTimes(graph.linear, data, x)),
  sum: (step) => reduce("sum", step),
  prod: (step) => reduce("prod", step),
  min: (step) => reduce("min", step),
  max: (step) => reduce("max", step),
  norm: (step) => reduce("norm", step),
  logSumExp: (step) => reduce("logSumExp", step),
  addN,
  cumsum,
  matMul,
  transpose,
  reshape: ({ operands }) => operands[0].values,
  slice,
  gather,
  element: ({ operands, data }) => Float64Array.of(operands[0].values[data]),
  concat: (step) => interleave(step, sizeOf(step.shape.slice(0, step.data))),
  stack: (step) => interleave(step, 1),
};

/** The values of a graph's nodes at one point. Each is computed when it is first needed, and kept. */
export class Interpreter {
  /** A scalar is kept as a number, which takes a tenth of the memory of an array. */
  private readonly known = new Map<number, number | Float64Array>();

  constructor(
    private readonly graph: Graph,
    private readonly x: Float64Array,
    private readonly parameterValues: Float64Array,
  ) {}

  /** A node's elements in row-major order. They may be a view of the point or of a constant. */
  values(node: number): Float64Array {
    const values = this.lookUp(node);
    return typeof values === "number" ? Float64Array.of(values) : values;
  }

  /** One element of a node. */
  at(node: number, position: number): number {
    const values = this.lookUp(node);
    return typeof values === "number" ? values : values[position];
  }

  private lookUp(root: number): number | Float64Array {
    const { known } = this;
    if (!known.has(root)) {
      visitNeeded(
        this.graph,
        root,
        (node) => known.has(node),
        (node) => known.set(node, this.compute(node)),
      );
    }
    return known.get(root) as number | Float64Array;
  }

  private compute(node: number): number | Float64Array {
    const { graph, x, parameterValues } = this;
    const operation = operationOf(graph, node);
    if (operation === "number") return graph.data[node];
    const shape = shapeOf(graph, node);
    const nodes = operandsOf(graph, node);
    if (shape.length === 0 && isElementwise(operation)) {
      const [a, b, c] = nodes.map((operand) => this.at(operand, 0));
      return RULES[operation].value(a, b, c);
    }
    const operands = nodes.map((operand) => ({
      shape: shapeOf(graph, operand),
      values: this.values(operand),
      sparse: operationOf(graph, operand) === "sparse" ? graph.matrices[graph.data[operand]] : undefined,
    }));
    const step = { graph, x, parameterValues, shape, data: graph.data[node], operands };
    const values = isElementwise(operation) ? elementwise(operation, step) : EVALUATORS[operation](step);
    return shape.length === 0 ? values[0] : values;
  }
}

/** The elements of one node at the point `x`, in a new array. Only the nodes that it needs are read. */
export function evaluateNode(graph: Graph, node: number, x: Float64Array, parameterValues: Float64Array): Float64Array {
  return new Interpreter(graph, x, parameterValues).values(node).slice();
}
