// Unrolls a model's tensors into scalars, with its parameters at their current values.
import {
  aroundAxis,
  CODE,
  type CompressedRows,
  type ElementwiseOperation,
  type Graph,
  type ModelData,
  operandsOf,
  operationOf,
  type Reduction,
  type Shape,
  shapeOf,
  sizeOf,
  stridesOf,
} from "@softwall/model";
import { Lowering } from "./lowering";
import { NlError } from "./nl-error";

/** A model of scalars, with one objective or none. */
export interface ScalarModel {
  readonly graph: Graph;
  readonly objectives: readonly number[];
  readonly rows: readonly number[];
}

/** The text of more scalar operations than this would approach the longest string that an engine holds. */
const MOST_OPERATIONS = 25_000_000;

/** `make(0)`, `make(1)` and so on. */
function tabulate(length: number, make: (position: number) => number): number[] {
  const values = new Array<number>(length);
  for (let position = 0; position < length; position++) values[position] = make(position);
  return values;
}

/** The elements that fill `shape` when a step along each axis moves by its stride. */
function strided(elements: readonly number[], shape: Shape, strides: readonly number[], first = 0): number[] {
  return tabulate(sizeOf(shape), (position) => {
    let source = first;
    for (let axis = shape.length - 1, rest = position; axis >= 0; rest = Math.floor(rest / shape[axis--])) {
      source += (rest % shape[axis]) * strides[axis];
    }
    return elements[source];
  });
}

function broadcast(elements: number[], from: Shape, to: Shape): number[] {
  if (elements.length === sizeOf(to)) return elements;
  const strides = stridesOf(from).map((stride, axis) => (from[axis] === 1 ? 0 : stride));
  return strided(elements, to, [...tabulate(to.length - from.length, () => 0), ...strides]);
}

/** Which nodes the objective and the rows depend on. */
function usedNodes({ graph, objective, rowNodes }: ModelData): number[] {
  const used = new Uint8Array(graph.size);
  for (const root of rowNodes) used[root] = 1;
  if (objective >= 0) used[objective] = 1;
  const nodes: number[] = [];
  for (let node = graph.size - 1; node >= 0; node--) {
    if (!used[node]) continue;
    nodes.push(node);
    for (let k = graph.operandStart[node]; k < graph.operandStart[node + 1]; k++) used[graph.operands[k]] = 1;
  }
  return nodes.reverse();
}

class Unroller {
  readonly scalars = new Lowering();
  /** The scalar nodes of each tensor node, in row-major order. Those of a sparse matrix are its entries. */
  readonly elements: number[][];
  private readonly graph: Graph;
  private readonly variables: number[];

  constructor(private readonly model: ModelData) {
    this.graph = model.graph;
    this.elements = new Array(model.graph.size);
    this.variables = tabulate(model.start.length, (index) => this.scalars.variable(index));
  }

  /** About how many scalar operations a node becomes. */
  cost(node: number): number {
    const { code, data, matrices } = this.graph;
    const stored = (of: number): number =>
      code[of] === CODE.sparse ? matrices[data[of]].value.length : sizeOf(shapeOf(this.graph, of));
    if (code[node] !== CODE.matMul) return stored(node);
    const [left, right] = operandsOf(this.graph, node);
    const [height, width] = shapeOf(this.graph, node);
    return stored(node) + Math.min(stored(left) * width, stored(right) * height);
  }

  unroll(node: number): number[] {
    const { graph, scalars, elements } = this;
    const operation = operationOf(graph, node);
    const shape = shapeOf(graph, node);
    const data = graph.data[node];
    const operands = operandsOf(graph, node);
    const [first] = operands;
    switch (operation) {
      case "number":
        return [scalars.number(data)];
      case "constant":
        return this.numbers(graph.tensors[data]);
      case "sparse":
        return this.numbers(graph.matrices[data].value);
      case "variable":
        return this.variables.slice(data, data + sizeOf(shape));
      case "parameter":
        return this.numbers(this.model.parameterValues.subarray(data, data + sizeOf(shape)));
      case "linear":
        return [this.linear(graph.linear, data)];
      case "addN":
        return this.addN(operands, sizeOf(shape));
      case "cumsum":
        return this.cumsum(first, data);
      case "matMul":
        return this.matMul(first, operands[1]);
      case "transpose":
        return this.transpose(first, graph.indices[data], shape);
      case "reshape":
        return elements[first];
      case "slice":
        return this.slice(first, graph.indices[data], shape);
      case "gather":
        return this.gather(first, graph.indices[data], shape);
      case "element":
        return [elements[first][data]];
      case "concat":
        return this.join(operands, sizeOf(shape.slice(0, data)));
      case "stack":
        return this.join(operands, 1);
      case "sum":
      case "prod":
      case "min":
      case "max":
      case "norm":
      case "logSumExp":
        return this.reduce(operation, first, data, sizeOf(shape));
      default:
        return this.elementwise(operation, operands, shape);
    }
  }

  private numbers(values: Float64Array): number[] {
    return tabulate(values.length, (k) => this.scalars.number(values[k]));
  }

