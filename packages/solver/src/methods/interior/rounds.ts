// The interior method as the rounds of Algorithm A: how it begins, and when it has finished.
import { Penalty } from "@softwall/penalty";
import type { Checked } from "../../check/optimality-check";
import { atOnce, type Steps } from "../../support/drivers";
import type { ActiveSetNewton } from "../active-set/newton";
import { algorithmA, type Ending, type Rounds } from "../algorithm-a";
import {
  aimOf,
  betterSolution,
  checkAt,
  isFinal,
  isOptimal,
  type MethodOutcome,
  type Origin,
  outcomeOf,
  type Task,
} from "../method";
import type { Goal, InteriorMinimiser } from "./minimiser";
import { ROUND_ERROR, Schedule } from "./schedule";

/** The barrier and penalty parameters with which a run begins. */
export interface InitialParameters {
  readonly mu: number;
  /** κ. It rises as μ falls. */
  readonly stiffness: number;
  /** How far inside its limits the start is moved, in units. */
  readonly margin: number;
  /** The penalty's weight follows the multipliers, but not below this. */
  readonly leastWeight: number;
}

/** The steps that one run may take. */
const MAX_STEPS = 1000;

/** From this μ on, the active set can often be guessed. After a wrong guess, the next waits for μ to fall this much. */
const GUESS_MU = 3e-3;
const GUESS_WAIT = 1e-2;
const ACTIVE_SET_STEPS = 3;

/** A late round that drags on is checked this often, since its aim may be out of reach where the tolerance is not. */
const REVIEW_STEPS = 6;

/** A run ends, to be rescaled, once this many checks in a row find a violation this many times what its scales show. */
const MISSCALED_CHECKS = 3;
const MISSCALED = 1e8;

export class InteriorMethod implements Rounds, Goal {
  private readonly schedule: Schedule;
  private shouldStop: (() => boolean) | undefined;
  /** The most accurate point that has passed the check. */
  private solution: Checked | undefined;
  /** Set once there is a solution, and more steps are not worth their time. */
  private content = false;
  private misscaledChecks = 0;
  private guessBelow = GUESS_MU;
  private guessedAt = -1;
  private recordedAt: number;
  private reviewedAt: number;

  constructor(
    private readonly task: Task,
    private readonly minimiser: InteriorMinimiser,
    private readonly activeSet: ActiveSetNewton,
    private readonly initial: InitialParameters,
  ) {
    this.schedule = new Schedule(minimiser, task.settings, initial.stiffness * initial.mu);
    this.recordedAt = task.monitor.iterations;
    this.reviewedAt = task.monitor.iterations;
  }

  /** `shouldStop` is asked after each step, and ends the run as stalled. */
  solve(origin: Origin, shouldStop?: () => boolean): Steps<MethodOutcome> {
    if (this.task.monitor.outOfTime()) return atOnce({ ending: "interrupted" });
    if (!this.begin(origin)) return atOnce({ ending: "stalled", point: this.task.check.examinePoint(origin.x) });
    return this.run(shouldStop);
  }

  /** Goes on with a run that was stopped. Other methods may have used the problem in between. */
  resume(shouldStop?: () => boolean): Steps<MethodOutcome> {
    this.minimiser.iterate.restore();
    this.activeSet.forget();
    this.recordedAt = this.task.monitor.iterations;
    return this.run(shouldStop);
  }

  minimise(): Steps<Ending> {
    this.reviewedAt = this.task.monitor.iterations;
    return this.minimiser.minimise(this);
  }

  tolerance(): number {
    return this.schedule.tolerance();
  }

  mindsSaddles(): boolean {
    return this.schedule.isLate() && !this.task.problem.isFlat;
  }

  review(): Ending | undefined {
    const { minimiser, schedule } = this;
    if (this.shouldStop?.() || this.misscaledChecks >= MISSCALED_CHECKS) return "stalled";
    minimiser.iterate.restrainObjective();
    schedule.recentre();
    if (!this.isCheckDue()) return schedule.isViolationStuck() ? "stalled" : undefined;
    this.reviewedAt = this.task.monitor.iterations;
    const passedBefore = isOptimal(this.task, this.solution);
    this.content = this.reachesAim() || passedBefore;
    return this.content ? "converged" : undefined;
  }

