// The arrays and the analysis that solves of one problem share, so that only the first pays for them.

import { OptimalityCheck } from "../check/optimality-check";
import { ActiveSetNewton } from "../methods/active-set/newton";
import { InteriorMinimiser } from "../methods/interior/minimiser";
import { LevenbergMarquardt } from "../methods/least-squares/minimiser";
import { AugmentedMatrix } from "../newton/augmented-matrix";
import { type Budget, NewtonSystem } from "../newton/newton-system";
import { Magnitudes } from "../problem/magnitudes";
import { ReducibleRows } from "../problem/portable/reducible-rows";
import type { Estimate, Program } from "../problem/program";
import { ScaledProblem } from "../problem/scaled-problem";
import { MAX_MATRIX_ENTRIES, renewLimits, workingCopyOf } from "../problem/working-program";
import { now } from "../support/stopwatch";

/** Entries of the factor above which they would take more than a gigabyte or so with their indices. */
const MAX_FACTOR_ENTRIES = 1e8;

/** Above this arithmetic for one step, a second or so, hundreds of Hessian-vector products are usually cheaper. */
const COSTLY_FLOPS = 2e10;

/** Ordering a matrix takes up to this many times as long as laying it out. */
const ANALYSIS_TIME = 6;

/** A fit's normal equations are dense, and formed in plain loops. Beyond these, Newton's sparse steps are far quicker. */
const MAX_FITTED_VARIABLES = 64;
const MAX_FIT_FLOPS = 4e8;

/** What a factor makes possible. */
export interface Factored {
  readonly system: NewtonSystem;
  readonly interior: InteriorMinimiser;
  readonly activeSet: ActiveSetNewton;
}

export class Workspace {
  readonly magnitudes: Magnitudes;
  readonly reducibleRows: ReducibleRows;
  readonly problem: ScaledProblem;
  readonly check: OptimalityCheck;
  /** A buffer for the best iterate of a solve. */
  readonly bestIterate: Estimate;
  /** A buffer for the objective's slopes at the start of a solve. */
  readonly startSlopes: Float64Array;
  private matrix: AugmentedMatrix | undefined;
  private system: NewtonSystem | undefined;
  private fitter: LevenbergMarquardt | undefined;
  private parts: Factored | undefined;

  /** `program` may change its limits between solves. The parts work on a copy of them, which presolve tightens. */
  constructor(readonly program: Program) {
    const copy = workingCopyOf(program);
    const { heap, limits, jacobian } = copy;
    this.magnitudes = new Magnitudes(copy);
    this.problem = new ScaledProblem(copy, this.magnitudes);
    this.check = new OptimalityCheck(copy);
    this.reducibleRows = heap.create({ ReducibleRows }, limits, jacobian.rows);
    this.startSlopes = heap.reals(copy.lower.length);
    this.bestIterate = { x: heap.reals(copy.lower.length), multipliers: heap.reals(copy.rowLower.length) };
  }

  /** Takes the program's limits as they now stand, and returns to the user's units and the float64 kernels. */
  reset(): void {
    renewLimits(this.problem.program, this.program);
    this.problem.reset();
  }

  /** The minimiser for an objective that is a nonlinear fit, with more residuals than variables, and few of those. */
  leastSquares(): LevenbergMarquardt | undefined {
    const { size, program } = this.problem;
    // A second evaluator would call the functions of a user again, at points where they are already known.
    const { quadraticObjective, estimators } = program.evaluator;
    if (size > MAX_FITTED_VARIABLES || quadraticObjective || estimators.length > 0) return undefined;
    const started = now();
    const residuals = program.residuals?.();
    if (residuals && residuals.count * size * size <= MAX_FIT_FLOPS)
      this.fitter ??= new LevenbergMarquardt(program, residuals);
    this.problem.stopwatch.setup += now() - started;
    return this.fitter;
  }

  /** The parts that need a factor, unless it would take too much memory or, where `thrifty`, too much time, or `budget` runs out. */
  factored(thrifty: boolean, budget?: Budget): Factored | undefined {
    const started = now();
    const maxFlops = thrifty ? COSTLY_FLOPS : Number.POSITIVE_INFINITY;
    const system = this.affordableSystem(maxFlops, budget);
    if (system) {
      const { problem } = this;
      this.parts ??= {
        system,
        interior: new InteriorMinimiser(problem, system),
        activeSet: new ActiveSetNewton(problem, system),
      };
    }
    this.problem.stopwatch.setup += now() - started;
    return system && this.parts;
  }

  private affordableSystem(maxFlops: number, budget: Budget | undefined): NewtonSystem | undefined {
    if (budget?.outOfTime()) return undefined;
    const { jacobianEntries, hessianEntries, hessianFlops } = this.program.evaluator.cost();
    if (jacobianEntries + hessianEntries > MAX_MATRIX_ENTRIES || hessianFlops > maxFlops) return undefined;
    const started = now();
    this.matrix ??= new AugmentedMatrix(this.problem);
    if (budget?.outOfTime(ANALYSIS_TIME * (now() - started))) return undefined;
    this.system ??= new NewtonSystem(this.problem, this.matrix);
    const { entries, flops } = this.system.analysis;
    return entries <= MAX_FACTOR_ENTRIES && flops <= maxFlops ? this.system : undefined;
  }
}
