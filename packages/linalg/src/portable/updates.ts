// The update matrices that fronts leave for their parents. In postorder, a front's children are the top of a stack.

import { type Ints, type int, ints, type Reals } from "@softwall/portable";
import type { Front } from "./front";
import { copyScaled } from "./kernels";
import { intStack, realStack, type Stack } from "./stack";

export function triangle(size: int): int {
  return size & 1 ? size * ((size + 1) >> 1) : (size >> 1) * (size + 1);
}

export class UpdateStack {
  /** Packed lower triangles, by columns. */
  readonly values: Stack<Reals> = realStack();
  private readonly rows: Stack<Ints> = intStack();
  private readonly sizes: Ints;
  /** How many of an update's first rows are pivots that failed. */
  private readonly delays: Ints;
  private count: int = 0;

  constructor(capacity: int) {
    this.sizes = ints(capacity);
    this.delays = ints(capacity);
  }

  clear(): void {
    this.count = 0;
    this.values.length = 0;
    this.rows.length = 0;
  }

  /** Takes what the front has not eliminated. */
  push(front: Front, delayed: int): void {
    const first = front.eliminated;
    const size = front.size - first;
    const rowsAt = this.rows.extend(size);
    const rows = this.rows.data;
    let at = this.values.extend(triangle(size));
    for (let j = 0; j < size; j++) {
      rows[rowsAt + j] = front.rows[first + j];
      copyScaled(this.values.data, at, front.entries, (first + j) * (front.stride + 1), size - j, 1);
      at += size - j;
    }
    this.sizes[this.count] = size;
    this.delays[this.count++] = delayed;
  }

  /** The number of failed pivots in the top `children` updates. */
  countDelayed(children: int): int {
    let total = 0;
    for (let child = this.count - children; child < this.count; child++) total += this.delays[child];
    return total;
  }

  listDelayed(children: int, out: Ints): void {
    let at = this.rows.length;
    let listed = 0;
    for (let child = this.count - 1; child >= this.count - children; child--) {
      at -= this.sizes[child];
      for (let i = 0; i < this.delays[child]; i++) out[listed++] = this.rows.data[at + i];
    }
  }

  /** Adds the top update to the front, in which `place` gives each row's position and keeps their order. */
  popInto(front: Front, place: Ints): void {
    const size = this.sizes[--this.count];
    const end = this.rows.length;
    this.rows.length -= size;
    this.values.length -= triangle(size);
    const rows = this.rows.data;
    const values = this.values.data;
    const entries = front.entries;
    for (let i = end - size; i < end; i++) rows[i] = place[rows[i]];
    for (let j = end - size, at = this.values.length; j < end; j++) {
      const column = rows[j] * front.stride;
      for (let i = j; i < end; i++) entries[column + rows[i]] += values[at++];
    }
  }
}
