// Lists of numbers that grow at their ends, which hold a model's flat vectors.
import { withCapacity } from "./base/graph-builder";

/** A number for each element of a block, or one for them all. */
export type Fill = Float64Array | number;

export const NO_NUMBERS = new Float64Array(0);

/** A list of numbers that grows at its end. Views of it that were given out stay valid. */
export class Column<T extends Float64Array | Int32Array | Uint8Array> {
  length: number;

  constructor(public array: T) {
    this.length = array.length;
  }

  /** Appends `count` numbers: those of `values`, or one number repeated. */
  append(values: Float64Array | number, count: number): void {
    const { length } = this;
    this.array = withCapacity(this.array, length + count);
    if (typeof values !== "number") this.array.set(values, length);
    else if (count === 1) this.array[length] = values;
    else this.array.fill(values, length, length + count);
    this.length += count;
  }

  view(): T {
    return this.array.subarray(0, this.length) as T;
  }
}

/** A column that most models leave empty, and whose numbers are 0 where none was written. */
export class OptionalColumn<T extends Float64Array | Uint8Array> extends Column<T> {
  /** Writes `count` numbers from `offset` on, which lies at or past the end. */
  write(offset: number, values: Fill, count: number): void {
    if (values === 0) return;
    this.append(0, offset - this.length);
    this.append(values, count);
  }

  /** All `length` numbers, or nothing if none was written. */
  viewIfUsed(length: number): T | undefined {
    if (this.length === 0) return undefined;
    this.append(0, length - this.length);
    return this.view();
  }
}
