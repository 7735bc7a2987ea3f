// `method: "paper"`: Algorithm A as printed, on matrix-free Newton-CG. Bounds are constraints like any other.
import { PAPER_PENALTY, PenalizedFunction, Penalty } from "@softwall/penalty";
import type { Checked } from "../../check/optimality-check";
import { TruncatedCg } from "../../newton/truncated-cg";
import type { Steps } from "../../support/drivers";
import { PAPER_SCHEDULE } from "../../support/settings";
import { algorithmA, type Ending, type Rounds } from "../algorithm-a";
import { aimOf, betterSolution, checkAt, type MethodOutcome, outcomeOf, type Task } from "../method";
import { ProjectedMinimiser } from "../projected/minimiser";

/** A round that has not converged in this many steps is creeping along a wall, and hands over to the next. */
const MAX_ROUND_STEPS = 500;

/** Once ρ/γ passes this, the multiplier ρh′(c) is all rounding, and further rounds change nothing. */
const MAX_STIFFNESS = 1e30;

class PaperRounds implements Rounds {
  private readonly penalty: Penalty;
  readonly minimiser: ProjectedMinimiser;
  solution: Checked | undefined;

  constructor(
    private readonly task: Task,
    start: Float64Array,
  ) {
    const { growthFunction, smoothing, rho = PAPER_PENALTY.rho, gamma = PAPER_PENALTY.gamma } = task.settings;
    const { problem } = task;
    problem.unscale();
    this.penalty = new Penalty(growthFunction, smoothing, rho, gamma);
    const rows = { lower: problem.rowLower, upper: problem.rowUpper };
    const penalized = new PenalizedFunction(problem, 1, this.penalty, problem.size, rows, problem);
    const descent = new TruncatedCg(penalized, problem.unit, task.monitor, false);
    this.minimiser = new ProjectedMinimiser(task, penalized, this.penalty, descent, undefined, start);
  }

  minimise(): Steps<Ending> {
    return this.minimiser.minimise(
      aimOf(this.task) * Math.min(1, this.task.problem.objectiveSize),
      MAX_ROUND_STEPS,
      true,
    );
  }

  record(): void {
    this.task.monitor.noteRound(this.minimiser, this.penalty, this.minimiser.merit);
  }

  /** The paper asks only that the point be ε-feasible. What else it is, the check decides. */
  // biome-ignore lint/correctness/useYield: other methods take Newton steps in their stopping test.
  *isFinished(): Steps<boolean> {
    const point = checkAt(this.task, this.minimiser);
    this.solution = betterSolution(this.task, undefined, point);
    return point.assessment.infeasibility <= this.task.settings.tolerance;
  }

  tighten(): boolean {
    const { growth = PAPER_SCHEDULE.growth, shrink = PAPER_SCHEDULE.shrink } = this.task.settings;
    this.penalty.rho *= growth;
    this.penalty.wall.setGamma(this.penalty.gamma * shrink);
    return this.penalty.rho / this.penalty.gamma < MAX_STIFFNESS;
  }
}

/** It leaves the problem in the user's units. */
export function* solveAsPrinted(task: Task, start: Float64Array): Steps<MethodOutcome> {
  const rounds = new PaperRounds(task, start);
  return outcomeOf(task, yield* algorithmA(rounds), rounds.minimiser, rounds.solution);
}
