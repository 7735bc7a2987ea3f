// The errors of a file that cannot be read, each with its place, its cause and the remedy.
import { NlError } from "./nl-error";
import { UNSUPPORTED_OPERATORS } from "./operators";
import * as FAULT from "./portable/faults";
import { endsWord, isBlank, LINE_FEED, RETURN } from "./portable/text-cursor";

/** How much of a word an error quotes. */
const QUOTED_LENGTH = 30;

const missing = (what: string) => (index: number, limit: number) =>
  `there is no ${what} ${index}, since they are counted from 0 and there are ${limit}`;

const CAUSES: Readonly<Record<number, (...figures: number[]) => string>> = {
  [FAULT.NOT_A_NUMBER]: () => "expected a number, but found NaN",
  [FAULT.NOT_FINITE]: (value) => `expected a finite number, but found ${value}`,
  [FAULT.LONG_LIST]: (count) => `the rest of the file cannot hold a list of ${count}`,
  [FAULT.EMPTY_LIST]: () => "a list of operands is empty",
  [FAULT.MANY_COEFFICIENTS]: (count) => `${count} coefficients are more than there are variables`,
  [FAULT.NO_OPERATOR]: (opcode) => `there is no operator o${opcode}`,
  [FAULT.WRONG_INFINITY]: () => "a limit is infinite on the wrong side",
  [FAULT.NO_PARTNER]: (row, partner, count) =>
    `constraint ${row} complements variable ${partner}, and they run from 1 to ${count}`,
  [FAULT.DEFINED_TWICE]: (index) => `variable ${index} is defined twice`,
  [FAULT.USED_EARLY]: (index) => `defined variable ${index} is used before its V segment`,
  [FAULT.ROW_TWICE]: (index) => `constraint ${index} has this segment twice`,
  [FAULT.OBJECTIVE_TWICE]: (index) => `objective ${index} has this segment twice`,
  [FAULT.NO_VARIABLE]: missing("variable"),
  [FAULT.NO_ROW]: missing("constraint"),
  [FAULT.NO_OBJECTIVE]: missing("objective"),
  [FAULT.NO_SENSE]: missing("sense"),
  [FAULT.NO_ENDS]: missing("kind of complementarity"),
};

/** The bytes of the word at `position` or after the blanks there, up to this many. */
export function wordAt(bytes: Uint8Array, position: number, longest: number): Uint8Array {
  let begin = position;
  while (isBlank(bytes[begin])) begin++;
  let end = begin;
  while (end < Math.min(bytes.length, begin + longest) && !endsWord(bytes[end])) end++;
  return bytes.subarray(begin, end);
}

/** Each method throws, for the place that the reader has reached. */
export class Refusals {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly position: number,
    private readonly isBinary: boolean,
  ) {}

  /** One of the portable reader's faults. */
  fault(fault: number, first: number, ...others: number[]): never {
    if (fault === FAULT.TRUNCATED) this.truncated("more should follow");
    if (fault === FAULT.NO_LINE_END) this.truncated("the last line has no line end (add one, if the file is whole)");
    if (fault === FAULT.NO_WHOLE_NUMBER) this.expected("a whole number");
    if (fault === FAULT.MORE_ON_LINE) this.expected("the end of the line");
    if (fault === FAULT.NO_OPERAND) this.unexpected(first, "an operator, a variable or a number");
    if (fault === FAULT.NO_LIMIT) this.unexpected(first, "a kind of limit from 0 to 4");
    const operator = fault === FAULT.NO_OPERATOR && UNSUPPORTED_OPERATORS[first];
    if (operator) this.unsupported(`the operator "${operator}"`, "State the model without it.");
    return this.corrupt(CAUSES[fault](first, ...others));
  }

  corrupt(cause: string): never {
    throw new NlError(`Corrupt .nl file at ${this.place()}: ${cause}. Write the file again from its model.`);
  }

  truncated(cause: string): never {
    throw new NlError(`Truncated .nl file at ${this.place()}: ${cause}. Copy or write the whole file again.`);
  }

  unsupported(what: string, remedy: string): never {
    throw new NlError(`The .nl file has ${what} at ${this.place()}, which softwall does not support. ${remedy}`);
  }

  /** Refuses the letter that has just been read. */
  unexpected(letter: number, expected: string): never {
    const before = new Refusals(this.bytes, this.position - 1, this.isBinary);
    return before.corrupt(`expected ${expected}, but found ${JSON.stringify(String.fromCharCode(letter))}`);
  }

  /** Refuses the next word of a text. */
  expected(what: string): never {
    const { bytes } = this;
    const word = wordAt(bytes, this.position, bytes.length);
    if (word.byteOffset + word.length === bytes.byteOffset + bytes.length) this.truncated(`expected ${what}`);
    const found = JSON.stringify(new TextDecoder().decode(word.subarray(0, QUOTED_LENGTH)));
    return this.corrupt(`expected ${what}, but found ${word.length === 0 ? "none" : found}`);
  }

  private place(): string {
    const { bytes, position } = this;
    if (this.isBinary) return `byte ${position}`;
    let line = 1;
    for (let at = 0; at < position; at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    }
    return `line ${line}`;
  }
}
