// What one solve keeps as it goes: its counts, its limits, its history and the best point so far.
import type { Penalty } from "@softwall/penalty";
import type { Assessment, OptimalityCheck } from "../check/optimality-check";
import type { Estimate } from "../problem/program";
import type { ScaledProblem } from "../problem/scaled-problem";
import type { Reason, Round } from "../support/progress";
import type { Settings } from "../support/settings";
import { now } from "../support/stopwatch";
import { largest } from "../support/vector";
import { roundTable } from "./round-table";

/** Where a method stands. Rows and multipliers are scaled. */
export interface Position {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly constraints: Float64Array;
  readonly userObjective: number;
}

/** A point that the optimality check has seen. */
export interface Judged extends Estimate {
  readonly assessment: Assessment;
}

/** The iteration aims this far inside the tolerance, so that the digits a user reads are settled. */
const AIM = 1e-2;

/** Beyond this, a variable or a gain in the scaled objective is taken as infinite, as AMPL solvers commonly do. */
export const HORIZON = 1e20;

/** Newton steps along rows lose their accuracy well before that, so from here on a ray is tested in their place. */
const SUSPECT = 1e13;

/** Work that cannot be interrupted may run this many milliseconds past the time limit. */
const GRACE = 400;

export class Run {
  /** Whether a run-away is declared early. It is turned off when the problem's own numbers are that large. */
  wary = true;
  iterations = 0;
  factorizations = 0;
  readonly history: Round[] = [];
  /** The limit that stopped the run, if one has. */
  limit: Reason | undefined;
  /** The best point that the check has seen. */
  best: Judged | undefined;
  /** The most accurate point that has been certified as optimal. */
  answer: Judged | undefined;
  /** The error at which the iteration stops of its own accord. */
  readonly aim: number;
  private startObjective = Number.NaN;
  private readonly deadline: number;
  private readonly multipliers: Float64Array;
  /** The best iterate by violation and objective alone, which is cheap enough to keep at every step. */
  private readonly leader: Estimate;
  private leaderViolation = Number.POSITIVE_INFINITY;
  private leaderObjective = Number.POSITIVE_INFINITY;

  constructor(
    readonly settings: Settings,
    private readonly problem: ScaledProblem,
    private readonly check: OptimalityCheck,
    scratch: Estimate & { readonly spare: Float64Array },
    started: number,
  ) {
    this.deadline = started + 1000 * settings.timeLimit;
    this.aim = AIM * settings.tolerance;
    this.leader = scratch;
    this.multipliers = scratch.spare;
  }

  /** Cheap enough to ask inside a step. Work of `ahead` milliseconds that would end far too late is not begun. */
  outOfTime(ahead = 0): boolean {
    const timed = this.deadline < Number.POSITIVE_INFINITY;
    if (timed && now() + Math.max(0, ahead - GRACE) >= this.deadline) this.limit ??= "timeLimit";
    return this.limit !== undefined;
  }

  /** Whether another step is forbidden. */
  mustStop(): boolean {
    if (this.settings.signal?.aborted) this.limit ??= "aborted";
    if (this.iterations >= this.settings.maxIterations) this.limit ??= "iterationLimit";
    return this.outOfTime();
  }

  /** How much better than at the start `objective` is, once scaled. */
  gainAt(objective: number): number {
    const { program, objectiveScale } = this.problem;
    return program.sense * objectiveScale * (this.startObjective - objective);
  }

  /** Whether `position` counts as having run away. */
  hasDiverged(position: Position): boolean {
    const size = largest(position.x);
    const gain = this.gainAt(position.userObjective);
    return size > HORIZON || (this.wary && (gain > HORIZON || (size > SUSPECT && gain > Math.sqrt(SUSPECT))));
  }

  /** Enters the start as the first candidate for the best point. */
  noteStart(position: Position): void {
    this.startObjective = position.userObjective;
    this.enter(position);
  }

  /** Counts a Newton step that led to `position`, and tells the caller of it. */
  noteStep(position: Position, penalty: Penalty): void {
    this.iterations++;
    const { x, userObjective: objective } = position;
    const violation = this.enter(position);
    this.settings.onIteration?.({
      iteration: this.iterations,
      round: this.history.length,
      objective,
      violation,
      rho: penalty.rho,
      gamma: penalty.gamma,
      x: x.slice(),
    });
  }

