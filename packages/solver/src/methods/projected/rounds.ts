// The projected variant's schedule. Rows have no slacks, bounds hold exactly, and nothing needs a matrix.
import { type Growth, overshoot, PenalizedFunction, Penalty, type Smoothing } from "@softwall/penalty";
import { FactoredDescent } from "../../newton/factored-descent";
import type { NewtonSystem } from "../../newton/newton-system";
import { TruncatedCg } from "../../newton/truncated-cg";
import type { ScaledProblem } from "../../problem/scaled-problem";
import type { Run } from "../../strategy/run";
import type { Factored } from "../../strategy/workspace";
import type { Steps } from "../../support/drivers";
import { largest } from "../../support/vector";
import type { Ending, Rounds } from "../algorithm-a";
import { ProjectedMinimiser } from "./minimiser";

/** A soft first round is well conditioned, which CG needs, and the shifts make up for the softness. */
const FIRST_STIFFNESS = 10;

/** The smoothed zone starts at least this wide, and this many times the violation, so that every row is inside it. */
const LEAST_WIDTH = 10;
const WIDTH_MARGIN = 3;

/** The penalty can always balance this multiple of the largest multiplier, which keeps them on its convex part. */
const FORCE_MARGIN = 4;

/** Shifts alone should cut the violation by this factor each round. When they do not, κ rises by `STIFFENING`. */
const EXPECTED_FALL = 4;
const STIFFENING = 10;
const MAX_STIFFNESS = 1e14;

/** A round whose violation grows this much has outrun the wall, and is done again with a stronger one. */
const RUNAWAY = 1e3;

/** Early rounds need little accuracy, since the shifts will move their minimiser. Each asks for this share of the last. */
const FIRST_TOLERANCE = 0.1;
const TOLERANCE_FALL = 0.1;

/** A round this long hands over to the next, whose shifts are better. An attempt ends after this many rounds. */
const MAX_ROUND_STEPS = 200;
const MAX_ROUNDS = 60;

/** Rounds in a row that rounding may cut short with no gain before the attempt is given up. */
const MAX_IDLE_ROUNDS = 3;

/** Below this violation the active set is usually settled, and the finish is worth its factorisations. */
const FINISH_VIOLATION = 1e-3;
const FINISH_STEPS = 5;

/** A minimiser of F̃ within the bounds, with a factor behind its steps if one is given. */
export function projectedMinimiser(
  problem: ScaledProblem,
  run: Run,
  shape: { readonly growthFunction: Growth; readonly smoothing: Smoothing },
  start: Float64Array,
  system: NewtonSystem | undefined,
): ProjectedMinimiser {
  const penalty = new Penalty(shape.growthFunction, shape.smoothing, 1, 1);
  const rows = { lower: problem.rowLower, upper: problem.rowUpper };
  const penalized = new PenalizedFunction(problem, 1, penalty, problem.size, rows);
  const { force, shift, stiffness } = penalized.rows;
  const secant = (j: number): number =>
    force[j] / overshoot(penalized.constraints[j] + shift[j], rows.lower[j], rows.upper[j]) || stiffness[j];
  const descent = system
    ? new FactoredDescent(system, penalized.rows, secant)
    : new TruncatedCg(penalized, problem.unit, run, true);
  return new ProjectedMinimiser(problem, run, penalized, penalty, descent, problem, start);
}

