// One scalar term as it is being written down: its pattern, and the slots and constants that fill it in.
import { type int, real, truncate } from "@softwall/portable";
import { OPERAND } from "./codes";
import { IntList, RealList } from "./lists";

/** Keeps a hash small enough that multiplying it stays within 31 bits. */
const HASH_MASK: int = 0xffffff;
const HASH_MULTIPLIER: int = 61;
/** In a pattern, every negative token is the term's next constant. */
const CONSTANT: int = -1;
/** Exponents that are multiples of ½ up to this size get patterns of their own, in which most need no `pow`. */
const LARGEST_PLAIN_EXPONENT: int = 8;

/** One term, which is given a token at a time in prefix order. */
export class Spelling {
  /** The slot that the term reads k-th is `OPERAND + 2k`, or one more if it is active. */
  readonly pattern: IntList = new IntList();
  readonly slots: IntList = new IntList();
  readonly constants: RealList = new RealList();

  operation(code: int): void {
    this.pattern.push(code);
  }

  constant(value: number): void {
    this.pattern.push(CONSTANT);
    this.constants.push(value);
  }

  exponent(value: number): void {
    const halves = truncate(2 * value);
    const isPlain = Math.abs(value) <= LARGEST_PLAIN_EXPONENT && real(halves) === 2 * value;
    this.pattern.push(isPlain ? CONSTANT - 1 - (halves + 2 * LARGEST_PLAIN_EXPONENT) : CONSTANT);
    this.constants.push(value);
  }

  slot(slot: int, active: boolean): void {
    const slots = this.slots;
    let k = 0;
    while (k < slots.length && slots.data[k] !== slot) k++;
    if (k === slots.length) slots.push(slot);
    this.pattern.push(OPERAND + 2 * k + (active ? 1 : 0));
  }

  hash(role: int): int {
    const tokens = this.pattern.data;
    let hash = role;
    for (let k = 0; k < this.pattern.length; k++) hash = (hash * HASH_MULTIPLIER + tokens[k]) & HASH_MASK;
    return hash;
  }

  clear(): void {
    this.pattern.length = 0;
    this.slots.length = 0;
    this.constants.length = 0;
  }
}
