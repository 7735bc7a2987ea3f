// Reads the text form: one record on each line, with an optional comment after "#".
import { type Bytes, greater, type int, lesser, type Reals, real } from "@softwall/portable";
import { LEADING_DIGITS, nearestDouble, powersOfTen } from "./decimal";
import { MORE_ON_LINE, NO_LINE_END, NO_WHOLE_NUMBER } from "./faults";
import type { Host } from "./host";

const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
export const ZERO = 48;
const NINE = 57;
const UPPER_E = 69;
const LOWER_E = 101;
/** In place of a byte past the end. */
const END = -1;

function isDigit(byte: int): boolean {
  return byte >= ZERO && byte <= NINE;
}

function isLineEnd(byte: int): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

export function isBlank(byte: int): boolean {
  return byte === SPACE || byte === TAB;
}

export function endsWord(byte: int): boolean {
  return isBlank(byte) || isLineEnd(byte) || byte === HASH || byte === END;
}

export class TextCursor {
  position: int = 0;
  private readonly powers: Reals = powersOfTen();

  constructor(
    readonly bytes: Bytes,
    readonly end: int,
    readonly host: Host,
  ) {}

  moveTo(position: int): void {
    this.position = position;
  }

  integer(): number {
    let at = this.position;
    let byte = this.byteAt(at);
    if (!isDigit(byte)) return this.paddedInteger();
    let value = 0.0;
    for (; isDigit(byte); byte = this.byteAt(++at)) value = value * 10 + real(byte - ZERO);
    if (byte > SPACE && byte !== HASH) this.host.refuse(NO_WHOLE_NUMBER, 0, 0, 0);
    this.position = at;
    return value;
  }

  real(): number {
    const begin = this.skipBlanks();
    const negative = this.byteAt(begin) === MINUS;
    const first = negative ? begin + 1 : begin;
    let at = first;
    let point = -1;
    let digits = 0;
    let leading = 0.0;
    let trailing = 0.0;
    let byte = this.byteAt(at);
    for (; isDigit(byte) || (byte === POINT && point < 0); byte = this.byteAt(++at)) {
      if (byte === POINT) point = at;
      else if (digits < LEADING_DIGITS) {
        leading = leading * 10 + real(byte - ZERO);
        if (leading > 0) digits++;
      } else {
        trailing = trailing * 10 + real(byte - ZERO);
        digits++;
      }
    }
    if (at === (point < 0 ? first : first + 1)) return this.rareReal(begin);
    this.position = at;
    const exponent = real(point < 0 ? 0 : point + 1 - at) + (byte > SPACE ? this.exponent() : 0.0);
    const value = nearestDouble(this.powers, leading, trailing, greater(0, digits - LEADING_DIGITS), exponent);
    if (Number.isNaN(value)) return this.rareReal(begin);
    return negative ? -value : value;
  }

  /** Whether the line has more on it than a comment. */
  hasField(): boolean {
    return !endsWord(this.byteAt(this.skipBlanks()));
  }

  /** Steps over the end of this line and no further, since binary data may follow. */
  endLine(): void {
    // Without a line end, "2.5" cannot be told from the beginning of "2.56".
    if (this.position === this.end) this.host.refuse(NO_LINE_END, 0, 0, 0);
    if (this.hasField()) this.host.refuse(MORE_ON_LINE, 0, 0, 0);
    let at = this.position;
    while (at < this.end && !isLineEnd(this.bytes[at])) at++;
    this.position = lesser(this.end, this.byteAt(at) === RETURN && this.byteAt(at + 1) === LINE_FEED ? at + 2 : at + 1);
  }

  endRecord(): void {
    if (this.byteAt(this.position) === LINE_FEED) this.position++;
    else this.endLine();
    if (this.byteAt(this.position) <= SPACE) this.skipBlankLines();
  }

  skipBlankLines(): void {
    while (isBlank(this.byteAt(this.position)) || isLineEnd(this.byteAt(this.position))) this.position++;
  }

  skipBlanks(): int {
    while (isBlank(this.byteAt(this.position))) this.position++;
    return this.position;
  }

  skipWord(): int {
    while (!endsWord(this.byteAt(this.position))) this.position++;
    return this.position;
  }

  private byteAt(position: int): int {
    return position < this.end ? this.bytes[position] : END;
  }

  /** An integer after blanks or a sign. */
  private paddedInteger(): number {
    const sign = this.byteAt(this.skipBlanks());
    const first = sign === MINUS || sign === PLUS ? this.position + 1 : this.position;
    if (!isDigit(this.byteAt(first))) this.host.refuse(NO_WHOLE_NUMBER, 0, 0, 0);
    this.position = first;
    return sign === MINUS ? 0 - this.integer() : this.integer();
  }

  /** The power of ten that follows a number's digits, or NaN if something else does. */
  private exponent(): number {
    const byte = this.byteAt(this.position);
    if (byte === HASH) return 0.0;
    if ((byte !== LOWER_E && byte !== UPPER_E) || this.byteAt(this.position + 1) <= SPACE) return Number.NaN;
    this.position++;
    return this.integer();
  }

  /** A number that is infinite, very long, very large or very small, by way of a string. */
  private rareReal(begin: int): number {
    this.position = begin;
    const value = this.host.numberAt(begin);
    this.skipWord();
    return value;
  }
}