  private linear({ rowStart, column, value }: CompressedRows, row: number): number {
    const { scalars, variables } = this;
    const begin = rowStart[row];
    const term = (k: number): number => scalars.term(scalars.number(value[begin + k]), variables[column[begin + k]]);
    return scalars.reduce("sum", tabulate(rowStart[row + 1] - begin, term));
  }

  private elementwise(operation: ElementwiseOperation, operands: number[], shape: Shape): number[] {
    const [a, b = a, c = a] = operands.map((node) => broadcast(this.elements[node], shapeOf(this.graph, node), shape));
    return a.map((_, k) => this.scalars.apply(operation, a[k], b[k], c[k]));
  }

  private addN(operands: number[], size: number): number[] {
    const termsAt = (k: number): number[] => operands.map((operand) => this.elements[operand][k]);
    return tabulate(size, (k) => this.scalars.reduce("sum", termsAt(k)));
  }

  private reduce(reduction: Reduction, operand: number, axis: number, size: number): number[] {
    const [, length, stride] = aroundAxis(shapeOf(this.graph, operand), axis);
    return tabulate(size, (position) => {
      const first = Math.floor(position / stride) * length * stride + (position % stride);
      return this.scalars.reduce(reduction, strided(this.elements[operand], [length], [stride], first));
    });
  }

  private cumsum(operand: number, axis: number): number[] {
    const [, length, stride] = aroundAxis(shapeOf(this.graph, operand), axis);
    const sums = [...this.elements[operand]];
    for (let k = 0; k < sums.length; k++) {
      if (Math.floor(k / stride) % length > 0) sums[k] = this.scalars.apply("add", sums[k - stride], sums[k]);
    }
    return sums;
  }

  /** Visits the entries of one row of a matrix, dense or sparse. */
  private forEachInRow(matrix: number, row: number, visit: (column: number, entry: number) => void): void {
    const entries = this.elements[matrix];
    if (this.graph.code[matrix] === CODE.sparse) {
      const { rowStart, column } = this.graph.matrices[this.graph.data[matrix]];
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) visit(column[k], entries[k]);
    } else {
      const [, width] = shapeOf(this.graph, matrix);
      for (let column = 0; column < width; column++) visit(column, entries[row * width + column]);
    }
  }

  private matMul(left: number, right: number): number[] {
    const [height] = shapeOf(this.graph, left);
    const [, width] = shapeOf(this.graph, right);
    const product: number[] = [];
    for (let row = 0; row < height; row++) {
      const terms = Array.from({ length: width }, (): number[] => []);
      this.forEachInRow(left, row, (inner, a) =>
        this.forEachInRow(right, inner, (column, b) => terms[column].push(this.scalars.term(a, b))),
      );
      for (const list of terms) product.push(this.scalars.reduce("sum", list));
    }
    return product;
  }

  private transpose(operand: number, axes: Int32Array, shape: Shape): number[] {
    const strides = stridesOf(shapeOf(this.graph, operand));
    return strided(
      this.elements[operand],
      shape,
      tabulate(axes.length, (k) => strides[axes[k]]),
    );
  }

  private slice(operand: number, corner: Int32Array, shape: Shape): number[] {
    const strides = stridesOf(shapeOf(this.graph, operand));
    const first = strides.reduce((sum, stride, axis) => sum + stride * corner[axis], 0);
    return strided(this.elements[operand], shape, strides, first);
  }

  private gather(operand: number, axisAndPositions: Int32Array, shape: Shape): number[] {
    const [, length, stride] = aroundAxis(shapeOf(this.graph, operand), axisAndPositions[0]);
    const positions = axisAndPositions.subarray(1);
    return tabulate(sizeOf(shape), (k) => {
      const line = Math.floor(k / stride);
      const source = Math.floor(line / positions.length) * length + positions[line % positions.length];
      return this.elements[operand][source * stride + (k % stride)];
    });
  }

  /** Cuts each operand into equal `pieces`, and takes a piece from each in turn. */
  private join(operands: number[], pieces: number): number[] {
    const joined: number[] = [];
    for (let piece = 0; piece < pieces; piece++) {
      for (const operand of operands) {
        const length = this.elements[operand].length / pieces;
        for (let k = 0; k < length; k++) joined.push(this.elements[operand][piece * length + k]);
      }
    }
    return joined;
  }
}

/** The model's objective and rows as a graph of the scalar operations that the format has. */
export function unroll(model: ModelData): ScalarModel {
  const unroller = new Unroller(model);
  const nodes = usedNodes(model);
  const cost = nodes.reduce((sum, node) => sum + unroller.cost(node), 0);
  if (cost > MOST_OPERATIONS) {
    throw new NlError(
      `The .nl format has only scalars, and this model would become ${cost} operations on them. ` +
        `writeNl takes at most ${MOST_OPERATIONS}: make the model smaller, or its matrices sparse.`,
    );
  }
  const { elements, scalars } = unroller;
  for (const node of nodes) elements[node] = unroller.unroll(node);
  const rows = Array.from(model.rowNodes).flatMap((node) => elements[node]);
  // Readers refuse a file with no function in it.
  const withoutObjective = rows.length === 0 ? [scalars.number(0)] : [];
  const objectives = model.objective < 0 ? withoutObjective : elements[model.objective];
  return { graph: scalars.snapshot(), objectives, rows };
}
