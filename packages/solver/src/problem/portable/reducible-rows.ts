// Finds the rows that presolve may remove: those with at most one variable that is not fixed, and by hashing, those
// that are multiples of an earlier row over such variables.
import { type Bytes, bytes, type Ints, type int, ints, real, truncate, wrappedProduct } from "@softwall/portable";
import { scatter } from "../../support/portable/arithmetic";
import type { Limits } from "./limits";
import type { SparseRows } from "./sparse-rows";
import { ROW_ROUNDING } from "./tolerances";

/** Rows are hashed to this many parts of their weighted sum, which is coarse enough for rounding seldom to part twins. */
const RESOLUTION = 1048576.0;

const LARGEST_INT = 0x7fffffff;

function mixed(bits: int): int {
  return wrappedProduct(bits, -0x61c8864f);
}

export class ReducibleRows {
  /** Of the row last found: its number of free variables, and the earlier row that it is a multiple of, or −1. */
  freeCount: int = 0;
  twin: int = -1;
  private readonly free: Bytes;
  /** An open-addressed table of rows, each plus 1 and followed by its hash. */
  private readonly table: Ints;
  private readonly slots: int;

  constructor(
    private readonly limits: Limits,
    private readonly jacobian: SparseRows,
  ) {
    const slots = 2 * limits.rowCount + 3;
    this.free = bytes(limits.size);
    this.table = ints(2 * slots);
    this.slots = slots;
  }

  /** Begins a pass over the rows, with the variables that are fixed now. */
  begin(): void {
    const { lower, upper, size } = this.limits;
    for (let i = 0; i < size; i++) this.free[i] = lower[i] < upper[i] ? 1 : 0;
    for (let slot = 0; slot < this.slots; slot++) this.table[2 * slot] = 0;
  }

  /** Whether a variable has been fixed since the pass began. */
  hasNewlyFixed(): boolean {
    const { lower, upper, size } = this.limits;
    for (let i = 0; i < size; i++) if (this.free[i] === 1 && lower[i] === upper[i]) return true;
    return false;
  }

  /** The first such row from `from` on, or −1. */
  next(from: int): int {
    const { rowLower, rowUpper, rowCount } = this.limits;
    const { start, index } = this.jacobian;
    for (let j = from; j < rowCount; j++) {
      if (!Number.isFinite(rowLower[j]) && !Number.isFinite(rowUpper[j])) continue;
      this.freeCount = 0;
      for (let k = start[j]; k < start[j + 1]; k++) this.freeCount += this.free[index[k]];
      this.twin = this.freeCount > 1 ? this.earlierTwin(j) : -1;
      if (this.freeCount <= 1 || this.twin >= 0) return j;
    }
    return -1;
  }

  /** The position in J of the row's first entry for a free variable. */
  firstFree(row: int): int {
    return this.nextFree(row, this.jacobian.start[row]);
  }

  private earlierTwin(row: int): int {
    const { table, slots } = this;
    const first = this.firstFree(row);
    const sum = Math.floor(this.weightedSum(row, first) * RESOLUTION + 0.5);
    if (!Number.isFinite(sum)) return -1;
    const hash = mixed(mixed(this.jacobian.index[first]) ^ truncate(sum % real(LARGEST_INT)));
    let slot = (hash & LARGEST_INT) % slots;
    for (; table[2 * slot] > 0; slot = (slot + 1) % slots) {
      if (table[2 * slot + 1] === hash && this.areParallel(row, table[2 * slot] - 1)) return table[2 * slot] - 1;
    }
    table[2 * slot] = row + 1;
    table[2 * slot + 1] = hash;
    return -1;
  }

  private nextFree(row: int, from: int): int {
    const { start, index } = this.jacobian;
    let k = from;
    while (k < start[row + 1] && this.free[index[k]] === 0) k++;
    return k;
  }

  /** The same for all multiples of a row, whose first free entry is at `first`. */
  private weightedSum(row: int, first: int): number {
    const { start, index, values } = this.jacobian;
    let total = 0.0;
    for (let k = first; k < start[row + 1]; k++) {
      if (this.free[index[k]] === 1) total += (values[k] / values[first]) * scatter(index[k], 0);
    }
    return total;
  }

  private areParallel(a: int, b: int): boolean {
    const { start, index, values } = this.jacobian;
    let k = this.firstFree(a);
    let l = this.firstFree(b);
    const factor = values[k] / values[l];
    for (; k < start[a + 1] && l < start[b + 1]; k = this.nextFree(a, k + 1), l = this.nextFree(b, l + 1)) {
      const isMultiple = Math.abs(values[k] - factor * values[l]) <= ROW_ROUNDING * Math.abs(values[k]);
      if (index[k] !== index[l] || !isMultiple) return false;
    }
    return k === start[a + 1] && l === start[b + 1];
  }
}
