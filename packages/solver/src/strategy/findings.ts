// What the runs of a solve have shown so far, and the status that follows from it.
import type { Checked } from "../check/optimality-check";
import type { MethodOutcome, Task } from "../methods/method";
import type { Reason, Status } from "../support/progress";
import type { Incumbent } from "./incumbent";

export interface Verdict {
  readonly status: Status;
  readonly reason: Reason;
  readonly point: Checked;
  /** The variables on which the objective has stopped depending. */
  readonly plateau?: readonly number[];
  /** Rows that presolve has proved to be in conflict. */
  readonly conflict?: readonly number[];
}

/** Attempts that end within this share of each other, in objective or in violation, have found the same thing. */
const SAME_LEVEL = 1e-6;

/** Two points that are right to rounding agree to this share in their objective, or in each variable. */
const ROUNDED_LEVEL = 1e-11;
const ROUNDED_PLACE = 1e-5;

export class Findings {
  solution: Checked | undefined;
  /** How many attempts in a row have ended where the one before did. */
  repeats = 0;
  private last: { readonly point: Checked; readonly diverged: boolean } | undefined;
  /** The lowest of the points at which the violation is locally least and not zero. */
  leastViolated: Checked | undefined;
  /** A feasible point far along a ray on which the objective improves without end. */
  unbounded: Checked | undefined;
  /** Why the solve stopped, unless it was solved or reached a limit. */
  reason: Reason = "stalled";

  constructor(readonly incumbent: Incumbent) {}

  /** Whether a least violation has been found, and no feasible point. */
  get looksInfeasible(): boolean {
    return this.leastViolated !== undefined && !this.incumbent.isFeasible;
  }

  add<Outcome extends MethodOutcome | undefined>(outcome: Outcome): Outcome {
    if (!outcome) return outcome;
    const { ending, point }: MethodOutcome = outcome;
    if (point) this.incumbent.offer(point);
    if (ending === "optimal") this.solution = point;
    const least = this.leastViolated?.assessment.violation ?? Number.POSITIVE_INFINITY;
    if (ending === "infeasible" && point.assessment.violation <= least) this.leastViolated = point;
    return outcome;
  }

  /** Notes where an attempt ended, after all its restarts. */
  endAttempt(point: Checked, diverged: boolean): void {
    const isRepeat = this.last && (diverged ? this.last.diverged : this.isSameLevel(point, this.last.point));
    this.repeats = isRepeat ? this.repeats + 1 : 0;
    this.last = { point, diverged };
  }

  isSameLevel(a: Checked, b: Checked, share = SAME_LEVEL): boolean {
    const key = this.incumbent.isFeasible ? "objective" : "violation";
    return Math.abs(a.assessment[key] - b.assessment[key]) <= share * Math.abs(a.assessment[key]);
  }

  discardSolution(): void {
    this.solution = undefined;
    this.incumbent.checked = undefined;
  }

  /**
   * Rounding can also stop a run far along a valley that falls without end. So a point is taken as right to rounding
   * only if a restart from there ends at the same place or level, and no better point has been seen.
   */
  confirmRounded(before: MethodOutcome, after: MethodOutcome, unit: Float64Array): void {
    if (before.ending !== "rounded" || after.ending !== "rounded") return;
    const [first, second] = [before.point, after.point];
    const change = Math.abs(first.assessment.objective - second.assessment.objective);
    const isSame =
      change <= ROUNDED_LEVEL * Math.abs(first.assessment.objective) ||
      first.x.every(
        (value, i) =>
          Math.abs(value - second.x[i]) <= ROUNDED_PLACE * Math.max(Math.abs(value), ROUNDED_PLACE * unit[i]),
      );
    const point = first.assessment.error < second.assessment.error ? first : second;
    if (isSame && !this.incumbent.isBetterThan(point)) this.solution = point;
  }

  verdict({ check, monitor, settings }: Task): Verdict {
    const { solution, unbounded, leastViolated } = this;
    if (solution) return { status: "optimal", reason: monitor.limit ?? "converged", point: solution };
    if (unbounded) return { status: "unbounded", reason: "diverged", point: unbounded };
    const point = this.incumbent.best(check);
    const reason = monitor.limit ?? this.reason;
    if (point.assessment.infeasibility <= settings.tolerance) return { status: "feasible", reason, point };
    if (!leastViolated) return { status: "unknown", reason, point };
    return { status: "infeasible", reason: monitor.limit ?? "converged", point: leastViolated };
  }
}
