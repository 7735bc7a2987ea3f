// The point last checked with its tiny variables taken as zero, and how far each row is out there.
import { overshoot } from "@softwall/penalty";
import type { Reals } from "@softwall/portable";
import type { Limits } from "../../problem/portable/limits";
import { ROW_ROUNDING } from "../../problem/portable/tolerances";
import { clamp, fill } from "../../support/portable/arithmetic";
import type { Linearised } from "./linearised";

/** A variable within this many units of zero may be on its way there. */
const NEAR_ZERO = 1e-4;

/** It is not if that would change some row by more than this share of the row's other terms. */
const NEEDED = 1e-3;

/** A bound within this many units of zero stands for zero, and only keeps a logarithm or a quotient defined. */
const GUARD = 1e-10;

export class RoundedPoint {
  /** The caller gives it `x` over the variables, and `errors` over the rows. */
  constructor(
    private readonly limits: Limits,
    private readonly point: Linearised,
    private readonly x: Reals,
    private readonly errors: Reals,
  ) {}

  begin(): void {
    const { lower, upper, size, rowCount } = this.limits;
    const { x, unit } = this.point;
    for (let i = 0; i < size; i++)
      this.x[i] = Math.abs(x[i]) < NEAR_ZERO * unit[i] ? clamp(0, lower[i], upper[i]) : x[i];
    fill(this.errors, rowCount, 0.0);
  }

  /** Writes how large each variable that counts as zero may really be, and 0 for the rest. */
  writeHidden(out: Reals): void {
    const { lower, upper, size } = this.limits;
    const { unit } = this.point;
    for (let i = 0; i < size; i++) {
      const value = this.x[i];
      const isZero = value === 0 || (Math.abs(value) < GUARD * unit[i] && (value === lower[i] || value === upper[i]));
      out[i] = isZero ? ROW_ROUNDING * unit[i] + Math.abs(value) : 0.0;
    }
  }

  /** Raises each error to its row's violation beyond what the zeros may hide, over its terms. */
  raiseErrors(rows: Reals, hidden: Reals, terms: Reals): void {
    const { rowLower, rowUpper, rowCount } = this.limits;
    for (let j = 0; j < rowCount; j++) {
      const excess = Math.abs(overshoot(rows[j], rowLower[j], rowUpper[j])) - hidden[j];
      if (!(excess <= 0)) this.errors[j] = Math.max(this.errors[j], excess / terms[j] || Infinity);
    }
  }

  /** Gives the variables of rows with large errors their values back, and returns whether that changed any. */
  restoreNeeded(): boolean {
    const { start, index } = this.point.jacobian;
    const { x } = this.point;
    let isChanged = false;
    for (let j = 0; j < this.limits.rowCount; j++) {
      for (let k = start[j]; this.errors[j] > NEEDED && k < start[j + 1]; k++) {
        if (this.x[index[k]] !== x[index[k]]) isChanged = true;
        this.x[index[k]] = x[index[k]];
      }
    }
    return isChanged;
  }
}
