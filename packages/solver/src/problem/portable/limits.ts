// The limits of a problem's variables and rows in the user's units, and the typical sizes that the user gave them.
import { type Ints, type int, ints, type Reals, reals } from "@softwall/portable";
import { clamp, largestOf, raised } from "../../support/portable/arithmetic";
import { relativeExcess } from "./intervals";

export class Limits {
  readonly lower: Reals;
  readonly upper: Reals;
  readonly rowLower: Reals;
  readonly rowUpper: Reals;
  /** 0 where none was given. */
  readonly scale: Reals;
  readonly rowScale: Reals;
  /** The variables whose bounds coincide, as `listFixed` found them. */
  readonly fixed: Ints;

  constructor(
    readonly size: int,
    readonly rowCount: int,
  ) {
    this.lower = reals(size);
    this.upper = reals(size);
    this.rowLower = reals(rowCount);
    this.rowUpper = reals(rowCount);
    this.scale = reals(size);
    this.rowScale = reals(rowCount);
    this.fixed = ints(size);
  }

  /** Returns their number. */
  listFixed(): int {
    let count = 0;
    for (let i = 0; i < this.size; i++) if (this.lower[i] === this.upper[i]) this.fixed[count++] = i;
    return count;
  }

  /** Whether some lower limit is above its upper one. */
  areCrossed(): boolean {
    for (let i = 0; i < this.size; i++) if (this.lower[i] > this.upper[i]) return true;
    for (let j = 0; j < this.rowCount; j++) if (this.rowLower[j] > this.rowUpper[j]) return true;
    return false;
  }

  /** Moves `x` within the bounds. */
  project(x: Reals): void {
    for (let i = 0; i < this.size; i++) x[i] = clamp(x[i], this.lower[i], this.upper[i]);
  }

  /** The largest distance of `x` outside a bound, relative to bounds above 1. */
  boundViolation(x: Reals): number {
    const { lower, upper, size } = this;
    let worst = 0.0;
    for (let i = 0; i < size; i++) {
      if (x[i] < lower[i] || x[i] > upper[i]) worst = raised(worst, relativeExcess(x[i], lower[i], upper[i], 1));
    }
    return worst;
  }

  /** The largest magnitude among `typical` and the finite bounds, but for those of magnitude `ignored`. */
  largestSize(typical: Reals, ignored: number): number {
    let most = largestOf(typical, this.size);
    for (let i = 0; i < 2 * this.size; i++) {
      const bound = Math.abs(i < this.size ? this.lower[i] : this.upper[i - this.size]);
      if (bound > most && bound < Infinity && bound !== ignored) most = bound;
    }
    return most;
  }

  /** The largest magnitude among the first `length` elements, or NaN if there is one. */
  largest(vector: Reals, length: int): number {
    return largestOf(vector, length);
  }
}
