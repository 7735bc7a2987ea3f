// The path of the interior method's line search: the Newton direction, bent to follow curved rows.
import { backtrack, fallsEnough, type Path, shorten } from "../../newton/line-search";
import type { Direction } from "./direction";
import type { Iterate } from "./iterate";
import { TrialPoint } from "./portable/trial-point";

/** A step may use this share of any gap, and more as μ falls, which is what lets the last rounds converge quickly. */
const BOUNDARY_SHARE = 0.99;

/** Gaps must not round to zero. */
const MAX_BOUNDARY_SHARE = 1 - 1e-9;

/** On a step past the nearest limit, each element stops at this share of its own gap, which keeps it fairly central. */
const CLIP_SHARE = 0.9;

/** Such steps are tried at this multiple of the last, since the nearest limit can be a thousand times too near. */
const CLIP_GROWTH = 3;

/** A slack follows its row if that leaves it this share of its gap, so that the barrier hardly notices. */
const FOLLOW_SHARE = 0.9;

/** Trials in which the arc may be bent anew. Each bend costs a solve, which is far less than another factor. */
const CURVED_TRIALS = 10;

/** A parabola gains half of its first slope. A gain of this share shows a flatter valley, as that of x⁴ or e⁻ˣ is. */
const FLAT_VALLEY = 0.58;

/** Longer steps down such a valley end at this multiple, and on nonconvex ground at this many units, before they leap to another. */
const MAX_EXTENSION = 16;
const NONCONVEX_REACH = 0.1;

/** point + step·direction + step²·bend, with elements clipped at their limits where `clipped`. */
export class Arc implements Path {
  /** The longest step that the limits allow along the present direction. */
  longest = Number.NaN;
  /** The merit at the last trial. */
  merit = Number.NaN;
  private share = BOUNDARY_SHARE;
  private objective = Number.NaN;
  private bent = false;
  private clipped = false;
  private step = Number.NaN;
  private readonly trial: TrialPoint;
  private readonly trialX: Float64Array;

  constructor(
    private readonly iterate: Iterate,
    private readonly direction: Direction,
  ) {
    this.trial = iterate.problem.program.heap.create(
      { TrialPoint },
      iterate.vectors,
      direction.equations,
      direction.system.stepScratch,
    );
    this.trialX = this.trial.point.subarray(0, iterate.x.length);
  }

  /** Moves the iterate along the direction, and returns the step taken, or 0 if none lowers the merit enough. */
  search(start: number, slope: number, noise: number): number {
    let step = this.straighten();
    let merit = this.meritAt(step);
    if (fallsEnough(merit, start, slope, step, noise)) {
      const taken = this.goFurther(step, merit, start - merit > -FLAT_VALLEY * slope);
      if (this.accept()) return taken;
      this.clipped = false;
      merit = Number.POSITIVE_INFINITY;
    }
    // Bend again while that halves the merit's rise, and otherwise shorten. Plain backtracking ends the search.
    let promising = true;
    for (let trial = 0; trial < CURVED_TRIALS; trial++) {
      const before = merit;
      const bent: boolean = promising && Number.isFinite(merit) && this.curve(step);
      if (!bent) step = shorten(step, merit, start, slope);
      merit = this.meritAt(step);
      if (fallsEnough(merit, start, slope, step, noise) && this.accept()) return step;
      promising = !bent || merit - start < (before - start) / 2;
    }
    return backtrack(this, start, slope, shorten(step, merit, start, slope), noise);
  }

  /** Lays the arc straight along the direction, and returns the longest step. */
  straighten(): number {
    const { mu, barrier } = this.iterate;
    this.share = Math.min(Math.max(BOUNDARY_SHARE, 1 - mu), MAX_BOUNDARY_SHARE);
    this.longest = barrier.aim(this.direction.primal, mu, this.share);
    this.bent = false;
    this.clipped = false;
    return this.longest;
  }

  /**
   * The second-order correction: bends the arc so that the rows keep to their tangents at `step`, the last trial.
   * Returns whether it did.
   */
  curve(step: number): boolean {
    const { problem } = this.iterate;
    const { trial, direction } = this;
    // The solve for it takes the first four.
    const correction = problem.program.scratch.sixth;
    if (problem.program.evaluator.linearRows) return false;
    if (!direction.findCorrection(trial.move, trial.constraints, correction)) return false;
    // A correction longer than its step is no second-order term.
    if (problem.lengthInUnits(correction) > step * problem.lengthInUnits(direction.primal)) return false;
    trial.bendBy(correction, step);
    this.bent = true;
    return true;
  }

  meritAt(step: number): number {
    const { iterate, trial } = this;
    const { point, constraints } = trial;
    const { barrier } = iterate;
    this.step = step;
    const clip = this.clipped ? CLIP_SHARE : this.bent ? this.share : 1;
    if (!trial.place(step, this.bent, clip, (1 - this.share) / 2)) return Number.POSITIVE_INFINITY;
    this.objective = iterate.problem.evaluate(this.trialX, constraints);
    if (this.slacksFollow()) barrier.follow(point, constraints, iterate.vectors.shift, FOLLOW_SHARE);
    this.merit = iterate.penalized(this.objective, constraints, point) + iterate.mu * barrier.trialValue();
    return this.merit;
  }

  accept(): boolean {
    const { iterate } = this;
    if (!iterate.differentiate()) return false;
    iterate.objective = this.objective;
    iterate.userObjective = iterate.problem.userObjective;
    // The multipliers move as far as the limits' duals, so that together they still balance the gradient, but share
    // the fate of a step that the line search distrusted.
    this.trial.accept(iterate.mu, Math.min(1, this.step / this.longest));
    iterate.problem.measureUnits(iterate.x);
    iterate.updateResidual();
    return true;
  }

  /** Linear rows keep to their slacks unaided, and in a feasibility search the two are meant to differ. */
  private slacksFollow(): boolean {
    const { program, objectiveScale } = this.iterate.problem;
    return !program.evaluator.linearRows && objectiveScale > 0;
  }

  /** After an accepted first trial, looks past the limit that cut it short, or further down a flat valley. */
  private goFurther(step: number, merit: number, flatValley: boolean): number {
    if (step < CLIP_SHARE) return this.lengthen(step, merit, CLIP_GROWTH, 1);
    // Rows hold at the full step and at no multiple of it.
    if (step < 1 || !flatValley || this.iterate.y.length > 0) return step;
    const { primal, convexified } = this.direction;
    const reach = convexified ? NONCONVEX_REACH / this.iterate.problem.lengthInUnits(primal) : MAX_EXTENSION;
    return this.lengthen(step, merit, 2, Math.min(MAX_EXTENSION, reach));
  }

  /** Multiplies the step by `growth`, up to `limit`, while the merit falls. It leaves the trial at the step returned. */
  private lengthen(first: number, merit: number, growth: number, limit: number): number {
    this.clipped = first < 1;
    let step = first;
    for (let least = merit; step < limit; ) {
      const next = Math.min(limit, growth * step);
      const further = this.meritAt(next);
      if (!(further < least && further > Number.NEGATIVE_INFINITY)) {
        this.clipped &&= step > first;
        this.meritAt(step);
        break;
      }
      step = next;
      least = further;
    }
    return step;
  }
}
