// Step 2 of Algorithm A for the interior method: primal-dual Newton steps on one F̃, until they settle or fail.

import type { NewtonSystem } from "../../newton/newton-system";
import type { ScaledProblem } from "../../problem/scaled-problem";
import type { Steps } from "../../support/drivers";
import type { Ending } from "../algorithm-a";
import type { Task } from "../method";
import { Iterate } from "./iterate";
import { Stepper } from "./stepper";

/** This many steps that neither lower the merit nor halve the error show that rounding has taken over. So do two failed searches. */
const FLAT_STEPS = 4;

/** A run is jammed after this many steps in a row of less than `SHORT` of Newton's. A failed search counts for ten. */
const JAMMED_STEPS = 30;
const SHORT = 1e-2;
const FAILED_SEARCH = 10;

/** So is one after a few steps that damping has shortened to nothing, as happens at a kink. */
const BLOCKED_STEP = 4;

/** A round is cycling after this many steps that bring no new objective, and no lower mismatch, by these shares. */
const CYCLING_STEPS = 40;
/** At a larger μ the barrier can hold both back for any number of steps. */
const CYCLING_MU = 1e-5;
const RECORD_CHANGE = 1e-10;
const RECORD_FALL = 0.99;

/** A step shortened below this share was more than trimmed. */
const DEEP_CUT = 0.15;

/** Two more steps settle an ill-conditioned point. At a degenerate one they never become short, so that is the limit. */
const CONFIRMATIONS = 2;

/** What a round is after. */
export interface Goal {
  /** The error at which the round is over. */
  tolerance(): number;
  /** Whether a stationary point must also be tested for a way down along its curvature. */
  mindsSaddles(): boolean;
  /** Called after each step. It ends the round by returning an ending. */
  review(): Ending | undefined;
}

/** The extremes seen at one μ, and the steps since the last new one. */
function noRecords(mu: number): Record<"mu" | "lowest" | "highest" | "mismatch" | "error" | "age", number> {
  const none = Number.POSITIVE_INFINITY;
  return { mu, lowest: none, highest: -none, mismatch: none, error: none, age: 0 };
}

export class InteriorMinimiser {
  readonly iterate: Iterate;
  readonly stepper: Stepper;
  /** The steps of this run that the line search had to cut deeply. */
  cutSteps = 0;
  /** The error at which the last round ended. */
  error = Number.NaN;
  private task!: Task;
  private stepsLeft = 0;
  /** Whether a Newton step has been taken since the start or the last saddle, so that δ speaks for this point. */
  private stepped = false;
  /** How many points in a row have been within the tolerance. */
  private arrivals = 0;
  private shortSteps = 0;
  private flatSteps = 0;
  private leastError = Number.NaN;
  private records = noRecords(Number.NaN);

  constructor(
    problem: ScaledProblem,
    private readonly system: NewtonSystem,
  ) {
    this.iterate = new Iterate(problem, system.matrix);
    this.stepper = new Stepper(this.iterate, system);
  }

  /** Whether the last round ended because rounding hid any further progress. */
  get exhausted(): boolean {
    return this.flatSteps >= FLAT_STEPS;
  }

  /** Whether the last step's matrix was positive definite as it stood, as it is near a strict minimum. */
  get curvesUp(): boolean {
    return this.stepped && this.system.delta === 0;
  }

  /** Begins a run of at most `maxSteps` steps, in which the weight stays at or above `leastWeight`. */
  begin(task: Task, leastWeight: number, maxSteps: number): void {
    this.task = task;
    this.stepsLeft = maxSteps;
    this.stepped = false;
    this.shortSteps = 0;
    this.cutSteps = 0;
    this.records.mu = Number.NaN;
    this.stepper.begin(leastWeight);
  }

  *minimise(goal: Goal): Steps<Ending> {
    const { iterate } = this;
    const { monitor, divergence } = this.task;
    this.forgetProgress();
    for (;;) {
      const settled = this.isSettled(goal);
      if (settled && (this.curvesUp || !goal.mindsSaddles())) return "converged";
      if (monitor.mustStop()) return "interrupted";
      if (!(settled ? this.leaveSaddle() : this.takeStep())) {
        return monitor.limit ? "interrupted" : settled ? "converged" : "stalled";
      }
      this.stepsLeft--;
      monitor.noteStep(iterate, iterate.penalty);
      yield;
      if (divergence.hasDiverged(iterate.problem.largest(iterate.x), iterate.userObjective)) return "diverged";
      const verdict = goal.review();
      if (verdict) return verdict;
      if ((iterate.mu < CYCLING_MU && this.isCycling()) || this.shortSteps >= JAMMED_STEPS || this.stepsLeft <= 0)
        return "stalled";
    }
  }

  /** At a kink, or among rows that conflict slightly, each step can lower the merit while none gets anywhere. */
  private isCycling(): boolean {
    const { iterate } = this;
    if (iterate.mu !== this.records.mu) this.records = noRecords(iterate.mu);
    const { records, error } = this;
    const mismatch = iterate.mismatch();
    const objective = iterate.userObjective;
    const margin = RECORD_CHANGE * Math.abs(objective);
    const isNew = objective < records.lowest - margin || objective > records.highest + margin;
    if (!isNew && !(mismatch < RECORD_FALL * records.mismatch) && !(error < records.error / 2))
      return ++records.age >= CYCLING_STEPS;
    records.lowest = Math.min(objective, records.lowest);
    records.highest = Math.max(objective, records.highest);
    records.mismatch = Math.min(mismatch, records.mismatch);
    records.error = Math.min(error, records.error);
    records.age = 0;
    return false;
  }

  private forgetProgress(): void {
    this.arrivals = 0;
    this.flatSteps = 0;
    this.leastError = Number.POSITIVE_INFINITY;
  }

  /** Where saddles matter, a long step that arrives within the tolerance is followed by more, until one is short. */
  private isSettled(goal: Goal): boolean {
    const error = this.iterate.error();
    this.error = error;
    if (error < this.leastError / 2) this.flatSteps = 0;
    this.leastError = Math.min(this.leastError, error);
    this.arrivals = this.stepped && (error <= goal.tolerance() || this.exhausted) ? this.arrivals + 1 : 0;
    return this.arrivals > 0 && (this.arrivals > CONFIRMATIONS || !goal.mindsSaddles() || this.stepper.wasShort());
  }

  private takeStep(): boolean {
    const { stepper } = this;
    if (!stepper.takeStep()) return false;
    if (stepper.length < DEEP_CUT * stepper.maxLength) this.cutSteps++;
    this.stepped = true;
    this.flatSteps = stepper.gained ? 0 : this.flatSteps + (stepper.length > 0 ? 1 : FLAT_STEPS / 2);
    this.shortSteps = stepper.isBlocked
      ? this.shortSteps + BLOCKED_STEP
      : stepper.length >= SHORT
        ? 0
        : this.shortSteps + (stepper.length > 0 ? 1 : FAILED_SEARCH);
    return true;
  }

  private leaveSaddle(): boolean {
    if (!this.stepper.leaveSaddle()) return false;
    this.stepped = false;
    this.forgetProgress();
    return true;
  }
}
