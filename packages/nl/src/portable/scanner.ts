// Reads records of letters and numbers in any form. A binary one has a byte for a letter, and eight for a real number.
import { type int, real, realFromBits, truncate } from "@softwall/portable";
import { LONG_LIST, NOT_A_NUMBER, NOT_FINITE, TRUNCATED } from "./faults";
import type { TextCursor } from "./text-cursor";

/** The values of 32 bits. */
const WORD_RANGE = 4294967296.0;

export class Scanner {
  /** `opcodeBytes` and `integerBytes` are the binary form's widths, or 0 for text. The cursor serves either. */
  constructor(
    private readonly cursor: TextCursor,
    private readonly opcodeBytes: int,
    private readonly integerBytes: int,
    private readonly isLittleEndian: boolean,
  ) {}

  remaining(): int {
    return this.cursor.end - this.cursor.position;
  }

  refuse(fault: int, first: number = 0, second: number = 0, third: number = 0): void {
    this.cursor.host.refuse(fault, first, second, third);
  }

  /** The character code that opens a record. */
  letter(): int {
    return this.cursor.bytes[this.take(1)];
  }

  integer(): number {
    return this.integerOf(this.integerBytes);
  }

  opcode(): number {
    return this.integerOf(this.opcodeBytes);
  }

  /** An integer that the binary forms keep in this many bytes. */
  integerOf(width: int): number {
    if (this.integerBytes === 0) return this.cursor.integer();
    const at = this.take(width);
    if (width < 8) return real(this.signed(at, width));
    const low = real(this.half(at, false));
    return real(this.half(at, true)) * WORD_RANGE + (low < 0 ? low + WORD_RANGE : low);
  }

  /** Any number but NaN. */
  real(): number {
    if (this.integerBytes === 0) return this.cursor.real();
    const at = this.take(8);
    const value = realFromBits(this.half(at, true), this.half(at, false));
    if (Number.isNaN(value)) this.refuse(NOT_A_NUMBER);
    return value;
  }

  finite(): number {
    const value = this.real();
    if (!Number.isFinite(value)) this.refuse(NOT_FINITE, value);
    return value;
  }

  /** An integer from 0 up to, but not including, `limit`. Any other is this `fault`. */
  index(limit: int, fault: int): int {
    const index = this.integer();
    if (index < 0 || index >= real(limit)) this.refuse(fault, index, real(limit));
    return truncate(index);
  }

  /** The length of a list, each of whose entries takes at least a byte. */
  count(): int {
    const count = this.integer();
    if (count < 0 || count > real(this.remaining())) this.refuse(LONG_LIST, count);
    return truncate(count);
  }

  /** Binary records have no separator. */
  endRecord(): void {
    if (this.integerBytes === 0) this.cursor.endRecord();
  }

  /** Steps over `length` bytes, and returns where they begin. */
  take(length: int): int {
    if (length > this.remaining()) this.refuse(TRUNCATED);
    this.cursor.position += length;
    return this.cursor.position - length;
  }

  private half(at: int, isHigh: boolean): int {
    return this.signed(isHigh === this.isLittleEndian ? at + 4 : at, 4);
  }

  private signed(at: int, width: int): int {
    const { bytes } = this.cursor;
    let value = 0;
    for (let k = 0; k < width; k++) value = (value << 8) | bytes[this.isLittleEndian ? at + width - 1 - k : at + k];
    return width === 2 ? (value << 16) >> 16 : value;
  }
}
