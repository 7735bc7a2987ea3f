// Starts single runs of the methods for the strategy, with the factor and the scales that it has chosen.
import type { Checked } from "../check/optimality-check";
import { ROUNDING_SHARE } from "../check/unbounded";
import { type InitialParameters, InteriorMethod } from "../methods/interior/rounds";
import { fitLeastSquares } from "../methods/least-squares/rounds";
import type { MethodOutcome, Origin, Task } from "../methods/method";
import { solveProjected } from "../methods/projected/rounds";
import { restoreFeasibility } from "../methods/restoration/restoration";
import { withinBounds } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import { largest } from "../support/vector";
import { type Challenge, challengeOfSize } from "./second-look";
import type { Factored, Workspace } from "./workspace";

/** The steps of the projected method: for a whole attempt, and for a trial that helps quickly or not at all. */
const PROJECTED_STEPS = 1000;
export const TRIAL_STEPS = 60;

/** This many deeply shortened steps show that stiff walls are holding the interior method to a curved surface. */
const SHORTENED_STEPS = 20;

/** The steps of the active-set method from a warm start, where the active set may change a few times. */
const WARM_STEPS = 12;

/** The scaled errors up to which a warm start is worth that method, and failing that, worth staying near. */
const WARM_ERROR = 100;
const NEAR_ERROR = 1;

export class Runs {
  factored: Factored | undefined;

  /** An interior run ends as soon as it `shouldStop`. */
  constructor(
    private readonly workspace: Workspace,
    public task: Task,
    private readonly shouldStop: () => boolean,
  ) {}

  /** Returns whether there is a factor. One that is `thrifty` must be quick too. */
  takeFactor(thrifty: boolean): boolean {
    this.factored = this.workspace.factored(thrifty, this.task.monitor);
    this.factored?.system.begin(this.task.monitor, false);
    return this.factored !== undefined;
  }

  /** Takes fresh scales at `x`, forgets the δ of earlier runs, and turns to the factor that pivots. */
  rescale(x: Float64Array, mayShrink = true): void {
    const { problem, monitor } = this.task;
    if (mayShrink) problem.magnitudes.shrinkVariables(x);
    problem.magnitudes.sizeFunctions(x);
    problem.rescale();
    this.factored?.system.begin(monitor, true);
  }

  /** Takes fresh scales for a challenge. Sizes that it sets hold for the check too. */
  resize({ origin: { x }, initial, resized }: Challenge): void {
    const { problem, check, settings } = this.task;
    for (const i of resized) problem.magnitudes.typical[i] = Math.abs(x[i]) || problem.magnitudes.typical[i];
    if (initial || resized.length > 0) this.rescale(x, initial !== undefined);
    if (resized.length > 0) check.calibrate(problem.magnitudes, settings.tolerance);
  }

  /** From now on, only the full horizon counts as divergence. */
  widenHorizon(): void {
    this.task = { ...this.task, divergence: this.task.divergence.atFullHorizon() };
  }

  /** The interior method, or the projected one where there is no factor. */
  interior(initial: InitialParameters, origin: Origin): Steps<MethodOutcome> {
    const { factored, task } = this;
    if (!factored) return this.projected(origin);
    return new InteriorMethod(task, factored.interior, factored.activeSet, initial).solve(origin, this.shouldStop);
  }

  /** The same, but if its steps are short it pauses, while the projected method's soft walls try to cut across. */
  *interiorWithTrial(initial: InitialParameters, origin: Origin): Steps<MethodOutcome> {
    const { interior, activeSet } = this.factored as Factored;
    const method = new InteriorMethod(this.task, interior, activeSet, initial);
    const isSlow = (): boolean =>
      interior.cutSteps >= SHORTENED_STEPS && !this.task.problem.program.evaluator.linearRows;
    const outcome = yield* method.solve(origin, () => isSlow() || this.shouldStop());
    if (outcome.ending !== "stalled" || !isSlow()) return outcome;
    const trial = yield* this.projected(origin, TRIAL_STEPS);
    return trial.ending === "optimal" || trial.ending === "interrupted" ? trial : yield* method.resume(this.shouldStop);
  }

  projected(origin: Origin, maxSteps = PROJECTED_STEPS): Steps<MethodOutcome> {
    return solveProjected(this.task, origin, maxSteps, this.factored);
  }

  /** The active-set method, and failing that, the interior one from `initial` if the start is near a solution. */
  *warm(
    initial: InitialParameters,
    { x, multipliers = new Float64Array(0) }: Origin,
  ): Steps<MethodOutcome | undefined> {
    const { activeSet } = this.factored as Factored;
    const y = new Float64Array(multipliers.length);
    this.task.problem.scaleMultipliers(multipliers, y);
    activeSet.forget();
    const { point, firstError } = yield* activeSet.solve(this.task, { x, y }, WARM_STEPS, WARM_ERROR);
    if (point) return { ending: "optimal", point };
    // The start may have variables that are far smaller than they were taken to be, which a barrier would push away.
    const ofSize = challengeOfSize(this.task, this.task.check.examine({ x, multipliers }));
    if (ofSize) this.resize(ofSize);
    return ofSize || firstError <= NEAR_ERROR ? yield* this.interior(initial, { x, multipliers }) : undefined;
  }

  /** Levenberg–Marquardt, if the objective is a sum of squares that suits it. */
  *fit(x: Float64Array): Steps<MethodOutcome | undefined> {
    const minimiser = this.workspace.leastSquares();
    return minimiser && (yield* fitLeastSquares(this.task, minimiser, x));
  }

  /** Minimises the violation from `x`, if there is any. */
  *restore(x: Float64Array): Steps<MethodOutcome> {
    const { problem, check, settings } = this.task;
    const point = check.examinePoint(x);
    if (point.assessment.infeasibility <= settings.tolerance) return { ending: "converged", point };
    return yield* restoreFeasibility(this.task, withinBounds(problem, x), this.factored?.interior);
  }

  /** A point far out on an unbounded ray through `far`, if need be after a move back onto the rows. */
  *findRay(start: Float64Array, far: Float64Array): Steps<Checked | undefined> {
    const { problem, check, divergence } = this.task;
    const point = divergence.followRay(check, start, far);
    if (point || check.holdsFarOut(far, ROUNDING_SHARE)) return point;
    const x = (yield* restoreFeasibility(this.task, withinBounds(problem, far), this.factored?.interior)).point?.x;
    return x && largest(x) > largest(far) / 2 ? divergence.followRay(check, start, x) : undefined;
  }
}
