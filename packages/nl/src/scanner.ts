// What the text and binary forms of the format have in common: records of letters and numbers.
import { NlError } from "./nl-error";

/** A cursor over the bytes of a file. */
export abstract class Scanner {
  constructor(
    protected readonly bytes: Uint8Array,
    public position: number,
  ) {}

  /** The character code that opens a record. */
  abstract letter(): number;
  abstract integer(): number;
  /** An integer that the binary form keeps in two bytes. */
  abstract shortInteger(): number;
  /** The integer of an `l` record, which the binary forms keep in four bytes. */
  abstract longInteger(): number;
  abstract opcode(): number;
  /** Any number but NaN. */
  abstract real(): number;
  abstract name(): string;
  abstract endRecord(): void;
  /** Where the cursor is, in words. */
  protected abstract place(): string;

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** An integer from 0 up to, but not including, `limit`. */
  index(limit: number, what: string): number {
    const index = this.integer();
    if (index < 0 || index >= limit) this.outOfRange(index, limit, what);
    return index;
  }

  /** The length of a list, each of whose entries takes at least a byte. */
  count(): number {
    const count = this.integer();
    if (count < 0 || count > this.remaining) this.corrupt(`the rest of the file cannot hold a list of ${count}`);
    return count;
  }

  finite(): number {
    const value = this.real();
    if (!Number.isFinite(value)) this.corrupt(`expected a finite number, but found ${value}`);
    return value;
  }

  corrupt(cause: string): never {
    throw new NlError(`Corrupt .nl file at ${this.place()}: ${cause}. Write the file again from its model.`);
  }

  truncated(cause = "more should follow"): never {
    throw new NlError(`Truncated .nl file at ${this.place()}: ${cause}. Copy or write the whole file again.`);
  }

  unsupported(what: string, remedy: string): never {
    throw new NlError(`The .nl file has ${what} at ${this.place()}, which softwall does not support. ${remedy}`);
  }

  /** Refuses the letter that has just been read. */
  unexpected(letter: number, expected: string): never {
    this.position--;
    return this.corrupt(`expected ${expected}, but found ${JSON.stringify(String.fromCharCode(letter))}`);
  }

  private outOfRange(index: number, limit: number, what: string): never {
    return this.corrupt(`there is no ${what} ${index}, since they are counted from 0 and there are ${limit}`);
  }
}
