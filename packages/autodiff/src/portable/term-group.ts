// The scalar terms that have one role and pattern, as a table with a row for each term.
import { type Ints, type int, ints } from "@softwall/portable";
import { CONSTANTS, EVEN_SLOTS, LISTED_SLOTS, OPERAND } from "./codes";
import { IntColumn, RealColumn } from "./columns";
import { LevelOrder } from "./levels";
import type { Parcel } from "./lists";
import type { Spelling } from "./spelling";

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
  private readonly levels: IntColumn = new IntColumn();
  /** The first column. Those of the slots that the terms read follow it. */
  private readonly targets: IntColumn = new IntColumn();
  /** The first column of constants. An empty one follows the last. */
  private readonly constants: RealColumn = new RealColumn();

  constructor(role: int, term: Spelling) {
    this.role = role;
    this.tokenCount = term.pattern.length;
    this.slotWidth = term.slots.length;
    this.constantWidth = term.constants.length;
    this.pattern = ints(term.pattern.length);
    for (let k = 0; k < this.tokenCount; k++) this.pattern[k] = term.pattern.data[k];
    for (let k = 0, column = this.targets; k < this.slotWidth; k++, column = column.next as IntColumn) {
      column.next = new IntColumn();
    }
    for (let k = 0, column = this.constants; k < this.constantWidth; k++, column = column.next as RealColumn) {
      column.next = new RealColumn();
    }
  }

  matches(role: int, term: Spelling): boolean {
    if (role !== this.role || term.pattern.length !== this.tokenCount) return false;
    const tokens = term.pattern.data;
    for (let k = 0; k < this.tokenCount; k++) if (tokens[k] !== this.pattern[k]) return false;
    return true;
  }

  add(term: Spelling, target: int, level: int): void {
    this.levels.push(level);
    this.targets.push(target);
    for (let k = 0, column = this.targets; k < this.slotWidth; k++) {
      column = column.next as IntColumn;
      column.push(term.slots.data[k]);
    }
    for (let k = 0, column = this.constants; k < this.constantWidth; k++, column = column.next as RealColumn) {
      column.push(term.constants.data[k]);
    }
  }

  /** Puts the role, the number of terms, their ranges, the targets, the counted operands, and the tokens. */
  putInto(parcel: Parcel): void {
    const order = new LevelOrder(this.levels);
    const operandOfConstant = ints(this.constantWidth);
    parcel.put(this.role);
    parcel.put(this.levels.count);
    order.putRanges(parcel);
    putSlots(parcel, order.ints(this.targets));
    parcel.put(this.numberConstants(operandOfConstant));
    for (let k = 0, column = this.targets; k < this.slotWidth; k++) {
      column = column.next as IntColumn;
      putSlots(parcel, order.ints(column));
      parcel.put(this.isActive(k) ? 1 : 0);
    }
    let operand = this.slotWidth;
    for (let k = 0, column = this.constants; k < this.constantWidth; k++, column = column.next as RealColumn) {
      if (operandOfConstant[k] < operand) continue;
      putConstants(parcel, order.reals(column));
      operand++;
    }
    parcel.putInts(this.tokens(operandOfConstant), this.tokenCount);
  }

  /**
   * Numbers the columns of constants after those of slots, and returns the number of operands. Equal columns become one
   * operand, so that a subexpression written twice in a term is worked out once.
   */
  private numberConstants(operandOfConstant: Ints): int {
    let count = this.slotWidth;
    for (let k = 0, column = this.constants; k < this.constantWidth; k++, column = column.next as RealColumn) {
      let twin = 0;
      for (let other = this.constants; twin < k && !other.equals(column); twin++) other = other.next as RealColumn;
      operandOfConstant[k] = twin < k ? operandOfConstant[twin] : count++;
    }
    return count;
  }

  private isActive(slot: int): boolean {
    for (let k = 0; k < this.tokenCount; k++) if (this.pattern[k] === OPERAND + 2 * slot + 1) return true;
    return false;
  }

  private tokens(operandOfConstant: Ints): Ints {
    const tokens = ints(this.tokenCount);
    for (let k = 0, constant = 0; k < this.tokenCount; k++) {
      const token = this.pattern[k];
      if (token < 0) tokens[k] = OPERAND + operandOfConstant[constant++];
      else tokens[k] = token < OPERAND ? token : OPERAND + ((token - OPERAND) >> 1);
    }
    return tokens;
  }
}

function putSlots(parcel: Parcel, slots: IntColumn): void {
  parcel.put(slots.list === null ? EVEN_SLOTS : LISTED_SLOTS);
  if (slots.list !== null) parcel.putInts(slots.toArray(), slots.count);
  else {
    parcel.put(slots.first);
    parcel.put(slots.stride);
  }
}

function putConstants(parcel: Parcel, constants: RealColumn): void {
  parcel.put(CONSTANTS);
  if (constants.list === null) parcel.putReals(constants.toScalar(), 1);
  else parcel.putReals(constants.toArray(), constants.count);
}
