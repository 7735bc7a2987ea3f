// The projected method's schedule. Rows have no slacks, bounds hold exactly, and nothing needs a matrix.
import { type Growth, overshoot, PenalizedFunction, Penalty, type Smoothing } from "@softwall/penalty";
import type { Checked } from "../../check/optimality-check";
import { FactoredDescent } from "../../newton/factored-descent";
import type { NewtonSystem } from "../../newton/newton-system";
import { TruncatedCg } from "../../newton/truncated-cg";
import type { Steps } from "../../support/drivers";
import { largest } from "../../support/vector";
import type { ActiveSetNewton } from "../active-set/newton";
import { algorithmA, type Ending, type Rounds } from "../algorithm-a";
import { aimOf, betterSolution, checkAt, type MethodOutcome, type Origin, outcomeOf, type Task } from "../method";
import { ProjectedMinimiser } from "./minimiser";

/** A soft first round is well conditioned, which CG needs, and the shifts make up for the softness. */
const FIRST_STIFFNESS = 10;

/** The smoothed zone starts at least this wide, and this many times the violation, so that every row is inside it. */
const LEAST_WIDTH = 10;
const WIDTH_MARGIN = 3;

/** The penalty can always balance this multiple of the largest multiplier, which keeps them on its convex part. */
const WEIGHT_MARGIN = 4;

/** Shifts alone should cut the violation by this factor each round. When they do not, κ rises by `STIFFENING`. */
const EXPECTED_FALL = 4;
const STIFFENING = 10;
const MAX_STIFFNESS = 1e14;

/** A round whose violation grows this much has outrun the wall, and is done again with a stronger one. */
const VIOLATION_GROWTH = 1e3;

/** Early rounds need little accuracy, since the shifts will move their minimiser. Each asks for this share of the last. */
const FIRST_TOLERANCE = 0.1;
const TOLERANCE_FALL = 0.1;

/** A round this long hands over to the next, whose shifts are better. A run ends after this many rounds. */
const MAX_ROUND_STEPS = 200;
const MAX_ROUNDS = 60;

/** Rounds in a row that rounding may cut short with no gain before the run is given up. */
const MAX_IDLE_ROUNDS = 3;

/** Below this violation the active set is usually settled, and the active-set method is worth its factorisations. */
const ACTIVE_SET_VIOLATION = 1e-3;
const ACTIVE_SET_STEPS = 5;

/** A minimiser of F̃ within the bounds, with a factor behind its steps if one is given. */
export function projectedMinimiser(
  task: Task,
  shape: { readonly growthFunction: Growth; readonly smoothing: Smoothing },
  start: Float64Array,
  system: NewtonSystem | undefined,
): ProjectedMinimiser {
  const { problem } = task;
  const penalty = new Penalty(shape.growthFunction, shape.smoothing, 1, 1);
  const rows = { lower: problem.rowLower, upper: problem.rowUpper };
  const penalized = new PenalizedFunction(problem, 1, penalty, problem.size, rows);
  const { multipliers, shift, stiffness } = penalized.rows;
  const secant = (j: number): number =>
    multipliers[j] / overshoot(penalized.constraints[j] + shift[j], rows.lower[j], rows.upper[j]) || stiffness[j];
  const descent = system
    ? new FactoredDescent(system, penalized.rows, secant)
    : new TruncatedCg(penalized, problem.unit, task.monitor, true);
  return new ProjectedMinimiser(task, penalized, penalty, descent, problem, start);
}

/** What a factor lends to this method. */
interface Factored {
  readonly system: NewtonSystem;
  readonly activeSet: ActiveSetNewton;
}

class ProjectedRounds implements Rounds {
  readonly minimiser: ProjectedMinimiser;
  solution: Checked | undefined;
  private readonly roundStart: Float64Array;
  private readonly estimate: Float64Array;
  private stiffness = FIRST_STIFFNESS;
  private weight = 0;
  private violation: number;
  private tolerance = FIRST_TOLERANCE;
  private readonly lastIteration: number;
  private rounds = 0;
  private idleRounds = 0;

