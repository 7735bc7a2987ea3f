// Counts a solve's work, keeps its history, tells the caller of its progress, and says when a limit is reached.
import type { Penalty } from "@softwall/penalty";
import type { Checked } from "../check/optimality-check";
import type { Budget } from "../newton/newton-system";
import type { Position, ScaledProblem } from "../problem/scaled-problem";
import type { Reason, Round } from "../support/progress";
import { roundTable } from "../support/round-table";
import type { Settings } from "../support/settings";
import { now } from "../support/stopwatch";

/** Work that cannot be interrupted may run this many milliseconds past the time limit. */
const GRACE = 400;

/** Sees each iterate, with its violation as a result would report it, and each point that is checked. */
export interface Observer {
  observe(position: Position, violation: number): void;
  offer(point: Checked): void;
}

export class Monitor implements Budget {
  iterations = 0;
  factorizations = 0;
  readonly history: Round[] = [];
  /** The limit that stopped the solve, if one has. */
  limit: Reason | undefined;
  private readonly deadline: number;

  constructor(
    private readonly settings: Settings,
    private readonly problem: ScaledProblem,
    started: number,
    private readonly observer?: Observer,
  ) {
    this.deadline = started + 1000 * settings.timeLimit;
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

  /** Counts a Newton step that led to `position`. */
  noteStep(position: Position, penalty: Penalty): void {
    this.iterations++;
    const { x, userObjective: objective } = position;
    const violation = this.problem.userViolation(x, position.constraints);
    this.observer?.observe(position, violation);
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

  noteCheck(point: Checked): Checked {
    this.observer?.offer(point);
    return point;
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
}
