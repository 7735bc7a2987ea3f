// Where in its operands a node finds the elements that it moves or multiplies.
import {
  aroundAxis,
  CODE,
  type CompressedRows,
  type Graph,
  type Move,
  operandsOf,
  operationOf,
  type Shape,
  shapeOf,
  sizeOf,
  stridesOf,
} from "@softwall/model";

/** first + i·strides[0] + j·strides[1] + …, for each element (i, j, …) of `shape`. */
function strided(shape: Shape, strides: Shape, first: number): Int32Array {
  const positions = new Int32Array(sizeOf(shape)).fill(first, 0, 1);
  for (let axis = shape.length - 1, filled = 1; axis >= 0; filled *= shape[axis--]) {
    for (let k = filled; k < filled * shape[axis]; k++) positions[k] = positions[k - filled] + strides[axis];
  }
  return positions;
}

/** Cuts each of several runs into `pieces` equal parts, and takes one part from each in turn. */
function interleaved(sizes: readonly number[], pieces: number): Int32Array {
  const positions = new Int32Array(sizes.reduce((total, size) => total + size, 0));
  for (let piece = 0, next = 0; piece < pieces; piece++) {
    for (let run = 0, first = 0; run < sizes.length; first += sizes[run++]) {
      const length = sizes[run] / pieces;
      for (let k = 0; k < length; k++) positions[next++] = first + piece * length + k;
    }
  }
  return positions;
}

/** For each element of a node that only moves elements, its position in the operands laid end to end. */
export function movedPositions(graph: Graph, node: number): Int32Array {
  const [shape, data] = [shapeOf(graph, node), graph.data[node]];
  const shapes = operandsOf(graph, node).map((operand) => shapeOf(graph, operand));
  const strides = stridesOf(shapes[0]);
  const table = graph.indices[data];
  const operation = operationOf(graph, node) as Move;
  switch (operation) {
    case "element":
      return Int32Array.of(data);
    case "transpose":
      return strided(
        shape,
        Array.from(table, (axis) => strides[axis]),
        0,
      );
    case "slice":
      return strided(
        shape,
        strides,
        table.reduce((first, index, axis) => first + index * strides[axis], 0),
      );
    case "gather": {
      const after = aroundAxis(shape, table[0])[2];
      const lines = strided(shape, strides.with(table[0], 0), 0);
      return lines.map((position, k) => position + after * table[1 + (Math.floor(k / after) % shape[table[0]])]);
    }
    default:
      return interleaved(shapes.map(sizeOf), operation === "concat" ? sizeOf(shape.slice(0, data)) : 1);
  }
}

/** Visits the products in one element of a matrix product, by the positions of their two factors. */
export type Factors = (position: number, visit: (left: number, right: number) => void) => void;

/** In a sparse matrix, a position counts the stored entries. */
export function factorsOf(graph: Graph, node: number): Factors {
  const operands = operandsOf(graph, node);
  const [inner, width] = shapeOf(graph, operands[1]);
  const [left, right] = operands.map((one) =>
    graph.code[one] === CODE.sparse ? graph.matrices[graph.data[one]] : null,
  );
  const columns = right && byColumns(right, width);
  return (position, visit) => {
    const row = Math.floor(position / width);
    const column = position % width;
    if (left)
      for (let k = left.rowStart[row]; k < left.rowStart[row + 1]; k++) visit(k, left.column[k] * width + column);
    else if (columns) for (const [k, entry] of columns[column]) visit(row * inner + k, entry);
    else for (let k = 0; k < inner; k++) visit(row * inner + k, k * width + column);
  };
}

function byColumns({ rowStart, column }: CompressedRows, width: number): [row: number, entry: number][][] {
  const columns = Array.from({ length: width }, (): [number, number][] => []);
  for (let row = 0; row + 1 < rowStart.length; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) columns[column[entry]].push([row, entry]);
  }
  return columns;
}