  constructor(
    private readonly task: Task,
    { x: start, multipliers }: Origin,
    maxSteps: number,
    private readonly factored?: Factored,
  ) {
    const { problem, settings, monitor } = task;
    this.lastIteration = monitor.iterations + maxSteps;
    this.minimiser = projectedMinimiser(task, settings, start, factored?.system);
    this.roundStart = start.slice();
    this.estimate = new Float64Array(problem.rowCount);
    if (multipliers) problem.scaleMultipliers(multipliers, this.estimate);
    this.minimiser.refresh();
    this.violation = problem.violation(this.minimiser.constraints);
    const width = settings.gamma ?? Math.max(LEAST_WIDTH, WIDTH_MARGIN * this.violation);
    this.weight = settings.rho ?? (width * this.stiffness) / 4;
    this.stiffness = (4 * this.weight) / width;
    if (problem.rowCount === 0) this.tolerance = aimOf(task);
    this.tune();
  }

  *minimise(): Steps<Ending> {
    const { minimiser } = this;
    const { problem } = this.task;
    for (;;) {
      const ending = yield* minimiser.minimise(this.tolerance, Math.min(MAX_ROUND_STEPS, this.stepsLeft()), false);
      const escaped = problem.violation(minimiser.constraints) > VIOLATION_GROWTH * Math.max(1, this.violation);
      if (!escaped || ending === "interrupted" || this.stiffness >= MAX_STIFFNESS) return ending;
      minimiser.x.set(this.roundStart);
      this.weight *= STIFFENING * STIFFENING;
      this.stiffness *= STIFFENING * STIFFENING;
      this.tune();
    }
  }

  record(): void {
    this.task.monitor.noteRound(this.minimiser, this.minimiser.penalty, this.minimiser.merit);
  }

  *isFinished(): Steps<boolean> {
    const { task, minimiser, factored } = this;
    const point = checkAt(task, minimiser, minimiser.lastStep());
    const { error, relativeError, infeasibility } = point.assessment;
    if (error <= aimOf(task) || (relativeError <= task.settings.tolerance && minimiser.exhausted)) {
      if (yield* this.isMinimum()) this.solution = point;
      return this.solution === point;
    }
    if (!factored || infeasibility > ACTIVE_SET_VIOLATION) return false;
    factored.activeSet.forget();
    const found = (yield* factored.activeSet.solve(task, minimiser, ACTIVE_SET_STEPS)).point;
    if (found) this.solution = betterSolution(task, this.solution, found);
    return found !== undefined && found.assessment.error <= aimOf(task);
  }

  tighten(): boolean {
    const { minimiser } = this;
    const { problem } = this.task;
    const violation = problem.violation(minimiser.constraints);
    const slow = violation > this.violation / EXPECTED_FALL && violation > aimOf(this.task) ** 2;
    // Rounding that stops a round with an error below its violation has not hidden the need for a stiffer wall.
    const blurred = minimiser.exhausted && !(minimiser.error < violation);
    if (slow && !blurred) this.stiffen(this.task.settings.stiffening ?? STIFFENING);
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

  /** Whether a stationary point has no way down along its curvature. If it has one, the minimiser takes it. */
  private *isMinimum(): Steps<boolean> {
    const { monitor } = this.task;
    const steps = monitor.iterations;
    const ending = yield* this.minimiser.minimise(Number.POSITIVE_INFINITY, 1, true);
    return ending === "converged" && monitor.iterations === steps;
  }

  private stepsLeft(): number {
    return this.lastIteration - this.task.monitor.iterations;
  }

  private stiffen(factor: number): void {
    this.stiffness *= factor;
    this.weight *= Math.sqrt(factor);
  }

  private tune(): void {
    const { penalty, penalized } = this.minimiser;
    this.weight = Math.max(this.weight, WEIGHT_MARGIN * largest(this.estimate));
    penalty.tune(this.weight, this.stiffness, 0);
    for (let j = 0; j < this.estimate.length; j++) penalized.rows.shift[j] = penalty.shift(this.estimate[j]);
  }
}

/** Takes at most `maxSteps`, with no matrices unless it is given a factor. */
export function* solveProjected(
  task: Task,
  origin: Origin,
  maxSteps: number,
  factored: Factored | undefined,
): Steps<MethodOutcome> {
  const rounds = new ProjectedRounds(task, origin, maxSteps, factored);
  return outcomeOf(task, yield* algorithmA(rounds), rounds.minimiser, rounds.solution);
}
