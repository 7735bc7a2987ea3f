// Levels order the work: what has level k reads only slots that lower levels have finished.

import { greater, type Ints, type int, ints } from "@softwall/portable";
import { IntColumn, RealColumn } from "./columns";
import { IntList, type Parcel } from "./lists";

const DIGIT_BITS: int = 8;
const DIGITS: int = 1 << DIGIT_BITS;

/** A table's rows in rising level, with ties in their first order. */
export class LevelOrder {
  private readonly levels: IntColumn;
  /** Null where the rows are in that order already. */
  private readonly order: Ints | null;

  constructor(levels: IntColumn) {
    this.levels = levels;
    this.order = isRising(levels) ? null : radixOrder(levels.toArray(), levels.count);
  }

  ints(column: IntColumn): IntColumn {
    const order = this.order;
    if (order === null) return column;
    const sorted = new IntColumn();
    for (let k = 0; k < column.count; k++) sorted.push(column.at(order[k]));
    return sorted;
  }

  reals(column: RealColumn): RealColumn {
    const order = this.order;
    if (order === null) return column;
    const sorted = new RealColumn();
    for (let k = 0; k < column.count; k++) sorted.push(column.at(order[k]));
    return sorted;
  }

  /** Puts three numbers for each level present: the level, its first row, and one past its last. */
  putRanges(parcel: Parcel): void {
    const levels = this.ints(this.levels);
    const last = levels.at(levels.count - 1);
    const ranges = new IntList();
    for (let end = 0; end < levels.count; ) {
      const level = levels.at(end);
      ranges.push(level);
      ranges.push(end);
      if (level === last) end = levels.count;
      else while (levels.at(end) === level) end++;
      ranges.push(end);
    }
    parcel.putInts(ranges.data, ranges.length);
  }
}

function isRising(levels: IntColumn): boolean {
  if (levels.list === null) return levels.stride >= 0;
  for (let k = 1; k < levels.count; k++) if (levels.at(k - 1) > levels.at(k)) return false;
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
