// Builds a sparse pattern from entries that come in any order and may repeat, in time linear in their number.
import type { Pattern } from "../evaluator";

/** Up to this length, sorting in place beats making a view for the built-in sort. */
const LONGEST_INSERTION_SORT = 32;

export function sortRange(list: Int32Array, begin: number, end: number): void {
  for (let k = begin + 1; k < end; k++) {
    const item = list[k];
    if (list[k - 1] <= item) continue;
    if (end - begin > LONGEST_INSERTION_SORT) {
      list.subarray(begin, end).sort();
      return;
    }
    let hole = k;
    for (; hole > begin && list[hole - 1] > item; hole--) list[hole] = list[hole - 1];
    list[hole] = item;
  }
}

/** Each line's entries are a linked list, in which an entry is its number plus one and 0 is the end. */
export class PatternAssembler {
  /** Each entry's index, which `finish` replaces with its position in the pattern. */
  readonly positions: Int32Array;
  private readonly head: Int32Array;
  private readonly previous: Int32Array;
  private count = 0;

  constructor(
    lines: number,
    private readonly width: number,
    entries: number,
  ) {
    this.head = new Int32Array(lines);
    this.previous = new Int32Array(entries);
    this.positions = new Int32Array(entries);
  }

  add(line: number, index: number): void {
    const entry = this.count++;
    this.positions[entry] = index;
    this.previous[entry] = this.head[line];
    this.head[line] = entry + 1;
  }

  addAll(lines: Int32Array, indices: Int32Array): void {
    for (let k = 0; k < lines.length; k++) this.add(lines[k], indices[k]);
  }

  /** Adds each pair in the line of its lower member, and returns how many lay on the diagonal. */
  addAllToLowerTriangle(left: Int32Array, right: Int32Array): number {
    let onDiagonal = 0;
    for (let k = 0; k < left.length; k++) {
      if (left[k] === right[k]) onDiagonal++;
      this.add(Math.min(left[k], right[k]), Math.max(left[k], right[k]));
    }
    return onDiagonal;
  }

  finish(): Pattern {
    const { head } = this;
    const start = new Int32Array(head.length + 1);
    const index = new Int32Array(this.count);
    const latest = new Int32Array(this.width);
    for (let line = 0; line < head.length; line++) {
      start[line + 1] = head[line] === 0 ? start[line] : this.finishLine(head[line], start[line], index, latest);
    }
    const length = start[head.length];
    return { start, index: length < index.length ? index.slice(0, length) : index };
  }

  /** `latest` holds one more than the last position given to each index. Returns the end of the line. */
  private finishLine(head: number, begin: number, index: Int32Array, latest: Int32Array): number {
    const { positions, previous } = this;
    let end = begin;
    for (let link = head; link > 0; link = previous[link - 1]) {
      const own = positions[link - 1];
      if (latest[own] > begin) continue;
      index[end++] = own;
      latest[own] = end;
    }
    // The list runs backwards, and entries mostly come in rising order.
    for (let low = begin, high = end - 1; low < high; low++, high--) {
      const lowIndex = index[low];
      index[low] = index[high];
      index[high] = lowIndex;
    }
    sortRange(index, begin, end);
    for (let k = begin; k < end; k++) latest[index[k]] = k + 1;
    for (let link = head; link > 0; link = previous[link - 1]) positions[link - 1] = latest[positions[link - 1]] - 1;
    return end;
  }
}
