// Reads the text form: one record on each line, with an optional comment after "#".
import { LEADING_DIGITS, nearestDouble } from "./decimal";
import { Scanner } from "./scanner";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const UPPER_E = 69;
const LOWER_E = 101;

/** How much of a word an error quotes. */
const QUOTED_LENGTH = 30;
/** A word is cut off here. A double written out in full has fewer characters. */
const LONGEST_WORD = 2000;

const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;
const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;
const endsWord = (byte: number): boolean => isBlank(byte) || isLineEnd(byte) || byte === HASH;

export class TextScanner extends Scanner {
  letter(): number {
    if (this.position === this.bytes.length) this.truncated();
    return this.bytes[this.position++];
  }

  integer(): number {
    const { bytes } = this;
    let byte = bytes[this.position];
    if (!(byte >= ZERO && byte <= NINE)) return this.paddedInteger();
    let at = this.position;
    let value = 0;
    do {
      value = value * 10 + (byte - ZERO);
      byte = bytes[++at];
    } while (byte >= ZERO && byte <= NINE);
    if (byte > SPACE && byte !== HASH) this.expected("a whole number");
    this.position = at;
    return value;
  }

  shortInteger(): number {
    return this.integer();
  }

  longInteger(): number {
    return this.integer();
  }

  opcode(): number {
    return this.integer();
  }

  real(): number {
    const { bytes } = this;
    const begin = this.skipBlanks();
    const negative = bytes[begin] === MINUS;
    const first = negative ? begin + 1 : begin;
    let at = first;
    let point = -1;
    let digits = 0;
    let leading = 0;
    let trailing = 0;
    let byte = bytes[at];
    for (; (byte >= ZERO && byte <= NINE) || (byte === POINT && point < 0); byte = bytes[++at]) {
      if (byte === POINT) point = at;
      else if (digits < LEADING_DIGITS) {
        leading = leading * 10 + (byte - ZERO);
        if (leading > 0) digits++;
      } else {
        trailing = trailing * 10 + (byte - ZERO);
        digits++;
      }
    }
    if (at === (point < 0 ? first : first + 1)) return this.rareReal(begin);
    this.position = at;
    const exponent = (point < 0 ? 0 : point + 1 - at) + (byte > SPACE ? this.exponent() : 0);
    const value = nearestDouble(leading, trailing, Math.max(0, digits - LEADING_DIGITS), exponent);
    if (Number.isNaN(value)) return this.rareReal(begin);
    return negative ? -value : value;
  }

  name(): string {
    const word = this.word();
    if (word === "") this.expected("a name");
    return word;
  }

  /** Whether the line has more on it than a comment. */
  hasField(): boolean {
    const byte = this.bytes[this.skipBlanks()];
    return this.remaining > 0 && byte !== HASH && !isLineEnd(byte);
  }

  /** Steps over the end of this line and no further, since binary data may follow. */
  endLine(): void {
    const { bytes } = this;
    // Without a line end, "2.5" cannot be told from the beginning of "2.56".
    if (this.remaining === 0) this.truncated("the last line has no line end (add one, if the file is whole)");
    if (this.hasField()) this.expected("the end of the line");
    let at = this.position;
    while (at < bytes.length && !isLineEnd(bytes[at])) at++;
    this.position = Math.min(bytes.length, bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? at + 2 : at + 1);
  }

  endRecord(): void {
    if (this.bytes[this.position] === LINE_FEED) this.position++;
    else this.endLine();
    if (this.remaining > 0 && this.bytes[this.position] <= SPACE) this.skipBlankLines();
  }

  skipBlankLines(): void {
    const { bytes } = this;
    while (this.remaining > 0 && (isBlank(bytes[this.position]) || isLineEnd(bytes[this.position]))) this.position++;
  }

  protected place(): string {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < this.position; at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    }
    return `line ${line}`;
  }

  private skipBlanks(): number {
    while (isBlank(this.bytes[this.position])) this.position++;
    return this.position;
  }

  /** An integer after blanks or a sign. */
  private paddedInteger(): number {
    const { bytes } = this;
    const sign = bytes[this.skipBlanks()];
    const first = sign === MINUS || sign === PLUS ? this.position + 1 : this.position;
    if (!(bytes[first] >= ZERO && bytes[first] <= NINE)) this.expected("a whole number");
    this.position = first;
    return sign === MINUS ? 0 - this.integer() : this.integer();
  }

  /** The power of ten that follows a number's digits, or NaN if something else does. */
  private exponent(): number {
    const { bytes } = this;
    const byte = bytes[this.position];
    if (byte === HASH) return 0;
    if ((byte !== LOWER_E && byte !== UPPER_E) || !(bytes[this.position + 1] > SPACE)) return Number.NaN;
    this.position++;
    return this.integer();
  }

  /** A number that is infinite, very long, very large or very small, by way of a string. */
  private rareReal(begin: number): number {
    this.position = begin;
    const word = this.word();
    if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
    if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
    this.position = begin;
    return this.expected("a number");
  }

  private word(): string {
    const { bytes } = this;
    const begin = this.skipBlanks();
    const limit = Math.min(bytes.length, begin + LONGEST_WORD);
    while (this.position < limit && !endsWord(bytes[this.position])) this.position++;
    return String.fromCharCode(...bytes.subarray(begin, this.position));
  }

  private expected(what: string): never {
    const begin = this.skipBlanks();
    const length = Math.min(this.word().length, QUOTED_LENGTH);
    if (this.remaining === 0) this.truncated(`expected ${what}`);
    const found = new TextDecoder().decode(this.bytes.subarray(begin, begin + length));
    return this.corrupt(`expected ${what}, but found ${length === 0 ? "none" : JSON.stringify(found)}`);
  }
}
