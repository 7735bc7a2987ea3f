// The loops of the feasibility test: each row's violation, weighed against its own terms and limit.
import { overshoot } from "@softwall/penalty";
import { type int, type Reals, reals } from "@softwall/portable";
import type { Limits } from "../../problem/portable/limits";
import { ROW_ROUNDING, violationScale } from "../../problem/portable/tolerances";
import { raised } from "../../support/portable/arithmetic";
import type { Scratch } from "../../support/portable/scratch";
import type { Linearised } from "./linearised";

/** Terms excuse a violation only up to this many typical sizes. Beyond, they may be variables that diverge and cancel. */
const MAX_GROWTH = 100.0;

/** Their rounding still excuses this multiple of the tolerance, which is that of terms up to about 1e12. */
const MAX_ROUNDING = 1e3;

/** An inequality whose slopes vanish too, as at the tip of a cone, keeps this share of its size at the start. */
const LEAST_SIZE = 1e-2;

export class Violations {
  /** Each row's scaled violation. */
  readonly scaled: Reals;
  /** How much each row changed over one unit at the start. */
  readonly startSizes: Reals;
  /** Σ|∂cⱼ/∂xᵢ·xᵢ|, and the same for the trusted magnitudes. */
  readonly terms: Reals;
  readonly trustedTerms: Reals;

  constructor(
    private readonly limits: Limits,
    private readonly point: Linearised,
    scratch: Scratch,
  ) {
    this.scaled = reals(limits.rowCount);
    this.startSizes = reals(limits.rowCount);
    this.terms = scratch.second;
    this.trustedTerms = scratch.third;
  }

  /** Writes the variables' magnitudes, with each that is beyond `MAX_GROWTH` at its typical size. */
  writeTrusted(out: Reals): void {
    const { x, typical } = this.point;
    for (let i = 0; i < this.limits.size; i++) {
      out[i] = Math.abs(x[i]) < MAX_GROWTH * typical[i] ? Math.abs(x[i]) : typical[i];
    }
  }

  /** Fills `scaled` from the terms, and returns the largest. */
  measureRows(tolerance: number): number {
    const { terms, scaled } = this;
    let worst = 0.0;
    for (let j = 0; j < this.limits.rowCount; j++) {
      terms[j] = raised(terms[j], this.limits.rowScale[j]);
      scaled[j] = this.violationOf(j, terms[j], tolerance);
      worst = raised(worst, scaled[j]);
    }
    return worst;
  }

  largestInUnits(tolerance: number): number {
    let worst = 0.0;
    for (let j = 0; j < this.limits.rowCount; j++) worst = raised(worst, this.inUnits(j, tolerance));
    return worst;
  }

  /** Judges the rows whose `errors` are within the tolerance in units, and returns the largest violation that is left. */
  excuse(errors: Reals, tolerance: number): number {
    const { scaled } = this;
    let worst = 0.0;
    for (let j = 0; j < this.limits.rowCount; j++) {
      if (errors[j] <= tolerance) scaled[j] = Math.min(scaled[j], this.inUnits(j, tolerance));
      worst = raised(worst, scaled[j]);
    }
    return worst;
  }

  /** The violation of row j, were its terms as large as they become over one unit. */
  private inUnits(j: int, tolerance: number): number {
    const least = this.limits.rowLower[j] < this.limits.rowUpper[j] ? LEAST_SIZE * this.startSizes[j] : 0.0;
    return this.violationOf(j, Math.max(this.point.rowSizes[j], least), tolerance);
  }

  largestOfBounds(): number {
    const { lower, upper, size } = this.limits;
    const { x, unit } = this.point;
    let worst = 0.0;
    for (let i = 0; i < size; i++) {
      const excess = Math.abs(overshoot(x[i], lower[i], upper[i]));
      if (excess > 0) worst = raised(worst, excess / violationScale(unit[i]));
    }
    return worst;
  }

  /** How far row j is outside its limits beyond rounding, on the scale of the limit and of `terms`. */
  private violationOf(j: int, terms: number, tolerance: number): number {
    const { rowLower, rowUpper } = this.limits;
    const excess = overshoot(this.point.rows[j], rowLower[j], rowUpper[j]);
    if (excess === 0) return 0;
    const limit = Math.abs(excess > 0 ? rowUpper[j] : rowLower[j]);
    const trusted = limit + Math.max(Math.min(1.0, terms), this.trustedTerms[j]);
    const rounding = Math.min(
      ROW_ROUNDING * (limit + this.terms[j]),
      tolerance * Math.max(violationScale(trusted), MAX_ROUNDING),
    );
    return Math.max(0.0, Math.abs(excess) - rounding) / violationScale(trusted);
  }
}
