// `method: "paper"`: Algorithm A as printed, on matrix-free Newton-CG. Bounds are constraints like any other.
import { PAPER_PENALTY, PenalizedFunction, Penalty } from "@softwall/penalty";
import type { Ending, Rounds, Steps } from "./algorithm-a";
import type { Findings } from "./auto";
import { seekFeasibility } from "./feasibility";
import { withinBounds } from "./starting-point";
import type { Workspace } from "./workspace";
import { PAPER_SCHEDULE } from "./options";
import { ProjectedMinimiser } from "./projected/minimiser";
import { TruncatedCg } from "./projected/truncated-cg";
import type { Run } from "./run";
import type { ScaledProblem } from "./scaled-problem";

/** A round that has not converged in this many steps is crawling along a wall, and hands over to the next. */
const MAX_ROUND_STEPS = 500;

/** Once ρ/γ passes this, the force ρh′(c) is all rounding, and further rounds change nothing. */
const MAX_STIFFNESS = 1e30;

export class PaperRounds implements Rounds {
  private readonly penalty: Penalty;
  private readonly minimiser: ProjectedMinimiser;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly run: Run,
    private readonly start: Float64Array,
  ) {
    const { growthFunction, smoothing, rho = PAPER_PENALTY.rho, gamma = PAPER_PENALTY.gamma } = run.settings;
    problem.unscale();
    this.penalty = new Penalty(growthFunction, smoothing, rho, gamma);
    const rows = { lower: problem.rowLower, upper: problem.rowUpper };
    const penalized = new PenalizedFunction(problem, 1, this.penalty, problem.size, rows, problem);
    const descent = new TruncatedCg(penalized, problem.unit, run, false);
    this.minimiser = new ProjectedMinimiser(problem, run, penalized, this.penalty, descent, undefined, start);
  }

  minimise(): Steps<Ending> {
    return this.minimiser.minimise(this.run.aim * Math.min(1, this.problem.objectiveSize), MAX_ROUND_STEPS, true);
  }

  record(): void {
    this.run.noteRound(this.minimiser, this.penalty, this.minimiser.merit);
  }

  /** The paper asks only that the point be ε-feasible. What else it is, the check decides. */
  // biome-ignore lint/correctness/useYield: other methods take Newton steps in their stopping test.
  *isFinished(): Steps<boolean> {
    return this.run.judge(this.minimiser).strictViolation <= this.run.settings.tolerance;
  }

  /** Tells an infeasible or unbounded problem from a failure of the method, once the rounds have ended. */
  *explain(ending: Ending, workspace: Workspace): Steps<Findings> {
    const { problem, run, minimiser } = this;
    const diverged = ending === "diverged";
    if (ending !== "converged") run.judge(minimiser);
    if (ending === "converged" || ending === "interrupted") return { diverged };
    problem.rescale();
    const search = yield* seekFeasibility(
      problem,
      run,
      diverged ? this.start : withinBounds(problem, minimiser.x),
      undefined,
    );
    if (search.found === "infeasible") return { diverged, leastViolated: search.x };
    const unbounded = diverged && run.hasFeasible && workspace.check.holdsFarOut(minimiser.x, run.settings.tolerance);
    return { diverged, runaway: unbounded ? minimiser.x : undefined };
  }

  tighten(): boolean {
    const { growth = PAPER_SCHEDULE.growth, shrink = PAPER_SCHEDULE.shrink } = this.run.settings;
    this.penalty.rho *= growth;
    this.penalty.wall.setGamma(this.penalty.gamma * shrink);
    return this.penalty.rho / this.penalty.gamma < MAX_STIFFNESS;
  }
}
