// Lists that grow, and the parcel in which results leave portable code.
import type { Ints, int, Reals } from "@softwall/portable";
import { greater, ints, reals } from "@softwall/portable";

/** The most that a typed array can hold and still be allocated on V8's heap, which is far cheaper. */
const FIRST_CAPACITY: int = 8;

/** Up to this capacity a list grows fourfold: pages cost nothing until they are touched, and a copy touches them. */
const EAGER_CAPACITY: int = 1 << 20;

function grown(capacity: int, count: int): int {
  return capacity + greater(count, capacity < EAGER_CAPACITY ? 3 * capacity : capacity);
}

export class IntList {
  data: Ints = ints(FIRST_CAPACITY);
  length: int = 0;
  private capacity: int = FIRST_CAPACITY;

  push(value: int): void {
    if (this.length === this.capacity) this.reserve(1);
    this.data[this.length++] = value;
  }

  pop(): int {
    return this.data[--this.length];
  }

  /** Makes room for `count` more. It may replace `data`. */
  reserve(count: int): void {
    if (this.length + count <= this.capacity) return;
    this.capacity = grown(this.capacity, count);
    const old = this.data;
    const data = ints(this.capacity);
    for (let k = 0; k < this.length; k++) data[k] = old[k];
    this.data = data;
  }
}

export class RealList {
  data: Reals = reals(FIRST_CAPACITY);
  length: int = 0;
  private capacity: int = FIRST_CAPACITY;

  push(value: number): void {
    if (this.length === this.capacity) this.reserve(1);
    this.data[this.length++] = value;
  }

  pop(): number {
    return this.data[--this.length];
  }

  /** Makes room for `count` more. It may replace `data`. */
  reserve(count: int): void {
    if (this.length + count <= this.capacity) return;
    this.capacity = grown(this.capacity, count);
    const old = this.data;
    const data = reals(this.capacity);
    for (let k = 0; k < this.length; k++) data[k] = old[k];
    this.data = data;
  }
}

/** One item of a parcel: a whole number, or an array with its length. */
export class Item {
  number: int = 0;
  ints: Ints | null = null;
  reals: Reals | null = null;
  next: Item | null = null;
}

/** Numbers and arrays, which the host takes out in the order in which they were put in. */
export class Parcel {
  /** The item that was taken last. */
  current: Item;
  private last: Item;

  constructor() {
    const head = new Item();
    this.current = head;
    this.last = head;
  }

  put(number: int): void {
    const item = new Item();
    item.number = number;
    this.last.next = item;
    this.last = item;
  }

  putInts(array: Ints, length: int): void {
    this.put(length);
    this.last.ints = array;
  }

  putReals(array: Reals, length: int): void {
    this.put(length);
    this.last.reals = array;
  }
}

/** Moves to the next item, and returns its number or length. */
export function takeItem(parcel: Parcel): int {
  parcel.current = parcel.current.next as Item;
  return parcel.current.number;
}

export function intsOfItem(parcel: Parcel): Ints {
  return parcel.current.ints as Ints;
}

export function realsOfItem(parcel: Parcel): Reals {
  return parcel.current.reals as Reals;
}