  /** Rounds that took no step leave no record. */
  record(): void {
    const { iterate } = this.minimiser;
    const { monitor } = this.task;
    if (this.recordedAt === monitor.iterations) return;
    this.recordedAt = monitor.iterations;
    monitor.noteRound(
      iterate,
      iterate.penalty,
      iterate.penalized(iterate.objective, iterate.constraints, iterate.point),
    );
  }

  *isFinished(): Steps<boolean> {
    if (this.isGuessDue() && (yield* this.tryActiveSet())) return true;
    if (this.content || !this.schedule.isLate()) return this.content;
    return this.reachesAim() || (isFinal(this.task, this.solution) && this.minimiser.exhausted);
  }

  tighten(): boolean {
    return this.schedule.tighten();
  }

  /** Step 1. It returns false if the model is undefined at the start. */
  private begin({ x, multipliers }: Origin): boolean {
    const { minimiser, initial, task } = this;
    const { iterate } = minimiser;
    const { growthFunction, smoothing, rho, gamma } = task.settings;
    if (!iterate.begin(x, initial.margin, initial.mu)) return false;
    if (multipliers) iterate.adopt(multipliers);
    else iterate.barrier.levelDuals(task.problem.unit, Math.min(1, ROUND_ERROR * initial.mu));
    this.activeSet.forget();
    minimiser.begin(task, rho ?? initial.leastWeight, MAX_STEPS);
    const weight = rho ?? Math.max(1, initial.leastWeight);
    iterate.penalty = new Penalty(growthFunction, smoothing, weight, 1);
    iterate.stiffness = gamma === undefined ? initial.stiffness : (4 * weight) / gamma;
    iterate.tune(weight);
    return true;
  }

  private *run(shouldStop: (() => boolean) | undefined): Steps<MethodOutcome> {
    this.shouldStop = shouldStop;
    const ending = yield* algorithmA(this);
    return outcomeOf(this.task, ending, this.minimiser.iterate, this.solution);
  }

  /** Checks the iterate, and keeps it if it is the best solution so far. */
  private reachesAim(): boolean {
    const { iterate, exhausted, stepper } = this.minimiser;
    const point = checkAt(this.task, iterate, exhausted || this.task.problem.isFlat ? undefined : stepper.lastStep());
    this.solution = betterSolution(this.task, this.solution, point, exhausted);
    const isMisscaled = point.assessment.infeasibility > MISSCALED * this.task.problem.violation(iterate.constraints);
    this.misscaledChecks =
      isMisscaled && point.assessment.infeasibility > Math.sqrt(this.task.settings.tolerance)
        ? this.misscaledChecks + 1
        : 0;
    this.schedule.noteError(point.assessment.relativeError);
    return point.assessment.error <= aimOf(this.task);
  }

  /** Returns whether Newton's method on a guess of the active set reaches the aim. If not, the rounds go on. */
  private *tryActiveSet(): Steps<boolean> {
    const { task } = this;
    const { iterate } = this.minimiser;
    this.guessBelow = GUESS_WAIT * iterate.mu;
    const { point } = yield* this.activeSet.solve(task, iterate, ACTIVE_SET_STEPS);
    if (point) this.solution = betterSolution(task, this.solution, point);
    if (point && point.assessment.error <= aimOf(task)) return true;
    this.guessedAt = task.monitor.iterations;
    this.recordedAt = task.monitor.iterations;
    iterate.restore();
    return false;
  }

  /** With no objective, any feasible iterate may be the answer. */
  private isCheckDue(): boolean {
    const { problem, settings, monitor } = this.task;
    const { iterate, curvesUp } = this.minimiser;
    if (problem.isFlat) return problem.violation(iterate.constraints) <= settings.tolerance;
    // Near rounding the error varies by chance from step to step, so each step may be the one that passes.
    if (this.solution && !isOptimal(this.task, this.solution)) return true;
    return this.schedule.isLate() && curvesUp && monitor.iterations >= this.reviewedAt + REVIEW_STEPS;
  }

  /** A guess needs limits that may be active, an objective, and a point that has not yet been tried. */
  private isGuessDue(): boolean {
    const { barrier, problem, mu } = this.minimiser.iterate;
    if (barrier.count === 0 || problem.isFlat) return false;
    return mu <= this.guessBelow && this.task.monitor.iterations > this.guessedAt && !this.schedule.isLagging();
  }
}
