// `method: "auto"`: which variant runs, from where, and what is tried when it fails.
import { algorithmA, type Ending, type Steps } from "./algorithm-a";
import type { Inquest } from "./inquest";
import { InteriorRounds, type Opening } from "./interior/rounds";
import { K } from "./knobs";
import { betterPointBeside } from "./probe";
import type { Estimate } from "./program";
import { ProjectedRounds } from "./projected/rounds";
import type { Position, Run } from "./run";
import { definedStart, displaced } from "./starting-point";
import type { Factored, Workspace } from "./workspace";

/** Stiff from the first step: in a chain of N rows a wall's give is magnified N² times. */
const FIRM: Opening = { mu: 0.1, firmness: 1e8, margin: 0.01, leastForce: 1e-6 };

/** Soft walls let the point cross infeasible ground, which gets round tangents that contradict one another. */
const SOFT: Opening = { mu: 1, firmness: 10, margin: 0.01, leastForce: 100 };

/** Stays near a start that is believed to be good. */
const NEAR: Opening = { mu: 1e-4, firmness: 1e6, margin: 1e-4, leastForce: 1e-6 };

/** One way to attack the problem. Without an opening it is the projected variant. */
interface Plan {
  readonly opening?: Opening;
  /** How far the start is displaced, in units. */
  readonly radius: number;
}

/** The first nearly always succeeds. The rest change the method before they change the start. */
const PLANS: readonly Plan[] = [
  { opening: FIRM, radius: 0 },
  { opening: SOFT, radius: 0 },
  { radius: 0 },
  { opening: FIRM, radius: 0.1 },
  { opening: FIRM, radius: 1 },
  { opening: SOFT, radius: 1 },
  { opening: FIRM, radius: 3 },
];

/** How often a stalled attempt is taken up again from where it stopped, with fresh scales and a pivoted factor. */
const REVIVALS = 2;

/** The steps that the finish may take from a warm start, where the active set may change a few times. */
const WARM_STEPS = 8;

/** A warm start whose scaled error is above this is no better than a cold one. */
const WARM_ERROR = 10;

/** Once a point of least violation is known, more plans are tried only up to this many steps times matrix entries: about a second. */
const SECOND_OPINION_WORK = 1e7;

/** How and where an attempt ended. */
interface Stop extends Estimate {
  readonly ending: Ending;
}

export class Auto {
  constructor(
    private readonly workspace: Workspace,
    private readonly run: Run,
    private readonly inquest: Inquest,
    private readonly start: Float64Array,
  ) {}

  /** Runs until the problem is solved, a limit is reached, or nothing is left to try. */
  *solve(multipliers: Float64Array | undefined): Steps<void> {
    const { workspace, run } = this;
    const matrixFree = run.settings.matrixFree ?? (run.settings.executor ? true : undefined);
    let factored = matrixFree ? undefined : workspace.factored(matrixFree === undefined);
    if (!factored) {
      yield* this.followUp(yield* this.matrixFree(multipliers));
      // A factor that was passed over only for its time is better than no answer.
      factored = matrixFree || this.isOver() ? undefined : workspace.factored(false);
    }
    if (factored) yield* this.solveFactored(factored, multipliers);
    const beside = run.answer && betterPointBeside(workspace, this.start, run.answer);
    if (!beside) return;
    // The projected variant only ever descends, where a barrier could push the point back.
    run.answer = undefined;
    run.best = undefined;
    yield* this.followUp(yield* this.projected(beside, undefined, factored), factored);
  }

  /** Where an executor's rounding stalls the rounds short of the tolerance, the float64 kernels take the last steps. */
  private *matrixFree(multipliers: Float64Array | undefined): Steps<Stop> {
    const stop = yield* this.projected(this.start, multipliers);
    if (!this.run.settings.executor || stop.ending !== "stalled" || this.isOver()) return stop;
    this.workspace.problem.use(undefined);
    return yield* this.projected(stop.x, stop.multipliers);
  }

