// A matrix's lower triangle in the order of elimination, as a view of its values where they lie.

import { greater, type Ints, type int, ints, lesser } from "@softwall/portable";
import { lengthsToEnds } from "./lists";

export class PermutedTriangle {
  /** The entries of a line (a row or a column, as asked for) lie from `start[line]` up to `start[line + 1]`. */
  readonly start: Ints;
  /** Each entry's other coordinate. */
  readonly index: Ints;
  /** Each entry's place among the values of the matrix. */
  readonly source: Ints;

  constructor(size: int, columnStart: Ints, rowIndex: Ints, position: Ints, byRows: boolean) {
    const start = ints(size + 1);
    for (let column = 0; column < size; column++) {
      const j = position[column];
      for (let p = columnStart[column]; p < columnStart[column + 1]; p++) {
        const i = position[rowIndex[p]];
        start[byRows ? greater(i, j) : lesser(i, j)]++;
      }
    }
    const index = ints(lengthsToEnds(start, size));
    const source = ints(start[size]);
    for (let column = size - 1; column >= 0; column--) {
      const j = position[column];
      for (let p = columnStart[column + 1] - 1; p >= columnStart[column]; p--) {
        const i = position[rowIndex[p]];
        const line = byRows ? greater(i, j) : lesser(i, j);
        const slot = --start[line];
        index[slot] = i + j - line;
        source[slot] = p;
      }
    }
    this.start = start;
    this.index = index;
    this.source = source;
  }
}
