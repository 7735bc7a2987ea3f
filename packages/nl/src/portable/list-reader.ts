// Reads the segments that list numbers for the variables or the rows.
import { type Ints, type int, type Reals, real, truncate } from "@softwall/portable";
import { NO_ENDS, NO_LIMIT, NO_PARTNER, WRONG_INFINITY } from "./faults";
import type { Scanner } from "./scanner";
import { ZERO } from "./text-cursor";

// The digit that opens each line of an r or b segment.
export const RANGE = 0;
export const UPPER = 1;
export const LOWER = 2;
export const FREE = 3;
export const EQUAL = 4;
export const COMPLEMENTARY = 5;

// The bits that say which bounds of a variable a complementary row answers to.
export const LOWER_END = 1;
export const UPPER_END = 2;

export class ListReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly variableCount: int,
  ) {}

  /** Reads an r or b segment. If `pairs` is given, each complementary row adds itself, its ends and its partner, and they are counted. */
  limits(count: int, lower: Reals, upper: Reals, pairs: Ints | null): int {
    const { scanner } = this;
    let pairCount = 0;
    scanner.endRecord();
    for (let k = 0; k < count; k++) {
      const kind = scanner.letter() - ZERO;
      if (kind === COMPLEMENTARY && pairs !== null) this.complement(k, pairs, 3 * pairCount++);
      else if (kind < RANGE || kind > EQUAL) scanner.refuse(NO_LIMIT, real(kind + ZERO));
      lower[k] = kind === RANGE || kind === LOWER || kind === EQUAL ? scanner.real() : -Infinity;
      upper[k] = kind === RANGE || kind === UPPER ? scanner.real() : kind === EQUAL ? lower[k] : Infinity;
      if (lower[k] === Infinity || upper[k] === -Infinity) scanner.refuse(WRONG_INFINITY);
      scanner.endRecord();
    }
    return pairCount;
  }

  /** Reads a list of positions with their values, and returns its length. A position past `length` is this `fault`. */
  values(target: Reals, length: int, fault: int): int {
    const { scanner } = this;
    const count = scanner.count();
    scanner.endRecord();
    for (let k = 0; k < count; k++) {
      const index = scanner.index(length, fault);
      target[index] = scanner.finite();
      scanner.endRecord();
    }
    return count;
  }

  skipColumnCounts(): void {
    const { scanner } = this;
    const count = scanner.count();
    scanner.endRecord();
    for (let k = 0; k < count; k++) {
      scanner.integer();
      scanner.endRecord();
    }
  }

  private complement(row: int, pairs: Ints, at: int): void {
    const { scanner } = this;
    const ends = scanner.index(LOWER_END + UPPER_END + 1, NO_ENDS);
    // Here alone the format counts from 1.
    const partner = scanner.integer();
    if (partner < 1 || partner > real(this.variableCount))
      scanner.refuse(NO_PARTNER, real(row), partner, real(this.variableCount));
    pairs[at] = row;
    pairs[at + 1] = ends;
    pairs[at + 2] = truncate(partner) - 1;
  }
}
