// Reads the binary forms: one byte for a letter, eight for a real number, and for integers as many as the form says.
import { Scanner } from "./scanner";

/** The bytes of an opcode and of any other integer, for each letter that opens a binary file. */
export const BINARY_FORMS: Readonly<Record<string, Widths>> = {
  b: { opcode: 4, integer: 4 },
  z: { opcode: 2, integer: 4 },
  h: { opcode: 2, integer: 8 },
};

interface Widths {
  readonly opcode: 2 | 4;
  readonly integer: 4 | 8;
}

export class BinaryScanner extends Scanner {
  private readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    position: number,
    private readonly widths: Widths,
    private readonly littleEndian: boolean,
  ) {
    super(bytes, position);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  letter(): number {
    return this.bytes[this.take(1)];
  }

  integer(): number {
    if (this.widths.integer === 4) return this.longInteger();
    return Number(this.view.getBigInt64(this.take(8), this.littleEndian));
  }

  opcode(): number {
    return this.widths.opcode === 2 ? this.shortInteger() : this.longInteger();
  }

  longInteger(): number {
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
    const length = this.longInteger();
    if (length < 0) this.corrupt(`a name has the length ${length}`);
    const begin = this.take(length);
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
