// Decides what a point is from the model's own float64 values and derivatives. It trusts nothing in the iteration.
import { overshoot } from "@softwall/penalty";
import type { Magnitudes } from "../problem/magnitudes";
import { type Estimate, type Program, relativeExcess } from "../problem/program";
import { dot, largest, scatter } from "../support/vector";

/** What the check found at one point. Each figure is Infinity where the model is undefined. */
export interface Assessment {
  objective: number;
  /** The largest distance outside a limit, divided by the limit where that exceeds 1. */
  violation: number;
  /** The largest error in stationarity or complementarity, divided by the largest term where that exceeds 1. */
  optimality: number;
  /** `violation`, or the same in the problem's own magnitudes if that is larger. */
  infeasibility: number;
  /** The optimality error in the problem's own magnitudes. */
  ownError: number;
  /** The largest of all four errors. A point is optimal when this is within the tolerance. */
  error: number;
}

/** A point that the check has seen. */
export interface Checked extends Estimate {
  readonly assessment: Assessment;
}

/** Terms that cancel excuse a residual only up to rounding: this share of them, at a tolerance of 1e-6, is 1e-13. */
const CANCELLATION = 1e-7;

/** An error below this needs no further excuse, which saves a Hessian product. */
const CLEARLY_SMALL = 1e-9;

/** Where the objective has neither slope nor curvature, as x⁴ at 0, it keeps this share of its size at the start. */
const FLAT_SHARE = 1e-6;

/** A variable within this many units of the bound that it presses on is held by that bound. */
const PINNED = 1e-3;

/** Its slope counts as a size up to this multiple of that at the start. Beyond, the bound is a pole, as that of log x. */
const MAX_STEEPENING = 1e4;

/** Above this many entries J is not written out, and the check does without the allowance for its terms. */
const MAX_JACOBIAN_ENTRIES = 5e7;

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
    this.rowSize.fill(1);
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

  examine({ x, multipliers }: Estimate): Checked {
    return { x, multipliers, assessment: this.assess(x, multipliers) };
  }

  /** What the check makes of `x` with no multipliers. */
  examinePoint(x: Float64Array): Checked {
    return this.examine({ x, multipliers: new Float64Array(this.constraints.length) });
  }

  /** Judges `x` with the multipliers `y`, and leaves the evaluator there. */
  assess(x: Float64Array, y: Float64Array): Assessment {
    const objective = this.program.evaluator.evaluate(x, this.constraints);
    const infinite = Number.POSITIVE_INFINITY;
    const violation = Number.isFinite(objective) ? orInfinity(this.violation(x, false)) : infinite;
    if (violation === infinite) {
      return {
        objective,
        violation,
        optimality: infinite,
        infeasibility: infinite,
        ownError: infinite,
        error: infinite,
      };
    }
    const infeasibility = this.violation(x, true);
    this.differentiate(y);
    const optimality = orInfinity(this.userError(x, y));
    const ownError = orInfinity(this.ownError(x, y));
    const error = Math.max(infeasibility, optimality, ownError);
    return { objective, violation, optimality, infeasibility, ownError, error };
  }

  /** Whether bounds and rows hold at a point so far out that a row may instead be off by `share` of its own terms. */
  holdsFarOut(x: Float64Array, tolerance: number, share: number): boolean {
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
      return this.rowViolation(j) <= tolerance || excess <= share * Math.abs(term);
    });
  }

  /** sense·f + yᵀc at `x`. */
  lagrangian(x: Float64Array, y: Float64Array): number {
    const { evaluator, sense } = this.program;
    return sense * evaluator.evaluate(x, this.constraints) + dot(y, this.constraints);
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
      if (x[i] >= lower[i] && x[i] <= upper[i]) continue;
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
    if (largest(y) === 0) return;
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
    const { lower, upper } = this.program;
    const steepest = MAX_STEEPENING * Math.max(1, this.objectiveSize);
    let freeGain = 0;
    let freeSize = FLAT_SHARE * Math.min(1, this.objectiveSize);
    let pinnedGain = 0;
    let pinnedSize = 0;
    for (let i = 0; i < x.length; i++) {
      if (lower[i] === upper[i]) continue;
      const force = -this.residual[i];
      const unit = this.magnitudes.unitAt(x, i);
      const room = Math.min(unit, slack(force, x[i], lower[i], upper[i]));
      const size = unit * Math.max(Math.abs(this.gradient[i]), CANCELLATION * this.terms[i]);
      if (room < PINNED * unit) {
        pinnedGain = Math.max(pinnedGain, Math.abs(force) * room);
        pinnedSize = Math.max(pinnedSize, Math.min(size, steepest));
      } else {
        freeGain = Math.max(freeGain, Math.abs(force) * room);
        freeSize = Math.max(freeSize, size);
      }
    }
    const limitGain = Math.max(pinnedGain, this.rowGain(y));
    if (Math.max(freeGain, limitGain) > CLEARLY_SMALL * freeSize) {
      // A steep slope into a bound says nothing of the other variables, unless the objective has no other scale.
      freeSize = Math.max(freeSize, this.curvature(x) || pinnedSize, CANCELLATION * pinnedSize);
    }
    return Math.max(freeGain / freeSize, limitGain / Math.max(freeSize, pinnedSize));
  }

  private rowGain(y: Float64Array): number {
    const { rowLower, rowUpper } = this.program;
    let most = 0;
    for (let j = 0; j < y.length; j++) {
      const room = slack(y[j], this.constraints[j], rowLower[j], rowUpper[j]);
      most = Math.max(most, Math.abs(y[j]) * Math.min(this.rowSize[j], room));
    }
    return most;
  }

  /** How much the objective's slope changes over one unit. Near a pole that is vast, so the size at the start caps it. */
  private curvature(x: Float64Array): number {
    const { evaluator, lower, upper } = this.program;
    const { terms: probe, residual: product, gradient: unit } = this;
    for (let i = 0; i < x.length; i++) {
      unit[i] = lower[i] === upper[i] ? 0 : this.magnitudes.unitAt(x, i);
      probe[i] = unit[i] * scatter(i, 0);
    }
    evaluator.weigh(1, this.noMultipliers);
    evaluator.hessianProduct(probe, product);
    let most = 0;
    for (let i = 0; i < x.length; i++) if (Math.abs(product[i]) * unit[i] > most) most = Math.abs(product[i]) * unit[i];
    return Math.min(most, Math.max(1, this.objectiveSize));
  }
}

function orInfinity(value: number): number {
  return Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
}
