// Single runs of Algorithm A by either variant, from a given start to a record of where they stopped.
import { algorithmA, type Ending } from "../methods/algorithm-a";
import { InteriorRounds, type Opening } from "../methods/interior/rounds";
import { ProjectedRounds } from "../methods/projected/rounds";
import type { Estimate } from "../problem/program";
import type { ScaledProblem } from "../problem/scaled-problem";
import type { Steps } from "../support/drivers";
import type { Position, Run } from "./run";
import type { Factored } from "./workspace";

/** This many shortened steps show that stiff walls are holding the interior variant to a curved surface. */
const CRAWL_CUTS = 20;

/** Soft walls cut across such a surface. Where that helps at all, it takes fewer steps than this. */
const SHORTCUT_STEPS = 60;

/** How and where an attempt ended. */
export interface Stop extends Estimate {
  readonly ending: Ending;
}

/** Where an attempt begins. Multipliers are in the user's units. */
export interface Origin {
  readonly x: Float64Array;
  readonly multipliers?: Float64Array;
}

export class Attempts {
  private triedShortcut = false;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly run: Run,
  ) {}

  /** The interior variant. The first time that it crawls, it is set aside while the projected one has a short try. */
  *interior(factored: Factored, opening: Opening, origin: Origin): Steps<Stop> {
    const { problem, run } = this;
    const { interior, finish } = factored;
    const rounds = new InteriorRounds(interior, finish, run, opening);
    if (run.outOfTime() || !rounds.begin(origin.x, origin.multipliers)) {
      return { ending: "stalled", x: origin.x, multipliers: new Float64Array(problem.rowCount) };
    }
    if (!this.triedShortcut && !problem.program.evaluator.linearRows) rounds.cutLimit = CRAWL_CUTS;
    let ending = yield* algorithmA(rounds);
    if (ending === "stalled" && interior.cutSteps >= rounds.cutLimit && !run.solved) {
      this.triedShortcut = true;
      const pausedAt = run.iterations;
      const shortcut = yield* this.projected(origin, SHORTCUT_STEPS, factored);
      if (run.solved || run.limit) return shortcut;
      rounds.cutLimit = Number.POSITIVE_INFINITY;
      interior.resume(run.iterations - pausedAt);
      finish.active.forget();
      ending = yield* algorithmA(rounds);
    }
    return this.stopAt(ending, interior.iterate);
  }

  /** The projected variant, for at most `patience` steps, and with no matrices unless it is given a factor. */
  *projected(origin: Origin, patience: number, factored: Factored | undefined): Steps<Stop> {
    const rounds = new ProjectedRounds(this.problem, this.run, origin.x, origin.multipliers, patience, factored);
    return this.stopAt(yield* algorithmA(rounds), rounds.minimiser);
  }

  private stopAt(ending: Ending, position: Position): Stop {
    const { x, y } = position;
    if (this.run.answer) return { ending, x: this.run.answer.x, multipliers: this.run.answer.multipliers };
    // At a limit the best iterate is judged, once, when the solve ends.
    if (!this.run.limit) this.run.judge(position);
    const multipliers = new Float64Array(y.length);
    this.problem.unscaleMultipliers(y, multipliers);
    return { ending, x: x.slice(), multipliers };
  }
}