  private *solveFactored(factored: Factored, multipliers: Float64Array | undefined): Steps<void> {
    const { workspace, run, inquest } = this;
    inquest.interior = factored.interior;
    factored.system.begin(run, false);
    if (multipliers) yield* this.warm(factored, multipliers);
    for (let index = 0; index < Math.min(PLANS.length, K.attempts) && !this.isOver(); index++) {
      if (inquest.leastViolated && run.iterations * factored.system.matrix.values.length > SECOND_OPINION_WORK) return;
      if (index > 0) this.freshen(this.start, factored);
      const { opening, radius } = PLANS[index];
      const moved =
        radius > 0 && definedStart(workspace.problem, displaced(workspace.problem, this.start, radius, index));
      const start = moved || this.start;
      const stop = yield* opening
        ? this.interior(factored, opening, start)
        : this.projected(start, undefined, factored);
      yield* this.followUp(stop, factored);
    }
  }

  private isOver(): boolean {
    const { run, inquest } = this;
    // The violation of linear rows is convex, so its least value anywhere is its least value everywhere.
    const proven = inquest.leastViolated && !run.hasFeasible && this.workspace.program.evaluator.linearRows;
    return Boolean(run.solved || run.limit || inquest.runaway || proven);
  }

  /** Forgets the scales and the δ of earlier attempts, and takes the more careful factor. */
  private freshen(x: Float64Array, factored: Factored | undefined): void {
    this.workspace.magnitudes.sizeFunctions(x);
    this.workspace.problem.rescale();
    factored?.system.begin(this.run, true);
  }

  private *warm(factored: Factored, multipliers: Float64Array): Steps<void> {
    const { run, start } = this;
    const y = new Float64Array(multipliers.length);
    this.workspace.problem.scaleMultipliers(multipliers, y);
    factored.finish.active.forget();
    if (yield* factored.finish.attempt(run, { x: start, y }, WARM_STEPS, WARM_ERROR)) return;
    if (factored.finish.firstError <= WARM_ERROR) yield* this.interior(factored, NEAR, start, multipliers);
  }

  private *interior(
    factored: Factored,
    opening: Opening,
    start: Float64Array,
    multipliers?: Float64Array,
  ): Steps<Stop> {
    if (K.trace) console.log("interior", opening); // TRACE
    const rounds = new InteriorRounds(factored.interior, factored.finish, this.run, opening);
    if (!rounds.begin(start, multipliers))
      return { ending: "stalled", x: start, multipliers: new Float64Array(this.workspace.problem.rowCount) };
    return this.stopAt(yield* algorithmA(rounds), factored.interior.iterate);
  }

  private *projected(start: Float64Array, multipliers?: Float64Array, factored?: Factored): Steps<Stop> {
    const rounds = new ProjectedRounds(this.workspace.problem, this.run, start, multipliers, factored);
    return this.stopAt(yield* algorithmA(rounds), rounds.minimiser);
  }

  private stopAt(ending: Ending, position: Position): Stop {
    const { x, y } = position;
    if (K.trace) console.log("stop", ending); // TRACE
    if (this.run.solved) return { ending, x, multipliers: y };
    this.run.judge(position);
    const multipliers = new Float64Array(y.length);
    this.workspace.problem.unscaleMultipliers(y, multipliers);
    return { ending, x: x.slice(), multipliers };
  }

  /** Looks into a failed attempt, and takes it up again from a feasible point where that is possible. */
  private *followUp(first: Stop, factored?: Factored): Steps<void> {
    const { inquest, run } = this;
    for (let revival = 0, stop = first; !this.isOver(); revival++) {
      if (stop.ending === "diverged") {
        yield* inquest.examineDivergence(this.start, stop.x);
        if (!run.wary || inquest.leastViolated || this.isOver()) return;
        run.wary = false;
      }
      if (revival === (K.revivals ?? REVIVALS)) return;
      const search = yield* inquest.examineStall(stop.x, this.start);
      if (search.found === "infeasible" || this.isOver()) return;
      const multipliers = search.x === stop.x ? stop.multipliers : undefined;
      this.freshen(search.x, factored);
      stop = yield* factored
        ? this.interior(factored, NEAR, search.x, multipliers)
        : this.projected(search.x, multipliers);
    }
  }
}
