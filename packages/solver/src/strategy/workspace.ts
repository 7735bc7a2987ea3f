// The arrays and the analysis that solves of one problem share, so that only the first pays for them.

import { OptimalityCheck } from "../check/optimality-check";
import { ActiveSetNewton } from "../methods/active-set/newton";
import { InteriorMinimiser } from "../methods/interior/minimiser";
import { AugmentedMatrix } from "../newton/augmented-matrix";
import { type Budget, NewtonSystem } from "../newton/newton-system";
import { Magnitudes } from "../problem/magnitudes";
import type { Estimate, Program } from "../problem/program";
import { ScaledProblem } from "../problem/scaled-problem";
import { now } from "../support/stopwatch";

/** Entries of J and H, and of the factor, above which they would take more than a gigabyte or so with their indices. */
const MAX_MATRIX_ENTRIES = 2.5e7;
const MAX_FACTOR_ENTRIES = 1e8;

/** Above this arithmetic for one step, a second or so, hundreds of Hessian-vector products are usually cheaper. */
const COSTLY_FLOPS = 2e10;

/** Ordering a matrix takes up to this many times as long as laying it out. */
const ANALYSIS_TIME = 6;

/** What a factor makes possible. */
export interface Factored {
  readonly system: NewtonSystem;
  readonly interior: InteriorMinimiser;
  readonly activeSet: ActiveSetNewton;
}

export class Workspace {
  readonly magnitudes: Magnitudes;
  readonly problem: ScaledProblem;
  readonly check: OptimalityCheck;
  /** A buffer for the best iterate of a solve. */
  readonly bestIterate: Estimate;
  private matrix: AugmentedMatrix | undefined;
  private system: NewtonSystem | undefined;
  private parts: Factored | undefined;

  constructor(readonly program: Program) {
    this.magnitudes = new Magnitudes(program);
    this.problem = new ScaledProblem(program, this.magnitudes);
    this.check = new OptimalityCheck(program, this.magnitudes);
    const { size, rowCount } = this.problem;
    this.bestIterate = { x: new Float64Array(size), multipliers: new Float64Array(rowCount) };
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
