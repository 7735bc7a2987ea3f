// The problem that the iteration works on: a minimisation whose objective and rows have slopes of ordinary size.
import type { Evaluator } from "@softwall/autodiff";
import { overshoot } from "@softwall/penalty";
import { Stopwatch } from "../support/stopwatch";
import { largest, lengthInUnits } from "../support/vector";
import type { Magnitudes } from "./magnitudes";
import { type Backend, type Estimate, type Program, relativeExcess } from "./program";

/** A flat start is no reason to blow up an objective whose value is already this large. */
const MAX_RAISED_LEVEL = 1e3;

/** Functions steeper than this are scaled down to it, as in Wächter and Biegler (2006). */
const STEEPEST = 100;

/** Flatter functions are scaled up to 1. All rows share one ρ, so they must be alike; a flat objective is often only a mesh width. */
const FLATTEST_ROW = 0.05;
const FLATTEST_OBJECTIVE = 1e-4;

/** In units. Newton's method then leaves an error near 1e-7. */
const SHORT_STEP = 3e-4;

/** Multipliers that change by less than this share leave the Hessian's inertia as it was, but for borderline cases. */
const SHORT_DUAL_STEP = 0.1;

/** A full Newton step in the variables, and the gain in the objective that it promised, in the user's units. */
export interface NewtonStep {
  readonly move: Float64Array;
  readonly gain: number;
}

/** Where a method stands. Rows and multipliers are scaled. */
export interface Position {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly constraints: Float64Array;
  readonly userObjective: number;
}

function scaleFor(size: number, flattest: number): number {
  return (size < flattest ? 1 : Math.min(size, STEEPEST)) / size;
}

/** Scales the objective and the rows. Variables keep the user's units, and `unit` says how large a step in each is. */
export class ScaledProblem implements Evaluator {
  readonly size: number;
  readonly rowCount: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** Positive, or 0 while only feasibility is sought. */
  objectiveScale = Number.NaN;
  readonly rowScale: Float64Array;
  /** Each variable's unit at the point last given to `measureUnits`. */
  readonly unit: Float64Array;
  /** The objective as written, at the current point. */
  userObjective = Number.NaN;
  /** What the values and products come from. */
  private evaluator: Evaluator;
  /** The precision of their arithmetic. */
  epsilon = Number.EPSILON;
  readonly stopwatch: Stopwatch;
  private readonly fixed: number[] = [];
  private readonly rowWork: Float64Array;

  constructor(
    readonly program: Program,
    readonly magnitudes: Magnitudes,
  ) {
    this.evaluator = program.evaluator;
    this.lower = program.lower;
    this.upper = program.upper;
    this.size = program.lower.length;
    this.rowCount = program.rowLower.length;
    this.stopwatch = new Stopwatch(this.size + this.rowCount);
    this.rowLower = new Float64Array(this.rowCount);
    this.rowUpper = new Float64Array(this.rowCount);
    this.rowScale = new Float64Array(this.rowCount);
    this.rowWork = new Float64Array(this.rowCount);
    this.unit = new Float64Array(this.size);
  }

  /** The objective's size before scaling. */
  get objectiveSize(): number {
    return this.magnitudes.objective;
  }

  /** Whether the objective is a constant, so that any feasible point is optimal. */
  get isFlat(): boolean {
    return this.magnitudes.flat;
  }

  /** Whether the rows are linear and the objective at most quadratic, so that Newton's model is exact everywhere. */
  get isQuadratic(): boolean {
    return this.program.evaluator.linearRows && this.program.evaluator.quadraticObjective;
  }

  /**
   * Whether a Newton step was so short, in `move` and in its change `dual` to the multipliers `y`, that its matrix
   * still speaks for the point that it reached, and that point is accurate to about the square of `SHORT_STEP`.
   */
  isShortStep(move: Float64Array, dual: number, y: Float64Array): boolean {
    if (this.isQuadratic) return true;
    if (lengthInUnits(move, this.unit) > SHORT_STEP) return false;
    return this.program.evaluator.linearRows || dual <= SHORT_DUAL_STEP * largest(y) + Number.EPSILON;
  }

  /** Readies the problem for a solve: in the user's units, and with the program's limits as they now stand. */
  reset(): void {
    this.use(undefined);
    this.unscale();
    this.fixed.length = 0;
    for (let i = 0; i < this.size; i++) if (this.lower[i] === this.upper[i]) this.fixed.push(i);
  }

  /** Takes values and products from `backend`, or from the float64 kernels if there is none. */
  use(backend: Backend | undefined): void {
    this.evaluator = backend?.evaluator ?? this.program.evaluator;
    this.epsilon = backend?.epsilon ?? Number.EPSILON;
  }

  /** Takes the scales from the magnitudes as they now stand. */
  rescale(): void {
    const { objective, objectiveValue, rows } = this.magnitudes;
    const wanted = scaleFor(objective, FLATTEST_OBJECTIVE);
    this.objectiveScale = Math.min(wanted, Math.max(1, MAX_RAISED_LEVEL / Math.abs(objectiveValue)));
    for (let j = 0; j < this.rowCount; j++) this.rowScale[j] = scaleFor(rows[j], FLATTEST_ROW);
    this.scaleLimits();
  }

