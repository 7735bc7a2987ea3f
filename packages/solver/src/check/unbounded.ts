// Tells when iterates diverge, and whether the problem is unbounded along the ray that they took.
import type { Limits } from "../problem/portable/limits";
import { largest } from "../support/vector";
import type { Checked, OptimalityCheck } from "./optimality-check";

/** Beyond this, a variable or a gain in the scaled objective is taken as infinite, as AMPL solvers commonly do. */
const HORIZON = 1e20;

/** Newton steps along rows lose their accuracy well before that, so from here on a ray is tested in their place. */
const EARLY_HORIZON = 1e13;

/** A ray is sampled at points this many times further out, one after another. */
const STRIDE = 10;
const LEAST_STRIDES = 3;

/** Each stride must gain this share of the last one's gain. A logarithm passes, and an objective with an asymptote fails. */
const KEPT_GAIN = 0.99;

/** A scaled gain this large, that is most of the objective's value, is not the loss of a bad start's excess. */
const CLEAR_GAIN = 1e8;

/** A far point must keep its rows to rounding. A ray through it also magnifies their constants, which it is excused. */
export const ROUNDING_SHARE = 1e-13;
const RAY_SHARE = 1e-10;

/** The magnitude that separates the variables that diverge at `far` from the rest: halfway, in orders of magnitude. */
export function divergenceThreshold(far: Float64Array): number {
  return Math.max(1, Math.sqrt(largest(far)) / STRIDE);
}

/** The horizons stay this far beyond the problem's own sizes and bounds. */
const MARGIN = 1e10;

/** The factor by which these sizes and bounds move the horizons out. A bound at the horizon itself stands for none. */
export function reachFor(typical: Float64Array, limits: Limits): number {
  const size = limits.largestSize(typical, HORIZON);
  return Math.max(1, (size * MARGIN) / HORIZON);
}

export class DivergenceTest {
  /** An `early` test stops at `EARLY_HORIZON`. That is wrong only for a problem whose own numbers are that large. */
  constructor(
    /** The objective's sense, times its scale at the start. */
    private readonly weight: number,
    private readonly startObjective: number,
    /** The factor by which the horizons are moved out. */
    private readonly reach: number,
    readonly early: boolean,
  ) {}

  atFullHorizon(): DivergenceTest {
    return new DivergenceTest(this.weight, this.startObjective, this.reach, false);
  }

  /** `magnitude` is that of the largest variable. */
  hasDiverged(magnitude: number, objective: number): boolean {
    const size = magnitude / this.reach;
    const gain = this.gainAt(objective);
    return (
      size > HORIZON || (this.early && (gain > HORIZON || (size > EARLY_HORIZON && gain > Math.sqrt(EARLY_HORIZON))))
    );
  }

  /** A point far out on the ray through `far`, if the rows hold up to the horizon and the gains do not die out. */
  followRay(check: OptimalityCheck, start: Float64Array, far: Float64Array): Checked | undefined {
    const threshold = divergenceThreshold(far);
    let last = check.examinePoint(start);
    let lastGain = 0;
    for (let x = far, stride = 0; ; stride++) {
      if (!check.holdsFarOut(x, stride > 0 ? RAY_SHARE : ROUNDING_SHARE)) return undefined;
      const point = check.examinePoint(x);
      const gain = Math.sign(this.weight) * (last.assessment.objective - point.assessment.objective);
      if (!(gain > KEPT_GAIN * lastGain)) return undefined;
      // The way from the start is no stride, and sets no standard. Nor does an objective that has overflowed.
      if (Number.isFinite(gain)) [last, lastGain] = [point, stride > 0 ? gain : 0];
      const shown = stride === 0 ? this.isClearGain(point, gain) : stride >= LEAST_STRIDES;
      if (shown && largest(x) > HORIZON * this.reach) return last;
      x = x.map((value) => (Math.abs(value) > threshold ? STRIDE * value : value));
    }
  }

  /** How much better than at the start `objective` is, once scaled. */
  private gainAt(objective: number): number {
    return this.weight * (this.startObjective - objective);
  }

  /** A path that curves, as along a parabola, has no ray to follow, so its own `gain` from the start must be enough. */
  private isClearGain({ assessment }: Checked, gain: number): boolean {
    return this.gainAt(assessment.objective) > CLEAR_GAIN && Math.abs(assessment.objective) > gain / 2;
  }
}
