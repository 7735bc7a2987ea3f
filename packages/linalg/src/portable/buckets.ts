// A priority queue of items with small integer keys, in which every change takes constant time.

import { type Ints, type int, ints } from "@softwall/portable";
import { filled, NONE } from "./lists";

export class Buckets {
  count: int = 0;
  /** No item has a key below this. */
  private floor: int = 0;
  private readonly head: Ints;
  private readonly next: Ints;
  private readonly previous: Ints;

  constructor(items: int, keys: int) {
    this.head = filled(keys, NONE);
    this.next = ints(items);
    this.previous = ints(items);
  }

  insert(item: int, key: int): void {
    const first = this.head[key];
    this.next[item] = first;
    this.previous[item] = NONE;
    if (first !== NONE) this.previous[first] = item;
    this.head[key] = item;
    if (key < this.floor || this.count === 0) this.floor = key;
    this.count++;
  }

  remove(item: int, key: int): void {
    const after = this.next[item];
    const before = this.previous[item];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.head[key] = after;
    this.count--;
  }

  /** The item with the least key; of several, the last inserted. The queue must not be empty. */
  least(): int {
    const head = this.head;
    let key = this.floor;
    while (head[key] === NONE) key++;
    this.floor = key;
    return head[key];
  }
}
