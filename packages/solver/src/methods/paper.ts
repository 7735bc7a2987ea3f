// `method: "paper"`: Algorithm A as printed, on matrix-free Newton-CG. Bounds are constraints like any other.
import { PAPER_PENALTY, PenalizedFunction, Penalty } from "@softwall/penalty";
import { TruncatedCg } from "../newton/truncated-cg";
import type { ScaledProblem } from "../problem/scaled-problem";
import type { Inquest } from "../strategy/inquest";
import type { Run } from "../strategy/run";
import type { Steps } from "../support/drivers";
import { PAPER_SCHEDULE } from "../support/settings";
import { algorithmA, type Ending, type Rounds } from "./algorithm-a";
import { ProjectedMinimiser } from "./projected/minimiser";

/** A round that has not converged in this many steps is crawling along a wall, and hands over to the next. */
const MAX_ROUND_STEPS = 500;

/** Once ρ/γ passes this, the force ρh′(c) is all rounding, and further rounds change nothing. */
const MAX_STIFFNESS = 1e30;

class PaperRounds implements Rounds {
  private readonly penalty: Penalty;
  readonly minimiser: ProjectedMinimiser;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly run: Run,
    start: Float64Array,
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
    return this.run.certify(this.minimiser).strictViolation <= this.run.settings.tolerance;
  }

  tighten(): boolean {
    const { growth = PAPER_SCHEDULE.growth, shrink = PAPER_SCHEDULE.shrink } = this.run.settings;
    this.penalty.rho *= growth;
    this.penalty.wall.setGamma(this.penalty.gamma * shrink);
    return this.penalty.rho / this.penalty.gamma < MAX_STIFFNESS;
  }
}

/** Runs Algorithm A, and if that fails has `inquest` find out whether the problem or the method is at fault. */
export function* solveAsPrinted(
  problem: ScaledProblem,
  run: Run,
  inquest: Inquest,
  start: Float64Array,
): Steps<Ending> {
  // Algorithm A is not taken up again, so it must not be stopped on suspicion.
  run.wary = false;
  const rounds = new PaperRounds(problem, run, start);
  const ending = yield* algorithmA(rounds);
  if (ending === "converged") return ending;
  run.judge(rounds.minimiser);
  problem.rescale();
  if (ending === "diverged") yield* inquest.examineDivergence(start, rounds.minimiser.x);
  if (ending === "stalled") yield* inquest.examineStall(rounds.minimiser.x);
  return ending;
}
