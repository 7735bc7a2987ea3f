// Which elements of its operands each element of a node is made from.
import {
  aroundAxis,
  broadcastPosition,
  type CompressedRows,
  type Graph,
  indicesOf,
  operandsOf,
  operationOf,
  shapeOf,
  sizeOf,
  stridesOf,
} from "@softwall/model";
import { type Element, isElementwise } from "./nodes";

/** The first index from `low` up to `high` at which rising `values` reach `target`. */
function lowerBound(values: ArrayLike<number>, target: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds the sources of elements. It keeps small tables, so that a call costs about as much as its answer is long. */
export class Sources {
  /** For each concat, where its operands end along the axis. */
  private readonly ends = new Map<number, number[]>();
  /** For each sparse matrix, the row and the position of the entries in each column. */
  private readonly columns = new Map<CompressedRows, [row: number, entry: number][][]>();

  constructor(private readonly graph: Graph) {}

  /**
   * An elementwise operation has one source for each operand, and `matMul` has the two factors of each product in
   * turn. A running sum has its operand's element and its own element before, which keeps a walk over it linear.
   */
  of({ node, position }: Element): Element[] {
    const { graph } = this;
    const operation = operationOf(graph, node);
    const shape = shapeOf(graph, node);
    if (isElementwise(operation) || operation === "addN") {
      return operandsOf(graph, node).map((operand) => ({
        node: operand,
        position: broadcastPosition(position, shape, shapeOf(graph, operand)),
      }));
    }
    const first = graph.operandStart[node];
    if (first === graph.operandStart[node + 1]) return [];
    const operand = graph.operands[first];
    switch (operation) {
      case "matMul":
        return this.factors(operand, graph.operands[first + 1], position);
      case "concat":
        return [this.inConcat(node, position)];
      case "stack": {
        const size = sizeOf(shape) / shape[0];
        return [{ node: graph.operands[first + Math.floor(position / size)], position: position % size }];
      }
      case "cumsum": {
        const [, length, after] = aroundAxis(shape, graph.data[node]);
        const isFirst = Math.floor(position / after) % length === 0;
        return [{ node: operand, position }, ...(isFirst ? [] : [{ node, position: position - after }])];
      }
      case "reshape":
        return [{ node: operand, position }];
      case "element":
        return [{ node: operand, position: graph.data[node] }];
      case "transpose":
      case "slice":
      case "gather":
        return [{ node: operand, position: this.movedFrom(node, operand, position) }];
      default: {
        const [, length, after] = aroundAxis(shapeOf(graph, operand), graph.data[node]);
        const begin = Math.floor(position / after) * length * after + (position % after);
        return Array.from({ length }, (_, k) => ({ node: operand, position: begin + k * after }));
      }
    }
  }

  private movedFrom(node: number, operand: number, position: number): number {
    const { graph } = this;
    const operation = operationOf(graph, node);
    const table = graph.indices[graph.data[node]];
    const strides = stridesOf(shapeOf(graph, operand));
    return indicesOf(position, shapeOf(graph, node)).reduce((flat, index, axis) => {
      if (operation === "transpose") return flat + index * strides[table[axis]];
      if (operation === "slice") return flat + (index + table[axis]) * strides[axis];
      return flat + (axis === table[0] ? table[index + 1] : index) * strides[axis];
    }, 0);
  }

  private inConcat(node: number, position: number): Element {
    const { graph } = this;
    const axis = graph.data[node];
    let ends = this.ends.get(node);
    if (!ends) {
      ends = operandsOf(graph, node).map((operand) => shapeOf(graph, operand)[axis]);
      for (let k = 1; k < ends.length; k++) ends[k] += ends[k - 1];
      this.ends.set(node, ends);
    }
    const [, length, after] = aroundAxis(shapeOf(graph, node), axis);
    const line = Math.floor(position / after);
    const part = lowerBound(ends, (line % length) + 1, 0, ends.length);
    const begin = ends[part - 1] ?? 0;
    const partLine = Math.floor(line / length) * (ends[part] - begin) + (line % length) - begin;
    return { node: graph.operands[graph.operandStart[node] + part], position: partLine * after + (position % after) };
  }

  private factors(left: number, right: number, position: number): Element[] {
    const { graph } = this;
    const [inner, width] = shapeOf(graph, right);
    const [row, column] = [Math.floor(position / width), position % width];
    const sources: Element[] = [];
    const add = (a: number, b: number): number =>
      sources.push({ node: left, position: a }, { node: right, position: b });
    if (operationOf(graph, left) === "sparse") {
      const matrix = graph.matrices[graph.data[left]];
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) add(k, matrix.column[k] * width + column);
    } else if (operationOf(graph, right) === "sparse") {
      for (const [k, entry] of this.byColumns(graph.matrices[graph.data[right]])[column] ?? []) {
        add(row * inner + k, entry);
      }
    } else {
      for (let k = 0; k < inner; k++) add(row * inner + k, k * width + column);
    }
    return sources;
  }

  private byColumns(matrix: CompressedRows): [row: number, entry: number][][] {
    const known = this.columns.get(matrix);
    if (known) return known;
    const columns: [number, number][][] = [];
    for (let row = 0; row + 1 < matrix.rowStart.length; row++) {
      for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
        columns[matrix.column[entry]] ??= [];
        columns[matrix.column[entry]].push([row, entry]);
      }
    }
    this.columns.set(matrix, columns);
    return columns;
  }
}
