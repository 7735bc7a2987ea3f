// `method: "auto"`: which variant runs, from where, and what is tried when it fails.

import type { Opening } from "../methods/interior/rounds";
import type { Search } from "../methods/restoration";
import { definedStart, displaced } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import { Attempts, type Origin, type Stop } from "./attempts";
import type { Inquest } from "./inquest";
import { betterPointBeside } from "./probe";
import type { Judged, Run } from "./run";
import type { Factored, Workspace } from "./workspace";

/** Stiff from the first step: in a chain of N rows a wall's give is magnified N² times. */
const FIRM: Opening = { mu: 0.1, firmness: 1e8, margin: 0.01, leastForce: 1e-6 };

/** Soft walls let the point cross infeasible ground, which gets round tangents that contradict one another. */
const SOFT: Opening = { mu: 1, firmness: 1, margin: 0.01, leastForce: 100 };

/** Stays near a start that is believed to be good. */
const NEAR: Opening = { mu: 1e-4, firmness: 1e6, margin: 1e-4, leastForce: 1e-6 };

/** One way to attack the problem. Without an opening it is the projected variant. */
interface Plan {
  readonly opening?: Opening;
  /** How far the start is displaced, in units. */
  readonly radius: number;
}

/** The first nearly always succeeds. The rest change the method, and then the start, by more each time. */
const PLANS: readonly Plan[] = [
  { opening: FIRM, radius: 0 },
  { opening: SOFT, radius: 0 },
  { radius: 0 },
  ...[0.1, 1, 1, 3, 10, 10, 30, 100].map((radius, k) => ({ opening: k % 3 === 2 ? SOFT : FIRM, radius })),
];

/** How often a stalled attempt is taken up again from where it stopped, with fresh scales and a pivoted factor. */
const REVIVALS = 2;

/** An attempt that stalls with less violation than this is taken up where it is, before feasibility is doubted. */
const NEARLY_FEASIBLE = 1e-4;

/** The steps that an attempt by the projected variant may take, and one that only tests an answer. */
const PROJECTED_STEPS = 1000;
const PLATEAU_STEPS = 100;

/** The steps that the finish may take from a warm start, where the active set may change a few times. */
const WARM_STEPS = 8;

/** The scaled errors up to which a warm start is worth the finish, and failing that, worth staying near. */
const WARM_ERROR = 100;
const NEAR_ERROR = 1;

// Further plans are tried while they are cheap. Work is steps times matrix entries, of which 1e7 take about a second;
// it is counted and not timed, so that a solve gives the same bits on any machine.
const PLAN_WORK = 1e8;
const SECOND_OPINION_WORK = 1e7;

/** However costly its steps, a problem gets this many before it is given up. */
const LEAST_STEPS = 3000;

