// Writes each operation of a model's graph in tensor primitives.
import {
  aroundAxis,
  CODE,
  type CompressedRows,
  type ElementwiseOperation,
  type Graph,
  isElementwise,
  type ModelData,
  type Operation,
  operandsOf,
  operationOf,
  type Shape,
  shapeOf,
  sizeOf,
} from "@softwall/model";
import { Interpreter, markVarying, visitNeeded } from "@softwall/reformulate";
import { range, type TensorGraph, type TensorNode } from "./tensor-graph";

/** A node that depends on the variables, about to be translated. */
interface Step {
  readonly graph: TensorGraph;
  readonly source: Graph;
  readonly x: TensorNode;
  readonly data: number;
  readonly shape: Shape;
  /** The dense operands. */
  readonly operands: readonly TensorNode[];
  /** A product's sparse operand, with the side that it stands on. */
  readonly sparse?: { readonly matrix: CompressedRows; readonly isLeft: boolean };
}

function takeAlong(graph: TensorGraph, a: TensorNode, axis: number, positions: Int32Array): TensorNode {
  const [before, length, after] = aroundAxis(a.shape, axis);
  const count = positions.length;
  const lines = new Int32Array(before * count).map((_, k) => Math.floor(k / count) * length + positions[k % count]);
  const items = graph.reshape(a, after === 1 ? [before * length] : [before * length, after]);
  return graph.reshape(graph.take(items, lines), a.shape.with(axis, count));
}

function slice({ graph, source, data, shape, operands: [a] }: Step): TensorNode {
  const corner = source.indices[data];
  return shape.reduce(
    (box, length, axis) => (length === a.shape[axis] ? box : takeAlong(graph, box, axis, range(corner[axis], length))),
    a,
  );
}

/** Joins the operands once each is cut into `pieces` equal runs, one run from each in turn. */
function interleave({ graph, operands }: Step, pieces: number): TensorNode {
  const runs = operands.map((a) => graph.transpose(graph.reshape(a, [pieces, sizeOf(a.shape) / pieces])));
  return graph.transpose(graph.concat(runs));
}

/** Combines neighbours, as the float64 kernels do: a product needs no division, and the first of equal extremes wins. */
function reduceInPairs({ graph, data: axis, operands: [a] }: Step, operation: ElementwiseOperation): TensorNode {
  const others = [...a.shape.keys()].filter((other) => other !== axis);
  let current = graph.transpose(a, [axis, ...others]);
  for (let length = a.shape[axis]; length > 1; length = current.shape[0]) {
    const pairs = length >> 1;
    const [left, right] = [0, 1].map((first) => graph.take(current, range(first, pairs, 2)));
    const combined = graph.apply(operation, left, right);
    current = length % 2 === 0 ? combined : graph.concat([combined, graph.take(current, range(length - 1, 1))]);
  }
  return current;
}

/** At the origin the slope is the subgradient 0. */
function norm({ graph, data: axis, operands: [a] }: Step): TensorNode {
  const squares = graph.sum(graph.apply("square", a), [axis]);
  return graph.apply("where", squares, graph.apply("sqrt", squares), graph.constant(0));
}

/** m + log Σ exp(a − m), which is the same for every m. So m, the largest a where that is finite, needs no slope. */
function logSumExp({ graph, data: axis, operands: [a] }: Step): TensorNode {
  const peak = graph.add("peak", axis, [a], a.shape.with(axis, 1));
  const isBounded = graph.apply("less", graph.apply("abs", peak), graph.constant(Number.POSITIVE_INFINITY));
  const shift = graph.apply("where", isBounded, peak, graph.constant(0));
  const sum = graph.sum(graph.apply("exp", graph.apply("sub", a, shift)), [axis]);
  return graph.apply("add", graph.apply("log", sum), shift);
}

function linear({ graph, source, data, x }: Step): TensorNode {
  const { rowStart, column, value } = source.linear;
  const [begin, end] = [rowStart[data], rowStart[data + 1]];
  if (begin === end) return graph.constant(0);
  const coefficients = graph.tensor(value.subarray(begin, end), [end - begin]);
  return graph.sum(graph.apply("mul", coefficients, graph.take(x, column.subarray(begin, end))), [0]);
}

