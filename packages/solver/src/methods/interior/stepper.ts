// One move of the interior method: a Newton step with its choice of ρ and damping, or an escape from a saddle.

import { leaveAlong, type Path } from "../../newton/line-search";
import type { NewtonSystem } from "../../newton/newton-system";
import type { NewtonStep } from "../../problem/scaled-problem";
import { scale } from "../../support/vector";
import { Arc } from "./arc";
import { Direction } from "./direction";
import { type Iterate, WEIGHT_MARGIN } from "./iterate";

/** One wild estimate from nearly dependent rows must not set the weight, and a needless weight must fade. */
const WEIGHT_RISE = 1e3;
const WEIGHT_FALL = 0.05;

/** The merit's rounding error, as a share of the terms that it sums. */
const ROUNDING = 10 * Number.EPSILON;

/** A predicted gain within this multiple of that error cannot be confirmed, since long sums round more than that. */
const BLIND = 100;

/** Terms that cancel, as a fit's residuals do, can make the error this share of the merit. */
const CANCELLATION = 1e-10;

/** Likewise, a scaled row that is off by less than this may be showing its rounding. */
const ROW_NOISE = 1e-8;

/** A step cut to less than this share of what the limits allowed shows that Newton's model reached too far. */
const OVERREACH = 0.05;

/** Below this μ, the fault may instead lie with an error in the direction that is too small for refinement to notice. */
const FINE_MU = 1e-5;

/** The next step is damped by this share of what would have given this one its accepted length. */
const DAMPING_SHARE = 0.3;

/** Rounding can cut a step to nothing. The damping must not then skip the range that only steadies the step. */
const MAX_DAMPING_RISE = 1e3;

/** With scaled slopes of ordinary size, a step damped by this much is lost in the tolerance. */
const VAST_DAMPING = 1e9;
const NO_MOVE = 1e-8;

export class Stepper {
  /** The length of the last step as a share of Newton's, or 0 if the line search found none. */
  length = Number.NaN;
  /** Whether the merit could tell that the last step was a gain. */
  gained = false;
  private leastWeight = Number.NaN;
  private slope = Number.NaN;
  private damping = Number.NaN;
  private readonly direction: Direction;
  private readonly arc: Arc;

  constructor(
    private readonly iterate: Iterate,
    private readonly system: NewtonSystem,
  ) {
    this.direction = new Direction(iterate, system);
    this.arc = new Arc(iterate, this.direction);
  }

  /** The share of the last direction that the limits allowed. */
  get maxLength(): number {
    return this.arc.longest;
  }

  /** Whether it took a vast damping for the line search to accept any step. */
  get isBlocked(): boolean {
    return this.system.delta > VAST_DAMPING && this.iterate.problem.lengthInUnits(this.direction.primal) < NO_MOVE;
  }

  /** Whether the last direction was short enough for its matrix to speak for the present point. */
  wasShort(): boolean {
    const { iterate, direction } = this;
    return iterate.problem.isShortStep(direction.primal, iterate.problem.largest(direction.dual), iterate.y);
  }

  lastStep(): NewtonStep {
    return { move: this.direction.primal, gain: Math.abs(this.slope) / this.iterate.problem.objectiveScale };
  }

  begin(leastWeight: number): void {
    this.leastWeight = leastWeight;
    this.damping = 0;
  }

  /** Takes a Newton step, which may have no length. It returns false if there is no direction to follow. */
  takeStep(): boolean {
    const { iterate, direction, arc } = this;
    if (!direction.findPrimalDual(this.damping)) return false;
    this.adjustWeight();
    const start = iterate.merit();
    const noise = this.meritNoise(start);
    let slope = direction.slope();
    if (slope > noise) {
      if (!direction.findPrimal(this.damping)) return false;
      slope = direction.slope();
    }
    this.slope = slope;
    // Where the merit cannot tell, Newton's step is trusted, and the error says afterwards whether it helped.
    const doubt = Math.max(
      BLIND * noise,
      this.system.delta < VAST_DAMPING && this.wasShort() ? this.hiddenNoise(start) : 0,
    );
    const blind = -slope <= doubt;
    this.length = arc.search(start, Math.min(slope, 0), blind ? doubt : noise);
    this.gained = this.length > 0 && !blind && start - arc.merit > noise;
    this.adjustDamping(slope);
    return this.length > 0 || iterate.restore();
  }

  /** At a stationary point, moves along a direction that does not curve up, and returns whether the merit fell. */
  leaveSaddle(): boolean {
    const { iterate, direction, arc } = this;
    if (!direction.findPrimalDual(0) || this.system.delta === 0 || !direction.findFlat()) return false;
    const start = iterate.merit();
    const curved: Path = {
      meritAt(step) {
        arc.straighten();
        const merit = arc.meritAt(step);
        return Number.isFinite(merit) && arc.curve(step) ? arc.meritAt(step) : merit;
      },
      accept: () => arc.accept(),
    };
    if (direction.slope() > 0) scale(direction.primal, -1);
    if (leaveAlong(curved, start, arc.straighten(), Number.EPSILON)) return true;
    scale(direction.primal, -1);
    if (leaveAlong(curved, start, arc.straighten(), Number.EPSILON)) return true;
    iterate.restore();
    return false;
  }

  /** Because the penalty is exact, the step descends on F̃ once the weight exceeds the multipliers that it leads to. */
  private adjustWeight(): void {
    const { iterate } = this;
    if (iterate.y.length === 0) return;
    const wanted = Math.min(WEIGHT_MARGIN * this.direction.equations.largestMultiplier(), WEIGHT_RISE * iterate.weight);
    iterate.tune(Math.max(wanted, WEIGHT_FALL * iterate.weight, this.leastWeight));
  }

  /** The rounding error of the merit: that of its own sum, and of each row times its multiplier. At a level of zero, it is a rounding squared. */
  private meritNoise(merit: number): number {
    const { vectors, objective } = this.iterate;
    const rows = vectors.multiplierSum(1);
    return ROUNDING * (Math.abs(merit) + Math.abs(objective) + rows + Number.EPSILON);
  }

  /** What cancellation inside the objective and the rows may add to that, unseen. It excuses only a short step. */
  private hiddenNoise(merit: number): number {
    const { iterate } = this;
    const mismatch = iterate.mismatch();
    return CANCELLATION * Math.abs(merit) + (mismatch < ROW_NOISE ? iterate.weight * mismatch * iterate.y.length : 0);
  }

  /** The curvature along the direction d is about −slope/‖d‖², and a step cut to α asked for 1/α times as much. */
  private adjustDamping(slope: number): void {
    const share = this.length / this.arc.longest;
    if (share >= 1) this.damping = 0;
    if (share >= OVERREACH) return;
    if (this.iterate.mu < FINE_MU) this.system.lowerFloor();
    const squares = this.iterate.problem.scales.squaresInUnits(this.direction.primal);
    const wanted = (DAMPING_SHARE * Math.abs(slope)) / (squares * (this.length || Math.sqrt(ROUNDING)));
    if (Number.isFinite(wanted))
      this.damping = Math.max(
        Math.min(wanted, MAX_DAMPING_RISE * Math.max(1, this.system.delta)),
        2 * this.system.delta,
      );
  }
}
