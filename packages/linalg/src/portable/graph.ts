// The graph of a symmetric matrix: a vertex for each row, and an edge for each entry off the diagonal.

import { type Ints, type int, ints } from "@softwall/portable";
import { lengthsToEnds } from "./lists";

export class Graph {
  readonly size: int;
  /** The neighbours of v lie from `start[v]` up to `start[v + 1]`. */
  readonly start: Ints;
  readonly neighbours: Ints;

  constructor(size: int, start: Ints, neighbours: Ints) {
    this.size = size;
    this.start = start;
    this.neighbours = neighbours;
  }

  degree(vertex: int): int {
    return this.start[vertex + 1] - this.start[vertex];
  }
}

/** The graph of a lower triangle whose columns each begin with the diagonal. */
export function graphOf(size: int, columnStart: Ints, rowIndex: Ints): Graph {
  const start = ints(size + 1);
  for (let column = 0; column < size; column++) {
    const end = columnStart[column + 1];
    start[column] += end - columnStart[column] - 1;
    for (let p = columnStart[column] + 1; p < end; p++) start[rowIndex[p]]++;
  }
  const neighbours = ints(lengthsToEnds(start, size));
  for (let column = size - 1; column >= 0; column--) {
    for (let p = columnStart[column + 1] - 1; p > columnStart[column]; p--) {
      const row = rowIndex[p];
      neighbours[--start[row]] = column;
      neighbours[--start[column]] = row;
    }
  }
  return new Graph(size, start, neighbours);
}