/** With a sparse operand, each entry takes one line of the other, scales it, and adds it to a line of the result. */
function matMul({ graph, shape, operands: [a, b], sparse }: Step): TensorNode {
  if (!sparse) return graph.matMul(a, b, false, false);
  const { rowStart, column, value } = sparse.matrix;
  if (value.length === 0) return graph.zeros(shape);
  const row = new Int32Array(value.length);
  for (let i = 0; i + 1 < rowStart.length; i++) row.fill(i, rowStart[i], rowStart[i + 1]);
  const entries = graph.tensor(value, [value.length, 1]);
  const product = (lines: TensorNode, from: Int32Array, to: Int32Array, length: number): TensorNode =>
    graph.scatter(graph.apply("mul", entries, graph.take(lines, from)), to, length);
  if (sparse.isLeft) return product(a, column, row, shape[0]);
  return graph.transpose(product(graph.transpose(a), row, column, shape[1]));
}

/** The leaves that never depend on a variable. */
type Fixed = "number" | "constant" | "parameter" | "sparse";

/** Each gives the node's elements in row-major order, in whatever shape is convenient. */
const TRANSLATIONS: Readonly<Record<Exclude<Operation, ElementwiseOperation | Fixed>, (step: Step) => TensorNode>> = {
  variable: ({ graph, x, data, shape }) => graph.take(x, range(data, sizeOf(shape))),
  linear,
  sum: ({ graph, data, operands: [a] }) => graph.sum(a, [data]),
  prod: (step) => reduceInPairs(step, "mul"),
  min: (step) => reduceInPairs(step, "minimum"),
  max: (step) => reduceInPairs(step, "maximum"),
  norm,
  logSumExp,
  addN: ({ graph, operands }) => operands.reduce((sum, term) => graph.apply("add", sum, term)),
  cumsum: ({ graph, data, shape, operands }) => graph.add("cumsum", { axis: data, reverse: false }, operands, shape),
  matMul,
  transpose: ({ graph, source, data, operands: [a] }) => graph.transpose(a, Array.from(source.indices[data])),
  reshape: ({ operands: [a] }) => a,
  slice,
  gather: ({ graph, source, data, operands: [a] }) =>
    takeAlong(graph, a, source.indices[data][0], source.indices[data].subarray(1)),
  element: ({ graph, data, operands: [a] }) => graph.take(graph.flatten(a), range(data, 1)),
  concat: (step) => interleave(step, sizeOf(step.shape.slice(0, step.data))),
  stack: (step) => interleave(step, 1),
  call({ source, data }) {
    const { kind, name } = source.calls[data];
    throw new Error(
      `The TensorFlow.js executor cannot run ${name ? `the ${kind} function ${name}` : kind}. Solve this model without the executor option.`,
    );
  },
};

/** A model's nodes as functions of `x`. What depends on no variable is worked out in float64, and becomes a constant. */
export class Translation {
  private readonly source: Graph;
  private readonly varying: Uint8Array;
  private readonly interpreter: Interpreter;
  private readonly known = new Map<number, TensorNode>();

  constructor(
    data: ModelData,
    private readonly graph: TensorGraph,
    private readonly x: TensorNode,
  ) {
    this.source = data.graph;
    this.varying = markVarying(data.graph);
    this.interpreter = new Interpreter(data.graph, data.start, data.parameterValues);
  }

  of(root: number): TensorNode {
    const { source, known, varying } = this;
    const isDone = (node: number): boolean => !varying[node] || known.has(node);
    visitNeeded(source, root, isDone, (node) => known.set(node, this.translate(node)));
    const result = known.get(root) ?? this.graph.tensor(this.interpreter.values(root), shapeOf(source, root));
    known.set(root, result);
    return result;
  }

  private translate(node: number): TensorNode {
    const { graph, source, x } = this;
    const operation = operationOf(source, node) as Exclude<Operation, Fixed>;
    const nodes = operandsOf(source, node);
    const side = nodes.findIndex((operand) => source.code[operand] === CODE.sparse);
    const operands = nodes.filter((_, index) => index !== side).map((operand) => this.of(operand));
    if (isElementwise(operation)) return graph.apply(operation, operands[0], operands[1], operands[2]);
    const sparse = side < 0 ? undefined : { matrix: source.matrices[source.data[nodes[side]]], isLeft: side === 0 };
    const shape = shapeOf(source, node);
    const step = { graph, source, x, data: source.data[node], shape, operands, sparse };
    return graph.reshape(TRANSLATIONS[operation](step), shape);
  }
}
