// Groups scalar terms by pattern, so that each pattern runs as one loop over arrays of slots and constants.
import { withRoom } from "@softwall/model";
import { type Family, OPERAND, type Operand } from "../program";
import { makeView, type View } from "../view";
import { inOrder, type Levelled, levelRanges, orderByLevel } from "./levels";

/** Room for the longest term that the lowering makes. */
const MOST_TOKENS = 512;

/** In a pattern, the slot that a term reads k-th is `OPERAND + 2k`, or one more if it is active. */
const ACTIVE = 1;
/** In a pattern, every negative token is the term's next constant. */
const CONSTANT = -1;
/** Exponents that are multiples of ½ up to this size get patterns of their own, in which they need no `pow`. */
const LARGEST_PLAIN_EXPONENT = 8;

/** The terms seen so far that have one role and pattern. */
class Group {
  private count = 0;
  /** For each term, its target and then the slots that it reads. */
  private slots: Int32Array;
  private constants: Float64Array;
  private levels = new Int32Array(1);

  constructor(
    readonly role: number,
    readonly pattern: Int32Array,
    private readonly slotWidth: number,
    private readonly constantWidth: number,
    /** Another group whose pattern has the same hash. */
    readonly next: Group | undefined,
  ) {
    this.slots = new Int32Array(slotWidth);
    this.constants = new Float64Array(constantWidth);
  }

  add(slots: Int32Array, constants: Float64Array, level: number): void {
    const { slotWidth, constantWidth } = this;
    const term = this.count++;
    if (term === this.levels.length) this.grow(4 * term);
    this.levels[term] = level;
    for (let k = 0; k < slotWidth; k++) this.slots[term * slotWidth + k] = slots[k];
    for (let k = 0; k < constantWidth; k++) this.constants[term * constantWidth + k] = constants[k];
  }

  finish(): Levelled<Family> {
    const { count, slotWidth, constantWidth } = this;
    const order = orderByLevel(this.levels, count);
    const slots = inOrder(this.slots, order, count, slotWidth);
    const constants = inOrder(this.constants, order, count, constantWidth);
    const operands: Operand[] = [];
    let constant = slotWidth - 1;
    const tokens = this.pattern.map((token) => {
      if (token >= 0 && token < OPERAND) return token;
      const k = token < 0 ? constant++ : (token - OPERAND) >> 1;
      operands[k] ??=
        token < 0
          ? { view: constantColumn(constants, k - slotWidth + 1, count), data: constants, active: false }
          : { view: slotColumn(slots, k + 1, count), data: null, active: (token & ACTIVE) !== 0 };
      return OPERAND + k;
    });
    return {
      plan: { kind: "family", role: this.role, target: slotColumn(slots, 0, count), terms: [{ tokens, operands }] },
      ranges: levelRanges(inOrder(this.levels, order, count)),
    };
  }

  private grow(count: number): void {
    this.levels = withRoom(this.levels, count);
    this.slots = withRoom(this.slots, count * this.slotWidth);
    this.constants = withRoom(this.constants, count * this.constantWidth);
  }
}

/** One column of a table of slots, as a stride where its entries rise evenly. */
function slotColumn(table: Int32Array, column: number, count: number): View {
  const width = table.length / count;
  const stride = count > 1 ? table[column + width] - table[column] : 0;
  let even = column + width;
  while (even < table.length && table[even] - table[even - width] === stride) even += width;
  return even < table.length
    ? makeView([count], [width], column, table)
    : makeView([count], [stride], table[column], null);
}

/** One column of a table of constants, with a stride of 0 where they are all equal. */
function constantColumn(table: Float64Array, column: number, count: number): View {
  const width = table.length / count;
  let equal = column + width;
  while (equal < table.length && table[equal] === table[column]) equal += width;
  return makeView([count], [equal < table.length ? width : 0], column, null);
}

/** Takes terms a token at a time, in prefix order, and allocates nothing for a term whose pattern it has seen. */
export class TermGroups {
  private readonly groups: Group[] = [];
  private readonly groupByHash = new Map<number, Group>();
  private readonly pattern = new Int32Array(MOST_TOKENS);
  private readonly slots = new Int32Array(MOST_TOKENS);
  private readonly constants = new Float64Array(MOST_TOKENS);
  private tokenCount = 0;
  private slotCount = 1;
  private constantCount = 0;

  operation(code: number): void {
    this.pattern[this.tokenCount++] = code;
  }

  constant(value: number): void {
    this.constants[this.constantCount++] = value;
    this.pattern[this.tokenCount++] = CONSTANT;
  }

  exponent(value: number): void {
    this.constant(value);
    if (Math.abs(value) > LARGEST_PLAIN_EXPONENT || !Number.isInteger(2 * value)) return;
    this.pattern[this.tokenCount - 1] -= 1 + 2 * (value + LARGEST_PLAIN_EXPONENT);
  }

  slot(slot: number, active: boolean): void {
    const { slots, slotCount } = this;
    let k = 1;
    while (k < slotCount && slots[k] !== slot) k++;
    if (k === slotCount) slots[this.slotCount++] = slot;
    this.pattern[this.tokenCount++] = OPERAND + 2 * (k - 1) + (active ? ACTIVE : 0);
  }

  /** Ends a term, which is to be added to slot `target`. */
  end(role: number, target: number, level: number): void {
    this.slots[0] = target;
    this.findGroup(role).add(this.slots, this.constants, level);
    this.tokenCount = 0;
    this.slotCount = 1;
    this.constantCount = 0;
  }

  finish(): Levelled<Family>[] {
    return this.groups.map((group) => group.finish());
  }

  private findGroup(role: number): Group {
    const { pattern, tokenCount } = this;
    let hash = role;
    // Masked at every step, so that it stays a small integer even before this code is optimised.
    for (let k = 0; k < tokenCount; k++) hash = (hash * 61 + pattern[k]) & 0xffffff;
    const first = this.groupByHash.get(hash);
    for (let group = first; group !== undefined; group = group.next) {
      if (group.role === role && this.matches(group.pattern)) return group;
    }
    const group = new Group(role, pattern.slice(0, tokenCount), this.slotCount, this.constantCount, first);
    this.groupByHash.set(hash, group);
    this.groups.push(group);
    return group;
  }

  private matches(other: Int32Array): boolean {
    const { pattern, tokenCount } = this;
    if (other.length !== tokenCount) return false;
    for (let k = 0; k < tokenCount; k++) if (other[k] !== pattern[k]) return false;
    return true;
  }
}
