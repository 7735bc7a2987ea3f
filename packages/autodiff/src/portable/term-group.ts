// The scalar terms that have one role and pattern, as a table with a row for each term.

import type { Ints, int } from "@softwall/portable";
import { ints, real, truncate } from "@softwall/portable";
import { CONSTANTS, EVEN_SLOTS, LISTED_SLOTS, OPERAND } from "./codes";
import { LevelOrder } from "./levels";
import type { Parcel } from "./lists";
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

export class TermGroup {
  /** The group that was made next, and the two below this one in a search tree on the bits of their hashes. */
  next: TermGroup | null = null;
  even: TermGroup | null = null;
  odd: TermGroup | null = null;
  private readonly role: int;
  private readonly pattern: Ints;
  private readonly tokenCount: int;
  private readonly slotWidth: int;
  private readonly constantWidth: int;
  private readonly targets: IntList = new IntList();
  private readonly levels: IntList = new IntList();
  private readonly slots: IntList = new IntList();
  private readonly constants: RealList = new RealList();

  constructor(role: int, term: Spelling) {
    this.role = role;
    this.tokenCount = term.pattern.length;
    this.slotWidth = term.slots.length;
    this.constantWidth = term.constants.length;
    this.pattern = ints(term.pattern.length);
    for (let k = 0; k < this.tokenCount; k++) this.pattern[k] = term.pattern.data[k];
  }

  matches(role: int, term: Spelling): boolean {
    if (role !== this.role || term.pattern.length !== this.tokenCount) return false;
    const tokens = term.pattern.data;
    for (let k = 0; k < this.tokenCount; k++) if (tokens[k] !== this.pattern[k]) return false;
    return true;
  }

  add(term: Spelling, target: int, level: int): void {
    this.targets.push(target);
    this.levels.push(level);
    for (let k = 0; k < this.slotWidth; k++) this.slots.push(term.slots.data[k]);
    for (let k = 0; k < this.constantWidth; k++) this.constants.push(term.constants.data[k]);
  }

  /** Puts the role, the number of terms, their ranges, the targets, the number of operands, each one, and the tokens. */
  putInto(parcel: Parcel): void {
    const order = new LevelOrder(this.levels.data, this.levels.length);
    parcel.put(this.role);
    parcel.put(order.count);
    order.putRanges(parcel);
    putSlots(parcel, order.intColumn(this.targets.data, 0, 1), order.count);
    const tokens = ints(this.tokenCount);
    const operandOfConstant = ints(this.constantWidth);
    const operands = new IntList();
    for (let slot = 0; slot < this.slotWidth; slot++) operands.push(0);
    for (let column = 0; column < this.constantWidth; column++) {
      const twin = this.firstEqualColumn(column);
      operandOfConstant[column] = twin < column ? operandOfConstant[twin] : operands.length;
      if (twin === column) operands.push(column);
    }
    for (let k = 0, column = 0; k < this.tokenCount; k++) {
      const token = this.pattern[k];
      if (token >= OPERAND) operands.data[(token - OPERAND) >> 1] = token & 1;
      if (token < 0) tokens[k] = OPERAND + operandOfConstant[column++];
      else tokens[k] = token < OPERAND ? token : OPERAND + ((token - OPERAND) >> 1);
    }
    this.putOperands(parcel, operands, order);
    parcel.putInts(tokens, this.tokenCount);
  }

  /** `operands` holds whether each column of slots is active, and then the columns of constants that are kept. */
  private putOperands(parcel: Parcel, operands: IntList, order: LevelOrder): void {
    parcel.put(operands.length);
    for (let k = 0; k < this.slotWidth; k++) {
      putSlots(parcel, order.intColumn(this.slots.data, k, this.slotWidth), order.count);
      parcel.put(operands.data[k]);
    }
    for (let k = this.slotWidth; k < operands.length; k++) {
      const values = order.realColumn(this.constants.data, operands.data[k], this.constantWidth);
      let equal = 1;
      while (equal < order.count && values[equal] === values[0]) equal++;
      parcel.put(CONSTANTS);
      parcel.putReals(values, equal === order.count ? 1 : order.count);
    }
  }

  /** Equal columns become one operand, so that a subexpression written twice in a term is worked out once. */
  private firstEqualColumn(column: int): int {
    const table = this.constants.data;
    for (let other = 0; other < column; other++) {
      let row = 0;
      while (row < this.constants.length && table[row + other] === table[row + column]) row += this.constantWidth;
      if (row === this.constants.length) return other;
    }
    return column;
  }
}

/** Puts a first slot and a stride where those will do, and otherwise the list. */
function putSlots(parcel: Parcel, slots: Ints, count: int): void {
  const stride = count > 1 ? slots[1] - slots[0] : 0;
  let even = 1;
  while (even < count && slots[even] - slots[even - 1] === stride) even++;
  parcel.put(even === count ? EVEN_SLOTS : LISTED_SLOTS);
  if (even < count) parcel.putInts(slots, count);
  else {
    parcel.put(slots[0]);
    parcel.put(stride);
  }
}
