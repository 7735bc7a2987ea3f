// Judges each row against its own terms and limit, so that no choice of units makes a violation look small.
import { overshoot } from "@softwall/penalty";
import type { Jacobian } from "../problem/jacobian";
import type { Program } from "../problem/program";
import { ROW_ROUNDING, violationScale } from "../problem/tolerances";
import { clamp } from "../support/vector";

/** Terms excuse a violation only up to this many typical sizes. Beyond, they may be variables that diverge and cancel. */
const MAX_GROWTH = 100;

/** Their rounding still excuses this multiple of the tolerance, which is that of terms up to about 1e12. */
const MAX_ROUNDING = 1e3;

/** A variable within this many units of zero may be on its way there. */
const NEAR_ZERO = 1e-4;

/** It is not if that would change some row by more than this share of the row's other terms. */
const NEEDED = 1e-3;

/** An inequality whose slopes vanish too, as at the tip of a cone, keeps this share of its size at the start. */
const LEAST_SIZE = 1e-2;

/** A bound within this many units of zero stands for zero, and only keeps a logarithm or a quotient defined. */
const GUARD = 1e-10;

/** A violation below this share of the tolerance needs no excuse. */
const WELL_WITHIN = 1e-2;

/** Each pass finds the variables that are small but needed, across one more row. */
const PASSES = 3;

export class FeasibilityTest {
  /** Each row's scaled violation at the point last measured. */
  readonly violations: Float64Array;
  /** Σ|∂cⱼ/∂xᵢ|·unitᵢ: how much each row changes over one unit. */
  readonly sizes: Float64Array;
  /** The same at the start. */
  readonly startSizes: Float64Array;
  /** Σ|∂cⱼ/∂xᵢ·xᵢ|, and the same with each variable beyond `MAX_GROWTH` at its typical size. */
  private readonly terms: Float64Array;
  private readonly trustedTerms: Float64Array;
  private readonly trusted: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly jacobian: Jacobian,
    private readonly typical: Float64Array,
  ) {
    const rowCount = program.rowLower.length;
    this.violations = new Float64Array(rowCount);
    this.startSizes = new Float64Array(rowCount);
    this.sizes = new Float64Array(rowCount);
    this.trustedTerms = new Float64Array(rowCount);
    this.trusted = new Float64Array(typical.length);
    this.terms = new Float64Array(rowCount);
  }

  /** The largest scaled violation at `x`, where the rows are `rows`. The evaluator and J must be there, and stay. */
  measure(x: Float64Array, rows: Float64Array, unit: Float64Array, tolerance: number): number {
    const { violations, terms } = this;
    this.measureTerms(x, unit);
    let worst = 0;
    let worstInUnits = 0;
    for (let j = 0; j < rows.length; j++) {
      violations[j] = this.violationOf(rows, j, terms[j], tolerance);
      worst = Math.max(worst, violations[j]);
      worstInUnits = Math.max(worstInUnits, this.violationInUnits(rows, j, tolerance));
    }
    const hangsOnZeros = worst > Math.max(2 * worstInUnits, WELL_WITHIN * tolerance) && worstInUnits <= tolerance;
    return Math.max(hangsOnZeros ? this.excuseZeros(x, rows, unit, tolerance) : worst, this.boundViolation(x, unit));
  }

  private measureTerms(x: Float64Array, unit: Float64Array): void {
    const { jacobian, trusted, terms, typical } = this;
    const { rowScale } = this.program;
    for (let i = 0; i < x.length; i++)
      trusted[i] = Math.abs(x[i]) < MAX_GROWTH * typical[i] ? Math.abs(x[i]) : typical[i];
    jacobian.absoluteProduct(x, terms);
    jacobian.absoluteProduct(trusted, this.trustedTerms);
    jacobian.absoluteProduct(unit, this.sizes);
    if (rowScale) for (let j = 0; j < terms.length; j++) terms[j] = Math.max(terms[j], rowScale[j]);
  }

  /** How far row j is outside its limits beyond rounding, on the scale of the limit and of `terms`. */
  private violationOf(rows: Float64Array, j: number, terms: number, tolerance: number): number {
    const { rowLower, rowUpper } = this.program;
    const excess = overshoot(rows[j], rowLower[j], rowUpper[j]);
    if (excess === 0) return 0;
    const limit = Math.abs(excess > 0 ? rowUpper[j] : rowLower[j]);
    const trusted = limit + Math.max(Math.min(1, terms), this.trustedTerms[j]);
    const rounding = Math.min(
      ROW_ROUNDING * (limit + this.terms[j]),
      tolerance * Math.max(violationScale(trusted), MAX_ROUNDING),
    );
    return Math.max(0, Math.abs(excess) - rounding) / violationScale(trusted);
  }

  private boundViolation(x: Float64Array, unit: Float64Array): number {
    const { lower, upper } = this.program;
    let worst = 0;
    for (let i = 0; i < x.length; i++) {
      const excess = Math.abs(overshoot(x[i], lower[i], upper[i]));
      if (excess > 0) worst = Math.max(worst, excess / violationScale(unit[i]));
    }
    return worst;
  }

  /** The violation of row j, were its terms as large as they become over one unit. */
  private violationInUnits(rows: Float64Array, j: number, tolerance: number): number {
    const least = this.program.rowLower[j] < this.program.rowUpper[j] ? LEAST_SIZE * this.startSizes[j] : 0;
    return this.violationOf(rows, j, Math.max(this.sizes[j], least), tolerance);
  }

  /**
   * A row whose terms all vanish at the solution, as in x² = 0, is never small beside them. It is judged in its
   * variables' units instead, provided that it holds once they are zero, and that no other row needs them to be more.
   */
  private excuseZeros(x: Float64Array, rows: Float64Array, unit: Float64Array, tolerance: number): number {
    const { lower, upper, evaluator } = this.program;
    const { violations } = this;
    const { start, index } = this.jacobian;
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
    this.jacobian.load();
    let worst = 0;
    for (let j = 0; j < rows.length; j++) {
      if (errors[j] <= tolerance) violations[j] = Math.min(violations[j], this.violationInUnits(rows, j, tolerance));
      worst = Math.max(worst, violations[j]);
    }
    return worst;
  }

  /** Raises `errors` to each row's violation at `rounded`, beyond what its zeros may hide, over its terms there. */
  private raiseErrors(errors: Float64Array, rounded: Float64Array, unit: Float64Array): void {
    const { evaluator, lower, upper, rowLower, rowUpper } = this.program;
    const [rows, rounding, terms] = Array.from({ length: 3 }, () => new Float64Array(errors.length));
    const slackOf = (size: number, i: number): number => {
      const isZero =
        rounded[i] === 0 ||
        (Math.abs(rounded[i]) < GUARD * size && (rounded[i] === lower[i] || rounded[i] === upper[i]));
      return isZero ? ROW_ROUNDING * size + Math.abs(rounded[i]) : 0;
    };
    evaluator.evaluate(rounded, rows);
    this.jacobian.load();
    this.jacobian.absoluteProduct(unit.map(slackOf), rounding);
    this.jacobian.absoluteProduct(rounded, terms);
    for (let j = 0; j < rows.length; j++) {
      const excess = Math.abs(overshoot(rows[j], rowLower[j], rowUpper[j])) - rounding[j];
      if (!(excess <= 0)) errors[j] = Math.max(errors[j], excess / terms[j] || Number.POSITIVE_INFINITY);
    }
  }
}
