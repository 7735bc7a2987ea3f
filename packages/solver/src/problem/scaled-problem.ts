// The problem that the iteration works on: a minimisation whose objective and rows have slopes of ordinary size.
import type { Evaluator } from "@softwall/autodiff";
import { Stopwatch } from "../support/stopwatch";
import type { Magnitudes } from "./magnitudes";
import { Scales, scaleFor } from "./portable/scales";
import type { Backend, Estimate } from "./program";
import type { WorkingProgram } from "./working-program";

/** A flat start is no reason to blow up an objective whose value is already this large. */
const MAX_RAISED_LEVEL = 1e3;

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
  readonly scales: Scales;
  /** The number of variables whose bounds coincide. */
  fixedCount = 0;
  private readonly rowWork: Float64Array;

  constructor(
    readonly program: WorkingProgram,
    readonly magnitudes: Magnitudes,
  ) {
    this.evaluator = program.evaluator;
    this.lower = program.lower;
    this.upper = program.upper;
    this.size = program.lower.length;
    this.rowCount = program.rowLower.length;
    this.stopwatch = new Stopwatch(this.size + this.rowCount);
    this.scales = program.heap.create({ Scales }, program.limits);
    ({ rowLower: this.rowLower, rowUpper: this.rowUpper, rowScale: this.rowScale, unit: this.unit } = this.scales);
    this.rowWork = program.heap.reals(this.rowCount);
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
    if (this.lengthInUnits(move) > SHORT_STEP) return false;
    return this.program.evaluator.linearRows || dual <= SHORT_DUAL_STEP * this.largest(y) + Number.EPSILON;
  }

  /** Readies the problem for a solve: in the user's units, and with the program's limits as they now stand. */
  reset(): void {
    this.use(undefined);
    this.unscale();
    this.fixedCount = this.program.limits.listFixed();
  }

  /** Takes values and products from `backend`, or from the float64 kernels if there is none. */
  use(backend: Backend | undefined): void {
    this.evaluator = backend?.evaluator ?? this.program.evaluator;
    this.epsilon = backend?.epsilon ?? Number.EPSILON;
  }

  /** Takes the scales from the magnitudes as they now stand. */
  rescale(): void {
    const { objective, objectiveValue, rows } = this.magnitudes;
    const wanted = scaleFor(objective);
    this.objectiveScale = Math.min(wanted, Math.max(1, MAX_RAISED_LEVEL / Math.abs(objectiveValue)));
    this.scales.fitRows(rows);
    this.scales.scaleLimits();
  }

  /** Leaves the problem in the user's units. */
  unscale(): void {
    this.objectiveScale = 1;
    this.rowScale.fill(1);
    this.scales.scaleLimits();
  }

  measureUnits(x: Float64Array): void {
    this.scales.measureUnits(x, this.magnitudes.typical);
  }

  /** The largest change in a variable, in its own units. */
  lengthInUnits(move: Float64Array): number {
    return this.scales.lengthInUnits(move);
  }

  /** The largest magnitude in a vector of the heap, or NaN if there is one. */
  largest(vector: Float64Array): number {
    return this.program.limits.largest(vector, vector.length);
  }

  allFinite(vector: Float64Array): boolean {
    return this.largest(vector) < Number.POSITIVE_INFINITY;
  }

  /** Writes the multipliers `y` of the scaled rows in the user's units. */
  unscaleMultipliers(y: Float64Array, out: Float64Array): void {
    this.scales.unscaleMultipliers(y, 1 / (this.objectiveScale || 1), out);
  }

  /** A copy of `position` in the user's units. With no objective to balance, it needs no multipliers. */
  estimateAt({ x, y }: Position): Estimate {
    const multipliers = new Float64Array(y.length);
    if (this.objectiveScale !== 0 && !this.isFlat) this.unscaleMultipliers(y, multipliers);
    return { x: x.slice(), multipliers };
  }

  /** The inverse of `unscaleMultipliers`. A multiplier is dropped if the limit that it belongs to is gone. */
  scaleMultipliers(multipliers: Float64Array, out: Float64Array): void {
    this.scales.scaleMultipliers(multipliers, this.objectiveScale, out);
  }

  evaluate(x: Float64Array, constraints: Float64Array): number {
    const started = this.stopwatch.read();
    this.userObjective = this.evaluator.evaluate(x, constraints);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    this.scales.scaleRows(constraints, constraints);
    return this.weight * this.userObjective;
  }

  gradient(out: Float64Array): void {
    const started = this.stopwatch.read();
    this.evaluator.gradient(out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    this.scales.scaleSlopes(out, this.weight);
    this.clearFixed(out);
  }

  jacobianProduct(v: Float64Array, out: Float64Array): void {
    const started = this.stopwatch.read();
    this.evaluator.jacobianProduct(v, out);
    this.stopwatch.evaluation += this.stopwatch.read() - started;
    this.scales.scaleRows(out, out);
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

  /** Loads the program's J, which is not scaled. */
  loadJacobian(): void {
    const started = this.stopwatch.read();
    this.program.jacobian.load();
    this.stopwatch.evaluation += this.stopwatch.read() - started;
  }

  /** The largest distance of the scaled `constraints` outside their limits. */
  violation(constraints: Float64Array): number {
    return this.scales.violation(constraints);
  }

  /** The same as a result reports it: in the user's units, and relative to limits above 1. */
  userViolation(x: Float64Array, constraints: Float64Array): number {
    return this.scales.userViolation(x, constraints);
  }

  /** A scaled objective or merit in the user's units and sense. */
  unscaleObjective(value: number): number {
    return this.objectiveScale === 0 ? value : value / this.weight;
  }

  private get weight(): number {
    return this.program.sense * this.objectiveScale;
  }

  private weighRows(y: Float64Array): Float64Array {
    this.scales.scaleRows(y, this.rowWork);
    return this.rowWork;
  }

  /** A fixed variable never moves, so its derivative does not matter, and need not be finite. */
  private clearFixed(out: Float64Array): void {
    const { fixed } = this.program.limits;
    for (let k = 0; k < this.fixedCount; k++) out[fixed[k]] = 0;
  }
}
