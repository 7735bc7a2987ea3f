// Decides what a point is from the model's own float64 values and derivatives. It trusts nothing in the iteration.
import { overshoot } from "@softwall/penalty";
import type { Magnitudes } from "../problem/magnitudes";
import { relativeExcess } from "../problem/portable/intervals";
import type { Estimate } from "../problem/program";
import type { NewtonStep } from "../problem/scaled-problem";
import type { WorkingProgram } from "../problem/working-program";
import { dot, scatter } from "../support/vector";
import { FeasibilityTest } from "./feasibility";
import { Influences } from "./portable/influences";
import { Linearised } from "./portable/linearised";
import { StationarityTest } from "./stationarity";

/** What the check found at one point. Each figure is Infinity where the model is undefined. */
export interface Assessment {
  readonly objective: number;
  /** The largest distance outside a limit, divided by the limit where that exceeds 1. */
  readonly violation: number;
  /** The largest error in stationarity or complementarity, divided by the largest term where that exceeds 1. */
  readonly optimality: number;
  /** The largest violation on the scale of its own row. A point is feasible when this is within the tolerance. */
  readonly infeasibility: number;
  /** The larger of that and the error in optimality, on each variable's own scale. No change of units alters it. */
  readonly relativeError: number;
  /** The largest of all these errors, which is what a method drives down. */
  readonly error: number;
}

/** A point that the check has seen. */
export interface Checked extends Estimate {
  readonly assessment: Assessment;
}

const INFINITE = Number.POSITIVE_INFINITY;

export class OptimalityCheck {
  readonly influences: Influences;
  private tolerance = 1e-6;
  /** The array that held the point last seen, and the objective there. */
  private seen: Float64Array | undefined;
  private objective = Number.NaN;
  private readonly point: Linearised;
  private readonly feasibility: FeasibilityTest;
  private readonly stationarity: StationarityTest;

  constructor(private readonly program: WorkingProgram) {
    this.point = program.heap.create({ Linearised }, program.limits, program.jacobian.rows);
    this.point.typical.fill(1);
    this.feasibility = new FeasibilityTest(program, this.point);
    this.stationarity = new StationarityTest(program, this.point);
    this.influences = program.heap.create({ Influences }, this.point, this.stationarity.curvature);
  }

  /** Readies the check for a solve, with the magnitudes as they now stand. */
  calibrate(magnitudes: Magnitudes, tolerance: number): void {
    this.tolerance = tolerance;
    this.point.typical.set(magnitudes.typical);
    this.feasibility.startSizes.set(magnitudes.rows);
    this.stationarity.startSize = magnitudes.objective;
  }

  examine({ x, multipliers }: Estimate, step?: NewtonStep): Checked {
    return { x, multipliers, assessment: this.assess(x, multipliers, step) };
  }

  /** What the check makes of `x` with no multipliers. */
  examinePoint(x: Float64Array): Checked {
    return this.examine({ x, multipliers: new Float64Array(this.point.rows.length) });
  }

  /** Judges `x` with the multipliers `y`, and by the `step` that led there if it is given. The evaluator is left at `x`. */
  assess(x: Float64Array, y: Float64Array, step?: NewtonStep): Assessment {
    const { point, tolerance, stationarity } = this;
    const isDefined = this.moveTo(x);
    const { objective } = this;
    if (!isDefined) {
      const error = INFINITE;
      return { objective, violation: error, optimality: error, infeasibility: error, relativeError: error, error };
    }
    const violation = point.violation();
    const infeasibility = this.feasibility.measure(tolerance);
    this.differentiate(y);
    const optimality = orInfinity(point.optimality());
    let relativeError =
      infeasibility > tolerance
        ? infeasibility
        : Math.max(infeasibility, orInfinity(stationarity.measure(objective, tolerance)));
    if (step && relativeError <= tolerance && !stationarity.isSettled(step.move, step.gain, tolerance)) {
      relativeError = 2 * tolerance;
    }
    const error = Math.max(violation, optimality, relativeError);
    return { objective, violation, optimality, infeasibility, relativeError, error };
  }

  /** Makes the `influences` speak of a feasible `point` that was checked before. */
  revisit(point: Checked): void {
    if (this.seen !== point.x) this.assess(point.x, point.multipliers);
  }

  /** Whether bounds and rows hold at a point so far out that a row may instead be off by `share` of its own terms. */
  holdsFarOut(x: Float64Array, share: number): boolean {
    const { evaluator, lower, upper, rowLower, rowUpper } = this.program;
    const { rows } = this.point;
    evaluator.evaluate(x, rows);
    if (x.some((value, i) => relativeExcess(value, lower[i], upper[i], 1) > this.tolerance)) return false;
    const terms = new Float64Array(rows.length);
    evaluator.jacobianProduct(
      x.map((value, i) => value * scatter(i, 0)),
      terms,
    );
    return terms.every((term, j) => {
      const size = Math.abs(term);
      const excess = Math.abs(overshoot(rows[j], rowLower[j], rowUpper[j]));
      return excess <= Math.max(share * size, this.tolerance * Math.min(1, size));
    });
  }

  /** sense·f + yᵀc at `x`. */
  lagrangian(x: Float64Array, y: Float64Array): number {
    const { evaluator, sense } = this.program;
    return sense * evaluator.evaluate(x, this.point.rows) + dot(y, this.point.rows);
  }

  /** sense·∇f + Jᵀy at `x`, until the next check. */
  lagrangianGradient(x: Float64Array, y: Float64Array): Float64Array {
    this.moveTo(x);
    this.differentiate(y);
    return this.point.residual;
  }

  /** Each row's violation at `x`, on its own scale. */
  rowViolations(x: Float64Array): Float64Array {
    this.moveTo(x);
    this.feasibility.measure(this.tolerance);
    return this.feasibility.violations.slice();
  }

  /** Returns whether the model is defined at `x`. */
  private moveTo(x: Float64Array): boolean {
    const { point } = this;
    this.seen = x;
    point.x.set(x);
    this.objective = this.program.evaluator.evaluate(x, point.rows);
    this.program.jacobian.load();
    return point.measureUnits() && Number.isFinite(this.objective);
  }

  /** Finds the residual sense·∇f + Jᵀy, and the size of its terms. */
  private differentiate(y: Float64Array): void {
    const { evaluator, sense, jacobian } = this.program;
    const { point } = this;
    point.y.set(y);
    evaluator.gradient(point.gradient);
    if (jacobian.isComplete) point.residual.fill(0);
    else evaluator.jacobianTransposeProduct(y, point.residual);
    point.addTerms(sense);
  }
}

function orInfinity(value: number): number {
  return Number.isNaN(value) ? INFINITE : value;
}