  /** Leaves the problem in the user's units. */
  unscale(): void {
    this.objectiveScale = 1;
    this.rowScale.fill(1);
    this.scaleLimits();
  }

  private scaleLimits(): void {
    for (let j = 0; j < this.rowCount; j++) {
      this.rowLower[j] = this.rowScale[j] * this.program.rowLower[j];
      this.rowUpper[j] = this.rowScale[j] * this.program.rowUpper[j];
    }
  }

  measureUnits(x: Float64Array): void {
    const { typical } = this.magnitudes;
    for (let i = 0; i < this.size; i++) this.unit[i] = Math.max(typical[i], Math.abs(x[i]));
  }

  /** Writes the multipliers `y` of the scaled rows in the user's units. */
  unscaleMultipliers(y: Float64Array, out: Float64Array): void {
    const factor = 1 / (this.objectiveScale || 1);
    for (let j = 0; j < this.rowCount; j++) out[j] = y[j] * this.rowScale[j] * factor;
  }

  /** A copy of `position` in the user's units. With no objective to balance, it needs no multipliers. */
  estimateAt({ x, y }: Position): Estimate {
    const multipliers = new Float64Array(y.length);
    if (this.objectiveScale !== 0 && !this.isFlat) this.unscaleMultipliers(y, multipliers);
    return { x: x.slice(), multipliers };
  }

  /** The inverse of `unscaleMultipliers`. A multiplier is dropped if the limit that it belongs to is gone. */
  scaleMultipliers(multipliers: Float64Array, out: Float64Array): void {
    for (let j = 0; j < this.rowCount; j++) {
      const limit = multipliers[j] > 0 ? this.rowUpper[j] : this.rowLower[j];
      out[j] = Number.isFinite(limit) ? (multipliers[j] * this.objectiveScale) / this.rowScale[j] : 0;
    }
  }

  evaluate(x: Float64Array, constraints: Float64Array): number {
    const started = this.stopwatch.read();
    this.userObjective = this.evaluator.evaluate(x, constraints);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    for (let j = 0; j < this.rowCount; j++) constraints[j] *= this.rowScale[j];
    return this.weight * this.userObjective;
  }

  gradient(out: Float64Array): void {
    const { weight } = this;
    const started = this.stopwatch.read();
    this.evaluator.gradient(out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    for (let i = 0; i < this.size; i++) out[i] *= weight;
    this.clearFixed(out);
  }

  jacobianProduct(v: Float64Array, out: Float64Array): void {
    const started = this.stopwatch.read();
    this.evaluator.jacobianProduct(v, out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    for (let j = 0; j < this.rowCount; j++) out[j] *= this.rowScale[j];
  }

  jacobianTransposeProduct(y: Float64Array, out: Float64Array): void {
    const started = this.stopwatch.read();
    this.evaluator.jacobianTransposeProduct(this.weighRows(y), out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    this.clearFixed(out);
  }

  weigh(weight: number, y: Float64Array): void {
    this.evaluator.weigh(weight * this.weight, this.weighRows(y));
  }

  hessianProduct(v: Float64Array, out: Float64Array): void {
    const started = this.stopwatch.read();
    this.evaluator.hessianProduct(v, out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    this.clearFixed(out);
  }

  /** The entries of the Hessian that `weigh` chose. */
  hessian(out: Float64Array): void {
    const started = this.stopwatch.read();
    this.program.evaluator.hessian(out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
  }

  /** The entries of J, for the caller to scale as it copies them. */
  unscaledJacobian(out: Float64Array): void {
    const started = this.stopwatch.read();
    this.program.evaluator.jacobian(out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
  }

  /** The largest distance of the scaled `constraints` outside their limits. */
  violation(constraints: Float64Array): number {
    let worst = 0;
    for (let j = 0; j < this.rowCount; j++) {
      worst = Math.max(worst, Math.abs(overshoot(constraints[j], this.rowLower[j], this.rowUpper[j])));
    }
    return worst;
  }

  /** The same as a result reports it: in the user's units, and relative to limits above 1. */
  userViolation(x: Float64Array, constraints: Float64Array): number {
    let worst = 0;
    for (let j = 0; j < this.rowCount; j++) {
      worst = Math.max(worst, relativeExcess(constraints[j], this.rowLower[j], this.rowUpper[j], this.rowScale[j]));
    }
    const { lower, upper } = this;
    for (let i = 0; i < x.length; i++) {
      if (x[i] < lower[i] || x[i] > upper[i]) worst = Math.max(worst, relativeExcess(x[i], lower[i], upper[i], 1));
    }
    return worst;
  }

  /** A scaled objective or merit in the user's units and sense. */
  unscaleObjective(value: number): number {
    return this.objectiveScale === 0 ? value : value / this.weight;
  }

  private get weight(): number {
    return this.program.sense * this.objectiveScale;
  }

  private weighRows(y: Float64Array): Float64Array {
    for (let j = 0; j < this.rowCount; j++) this.rowWork[j] = y[j] * this.rowScale[j];
    return this.rowWork;
  }

  /** A fixed variable never moves, so its derivative does not matter, and need not be finite. */
  private clearFixed(out: Float64Array): void {
    for (let k = 0; k < this.fixed.length; k++) out[this.fixed[k]] = 0;
  }
}