export class Auto {
  private readonly attempts: Attempts;
  private factored: Factored | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly run: Run,
    private readonly inquest: Inquest,
    private readonly start: Float64Array,
  ) {
    this.attempts = new Attempts(workspace.problem, run);
  }

  /** Runs until the problem is solved, a limit is reached, or nothing is left to try. */
  *solve(multipliers: Float64Array | undefined): Steps<void> {
    const { workspace, run, start } = this;
    const { matrixFree } = run.settings;
    if (matrixFree || !this.adopt(workspace.factored(matrixFree === undefined, run))) {
      if (run.limit) return;
      yield* this.followUp(yield* this.attempt(undefined, { x: start, multipliers }));
      // A factor that was passed over only for its time is better than no answer.
      if (!matrixFree && !this.isOver()) this.adopt(workspace.factored(false, run));
    }
    if (this.factored) {
      if (multipliers) yield* this.warm(this.factored, multipliers);
      yield* this.tryPlans();
      yield* this.persist();
    }
    // A warm start is where an earlier solve ended, which is why its variables need not move.
    if (!multipliers) yield* this.leavePlateau();
  }

  private adopt(factored: Factored | undefined): boolean {
    this.factored = factored;
    this.inquest.interior = factored?.interior;
    factored?.system.begin(this.run, false);
    return factored !== undefined;
  }

  private *warm(factored: Factored, multipliers: Float64Array): Steps<void> {
    const { finish } = factored;
    const x = this.start;
    const y = new Float64Array(multipliers.length);
    this.workspace.problem.scaleMultipliers(multipliers, y);
    finish.active.forget();
    if (yield* finish.attempt(this.run, { x, y }, WARM_STEPS, WARM_ERROR)) return;
    if (finish.firstError <= NEAR_ERROR) yield* this.attempt(NEAR, { x, multipliers });
  }

  private *tryPlans(): Steps<void> {
    const { problem } = this.workspace;
    for (let index = 0; index < PLANS.length && !this.isOver() && this.canAfford(); index++) {
      const { opening, radius } = PLANS[index];
      if (index > 0) this.freshen(this.start);
      const moved = radius > 0 ? definedStart(problem, displaced(problem, this.start, radius, index)) : undefined;
      const held = this.run.best;
      yield* this.followUp(yield* this.attempt(opening, { x: moved ?? this.start }));
      if (held) this.preferRounded(held);
    }
  }

  /** A point that only rounding keeps from the tolerance, in the user's units, is not given up for a worse answer. */
  private preferRounded(held: Judged): void {
    const { run } = this;
    const { tolerance } = run.settings;
    const { objective, strictViolation, ownError } = held.assessment;
    if (!run.answer || Math.max(strictViolation, ownError) > tolerance) return;
    const loss = this.workspace.program.sense * (run.answer.assessment.objective - objective);
    if (loss <= Math.sqrt(tolerance) * Math.max(1, Math.abs(objective))) return;
    run.answer = undefined;
    run.best = held;
  }

  /** Goes on from the best feasible point for as long as that improves it, as it does in a long curved valley. */
  private *persist(): Steps<void> {
    const { run } = this;
    for (let last = run.best; last && run.hasFeasible && !this.isOver() && this.canAfford(); last = run.best) {
      this.freshen(last.x);
      yield* this.attempt(NEAR, last);
      if (run.best?.assessment.objective === last.assessment.objective) return;
    }
  }

  /** Starts again beside an answer that may be only a level spot, and keeps that answer unless a better point turns up. */
  private *leavePlateau(): Steps<void> {
    const { run, workspace } = this;
    const { answer } = run;
    const x = answer && betterPointBeside(workspace, this.start, answer);
    if (!x) return;
    run.answer = undefined;
    // The projected variant only ever descends, where a barrier could push the point back.
    const stop = yield* this.attempts.projected({ x, multipliers: answer.multipliers }, PLATEAU_STEPS, this.factored);
    const { objective, strictViolation } = workspace.judgeAlone(stop.x).assessment;
    const gain = run.gainAt(objective) - run.gainAt(answer.assessment.objective);
    if (gain > run.settings.tolerance && (strictViolation <= run.settings.tolerance || stop.ending === "diverged")) {
      run.best = undefined;
      yield* this.followUp(stop);
    } else run.answer = answer;
  }

  /** Looks into a failed attempt, and takes it up again from a feasible point where that is possible. */
  private *followUp(first: Stop): Steps<void> {
    const { inquest, run } = this;
    for (let revival = 0, stop = first; !this.isOver(); revival++) {
      if (stop.ending === "diverged") {
        yield* inquest.examineDivergence(this.start, stop.x);
        if (!run.wary || inquest.leastViolated || this.isOver()) return;
        run.wary = false;
      }
      if (revival === REVIVALS) return;
      // An executor's rounding may be the cause, so the float64 kernels take over.
      this.workspace.problem.use(undefined);
      const { found, x } = yield* this.footholdAfter(stop, revival === 0);
      if (found === "infeasible" || this.isOver()) return;
      this.freshen(x);
      stop = yield* this.attempt(NEAR, x === stop.x ? stop : { x });
    }
  }

  /** Where to take up a stalled attempt: at the least violated point near it, unless it is `hopeful` and nearly there. */
  private *footholdAfter({ x }: Stop, hopeful: boolean): Steps<Search> {
    const nearlyThere = hopeful && this.workspace.judgeAlone(x).assessment.strictViolation < NEARLY_FEASIBLE;
    return nearlyThere ? { found: "nothing", x } : yield* this.inquest.examineStall(x, this.start);
  }

  /** The interior variant where there is both an opening and a factor, and otherwise the projected one. */
  private attempt(opening: Opening | undefined, origin: Origin): Steps<Stop> {
    const { attempts, factored } = this;
    return opening && factored
      ? attempts.interior(factored, opening, origin)
      : attempts.projected(origin, PROJECTED_STEPS, factored);
  }

  /** Forgets the scales and the δ of earlier attempts, and takes the more careful factor. */
  private freshen(x: Float64Array): void {
    this.workspace.magnitudes.sizeFunctions(x);
    this.workspace.problem.rescale();
    this.factored?.system.begin(this.run, true);
  }

  private isOver(): boolean {
    const { run, inquest } = this;
    // The violation of linear rows is convex, so its least value anywhere is its least value everywhere.
    const proven = inquest.leastViolated && !run.hasFeasible && this.workspace.program.evaluator.linearRows;
    return Boolean(run.solved || run.outOfTime() || inquest.runaway || proven);
  }

  private canAfford(): boolean {
    const { run, inquest } = this;
    const work = run.iterations * (this.factored?.system.matrix.values.length ?? 0);
    if (inquest.leastViolated && !run.hasFeasible) return work <= SECOND_OPINION_WORK;
    return work <= PLAN_WORK || run.iterations < LEAST_STEPS;
  }
}
