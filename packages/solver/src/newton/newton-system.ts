// Factors and solves [H + D + δM, Jᵀ; J, −E], raising δ until the step that it gives leads downhill.
import { type Analysis, analyse, type Factor } from "@softwall/linalg";
import type { ScaledProblem } from "../problem/scaled-problem";
import { Scratch } from "../support/portable/scratch";
import { scatter } from "../support/vector";
import type { AugmentedMatrix } from "./augmented-matrix";
import { Refinement } from "./refinement";

// The search for δ follows Wächter and Biegler (2006): start from a third of the last value that served, and climb
// quickly while there is none to go by.
const FIRST_DELTA = 1e-4;
const DELTA_FALL = 3;
const DELTA_RISE = 8;
const BLIND_RISE = 100;
const MIN_DELTA = 1e-40;
const MAX_DELTA = 1e30;

/** After a search that had to climb, the matrix is unlikely to do without δ, so this many steps do not try that. */
const SKIPS = 2;

/** That can cost a step, so it is done only where a factor takes more arithmetic than this, and is most of a step. */
const COSTLY_FLOPS = 1e6;

/** A fixed order cannot step round a zero pivot, so this is its least diagonal entry. Less loses the inertia to rounding, and more slows the refinement. */
const PIVOT_FLOOR = 1e-9;

/** A long chain of rows magnifies that floor beyond what refinement can mend. This one is tried before pivoting is. */
const LOW_FLOOR = 1e-13;

/** A solve whose residual is this many times its goal calls for a better factor. */
const INACCURATE = 1e3;

/** δ is within a factor of eight of the lowest eigenvalue, so inverse iteration brings its vector out quickly. */
const INVERSE_ITERATIONS = 12;

/** Curvature below this share of δ may be none at all, as at the start of −x⁴, where only a trial step can tell. */
const FLAT = 0.01;

/** Who is told of each factorisation, and asked before the next. */
export interface Budget {
  factorizations: number;
  outOfTime(ahead?: number): boolean;
}

/** M = diag(1/unit²), so that δ means the same for variables of any size. */
export class NewtonSystem {
  readonly analysis: Analysis;
  /** D for each variable and then E for each row, both non-negative. The caller fills it before `factor`. */
  readonly diagonal: Float64Array;
  /** Work vectors that last for one step of the interior method, or one run of the active-set method. */
  readonly stepScratch: Scratch;
  /** The δ of the current factor. */
  delta = Number.NaN;
  private lastDelta = Number.NaN;
  private pivoting = false;
  private skipsLeft = 0;
  private floor = PIVOT_FLOOR;
  private fixedOrder: Factor | undefined;
  private pivoted: Factor | undefined;
  private readonly refinement: Refinement;
  private budget!: Budget;

  constructor(
    private readonly problem: ScaledProblem,
    readonly matrix: AugmentedMatrix,
  ) {
    this.analysis = analyse(this.matrix.pattern);
    this.diagonal = matrix.entries.diagonal;
    this.stepScratch = problem.program.heap.create({ Scratch }, matrix.pattern.size);
    this.refinement = new Refinement(matrix, problem);
  }

  /** Forgets what earlier steps learnt, so that a solve does not depend on the one before. */
  begin(budget: Budget, pivoting: boolean): void {
    this.budget = budget;
    this.pivoting = pivoting;
    this.lastDelta = 0;
    this.skipsLeft = 0;
    this.floor = PIVOT_FLOOR;
  }

  /** Factors with exactly this δ, and returns whether H + D + δM + JᵀE⁻¹J is positive definite. */
  factor(delta: number): boolean {
    const { rowCount, stopwatch } = this.problem;
    const floor = this.pivoting || rowCount === 0 ? 0 : this.floor;
    const started = stopwatch.read();
    const factor = this.currentFactor();
    if (this.budget.outOfTime()) return false;
    this.delta = delta;
    const { entries } = this.matrix;
    entries.writeDiagonal(delta, floor);
    const negatives = factor.factor(entries.values, rowCount);
    if (floor > 0 && negatives === rowCount) entries.writeDiagonal(delta, 0);
    this.budget.factorizations++;
    stopwatch.linearAlgebra += stopwatch.read() - started;
    if (negatives === rowCount) return true;
    // E alone accounts for that many negative eigenvalues, so fewer can only be rounding.
    return negatives >= 0 && this.startPivoting() && this.factor(delta);
  }

