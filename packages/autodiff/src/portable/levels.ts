// Levels order the work: what has level k reads only slots that lower levels have finished.

import type { Ints, int, Reals } from "@softwall/portable";
import { greater, ints, reals } from "@softwall/portable";
import type { Parcel } from "./lists";
import { IntList } from "./lists";

const DIGIT_BITS: int = 8;
const DIGITS: int = 1 << DIGIT_BITS;

/** Records in rising level, with ties in their first order. */
export class LevelOrder {
  readonly count: int;
  /** Null where the records are in that order already. */
  private readonly order: Ints | null;
  private readonly levels: Ints;

  constructor(levels: Ints, count: int) {
    this.count = count;
    this.levels = levels;
    this.order = isRising(levels, count) ? null : radixOrder(levels, count);
  }

  /** One column, in order, of a table that has `width` numbers for each record. */
  intColumn(table: Ints, column: int, width: int): Ints {
    const order = this.order;
    if (order === null && width === 1) return table;
    const values = ints(this.count);
    for (let k = 0; k < this.count; k++) values[k] = table[(order === null ? k : order[k]) * width + column];
    return values;
  }

  realColumn(table: Reals, column: int, width: int): Reals {
    const order = this.order;
    if (order === null && width === 1) return table;
    const values = reals(this.count);
    for (let k = 0; k < this.count; k++) values[k] = table[(order === null ? k : order[k]) * width + column];
    return values;
  }

  /** Puts three numbers for each level present: the level, its first record, and one past its last. */
  putRanges(parcel: Parcel): void {
    const levels = this.intColumn(this.levels, 0, 1);
    const ranges = new IntList();
    let begin = 0;
    for (let end = 1; end <= this.count; end++) {
      if (end < this.count && levels[end] === levels[begin]) continue;
      ranges.push(levels[begin]);
      ranges.push(begin);
      ranges.push(end);
      begin = end;
    }
    parcel.putInts(ranges.data, ranges.length);
  }
}

function isRising(levels: Ints, count: int): boolean {
  for (let k = 1; k < count; k++) if (levels[k - 1] > levels[k]) return false;
  return true;
}

function radixOrder(levels: Ints, count: int): Ints {
  let order = ints(count);
  let highest = 0;
  for (let k = 0; k < count; k++) {
    order[k] = k;
    highest = greater(highest, levels[k]);
  }
  for (let shift = 0; shift < 32 && highest >> shift > 0; shift += DIGIT_BITS) {
    order = sortByDigit(order, levels, count, shift);
  }
  return order;
}

function sortByDigit(order: Ints, levels: Ints, count: int, shift: int): Ints {
  const next = ints(DIGITS + 1);
  for (let k = 0; k < count; k++) next[((levels[k] >> shift) & (DIGITS - 1)) + 1] += 1;
  for (let digit = 0; digit < DIGITS; digit++) next[digit + 1] += next[digit];
  const sorted = ints(count);
  for (let k = 0; k < count; k++) {
    const digit = (levels[order[k]] >> shift) & (DIGITS - 1);
    sorted[next[digit]] = order[k];
    next[digit] += 1;
  }
  return sorted;
}
