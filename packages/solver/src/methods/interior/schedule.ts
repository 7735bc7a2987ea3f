// The interior method's schedule: from round to round μ falls, κ rises and the shifts follow the multipliers.

import type { Settings } from "../../support/settings";
import type { InteriorMinimiser } from "./minimiser";

// A round ends at an error of 10μ, and μ then falls superlinearly, as in Wächter and Biegler (2006). No single fall
// is more than one Newton step can still follow.
export const ROUND_ERROR = 10;
const MU_FALL = 5;
const MU_POWER = 1.5;
const MAX_MU_FALL = 300;
const MIN_MU = 1e-40;

/** From this μ on, F̃'s stationary points are the problem's own, and worth testing for curvature and for optimality. */
const LATE_MU = 1e-5;

/** The schedule stiffens no further than this, where 1/κ is already near the rounding of a scaled row. */
const FULL_STIFFNESS = 1e13;

/** Rows that lag this many μ behind their limits have a vast multiplier or none, and need a stiffer wall still. */
const LAGGING = 100;
const LAG_STIFFENING = 100;
const MAX_STIFFNESS = 1e30;

/** A row that the full stiffness leaves this far out is not being reached, which is a matter for the feasibility search. */
const OUT_OF_REACH = 1e-6;

/** So is one that a weight this far above any scaled slope fails to bring halfway nearer in this many steps. */
const VAST_WEIGHT = 1e7;
const STUCK_STEPS = 20;

/** In the first round, a step that the limits cut below this share raises μ, which pushes the point clear of them. */
const CRAMPED = 0.1;
const MU_RISE = 3;
const MAX_MU = 1e3;

/** A later round this long, at a μ this small, began too soon. Its μ is taken back, a few times at most. */
const SLOW_STEPS = 25;
const SLOW_MU = 1e-3;
const MAX_RETREATS = 3;

/** Rounds in a row that rounding may cut short before the attempt is given up. */
const MAX_EXHAUSTED_ROUNDS = 3;

export class Schedule {
  private first = true;
  private roundSteps = 0;
  private retreats = 0;
  private stuckSteps = 0;
  private stuckAt = 0;
  private exhaustedRounds = 0;
  private leastError = Number.POSITIVE_INFINITY;

  /** `product` is κ·μ, which the schedule keeps. */
  constructor(
    private readonly minimiser: InteriorMinimiser,
    private readonly settings: Settings,
    private readonly product: number,
  ) {}

  /** The error at which the present round is over. */
  tolerance(): number {
    return ROUND_ERROR * this.minimiser.iterate.mu;
  }

  isLate(): boolean {
    return this.minimiser.iterate.mu <= Math.max(LATE_MU, this.settings.tolerance);
  }

  isLagging(): boolean {
    const { iterate } = this.minimiser;
    return iterate.mismatch() > Math.max(LAGGING * iterate.mu, iterate.rowRounding());
  }

  /** A variable whose terms are tiny can still converge, as the check's `error` shows, when the merit no longer tells. */
  noteError(error: number): void {
    if (error < this.leastError / 2) this.exhaustedRounds = 0;
    this.leastError = Math.min(this.leastError, error);
  }

  /** Sets up the next round, and returns whether one is worth running. */
  tighten(): boolean {
    const { iterate, exhausted } = this.minimiser;
    const lagging = this.isLagging() && !exhausted;
    const outOfReach = lagging && iterate.mismatch() > OUT_OF_REACH;
    if (outOfReach && iterate.stiffness > LAG_STIFFENING * FULL_STIFFNESS) return false;
    if (!outOfReach) this.lowerMu();
    iterate.stiffness = this.nextStiffness(lagging);
    iterate.vectors.estimate.set(iterate.y);
    iterate.tune(iterate.weight);
    this.first = false;
    this.roundSteps = 0;
    this.exhaustedRounds = exhausted && this.isLate() ? this.exhaustedRounds + 1 : 0;
    return this.exhaustedRounds < MAX_EXHAUSTED_ROUNDS && iterate.mu > MIN_MU && iterate.stiffness < MAX_STIFFNESS;
  }

  /** After a step, raises μ where the point keeps running into limits, or takes short steps along them. */
  recentre(): void {
    const { iterate, stepper } = this.minimiser;
    if (this.first && stepper.maxLength < CRAMPED && iterate.mu < MAX_MU) iterate.mu *= MU_RISE;
    const slow = ++this.roundSteps >= SLOW_STEPS && iterate.barrier.count > 0 && iterate.mu < SLOW_MU;
    if (this.first || !slow || this.retreats === MAX_RETREATS) return;
    iterate.mu *= MAX_MU_FALL;
    this.retreats++;
    this.roundSteps = 0;
  }

  /** After a step, says whether the rows have long stayed out of reach, although the penalty has a vast weight. */
  isViolationStuck(): boolean {
    const { iterate } = this.minimiser;
    const mismatch = iterate.weight > VAST_WEIGHT ? iterate.mismatch() : 0;
    if (mismatch < OUT_OF_REACH || mismatch < this.stuckAt / 2) this.stuckSteps = 0;
    if (this.stuckSteps++ === 0) this.stuckAt = mismatch;
    return this.stuckSteps > STUCK_STEPS;
  }

  /** With no barrier μ is only a tolerance, so early rounds that the point has already met are passed over. */
  private lowerMu(): void {
    const { iterate, error } = this.minimiser;
    const met = iterate.barrier.count === 0 ? Math.max(error, iterate.mismatch()) : Number.POSITIVE_INFINITY;
    do {
      iterate.mu = Math.max(Math.min(iterate.mu / MU_FALL, iterate.mu ** MU_POWER), iterate.mu / MAX_MU_FALL);
    } while (met <= this.tolerance() && !this.isLate());
  }

  private nextStiffness(lagging: boolean): number {
    const { stiffness, mu } = this.minimiser.iterate;
    const { stiffening } = this.settings;
    const scheduled = Math.min(stiffening ? stiffening * stiffness : this.product / mu, FULL_STIFFNESS);
    return Math.max(scheduled, lagging ? LAG_STIFFENING * stiffness : stiffness);
  }
}