  /** Factors with δ = `least` if that will do, and otherwise with a δ not much larger than it has to be. */
  convexify(least: number): boolean {
    const skips = this.skipsLeft-- > 0 && this.lastDelta > least * DELTA_FALL;
    if (!skips && (this.factor(least) || this.factorPastLowFloor(least))) return true;
    const rise = this.lastDelta === 0 ? BLIND_RISE : DELTA_RISE;
    const guess = this.lastDelta === 0 ? FIRST_DELTA : Math.max(MIN_DELTA, this.lastDelta / DELTA_FALL);
    let delta = Math.max(guess, least * DELTA_FALL);
    while (!this.factor(delta)) {
      delta *= rise;
      if (this.analysis.flops > COSTLY_FLOPS) this.skipsLeft = SKIPS;
      if (!(delta < MAX_DELTA) || this.budget.outOfTime()) return false;
    }
    this.lastDelta = delta;
    return true;
  }

  /** Solves with the current factor, and returns whether the answer is finite. */
  solve(right: Float64Array, out: Float64Array): boolean {
    const { stopwatch } = this.problem;
    const started = stopwatch.read();
    const error = this.refinement.solve(this.currentFactor(), right, out);
    stopwatch.linearAlgebra += stopwatch.read() - started;
    if (error <= INACCURATE || !(this.lowerFloor() || this.startPivoting())) return Number.isFinite(error);
    return this.convexify(this.delta) && this.solve(right, out);
  }

  /**
   * Writes a direction of least curvature to `out`, one unit long and followed by its change in the multipliers, and
   * returns whether the curvature is negative or next to none. The factor must have δ > 0. `work` is as long as `out`.
   */
  findFlatDirection(out: Float64Array, work: Float64Array): boolean {
    const { size, unit } = this.problem;
    for (let i = 0; i < size; i++) out[i] = unit[i] * scatter(i, 0);
    let curvature = 0;
    work.fill(0);
    for (let iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      for (let i = 0; i < size; i++) work[i] = out[i] / (unit[i] * unit[i]);
      if (!this.solve(work, out)) return false;
      let energy = 0;
      let squares = 0;
      for (let i = 0; i < size; i++) {
        energy += out[i] * work[i];
        squares += (out[i] / unit[i]) ** 2;
      }
      const length = Math.sqrt(squares);
      for (let i = 0; i < out.length; i++) out[i] /= length;
      curvature = energy / squares - this.delta;
    }
    return curvature < FLAT * this.delta;
  }

  /** Makes later factors in the fixed order truer to the matrix, and returns whether it could. */
  lowerFloor(): boolean {
    if (this.pivoting || this.floor === LOW_FLOOR || this.problem.rowCount === 0) return false;
    this.floor = LOW_FLOOR;
    return true;
  }

  /** The low floor can lose the inertia. If the usual one shows that it just has, the factor that pivots takes over. */
  private factorPastLowFloor(delta: number): boolean {
    if (this.pivoting || this.floor !== LOW_FLOOR) return false;
    this.floor = PIVOT_FLOOR;
    if (this.factor(delta)) return !this.startPivoting() || this.factor(delta);
    this.floor = LOW_FLOOR;
    return false;
  }

  private currentFactor(): Factor {
    if (this.pivoting) {
      this.pivoted ??= this.analysis.createPivotedFactor();
      return this.pivoted;
    }
    this.fixedOrder ??= this.analysis.createFactor();
    return this.fixedOrder;
  }

  private startPivoting(): boolean {
    // Laying out the pivoted factor takes about as long as the analysis did.
    if (this.pivoting || this.budget.outOfTime(this.pivoted ? 0 : this.problem.stopwatch.setup)) return false;
    this.pivoting = true;
    return true;
  }
}
