// Decides what a point is from the model's own float64 values and derivatives. It trusts nothing in the iteration.
import { overshoot } from "@softwall/penalty";
import type { Magnitudes } from "./magnitudes";
import type { Program } from "./program";
import { scatter } from "./vector";

/** What the check found at one point. Each figure is Infinity where the model is undefined. */
export interface Assessment {
  objective: number;
  /** The largest distance outside a limit, divided by the limit where that exceeds 1. */
  violation: number;
  /** The largest error in stationarity or complementarity, divided by the largest term where that exceeds 1. */
  optimality: number;
  /** `violation`, or the same in the problem's own magnitudes if that is larger. */
  strictViolation: number;
  /** The largest of all four errors. A point is optimal when this is within the tolerance. */
  error: number;
}

/** Terms that cancel excuse a residual only up to rounding: this share of them, at a tolerance of 1e-6, is 1e-13. */
const CANCELLATION = 1e-7;

/** An error below this needs no further excuse, which saves a Hessian product. */
const CLEARLY_SMALL = 1e-9;

/** Curvature excuses no more than the test in the user's units would, since it can be vast near a pole. */
const MAX_CURVATURE_SIZE = 1;

/** Above this many entries J is not written out, and the check does without the allowance for its terms. */
const MAX_JACOBIAN_ENTRIES = 5e7;

/** How far `value` is outside its limits, relative to the limit or to `unit`, whichever is larger. */
export function relativeExcess(value: number, lower: number, upper: number, unit: number): number {
  const excess = overshoot(value, lower, upper);
  if (excess === 0) return 0;
  return Math.abs(excess) / Math.max(unit, Math.abs(excess > 0 ? upper : lower));
}

/** The distance to the limit that a force presses on: the upper one when the force is positive. */
function slack(force: number, value: number, lower: number, upper: number): number {
  return Math.max(0, force > 0 ? upper - value : value - lower);
}

/**
 * Tests the optimality conditions twice. The first test is in the user's units. The second is in the problem's own
 * magnitudes, so that an objective or a row does not pass merely by being tiny.
 */
export class OptimalityCheck {
  private objectiveSize = 1;
  private readonly rowSize: Float64Array;
  private readonly constraints: Float64Array;
  private readonly noMultipliers: Float64Array;
  private readonly gradient: Float64Array;
  private readonly residual: Float64Array;
  /** For each variable, the largest |y_j·∂c_j/∂x_i|. */
  private readonly terms: Float64Array;
  private jacobian: Float64Array | undefined;

  constructor(
    private readonly program: Program,
    private readonly magnitudes: Magnitudes,
  ) {
    const size = program.lower.length;
    this.rowSize = new Float64Array(program.rowLower.length);
    this.constraints = new Float64Array(program.rowLower.length);
    this.noMultipliers = new Float64Array(program.rowLower.length);
    this.gradient = new Float64Array(size);
    this.residual = new Float64Array(size);
    this.terms = new Float64Array(size);
  }

  /** Adopts the magnitudes as they now stand, so that one yardstick serves a whole solve. */
  calibrate(): void {
    this.objectiveSize = this.magnitudes.objective;
    this.rowSize.set(this.magnitudes.rows);
  }

  /** Judges `x` with the multipliers `y`, and leaves the evaluator there. */
  assess(x: Float64Array, y: Float64Array): Assessment {
    const objective = this.program.evaluator.evaluate(x, this.constraints);
    const infinite = Number.POSITIVE_INFINITY;
    const violation = Number.isFinite(objective) ? orInfinity(this.violation(x, false)) : infinite;
    if (violation === infinite) {
      return { objective, violation, optimality: infinite, strictViolation: infinite, error: infinite };
    }
    const strictViolation = this.violation(x, true);
    this.differentiate(y);
    const optimality = orInfinity(this.userError(x, y));
    const error = Math.max(strictViolation, optimality, orInfinity(this.ownError(x, y)));
    return { objective, violation, optimality, strictViolation, error };
  }

  /** Whether the rows hold at a point so far out that they can only be judged beside the size of their own terms. */
  holdsFarOut(x: Float64Array, tolerance: number): boolean {
    const { evaluator, lower, upper, rowLower, rowUpper } = this.program;
    evaluator.evaluate(x, this.constraints);
    if (x.some((value, i) => relativeExcess(value, lower[i], upper[i], 1) > tolerance)) return false;
    const terms = new Float64Array(rowLower.length);
    evaluator.jacobianProduct(
      x.map((value, i) => value * scatter(i, 0)),
      terms,
    );
    return terms.every((term, j) => {
      const excess = Math.abs(overshoot(this.constraints[j], rowLower[j], rowUpper[j]));
      return this.rowViolation(j) <= tolerance || excess <= tolerance * Math.abs(term);
    });
  }

  /** Each row's violation at `x`, by the stricter of the two measures. */
  rowViolations(x: Float64Array): Float64Array {
    this.program.evaluator.evaluate(x, this.constraints);
    return this.constraints.map((_, row) => this.rowViolation(row));
  }

