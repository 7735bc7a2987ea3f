// L and D as the fronts leave them, and the solution of LDLᵀx = b with them.

import { type Ints, type int, ints, lesser, type Reals, reals } from "@softwall/portable";
import type { Front } from "./front";
import { copyScaled, subtractProduct, subtractTransposedProduct } from "./kernels";
import { intStack, realStack, type Stack } from "./stack";

/**
 * L is stored in rectangles of as many columns as the matrix-vector kernels take in a pass, each from its diagonal
 * down.
 */
const STRIP: int = 4;

/** The room that the first `pivots` columns of a front take. */
export function storedEntries(pivots: int, size: int): int {
  let total = 0;
  for (let k = 0; k < pivots; k += STRIP) total += lesser(STRIP, pivots - k) * (size - k);
  return total;
}

export class Supernodes {
  readonly values: Stack<Reals> = realStack();
  /** Each supernode's rows, numbered as in the matrix, pivots first. */
  readonly rows: Stack<Ints> = intStack();
  private readonly sizes: Ints;
  private readonly widths: Ints;
  private count: int = 0;
  /** D⁻¹ in the order of elimination: each pivot's row, its diagonal entry, and the entry that joins it to the next. */
  private readonly pivotRows: Ints;
  private readonly inverse: Reals;
  private readonly coupling: Reals;
  private pivots: int = 0;
  /** The entries of the solution in one supernode's rows. */
  private readonly gathered: Reals;

  constructor(size: int, capacity: int) {
    this.sizes = ints(capacity);
    this.widths = ints(capacity);
    this.pivotRows = ints(size);
    this.inverse = reals(size);
    this.coupling = reals(size);
    this.gathered = reals(size);
  }

  clear(): void {
    this.count = 0;
    this.pivots = 0;
    this.values.length = 0;
    this.rows.length = 0;
  }

  /** Keeps the columns that the front has eliminated. `order` turns the numbers of its rows into the matrix's. */
  append(front: Front, order: Ints): void {
    const size = front.size;
    const width = front.eliminated;
    const rowsAt = this.rows.extend(size);
    const rows = this.rows.data;
    for (let i = 0; i < size; i++) rows[rowsAt + i] = order[front.rows[i]];
    let at = this.values.extend(storedEntries(width, size));
    for (let j = 0; j < width; j++) {
      const top = j - (j % STRIP);
      copyScaled(this.values.data, at, front.entries, j * front.stride + top, size - top, 1);
      at += size - top;
      this.pivotRows[this.pivots] = rows[rowsAt + j];
      this.inverse[this.pivots] = front.entries[j * front.stride + j];
      this.coupling[this.pivots++] = front.coupling[j];
    }
    this.sizes[this.count] = size;
    this.widths[this.count++] = width;
  }

  solve(b: Reals): void {
    let at = 0;
    let rowsAt = 0;
    for (let s = 0; s < this.count; s++) {
      at = this.solveLower(b, this.sizes[s], this.widths[s], at, rowsAt);
      rowsAt += this.sizes[s];
    }
    this.solveDiagonal(b);
    for (let s = this.count - 1; s >= 0; s--) {
      rowsAt -= this.sizes[s];
      at = this.solveUpper(b, this.sizes[s], this.widths[s], at, rowsAt);
    }
  }

  /** Forward substitution with the supernode whose values start at `from`. Returns where they end. */
  private solveLower(b: Reals, size: int, width: int, from: int, rowsAt: int): int {
    const values = this.values.data;
    const rows = this.rows.data;
    const x = this.gathered;
    let at = from;
    for (let i = 0; i < size; i++) x[i] = b[rows[rowsAt + i]];
    for (let top = 0; top < width; top += STRIP) {
      const columns = lesser(STRIP, width - top);
      const height = size - top;
      for (let i = 1; i < columns; i++) {
        let sum = x[top + i];
        for (let j = 0; j < i; j++) sum -= values[at + j * height + i] * x[top + j];
        x[top + i] = sum;
      }
      subtractProduct(x, top + columns, values, at + columns, height, x, top, 1, height - columns, columns);
      at += columns * height;
    }
    for (let i = 0; i < size; i++) b[rows[rowsAt + i]] = x[i];
    return at;
  }

  private solveDiagonal(b: Reals): void {
    const rows = this.pivotRows;
    const inverse = this.inverse;
    for (let k = 0; k < this.pivots; k++) {
      const coupling = this.coupling[k];
      const first = b[rows[k]];
      b[rows[k]] = inverse[k] * first;
      if (coupling === 0) continue;
      const second = b[rows[k + 1]];
      b[rows[k]] += coupling * second;
      k++;
      b[rows[k]] = coupling * first + inverse[k] * second;
    }
  }

  /** Back substitution with the supernode whose values end at `end`. Returns where they start. */
  private solveUpper(b: Reals, size: int, width: int, end: int, rowsAt: int): int {
    const values = this.values.data;
    const rows = this.rows.data;
    const x = this.gathered;
    let at = end;
    for (let i = 0; i < size; i++) x[i] = b[rows[rowsAt + i]];
    for (let top = width - 1 - ((width - 1) % STRIP); top >= 0; top -= STRIP) {
      const columns = lesser(STRIP, width - top);
      const height = size - top;
      at -= columns * height;
      subtractTransposedProduct(x, top, values, at + columns, height, x, top + columns, height - columns, columns);
      for (let j = columns - 1; j >= 0; j--) {
        let sum = x[top + j];
        for (let i = columns - 1; i > j; i--) sum -= values[at + j * height + i] * x[top + i];
        x[top + j] = sum;
        b[rows[rowsAt + top + j]] = sum;
      }
    }
    return at;
  }
}
