// Finds the rows of J that are multiples of an earlier row, over the variables that are not fixed, by hashing.
import { scatter } from "../support/vector";
import type { Jacobian } from "./jacobian";
import { ROW_ROUNDING } from "./tolerances";

/** Rows are hashed to this many parts of their weighted sum, which is coarse enough for rounding seldom to part twins. */
const RESOLUTION = 2 ** 20;

export class ParallelRows {
  /** An open-addressed table of rows, each plus 1. */
  private readonly table: Int32Array;

  constructor(
    private readonly jacobian: Jacobian,
    private readonly free: Uint8Array,
  ) {
    this.table = new Int32Array(2 * jacobian.start.length + 1);
  }

  countFree(row: number): number {
    const { start, index } = this.jacobian;
    let count = 0;
    for (let k = start[row]; k < start[row + 1]; k++) count += this.free[index[k]];
    return count;
  }

  /** The position in J of the row's first entry for a free variable. */
  firstFree(row: number): number {
    return this.nextFree(row, this.jacobian.start[row]);
  }

  /** An earlier row given to this method that is a multiple of `row`, or −1. */
  earlierTwin(row: number): number {
    const { table } = this;
    const hash = this.hashOf(row);
    if (!Number.isFinite(hash)) return -1;
    let slot = (Math.imul(hash, 0x9e3779b1) >>> 0) % table.length;
    for (; table[slot] > 0; slot = (slot + 1) % table.length) {
      if (this.areParallel(row, table[slot] - 1)) return table[slot] - 1;
    }
    table[slot] = row + 1;
    return -1;
  }

  private nextFree(row: number, from: number): number {
    const { start, index } = this.jacobian;
    let k = from;
    while (k < start[row + 1] && !this.free[index[k]]) k++;
    return k;
  }

  private hashOf(row: number): number {
    const { start, index, values } = this.jacobian;
    const first = this.firstFree(row);
    let total = 0;
    for (let k = first; k < start[row + 1]; k++) {
      if (this.free[index[k]]) total += (values[k] / values[first]) * scatter(index[k], 0);
    }
    return Math.round(total * RESOLUTION) + index[first];
  }

  private areParallel(a: number, b: number): boolean {
    const { start, index, values } = this.jacobian;
    let k = this.firstFree(a);
    let l = this.firstFree(b);
    const factor = values[k] / values[l];
    for (; k < start[a + 1] && l < start[b + 1]; k = this.nextFree(a, k + 1), l = this.nextFree(b, l + 1)) {
      if (index[k] !== index[l] || !(Math.abs(values[k] - factor * values[l]) <= ROW_ROUNDING * Math.abs(values[k])))
        return false;
    }
    return k === start[a + 1] && l === start[b + 1];
  }
}