  private rowViolation(row: number): number {
    const { rowLower, rowUpper } = this.program;
    return relativeExcess(this.constraints[row], rowLower[row], rowUpper[row], Math.min(1, this.rowSize[row]));
  }

  private violation(x: Float64Array, strict: boolean): number {
    const { lower, upper, rowLower, rowUpper } = this.program;
    let worst = 0;
    for (let i = 0; i < x.length; i++) {
      const unit = strict ? Math.min(1, this.magnitudes.typical[i]) : 1;
      worst = Math.max(worst, relativeExcess(x[i], lower[i], upper[i], unit));
    }
    for (let j = 0; j < rowLower.length; j++) {
      const value = this.constraints[j];
      if (!Number.isFinite(value)) return Number.POSITIVE_INFINITY;
      worst = Math.max(worst, strict ? this.rowViolation(j) : relativeExcess(value, rowLower[j], rowUpper[j], 1));
    }
    return worst;
  }

  /** Finds the residual sense·∇f + Jᵀy, which the bounds' multipliers must balance, and the size of its terms. */
  private differentiate(y: Float64Array): void {
    const { evaluator, sense } = this.program;
    const { gradient, residual, terms } = this;
    evaluator.gradient(gradient);
    for (let i = 0; i < gradient.length; i++) residual[i] = sense * gradient[i];
    terms.fill(0);
    if (y.length === 0) return;
    if (!this.jacobian && evaluator.cost().jacobianEntries > MAX_JACOBIAN_ENTRIES) {
      evaluator.jacobianTransposeProduct(y, residual);
      for (let i = 0; i < gradient.length; i++) residual[i] += sense * gradient[i];
      return;
    }
    const { start, index } = evaluator.jacobianPattern();
    this.jacobian ??= new Float64Array(index.length);
    evaluator.jacobian(this.jacobian);
    for (let j = 0; j < y.length; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        const term = y[j] * this.jacobian[k];
        residual[index[k]] += term;
        if (Math.abs(term) > terms[index[k]]) terms[index[k]] = Math.abs(term);
      }
    }
  }

  private userError(x: Float64Array, y: Float64Array): number {
    const { lower, upper, rowLower, rowUpper } = this.program;
    let worst = 0;
    let size = 1;
    for (let i = 0; i < x.length; i++) {
      if (lower[i] === upper[i]) continue;
      const force = -this.residual[i];
      worst = Math.max(worst, Math.abs(force) * Math.min(1, slack(force, x[i], lower[i], upper[i])));
      size = Math.max(size, Math.abs(this.gradient[i]), this.terms[i]);
    }
    for (let j = 0; j < y.length; j++) {
      worst = Math.max(worst, Math.abs(y[j]) * Math.min(1, slack(y[j], this.constraints[j], rowLower[j], rowUpper[j])));
    }
    return worst / size;
  }

  /** The most that the objective could gain, to first order, from moving one variable or row by one of its units. */
  private ownError(x: Float64Array, y: Float64Array): number {
    const { lower, upper, rowLower, rowUpper } = this.program;
    let worst = 0;
    let size = this.objectiveSize;
    for (let i = 0; i < x.length; i++) {
      if (lower[i] === upper[i]) continue;
      const force = -this.residual[i];
      const unit = Math.max(this.magnitudes.typical[i], Math.abs(x[i]));
      worst = Math.max(worst, Math.abs(force) * Math.min(unit, slack(force, x[i], lower[i], upper[i])));
      size = Math.max(size, unit * Math.max(Math.abs(this.gradient[i]), CANCELLATION * this.terms[i]));
    }
    for (let j = 0; j < y.length; j++) {
      const room = slack(y[j], this.constraints[j], rowLower[j], rowUpper[j]);
      worst = Math.max(worst, Math.abs(y[j]) * Math.min(this.rowSize[j], room));
    }
    return worst > CLEARLY_SMALL * size ? worst / Math.max(size, this.curvature(x)) : worst / size;
  }

  /** How much the objective's slope changes over one unit, which gives a size to an objective that was flat at its start. */
  private curvature(x: Float64Array): number {
    const { evaluator, lower, upper } = this.program;
    const { terms: probe, residual: product, gradient: unit } = this;
    for (let i = 0; i < x.length; i++) {
      unit[i] = lower[i] === upper[i] ? 0 : Math.max(this.magnitudes.typical[i], Math.abs(x[i]));
      probe[i] = unit[i] * scatter(i, 0);
    }
    evaluator.weigh(1, this.noMultipliers);
    evaluator.hessianProduct(probe, product);
    let most = 0;
    for (let i = 0; i < x.length; i++) if (Math.abs(product[i]) * unit[i] > most) most = Math.abs(product[i]) * unit[i];
    return Math.min(most, MAX_CURVATURE_SIZE);
  }
}

function orInfinity(value: number): number {
  return Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
}
