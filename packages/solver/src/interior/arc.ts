// The path of the interior variant's line search: the Newton direction, bent to follow curved rows.
import { K } from "../knobs";
import { backtrack, fallsEnough, type Path, shorten } from "../line-search";
import { addScaled } from "../vector";
import type { Direction } from "./direction";
import type { Iterate } from "./iterate";

/** A step may use this share of any gap, and more as μ falls, which is what lets the last rounds converge quickly. */
const BOUNDARY_SHARE = 0.99;

/** Gaps must not round to zero. */
const MAX_BOUNDARY_SHARE = 1 - 1e-9;

/** point + step·direction + step²·bend. */
export class Arc implements Path {
  /** The longest step that the limits allow along the present direction. */
  longest = 1;
  /** The merit at the last trial. */
  merit = 0;
  private share = BOUNDARY_SHARE;
  private step = 0;
  private objective = 0;
  private bent = false;
  private readonly bend: Float64Array;
  private readonly move: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialX: Float64Array;
  private readonly constraints: Float64Array;

  constructor(
    private readonly iterate: Iterate,
    private readonly direction: Direction,
  ) {
    const { length } = iterate.point;
    this.bend = new Float64Array(length);
    this.move = new Float64Array(length);
    this.trial = new Float64Array(length);
    this.trialX = this.trial.subarray(0, iterate.x.length);
    this.constraints = new Float64Array(iterate.y.length);
  }

  /** Moves the iterate along the direction, and returns the step taken, or 0 if none lowers the merit enough. */
  search(start: number, slope: number, noise: number): number {
    const step = this.straighten();
    const merit = this.meritAt(step);
    if (fallsEnough(merit, start, slope, step, noise)) {
      const taken = this.extend(step, merit, start, slope);
      if (this.accept()) return taken;
    } else if (Number.isFinite(merit) && this.curve(step)) {
      const curved = this.meritAt(step);
      if (fallsEnough(curved, start, slope, step, noise) && this.accept()) return step;
      this.bent = K.soc === 2 ? curved < merit || curved === Number.POSITIVE_INFINITY : K.soc === 3;
    }
    return backtrack(this, start, slope, shorten(step, merit, start, slope), noise);
  }

  /** Lays the arc along the direction with no bend, and returns the longest step. */
  straighten(): number {
    const { mu, barrier } = this.iterate;
    this.share = Math.min(Math.max(BOUNDARY_SHARE, 1 - mu), MAX_BOUNDARY_SHARE);
    this.longest = barrier.aim(this.direction.primal, mu, this.share);
    this.bent = false;
    return this.longest;
  }

  /** Bends the arc so that the rows keep to their tangents at `step`, the last trial. Returns whether it did. */
  curve(step: number): boolean {
    const { problem } = this.iterate;
    if (problem.program.evaluator.linearRows || !K.soc) return false;
    if (!this.direction.findCorrection(this.move, this.constraints, this.bend)) return false;
    // A correction longer than its step is no second-order term.
    if (this.length(this.bend) > (K.bendMax ?? 1) * this.length(this.move)) return false;
    for (let i = 0; i < this.bend.length; i++) this.bend[i] /= step * step;
    this.bent = true;
    return true;
  }

  meritAt(step: number): number {
    const { iterate, move, trial, constraints } = this;
    const { primal } = this.direction;
    const { barrier, point } = iterate;
    this.step = step;
    for (let i = 0; i < move.length; i++) {
      move[i] = step * (this.bent ? primal[i] + step * this.bend[i] : primal[i]);
      trial[i] = point[i] + move[i];
    }
    if (!barrier.measure(trial, move, (1 - this.share) / 2)) return Number.POSITIVE_INFINITY;
    this.objective = iterate.problem.evaluate(this.trialX, constraints);
    if (K.slackReset) barrier.relaxSlacks(trial, constraints, iterate.shift);
    this.merit = iterate.penalized(this.objective, constraints, trial) + iterate.mu * barrier.trialValue();
    return this.merit;
  }

  accept(): boolean {
    const { iterate } = this;
    if (!iterate.differentiate()) return false;
    iterate.point.set(this.trial);
    iterate.constraints.set(this.constraints);
    iterate.objective = this.objective;
    iterate.userObjective = iterate.problem.userObjective;
    addScaled(
      iterate.y,
      iterate.y,
      K.dualStep === 1
        ? iterate.barrier.dualLength
        : K.dualStep === 2
          ? Math.min(1, Math.max(this.step, iterate.barrier.dualLength))
          : Math.min(1, this.step),
      this.direction.dual,
    );
    iterate.barrier.advance(iterate.mu);
    iterate.problem.measureUnits(iterate.x);
    iterate.updateResidual();
    return true;
  }

  /** The largest change in a variable, in its own units. */
  length(move: Float64Array): number {
    const { unit } = this.iterate.problem;
    let most = 0;
    for (let i = 0; i < unit.length; i++) most = Math.max(most, Math.abs(move[i]) / unit[i]);
    return most;
  }

  /** Doubles a full step for as long as that pays, if the merit fell by more than Newton's parabola foretold. */
  private extend(first: number, merit: number, start: number, slope: number): number {
    if (!K.expand || first < 1 || start - merit < -0.58 * slope) return first;
    if (K.expand === 1 && this.constraints.length > 0) return first;
    let step = first;
    let least = merit;
    for (let doubling = 0; doubling < (K.doublings ?? 4); doubling++) {
      const further = this.meritAt(2 * step);
      if (!(further < least && further > Number.NEGATIVE_INFINITY)) {
        this.meritAt(step);
        break;
      }
      step *= 2;
      least = further;
    }
    return step;
  }
}
