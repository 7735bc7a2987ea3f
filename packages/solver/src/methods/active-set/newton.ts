// Newton's method on the optimality conditions of the rows and bounds that look active. Near a solution it lands
// exactly on them in a step or two, which ends a cold solve early and is most of a warm one.
import { LINEAR, Penalty } from "@softwall/penalty";
import type { Checked } from "../../check/optimality-check";
import type { NewtonSystem } from "../../newton/newton-system";
import type { NewtonStep, Position, ScaledProblem } from "../../problem/scaled-problem";
import type { Steps } from "../../support/drivers";
import { aimOf, betterSolution, checkAt, type Task } from "../method";
import { ActiveSet, REGULARISATION } from "./portable/active-set";

/** Where the solution is not unique, this much δ keeps the step near the point without slowing it elsewhere. */
const PROXIMITY = 1e-10;

/** On the right active set Newton's method cuts the error by far more than this at each step. */
const CONVERGING = 4;

/** No line search guards these steps, so a longer one, in units, could land on any stationary point at all. */
const MAX_STEP = 0.5;

/** A few variables may go further, as a control does where it switches, if the root mean square is below this. */
const MAX_MEAN_STEP = 0.1;

/** Multipliers that would change by this many times their size show that the active limits cannot all hold. */
const OVERDETERMINED = 3;

export interface ActiveSetOutcome {
  /** The most accurate point that passed the check. */
  readonly point: Checked | undefined;
  /** The largest residual of the guessed conditions at the start. */
  readonly firstError: number;
}

export class ActiveSetNewton implements Position {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly constraints: Float64Array;
  private readonly active: ActiveSet;
  userObjective = Number.NaN;
  private gain = Number.NaN;
  private exchangesLeft = 0;
  private objective = Number.NaN;
  /** The wall that the steps amount to, for the record. */
  private readonly penalty = new Penalty(LINEAR, 1, 1, 1);
  private readonly gradient: Float64Array;
  private readonly dualStep: Float64Array;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly system: NewtonSystem,
  ) {
    this.active = problem.program.heap.create({ ActiveSet }, problem.scales, system.matrix.entries, system.stepScratch);
    this.x = this.active.x.subarray(0, problem.size);
    this.gradient = this.active.gradient.subarray(0, problem.size);
    this.y = this.active.y.subarray(0, problem.rowCount);
    this.constraints = this.active.constraints;
    this.dualStep = this.active.step.subarray(problem.size);
  }

  /** Makes the next guess of the active set go by its own point alone. */
  forget(): void {
    this.active.forget();
  }

  /** Takes at most `maxSteps` from `start`, with as many exchanges, and none from an error above `maxError`. It moves the problem. */
  *solve(task: Task, start: Pick<Position, "x" | "y">, maxSteps: number, maxError = 1): Steps<ActiveSetOutcome> {
    const { active, problem } = this;
    const { monitor } = task;
    const { tolerance } = task.settings;
    const firstError = this.begin(start);
    this.exchangesLeft = maxSteps;
    let point: Checked | undefined;
    let lastError = firstError;
    let isNewSet = true;
    let exchanges = maxSteps;
    let lastChanges = Number.POSITIVE_INFINITY;
    for (let step = 0; firstError <= maxError && step < maxSteps && !monitor.mustStop() && this.takeStep(); step++) {
      monitor.noteStep(this, this.penalty);
      yield;
      // The factor's inertia holds for this point if the step was short, or was the second within the tolerance.
      const isMinimum =
        problem.isShortStep(active.step, problem.largest(this.dualStep), this.y) ||
        (step > 0 && lastError <= tolerance);
      const error = active.writeSystem();
      if (error <= tolerance && isMinimum && active.releases === 0)
        point = betterSolution(task, point, checkAt(task, this, this.lastStep()));
      if (point && point.assessment.error <= aimOf(task)) {
        monitor.noteRound(this, this.penalty, this.objective);
        break;
      }
      // The first step on a set trades an error in the multipliers for one in curved rows, so it need not lower the largest.
      const settling = isNewSet || (active.changes > 0 && active.changes < lastChanges);
      if (!(settling || error < lastError / CONVERGING || error <= aimOf(task))) break;
      isNewSet = active.changes > 0 || this.exchangesLeft < exchanges;
      exchanges = this.exchangesLeft;
      lastError = error;
      lastChanges = active.changes || lastChanges;
    }
    return { point, firstError };
  }

  /** Lands on the guessed active set, and returns the error there. */
  private begin(start: Pick<Position, "x" | "y">): number {
    this.x.set(start.x);
    this.y.set(start.y);
    if (!this.linearise() || (this.active.guess() && !this.linearise())) return Number.POSITIVE_INFINITY;
    this.penalty.tune(Math.max(1, 2 * this.problem.largest(this.y)), 1 / REGULARISATION, 0);
    return this.active.writeSystem();
  }

  private linearise(): boolean {
    const { problem, system, active } = this;
    this.objective = problem.evaluate(this.x, this.constraints);
    this.userObjective = problem.userObjective;
    problem.measureUnits(this.x);
    problem.gradient(this.gradient);
    const finite = system.matrix.loadJacobian() && Number.isFinite(this.objective);
    active.updateResidual();
    return finite && problem.allFinite(this.gradient) && problem.allFinite(this.constraints);
  }

  private lastStep(): NewtonStep {
    return { move: this.active.step, gain: this.gain / this.problem.objectiveScale };
  }

  /** Solves for the step. While its limits conflict, the one whose multiplier would first reach zero is released. */
  private findStep(): boolean {
    const { problem, system, active } = this;
    system.matrix.loadHessian(this.y);
    while (system.factor(PROXIMITY) && system.solve(active.residual, active.step)) {
      const conflicts = problem.largest(this.dualStep) > OVERDETERMINED * problem.largest(this.y);
      if (!(conflicts && this.exchangesLeft-- > 0 && active.releaseBlocking())) return true;
      active.writeSystem();
    }
    return false;
  }

  private isTooLong(): boolean {
    const { problem, active } = this;
    if (problem.isQuadratic || problem.lengthInUnits(active.step) <= MAX_STEP) return false;
    return problem.scales.squaresInUnits(active.step) > MAX_MEAN_STEP ** 2 * problem.size;
  }

  private takeStep(): boolean {
    const { active } = this;
    if (!this.findStep() || this.isTooLong()) return false;
    this.gain = active.gain();
    active.retreat();
    return this.linearise();
  }
}
