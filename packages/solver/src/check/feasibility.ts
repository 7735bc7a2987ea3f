// Judges each row against its own terms and limit, so that no choice of units makes a violation look small.
import { overshoot } from "@softwall/penalty";
import { ROW_ROUNDING } from "../problem/portable/tolerances";
import type { WorkingProgram } from "../problem/working-program";
import { clamp } from "../support/vector";
import type { Linearised } from "./portable/linearised";
import { Violations } from "./portable/violations";

/** A variable within this many units of zero may be on its way there. */
const NEAR_ZERO = 1e-4;

/** It is not if that would change some row by more than this share of the row's other terms. */
const NEEDED = 1e-3;

/** A bound within this many units of zero stands for zero, and only keeps a logarithm or a quotient defined. */
const GUARD = 1e-10;

/** A violation below this share of the tolerance needs no excuse. */
const WELL_WITHIN = 1e-2;

/** Each pass finds the variables that are small but needed, across one more row. */
const PASSES = 3;

export class FeasibilityTest {
  /** Each row's scaled violation at the point last measured. */
  readonly violations: Float64Array;
  /** How much each row changed over one unit at the start. */
  readonly startSizes: Float64Array;
  private readonly loops: Violations;
  /** Scratch vectors. */
  private readonly trusted: Float64Array;
  private readonly terms: Float64Array;
  private readonly trustedTerms: Float64Array;

  constructor(
    private readonly program: WorkingProgram,
    private readonly point: Linearised,
  ) {
    const { heap, limits, scratch, lower, rowLower } = program;
    this.loops = heap.create({ Violations }, limits, point, scratch);
    this.violations = this.loops.scaled;
    this.startSizes = this.loops.startSizes;
    this.trusted = scratch.first.subarray(0, lower.length);
    this.terms = this.loops.terms.subarray(0, rowLower.length);
    this.trustedTerms = this.loops.trustedTerms.subarray(0, rowLower.length);
  }

  /** The largest scaled violation at the point. The evaluator and J must be there, and stay. */
  measure(tolerance: number): number {
    const { loops, point } = this;
    const { jacobian } = this.program;
    loops.writeTrusted(this.trusted);
    jacobian.absoluteProduct(point.x, this.terms);
    jacobian.absoluteProduct(this.trusted, this.trustedTerms);
    jacobian.absoluteProduct(point.unit, point.rowSizes);
    const worst = loops.measureRows(tolerance);
    return Math.max(this.hangsOnZeros(worst, tolerance) ? this.excuseZeros(tolerance) : worst, loops.largestOfBounds());
  }

  private hangsOnZeros(worst: number, tolerance: number): boolean {
    if (!(worst > WELL_WITHIN * tolerance)) return false;
    const inUnits = this.loops.largestInUnits(tolerance);
    return worst > 2 * inUnits && inUnits <= tolerance;
  }

  /**
   * A row whose terms all vanish at the solution, as in x² = 0, is never small beside them. It is judged in its
   * variables' units instead, provided that it holds once they are zero, and that no other row needs them to be more.
   */
  private excuseZeros(tolerance: number): number {
    const { x, rows, unit } = this.point;
    const { lower, upper, evaluator, jacobian } = this.program;
    const { violations } = this;
    const { start, index } = jacobian;
    const rounded = x.map((value, i) => (Math.abs(value) < NEAR_ZERO * unit[i] ? clamp(0, lower[i], upper[i]) : value));
    const errors = new Float64Array(rows.length);
    for (let pass = 0, isChanged = true; pass < PASSES && isChanged; pass++) {
      this.raiseErrors(errors, rounded, unit);
      isChanged = false;
      for (let j = 0; j < errors.length; j++) {
        for (let k = start[j]; errors[j] > NEEDED && k < start[j + 1]; k++) {
          isChanged ||= rounded[index[k]] !== x[index[k]];
          rounded[index[k]] = x[index[k]];
        }
      }
    }
    evaluator.evaluate(x, rows);
    jacobian.load();
    let worst = 0;
    for (let j = 0; j < rows.length; j++) {
      if (errors[j] <= tolerance) violations[j] = Math.min(violations[j], this.loops.inUnits(j, tolerance));
      worst = Math.max(worst, violations[j]);
    }
    return worst;
  }

  /** Raises `errors` to each row's violation at `rounded`, beyond what its zeros may hide, over its terms there. */
  private raiseErrors(errors: Float64Array, rounded: Float64Array, unit: Float64Array): void {
    const { evaluator, lower, upper, rowLower, rowUpper, jacobian } = this.program;
    const [rows, rounding, terms] = Array.from({ length: 3 }, () => new Float64Array(errors.length));
    const slackOf = (size: number, i: number): number => {
      const isZero =
        rounded[i] === 0 ||
        (Math.abs(rounded[i]) < GUARD * size && (rounded[i] === lower[i] || rounded[i] === upper[i]));
      return isZero ? ROW_ROUNDING * size + Math.abs(rounded[i]) : 0;
    };
    evaluator.evaluate(rounded, rows);
    jacobian.load();
    jacobian.absoluteProduct(unit.map(slackOf), rounding);
    jacobian.absoluteProduct(rounded, terms);
    for (let j = 0; j < rows.length; j++) {
      const excess = Math.abs(overshoot(rows[j], rowLower[j], rowUpper[j])) - rounding[j];
      if (!(excess <= 0)) errors[j] = Math.max(errors[j], excess / terms[j] || Number.POSITIVE_INFINITY);
    }
  }
}