  /** Ends a round at `position`, where the scaled F̃ is `penalized`. */
  noteRound(position: Position, penalty: Penalty, penalized: number): void {
    const round: Round = {
      rho: penalty.rho,
      gamma: penalty.gamma,
      objective: position.userObjective,
      penalized: this.problem.unscaleObjective(penalized),
      violation: this.problem.userViolation(position.x, position.constraints),
      iterations: this.iterations,
    };
    if (this.settings.verbose) console.log(roundTable(round, this.history.length));
    this.history.push(round);
  }

  /** Has the check judge `position`, and keeps it if it is the best so far. */
  judge(position: Position): Assessment {
    // With no objective there is no saddle to fear.
    if (this.problem.isFlat) return this.certify(position);
    return this.judgeEstimate(position.x, this.userMultipliers(position));
  }

  /** The same for a point that the method has found to be no saddle, which the check alone cannot tell. */
  certify(position: Position): Assessment {
    const assessment = this.judgeEstimate(position.x, this.userMultipliers(position));
    const { error } = assessment;
    if (error > this.settings.tolerance || (this.answer && error >= this.answer.assessment.error)) return assessment;
    this.answer =
      this.best?.assessment === assessment ? this.best : this.copy(position.x, this.multipliers, assessment);
    return assessment;
  }

  get solved(): boolean {
    return this.answer !== undefined;
  }

  /** Whether a feasible point has been seen. */
  get hasFeasible(): boolean {
    return this.best !== undefined && this.best.assessment.strictViolation <= this.settings.tolerance;
  }

  /** Makes `position` the leader if it is ahead, and returns its violation. */
  private enter(position: Position): number {
    const { problem } = this;
    const violation = problem.userViolation(position.x, position.constraints);
    const signed = problem.program.sense * position.userObjective;
    if (this.precedes(violation, signed, this.leaderViolation, this.leaderObjective)) {
      this.leaderViolation = violation;
      this.leaderObjective = signed;
      this.leader.x.set(position.x);
      problem.unscaleMultipliers(position.y, this.leader.multipliers);
    }
    return violation;
  }

  private userMultipliers(position: Position): Float64Array {
    const { problem, multipliers } = this;
    // With no objective to balance, any feasible point is optimal with no multipliers at all.
    if (problem.objectiveScale === 0 || problem.isFlat) return multipliers.fill(0);
    problem.unscaleMultipliers(position.y, multipliers);
    return multipliers;
  }

  private judgeEstimate(x: Float64Array, multipliers: Float64Array): Assessment {
    const assessment = this.check.assess(x, multipliers);
    if (!this.best || this.outranks(assessment, this.best.assessment)) {
      this.best = this.copy(x, multipliers, assessment);
    }
    return assessment;
  }

  private copy(x: Float64Array, multipliers: Float64Array, assessment: Assessment): Judged {
    return { x: x.slice(), multipliers: multipliers.slice(), assessment };
  }

  /** Lets the best iterate compete with the points that were judged along the way, and returns the winner. */
  judgeLeader(): Judged {
    this.judgeEstimate(this.leader.x, this.leader.multipliers);
    return this.best as Judged;
  }

  /** Optimal beats stationary in the user's units, which beats the rest. */
  private outranks(a: Assessment, b: Assessment): boolean {
    const { tolerance } = this.settings;
    if (Math.min(a.error, b.error) <= tolerance) return a.error < b.error;
    const first = Math.max(a.strictViolation, a.optimality) <= tolerance;
    if (first !== Math.max(b.strictViolation, b.optimality) <= tolerance) return first;
    const { sense } = this.problem.program;
    return this.precedes(a.strictViolation, sense * a.objective, b.strictViolation, sense * b.objective);
  }

  /** Among feasible points the lower objective comes first, and otherwise the lower violation. */
  private precedes(violation: number, objective: number, otherViolation: number, otherObjective: number): boolean {
    const bothFeasible = Math.max(violation, otherViolation) <= this.settings.tolerance;
    return bothFeasible ? objective <= otherObjective : violation < otherViolation;
  }
}
