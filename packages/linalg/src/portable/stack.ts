// Arrays that grow on demand, for a factor whose delayed pivots take more room than the analysis foresaw.

import { greater, type Ints, type int, ints, type Reals, reals } from "@softwall/portable";
import { copyScaled } from "./kernels";

export class Stack<Data> {
  data: Data;
  length: int = 0;
  private capacity: int = 0;
  /** Makes an array of this capacity that begins with the first `length` entries of another. */
  private readonly moved: (from: Data, length: int, capacity: int) => Data;

  constructor(empty: Data, moved: (from: Data, length: int, capacity: int) => Data) {
    this.data = empty;
    this.moved = moved;
  }

  /** Makes room for `count` more entries, and returns the position of the first. It may replace `data`. */
  extend(count: int): int {
    const at = this.length;
    // Growing by half at least keeps the total of the copies linear.
    if (at + count > this.capacity) this.reserve(greater(at + count, this.capacity + (this.capacity >> 1)));
    this.length += count;
    return at;
  }

  reserve(capacity: int): void {
    this.data = this.moved(this.data, this.length, capacity);
    this.capacity = capacity;
  }
}

export function realStack(): Stack<Reals> {
  return new Stack<Reals>(reals(0), (from: Reals, length: int, capacity: int): Reals => {
    const data = reals(capacity);
    copyScaled(data, 0, from, 0, length, 1);
    return data;
  });
}

export function intStack(): Stack<Ints> {
  return new Stack<Ints>(ints(0), (from: Ints, length: int, capacity: int): Ints => {
    const data = ints(capacity);
    for (let i = 0; i < length; i++) data[i] = from[i];
    return data;
  });
}
