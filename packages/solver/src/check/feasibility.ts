// Judges each row against its own terms and limit, so that no choice of units makes a violation look small.
import type { WorkingProgram } from "../problem/working-program";
import type { Linearised } from "./portable/linearised";
import { RoundedPoint } from "./portable/rounded-point";
import { Violations } from "./portable/violations";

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
  private readonly rounded: RoundedPoint;
  /** Scratch vectors. The first holds the trusted magnitudes, and later the rounded point. */
  private readonly x: Float64Array;
  private readonly terms: Float64Array;
  private readonly trustedTerms: Float64Array;
  private readonly errors: Float64Array;

  constructor(
    private readonly program: WorkingProgram,
    private readonly point: Linearised,
  ) {
    const { heap, limits, scratch, lower, rowLower } = program;
    this.loops = heap.create({ Violations }, limits, point, scratch);
    this.violations = this.loops.scaled;
    this.startSizes = this.loops.startSizes;
    this.x = scratch.first.subarray(0, lower.length);
    this.errors = scratch.first.subarray(lower.length);
    this.rounded = heap.create({ RoundedPoint }, limits, point, this.x, this.errors);
    this.terms = this.loops.terms.subarray(0, rowLower.length);
    this.trustedTerms = this.loops.trustedTerms.subarray(0, rowLower.length);
  }

  /** The largest scaled violation at the point. The evaluator and J must be there, and stay. */
  measure(tolerance: number): number {
    const { loops, point } = this;
    const { jacobian } = this.program;
    loops.writeTrusted(this.x);
    jacobian.absoluteProduct(point.x, this.terms);
    jacobian.absoluteProduct(this.x, this.trustedTerms);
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
    const { evaluator, jacobian } = this.program;
    this.rounded.begin();
    for (let pass = 0, isChanged = true; pass < PASSES && isChanged; pass++) {
      this.raiseErrors();
      isChanged = this.rounded.restoreNeeded();
    }
    evaluator.evaluate(this.point.x, this.point.rows);
    jacobian.load();
    return this.loops.excuse(this.errors, tolerance);
  }

  private raiseErrors(): void {
    const { evaluator, jacobian, scratch } = this.program;
    const { x, errors } = this;
    const [rows, hidden, terms] = [scratch.fourth, scratch.fifth, scratch.sixth].map((v) =>
      v.subarray(0, errors.length),
    );
    const hiddenVariables = scratch.sixth.subarray(0, x.length);
    evaluator.evaluate(x, rows);
    jacobian.load();
    this.rounded.writeHidden(hiddenVariables);
    jacobian.absoluteProduct(hiddenVariables, hidden);
    jacobian.absoluteProduct(x, terms);
    this.rounded.raiseErrors(rows, hidden, terms);
  }
}
