// Arrays that grow on demand, for a factor whose delayed pivots take more room than the analysis foresaw.

import { greater, type Ints, type int, ints, type Reals, reals } from "@softwall/portable";
import { copyScaled } from "./kernels";

/** Growing by half at least keeps the total of the copies linear. */
function grown(capacity: int, needed: int): int {
  return greater(needed, capacity + (capacity >> 1));
}

export class RealStack {
  data: Reals = reals(0);
  length: int = 0;
  private capacity: int = 0;

  /** Makes room for `count` more entries, and returns the position of the first. It may replace `data`. */
  extend(count: int): int {
    const at = this.length;
    if (at + count > this.capacity) this.reserve(grown(this.capacity, at + count));
    this.length += count;
    return at;
  }

  reserve(capacity: int): void {
    const data = reals(capacity);
    copyScaled(data, 0, this.data, 0, this.length, 1);
    this.data = data;
    this.capacity = capacity;
  }
}

export class IntStack {
  data: Ints = ints(0);
  length: int = 0;
  private capacity: int = 0;

  /** Makes room for `count` more entries, and returns the position of the first. It may replace `data`. */
  extend(count: int): int {
    const at = this.length;
    if (at + count > this.capacity) this.reserve(grown(this.capacity, at + count));
    this.length += count;
    return at;
  }

  reserve(capacity: int): void {
    const data = ints(capacity);
    for (let i = 0; i < this.length; i++) data[i] = this.data[i];
    this.data = data;
    this.capacity = capacity;
  }
}
