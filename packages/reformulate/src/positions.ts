// Where in its operands a node finds the elements that it moves or multiplies.
import {
  CODE,
  type CompressedRows,
  detailOf,
  type Graph,
  type Move,
  movedPositions,
  operandsOf,
  operationOf,
  shapeOf,
} from "@softwall/model";

/** For each element of a node that only moves elements, its position in the operands laid end to end. */
export function positionsOf(graph: Graph, node: number): Int32Array {
  const operation = operationOf(graph, node) as Move;
  const shapes = operandsOf(graph, node).map((operand) => shapeOf(graph, operand));
  return movedPositions(operation, shapes, shapeOf(graph, node), detailOf(graph, node, operation));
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
