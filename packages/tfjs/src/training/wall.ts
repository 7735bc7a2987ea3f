// One constraint during training: its penalty, its multiplier estimates, and what an epoch has shown of it.

import { broadcastTo, type Constant, type Dense, type Nested, nest, readConstant, type Shape } from "@softwall/model";
import { type Limits, overshoot, type Penalty } from "@softwall/penalty";
import { largest } from "@softwall/solver";

/** What a constraint's value must lie between, element by element. Equal limits make an equality. */
export interface TrainingLimits {
  /** By default −Infinity. */
  lower?: Constant;
  /** By default Infinity. */
  upper?: Constant;
}

/** A constraint at the end of an epoch. */
export interface ConstraintState {
  /** As measured for `endEpoch`, or else the mean over the epoch's steps. */
  readonly value: Nested;
  /** The largest distance outside the limits. */
  readonly violation: number;
  /** The estimate for the next epoch: positive at an upper limit, negative at a lower, and 0 at neither. */
  readonly multiplier: Nested;
  /** ρ as it was during the epoch. */
  readonly rho: number;
  /** γ as it was during the epoch. */
  readonly gamma: number;
}

/** N and δ, and the violation that counts as none. */
export interface Schedule {
  readonly growth: number;
  readonly shrink: number;
  readonly tolerance: number;
}

/** The multipliers alone should cut a violation by this factor each epoch. Where they do, a stiffer wall only harms. */
const EXPECTED_FALL = 2;

/**
 * An optimiser that lags behind the wall makes a multiplier overshoot. As in Kesten's rule, the step size of the
 * update falls whenever the update changes sign, and here it recovers while the sign holds.
 */
const STEP_SIZE_FALL = 0.5;
const STEP_SIZE_RISE = 2;
const LEAST_STEP_SIZE = 0.1;

/** The penalty's slope can always reach this multiple of the multiplier, which keeps the shift on its convex part. */
const SLOPE_MARGIN = 2;

/** Past this ρ/γ the objective's gradient is lost in float32, so a constraint that cannot be met stops here. */
const MAX_STIFFNESS = 1e7;

export class TrainingWall {
  private readonly limits: Limits;
  /** The s with ρh′(s) = λ, so that the penalty's slope is λ when the constraint holds exactly. */
  private readonly shift: Float64Array;
  private readonly multipliers: Float64Array;
  /** The step size of each multiplier's last update, with the update's sign. */
  private readonly stepSizes: Float64Array;
  /** The last epoch's signed violations. */
  private readonly excess: Float64Array;
  /** The sums of the values, and of their squares, over this epoch's steps. */
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private steps = 0;

  constructor(
    name: string,
    { lower = -Infinity, upper = Infinity }: TrainingLimits,
    readonly shape: Shape,
    private readonly penalty: Penalty,
  ) {
    const read = (limit: Constant, side: string): Float64Array => {
      const what = `The ${side} limit of constraint "${name}"`;
      return broadcastTo(readConstant(limit, what), shape, what);
    };
    this.limits = { lower: read(lower, "lower"), upper: read(upper, "upper") };
    if (this.limits.lower.some((limit, k) => limit > this.limits.upper[k])) {
      throw new RangeError(`Constraint "${name}" has a lower limit above its upper limit. Swap them.`);
    }
    const zeros = (): Float64Array => new Float64Array(this.limits.lower.length);
    [this.shift, this.multipliers, this.stepSizes] = [zeros(), zeros(), zeros()];
    [this.excess, this.sums, this.squares] = [zeros(), zeros(), zeros()];
  }

  /** Counts a step at `values`, and returns ρΣh(c + s) with its slopes. */
  step({ values }: Dense): { total: number; slopes: Float64Array } {
    this.steps++;
    let total = 0;
    const slopes = values.map((value, k) => {
      this.sums[k] += value;
      this.squares[k] += value * value;
      const t = this.overshoot(value + this.shift[k], k);
      total += this.penalty.value(t);
      return this.penalty.slope(t);
    });
    return { total, slopes };
  }

  /** The mean over this epoch's steps, if it has had any. */
  mean(): Float64Array | undefined {
    return this.steps === 0 ? undefined : this.sums.map((sum) => sum / this.steps);
  }

  /** Step 3 of Algorithm A: moves λ to ρh′(c + s), and tightens the wall if that has not been enough. */
  endRound(values: Float64Array, { growth, shrink, tolerance }: Schedule): ConstraintState {
    const { penalty, shape, multipliers } = this;
    const { rho, gamma } = penalty;
    for (const [k, value] of values.entries()) this.update(k, penalty.slope(this.overshoot(value + this.shift[k], k)));
    const excess = values.map((value, k) => this.overshoot(value, k));
    if (rho / gamma < MAX_STIFFNESS) {
      if (excess.some((each, k) => this.persists(each, k, tolerance))) {
        penalty.rho *= growth;
        penalty.wall.setGamma(gamma * shrink);
      }
      penalty.rho = Math.max(penalty.rho, (SLOPE_MARGIN * largest(multipliers)) / penalty.wall.polynomial.meanSlope());
    }
    this.shift.set(multipliers.map((multiplier) => penalty.shift(multiplier)));
    this.excess.set(excess);
    this.sums.fill(0);
    this.squares.fill(0);
    this.steps = 0;
    return { value: nest(values, shape), violation: largest(excess), multiplier: nest(multipliers, shape), rho, gamma };
  }

  private update(k: number, estimate: number): void {
    const change = estimate - this.multipliers[k];
    const last = this.stepSizes[k];
    const stepSize = Math.abs(last) * (change * last < 0 ? STEP_SIZE_FALL : STEP_SIZE_RISE);
    // A constraint that has become inactive loses its multiplier at once.
    const taken = last === 0 || estimate === 0 ? 1 : Math.min(1, Math.max(LEAST_STEP_SIZE, stepSize));
    this.multipliers[k] += taken * change;
    this.stepSizes[k] = Math.sign(change) * taken;
  }

  /**
   * Whether a violation has stayed on one side and failed to fall. One that is within the scatter of the minibatches
   * does not count, since a stiffer wall would respond to the scatter.
   */
  private persists(excess: number, k: number, tolerance: number): boolean {
    const steps = Math.max(1, this.steps);
    const scatter = Math.sqrt(Math.max(0, this.squares[k] / steps - (this.sums[k] / steps) ** 2));
    const before = this.excess[k];
    return excess * before > 0 && Math.abs(excess) > Math.max(tolerance, scatter, Math.abs(before) / EXPECTED_FALL);
  }

  private overshoot(value: number, k: number): number {
    return overshoot(value, this.limits.lower[k], this.limits.upper[k]);
  }
}
