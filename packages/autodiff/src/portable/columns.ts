// The columns of a table that grows a row at a time. Most rise evenly or never change, and then take no memory.
import { type Ints, type int, type Reals, reals } from "@softwall/portable";
import { IntList, RealList } from "./lists";

export class IntColumn {
  /** The column to the right of this one. */
  next: IntColumn | null = null;
  count: int = 0;
  first: int = 0;
  stride: int = 0;
  /** Null while entry k is `first + k * stride`. */
  list: IntList | null = null;
  private last: int = 0;

  push(value: int): void {
    if (this.count === 0) this.first = value;
    else if (this.count === 1) this.stride = value - this.first;
    else if (this.list !== null || value - this.last !== this.stride) this.listed().push(value);
    this.last = value;
    this.count++;
  }

  at(row: int): int {
    const list = this.list;
    return list === null ? this.first + row * this.stride : list.data[row];
  }

  toArray(): Ints {
    return this.listed().data;
  }

  private listed(): IntList {
    if (this.list === null) {
      const list = new IntList();
      for (let row = 0; row < this.count; row++) list.push(this.at(row));
      this.list = list;
    }
    return this.list as IntList;
  }
}

export class RealColumn {
  /** The column to the right of this one. */
  next: RealColumn | null = null;
  count: int = 0;
  private first: number = 0;
  /** Null while every entry is `first`. */
  list: RealList | null = null;

  push(value: number): void {
    if (this.count === 0) this.first = value;
    else if (this.list !== null || value !== this.first) this.listed().push(value);
    this.count++;
  }

  at(row: int): number {
    const list = this.list;
    return list === null ? this.first : list.data[row];
  }

  equals(other: RealColumn): boolean {
    const rows = this.list === null && other.list === null ? 1 : this.count;
    for (let row = 0; row < rows; row++) if (this.at(row) !== other.at(row)) return false;
    return true;
  }

  toArray(): Reals {
    return this.listed().data;
  }

  /** The one number of a column that never changes, as an array. */
  toScalar(): Reals {
    const scalar = reals(1);
    scalar[0] = this.first;
    return scalar;
  }

  private listed(): RealList {
    if (this.list === null) {
      const list = new RealList();
      for (let row = 0; row < this.count; row++) list.push(this.first);
      this.list = list;
    }
    return this.list as RealList;
  }
}