export class ProjectedRounds implements Rounds {
  readonly minimiser: ProjectedMinimiser;
  private readonly roundStart: Float64Array;
  private readonly estimate: Float64Array;
  private stiffness = FIRST_STIFFNESS;
  private force = 0;
  private violation: number;
  private tolerance = FIRST_TOLERANCE;
  private readonly lastIteration: number;
  private rounds = 0;
  private idleRounds = 0;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly run: Run,
    start: Float64Array,
    multipliers: Float64Array | undefined,
    patience: number,
    private readonly factored?: Factored,
  ) {
    this.lastIteration = run.iterations + patience;
    this.minimiser = projectedMinimiser(problem, run, run.settings, start, factored?.system);
    this.roundStart = start.slice();
    this.estimate = new Float64Array(problem.rowCount);
    if (multipliers) problem.scaleMultipliers(multipliers, this.estimate);
    this.minimiser.refresh();
    this.violation = problem.violation(this.minimiser.constraints);
    const width = run.settings.gamma ?? Math.max(LEAST_WIDTH, WIDTH_MARGIN * this.violation);
    this.force = run.settings.rho ?? (width * this.stiffness) / 4;
    this.stiffness = (4 * this.force) / width;
    if (problem.rowCount === 0) this.tolerance = run.aim;
    this.tune();
  }

  *minimise(): Steps<Ending> {
    const { minimiser, problem } = this;
    for (;;) {
      const ending = yield* minimiser.minimise(this.tolerance, Math.min(MAX_ROUND_STEPS, this.stepsLeft()), false);
      const ranAway = problem.violation(minimiser.constraints) > RUNAWAY * Math.max(1, this.violation);
      if (!ranAway || ending === "interrupted" || this.stiffness >= MAX_STIFFNESS) return ending;
      minimiser.x.set(this.roundStart);
      this.force *= STIFFENING * STIFFENING;
      this.stiffness *= STIFFENING * STIFFENING;
      this.tune();
    }
  }

  record(): void {
    this.run.noteRound(this.minimiser, this.minimiser.penalty, this.minimiser.merit);
  }

  *isFinished(): Steps<boolean> {
    const { run, minimiser } = this;
    const { error, strictViolation } = run.judge(minimiser);
    if (error <= run.aim || (error <= run.settings.tolerance && minimiser.exhausted)) {
      const steps = run.iterations;
      const ending = yield* minimiser.minimise(Number.POSITIVE_INFINITY, 1, true);
      if (ending !== "converged" || run.iterations > steps) return false;
      run.certify(minimiser);
      return true;
    }
    if (!this.factored || strictViolation > FINISH_VIOLATION) return false;
    this.factored.finish.active.forget();
    return yield* this.factored.finish.attempt(run, minimiser, FINISH_STEPS);
  }

  tighten(): boolean {
    const { minimiser, problem, run } = this;
    const violation = problem.violation(minimiser.constraints);
    const slow = violation > this.violation / EXPECTED_FALL && violation > run.aim * run.aim;
    // Rounding that stops a round with an error below its violation has not hidden the need for a stiffer wall.
    const blurred = minimiser.exhausted && !(minimiser.error < violation);
    if (slow && !blurred) this.stiffen(run.settings.stiffening ?? STIFFENING);
    // With no error and no violation, the next round would be this one again.
    const repeats = violation === 0 && minimiser.error === 0;
    this.idleRounds = repeats || (blurred && (slow || violation === 0)) ? this.idleRounds + 1 : 0;
    this.violation = violation;
    this.tolerance *= TOLERANCE_FALL;
    this.estimate.set(minimiser.y);
    this.roundStart.set(minimiser.x);
    this.tune();
    return (
      ++this.rounds < MAX_ROUNDS &&
      this.stiffness < MAX_STIFFNESS &&
      this.idleRounds < MAX_IDLE_ROUNDS &&
      this.stepsLeft() > 0
    );
  }

  private stepsLeft(): number {
    return this.lastIteration - this.run.iterations;
  }

  private stiffen(factor: number): void {
    this.stiffness *= factor;
    this.force *= Math.sqrt(factor);
  }

  private tune(): void {
    const { penalty, penalized } = this.minimiser;
    this.force = Math.max(this.force, FORCE_MARGIN * largest(this.estimate));
    penalty.tune(this.force, this.stiffness, 0);
    for (let j = 0; j < this.estimate.length; j++) penalized.rows.shift[j] = penalty.shift(this.estimate[j]);
  }
}
