// LDLᵀ one row at a time, in a fixed order: the fastest way when the columns of L are short.

import { type Ints, type int, ints, type Reals, reals } from "@softwall/portable";
import type { Elimination } from "./elimination";
import { copyOf, filled, inverseOf, lengthsToEnds, NONE } from "./lists";
import { PermutedTriangle } from "./permuted";

export class SimplicialFactor {
  private readonly size: int;
  private readonly order: Ints;
  private readonly matrix: PermutedTriangle;
  /** L below its diagonal, by columns. */
  private readonly columnStart: Ints;
  private readonly rowIndex: Ints;
  private readonly lower: Reals;
  /** The same entries by rows, each after those that it depends on. */
  private readonly rowStart: Ints;
  private readonly columnIndex: Ints;
  /** Where each column's next entry goes. */
  private readonly columnEnd: Ints;
  private readonly inversePivot: Reals;
  /** The row being computed, scattered; all zero between rows. */
  private readonly row: Reals;
  private readonly solution: Reals;

  constructor(start: Ints, index: Ints, elimination: Elimination) {
    const size = elimination.size;
    const columnStart = ints(size + 1);
    for (let column = 0; column < size; column++) columnStart[column + 1] = elimination.below[column];
    for (let column = 0; column < size; column++) columnStart[column + 1] += columnStart[column];
    this.size = size;
    this.order = elimination.order;
    this.matrix = new PermutedTriangle(size, start, index, inverseOf(elimination.order, size), true);
    this.columnStart = columnStart;
    this.rowIndex = ints(columnStart[size]);
    this.lower = reals(columnStart[size]);
    this.rowStart = ints(size + 1);
    this.columnIndex = ints(columnStart[size]);
    this.columnEnd = copyOf(columnStart, size);
    this.inversePivot = reals(size);
    this.row = reals(size);
    this.solution = reals(size);
    this.findColumns(elimination.parent);
    this.findRows();
  }

  factor(values: Reals, negativeLimit: int): int {
    let negatives = 0;
    for (let i = 0; i < this.size; i++) {
      const pivot = this.eliminateRow(i, values);
      const inverse = 1 / pivot;
      if (!(Math.abs(pivot) + Math.abs(inverse) < Infinity)) return -1;
      if (pivot < 0 && ++negatives > negativeLimit) return -1;
      this.inversePivot[i] = inverse;
    }
    return negatives;
  }

  solve(b: Reals): void {
    const size = this.size;
    const order = this.order;
    const lower = this.lower;
    const columnStart = this.columnStart;
    const rowIndex = this.rowIndex;
    const inversePivot = this.inversePivot;
    const x = this.solution;
    for (let j = 0; j < size; j++) x[j] = b[order[j]];
    for (let j = 0, p = 0; j < size; j++) {
      const known = x[j];
      for (const end = columnStart[j + 1]; p < end; p++) x[rowIndex[p]] -= lower[p] * known;
    }
    for (let j = size - 1, p = columnStart[size] - 1; j >= 0; j--) {
      let sum = x[j] * inversePivot[j];
      for (const first = columnStart[j]; p >= first; p--) sum -= lower[p] * x[rowIndex[p]];
      x[j] = sum;
      b[order[j]] = sum;
    }
  }

  /** Solves L·(D·l) = a for row i of L, with the rows above it, and returns the pivot aᵢᵢ − lᵀDl. */
  private eliminateRow(i: int, values: Reals): number {
    const row = this.row;
    const lower = this.lower;
    const rowIndex = this.rowIndex;
    const columnEnd = this.columnEnd;
    const matrix = this.matrix;
    for (let p = matrix.start[i], end = matrix.start[i + 1]; p < end; p++) {
      row[matrix.index[p]] = values[matrix.source[p]];
    }
    let pivot = row[i];
    row[i] = 0;
    for (let q = this.rowStart[i], last = this.rowStart[i + 1]; q < last; q++) {
      const j = this.columnIndex[q];
      const scaled = row[j];
      row[j] = 0;
      const end = columnEnd[j];
      for (let p = this.columnStart[j]; p < end; p++) row[rowIndex[p]] -= lower[p] * scaled;
      const multiplier = scaled * this.inversePivot[j];
      pivot -= multiplier * scaled;
      lower[end] = multiplier;
      columnEnd[j] = end + 1;
    }
    columnEnd[i] = this.columnStart[i];
    return pivot;
  }

  /** Row i of L has an entry in every column on the tree's paths from its entries in A up to i. */
  private findColumns(parent: Ints): void {
    const matrix = this.matrix;
    const reachedBy = filled(this.size, NONE);
    for (let i = 0; i < this.size; i++) {
      reachedBy[i] = i;
      for (let p = matrix.start[i]; p < matrix.start[i + 1]; p++) {
        for (let j = matrix.index[p]; reachedBy[j] !== i; j = parent[j]) {
          reachedBy[j] = i;
          this.rowIndex[this.columnEnd[j]++] = i;
          this.rowStart[i]++;
        }
      }
    }
  }

  private findRows(): void {
    lengthsToEnds(this.rowStart, this.size);
    for (let j = this.size - 1; j >= 0; j--) {
      for (let p = this.columnStart[j]; p < this.columnStart[j + 1]; p++) {
        this.columnIndex[--this.rowStart[this.rowIndex[p]]] = j;
      }
    }
  }
}
