// What the runs of a solve have shown so far, and the status that follows from it.
import type { Checked } from "../check/optimality-check";
import type { MethodOutcome, Task } from "../methods/method";
import type { Reason, Status } from "../support/progress";
import type { Incumbent } from "./incumbent";

export interface Verdict {
  readonly status: Status;
  readonly reason: Reason;
  readonly point: Checked;
}

export class Findings {
  solution: Checked | undefined;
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

  add(outcome: MethodOutcome): MethodOutcome {
    const { ending, point } = outcome;
    if (point && ending !== "optimal") this.incumbent.offer(point);
    if (ending === "optimal") this.solution = point;
    const least = this.leastViolated?.assessment.violation ?? Number.POSITIVE_INFINITY;
    if (ending === "infeasible" && point.assessment.violation <= least) this.leastViolated = point;
    return outcome;
  }

  verdict({ problem, check, monitor, settings }: Task): Verdict {
    const { solution, unbounded, leastViolated } = this;
    const best = this.incumbent.checked;
    // A point that only rounding keeps from the tolerance is not given up for a solution with a worse objective.
    const isRounded = best && Math.max(best.assessment.infeasibility, best.assessment.ownError) <= settings.tolerance;
    const loss =
      solution && isRounded ? problem.program.sense * (solution.assessment.objective - best.assessment.objective) : 0;
    if (solution && loss <= Math.sqrt(settings.tolerance) * Math.max(1, Math.abs(solution.assessment.objective)))
      return { status: "optimal", reason: monitor.limit ?? "converged", point: solution };
    if (unbounded) return { status: "unbounded", reason: "diverged", point: unbounded };
    const point = this.incumbent.best(check);
    const reason = monitor.limit ?? this.reason;
    if (point.assessment.infeasibility <= settings.tolerance) return { status: "feasible", reason, point };
    if (!leastViolated) return { status: "unknown", reason, point };
    return { status: "infeasible", reason: monitor.limit ?? "converged", point: leastViolated };
  }
}
