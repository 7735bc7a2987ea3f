// Sparse patterns, and their assembly from entries that come in any order and may repeat.

import type { Ints, int } from "@softwall/portable";
import { greater, ints, lesser } from "@softwall/portable";
import { Parcel } from "./lists";
import { sortMarked } from "./sorting";

/** Line i holds the entries from `start[i]` up to `start[i + 1]`. */
export class Lines {
  readonly start: Ints;
  readonly index: Ints;

  constructor(start: Ints, index: Ints) {
    this.start = start;
    this.index = index;
  }
}

/** Moves each entry (line, index) of a symmetric matrix to the line of its lower member. */
export function foldToTriangle(lines: Ints, indices: Ints, count: int): void {
  for (let k = 0; k < count; k++) {
    const line = lines[k];
    lines[k] = lesser(line, indices[k]);
    indices[k] = greater(line, indices[k]);
  }
}

/**
 * Gives the pattern's `start` and `index`, and leaves each entry's position in `indices`. `lines` becomes linked lists,
 * in which an entry is its number plus one and 0 is the end.
 */
export function assemble(lines: Ints, indices: Ints, count: int, lineCount: int, width: int): Parcel {
  const start = ints(lineCount + 1);
  for (let k = count - 1; k >= 0; k--) {
    const line = lines[k];
    lines[k] = start[line + 1];
    start[line + 1] = k + 1;
  }
  const index = ints(count);
  const latest = ints(width);
  for (let line = 0; line < lineCount; line++) {
    start[line + 1] = assembleLine(start[line + 1], lines, indices, index, start[line], latest);
  }
  const parcel = new Parcel();
  parcel.putInts(start, lineCount + 1);
  parcel.putInts(index, start[lineCount]);
  return parcel;
}

/** `latest` holds one more than the last position given to each index. Returns the end of the line. */
function assembleLine(head: int, next: Ints, indices: Ints, index: Ints, begin: int, latest: Ints): int {
  let end = begin;
  for (let link = head; link > 0; link = next[link - 1]) {
    const own = indices[link - 1];
    if (latest[own] > begin) continue;
    index[end++] = own;
    latest[own] = end;
  }
  sortMarked(index, begin, end, latest, begin + 1);
  for (let k = begin; k < end; k++) latest[index[k]] = k + 1;
  for (let link = head; link > 0; link = next[link - 1]) indices[link - 1] = latest[indices[link - 1]] - 1;
  return end;
}
