// Reads the binary form: one byte for a letter, four for an integer and eight for a real number.
import { Scanner } from "./scanner";

export class BinaryScanner extends Scanner {
  private readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    position: number,
    private readonly littleEndian: boolean,
  ) {
    super(bytes, position);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  letter(): number {
    return this.bytes[this.take(1)];
  }

  integer(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  shortInteger(): number {
    return this.view.getInt16(this.take(2), this.littleEndian);
  }

  real(): number {
    const value = this.view.getFloat64(this.take(8), this.littleEndian);
    if (Number.isNaN(value)) this.corrupt("expected a number, but found NaN");
    return value;
  }

  name(): string {
    const begin = this.take(this.count());
    return new TextDecoder().decode(this.bytes.subarray(begin, this.position));
  }

  endRecord(): void {
    // Binary records have no separator.
  }

  protected place(): string {
    return `byte ${this.position}`;
  }

  /** Steps over `length` bytes, and returns where they begin. */
  private take(length: number): number {
    const begin = this.position;
    if (begin + length > this.bytes.length) this.truncated();
    this.position = begin + length;
    return begin;
  }
}
