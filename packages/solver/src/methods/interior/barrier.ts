// The term −μ Σ log(gap) that keeps variables and slacks inside their limits, with its dual variables.
import { scale } from "../../support/vector";

/** A limit with no partner also pulls, with this share of μ per unit, or the barrier would push an idle variable to infinity. */
const PULL = 1e-5;

/** A dual may stray this far from μ/gap, either way, before it is put back (Wächter and Biegler, 2006). */
const DUAL_RANGE = 1e10;

/** A gap below this share of its limit is mostly rounding when found by subtraction, so it is carried along instead. */
const RESOLVABLE = 1e4 * Number.EPSILON;

/** A product of gaps within this range cannot overflow at the next factor, and costs one logarithm for many gaps. */
const PRODUCT_RANGE = 1e100;

/** One entry for each finite limit of a vector, unless the two limits coincide. gap = side·(value − limit). */
export class Barrier {
  count = 0;
  private index = new Int32Array(0);
  private side = new Int8Array(0);
  private limit = new Float64Array(0);
  private pull = this.limit;
  private gap = this.limit;
  private trialGap = this.limit;
  private dual = this.limit;
  private dualStep = this.limit;
  /** The longest step that the duals can take along the direction last given to `aim`. */
  dualLength = Number.NaN;

  /** The vector holds `size` variables and then the slacks. Its limits are read at each `begin`. */
  constructor(
    private readonly lower: Float64Array,
    private readonly upper: Float64Array,
    private readonly size: number,
  ) {}

  /** Starts at `point`, which is strictly inside, with each dual on the central path for `mu`. */
  begin(point: Float64Array, unit: Float64Array, mu: number): void {
    while (!this.listLimits()) this.allocate();
    const { lower, upper, index, side } = this;
    for (let k = 0; k < this.count; k++) {
      const i = index[k];
      const length = i < this.size ? unit[i] : 1;
      this.limit[k] = side[k] > 0 ? lower[i] : upper[i];
      this.pull[k] = Number.isFinite(upper[i] - lower[i]) ? 0 : PULL / length;
      this.gap[k] = Math.max(side[k] * (point[i] - this.limit[k]), Number.EPSILON * Math.abs(this.limit[k]), 1e-100);
      this.dual[k] = mu / this.gap[k];
    }
  }

  /** Sets every dual to `level` per unit. Far limits then hold the first steps back too, which steadies a cold start. */
  levelDuals(unit: Float64Array, level: number): void {
    for (let k = 0; k < this.count; k++) this.dual[k] = this.index[k] < this.size ? level / unit[this.index[k]] : level;
  }

  /** Makes each lone limit pull so hard that the barrier holds its gap where it is, or at one unit if that is wider. */
  anchor(unit: Float64Array): void {
    for (let k = 0; k < this.count; k++) {
      if (this.pull[k] > 0)
        this.pull[k] = 1 / Math.max(this.gap[k], this.index[k] < this.size ? unit[this.index[k]] : 1);
    }
  }

  scaleDuals(factor: number): void {
    scale(this.dual, factor);
  }

  /** Raises each dual to the dual residual at its limit, where that is more. */
  carry(residual: Float64Array): void {
    for (let k = 0; k < this.count; k++) this.dual[k] = Math.max(this.dual[k], this.side[k] * residual[this.index[k]]);
  }

  /** The barrier at the current point, without its factor μ. */
  value(): number {
    return this.sum(this.gap);
  }

  /** Adds the barrier's gradient, and its primal-dual curvature dual/gap. */
  addDerivatives(mu: number, gradient: Float64Array, diagonal: Float64Array): void {
    const { index, side, gap, dual, pull } = this;
    for (let k = 0; k < this.count; k++) {
      const inverse = 1 / gap[k];
      gradient[index[k]] += side[k] * mu * (pull[k] - inverse);
      diagonal[index[k]] += dual[k] * inverse;
    }
  }

  /** Adds the duals' part of the Lagrangian's gradient. */
  addDuals(mu: number, residual: Float64Array): void {
    for (let k = 0; k < this.count; k++) residual[this.index[k]] += this.side[k] * (mu * this.pull[k] - this.dual[k]);
  }

  /** The largest |dual·gap − μ|. */
  centrality(mu: number): number {
    let worst = 0;
    for (let k = 0; k < this.count; k++) worst = Math.max(worst, Math.abs(this.dual[k] * this.gap[k] - mu));
    return worst;
  }

  /** Finds the duals' step for `direction`, and returns the longest step that uses at most `share` of any gap. */
  aim(direction: Float64Array, mu: number, share: number): number {
    const { index, side, gap, dual, dualStep } = this;
    let length = 1;
    let dualLength = 1;
    for (let k = 0; k < this.count; k++) {
      const change = side[k] * direction[index[k]];
      dualStep[k] = (mu - dual[k] * change) / gap[k] - dual[k];
      if (-length * change > share * gap[k]) length = (-share * gap[k]) / change;
      if (-dualLength * dualStep[k] > share * dual[k]) dualLength = (-share * dual[k]) / dualStep[k];
    }
    this.dualLength = dualLength;
    return length;
  }

  /**
   * Measures the gaps of `trial`, which is `move` away from the current point, and mends any rounding that put it past
   * a limit. It returns false if a gap has shrunk below `share` of itself.
   */
  measure(trial: Float64Array, move: Float64Array, share: number): boolean {
    const { index, side, limit, gap, trialGap } = this;
    for (let k = 0; k < this.count; k++) {
      const carried = gap[k] + side[k] * move[index[k]];
      if (!(carried > share * gap[k])) return false;
      const found = side[k] * (trial[index[k]] - limit[k]);
      trialGap[k] = found > RESOLVABLE * Math.abs(limit[k]) ? found : carried;
      if (found < 0) trial[index[k]] = limit[k];
    }
    return true;
  }

  /** Shortens each element of `move` that would use more than `share` of its gap. */
  clip(move: Float64Array, share: number): void {
    const { index, side, gap } = this;
    for (let k = 0; k < this.count; k++) {
      if (-side[k] * move[index[k]] > share * gap[k]) move[index[k]] = -side[k] * share * gap[k];
    }
  }

  /**
   * Moves each slack of `trial` to its row's value where that keeps `share` of its gaps. A row that curves far from
   * its limits then costs nothing.
   */
  follow(trial: Float64Array, constraints: Float64Array, shift: Float64Array, share: number): void {
    const { index, side, trialGap, size } = this;
    for (let k = this.count - 1; k >= 0 && index[k] >= size; k--) {
      const i = index[k];
      const partner = k > 0 && index[k - 1] === i ? k - 1 : k;
      const change = constraints[i - size] + shift[i - size] - trial[i];
      const gap = trialGap[k] + side[k] * change;
      const partnerGap = trialGap[partner] + side[partner] * change;
      if (gap > share * trialGap[k] && partnerGap > share * trialGap[partner]) {
        trial[i] += change;
        trialGap[k] = gap;
        trialGap[partner] = partnerGap;
      }
      k = partner;
    }
  }

  /** The barrier at the trial point, without its factor μ. */
  trialValue(): number {
    return this.sum(this.trialGap);
  }

  /** Makes the trial point's gaps the current ones, and moves the duals. */
  advance(mu: number): void {
    const { gap, dual, trialGap, dualStep, dualLength } = this;
    for (let k = 0; k < this.count; k++) {
      gap[k] = trialGap[k];
      const central = mu / gap[k];
      dual[k] = Math.min(Math.max(dual[k] + dualLength * dualStep[k], central / DUAL_RANGE), central * DUAL_RANGE);
    }
  }

  /** Counts the limits, and returns whether the arrays were long enough to list them. */
  private listLimits(): boolean {
    const { lower, upper, index, side } = this;
    let count = 0;
    for (let i = 0; i < lower.length; i++) {
      for (let sign = 1; sign >= -1 && lower[i] !== upper[i]; sign -= 2) {
        if (!Number.isFinite(sign > 0 ? lower[i] : upper[i])) continue;
        if (count < index.length) {
          index[count] = i;
          side[count] = sign;
        }
        count++;
      }
    }
    this.count = count;
    return count <= index.length;
  }

  private allocate(): void {
    const { count } = this;
    this.index = new Int32Array(count);
    this.side = new Int8Array(count);
    this.limit = new Float64Array(count);
    this.pull = new Float64Array(count);
    this.gap = new Float64Array(count);
    this.trialGap = new Float64Array(count);
    this.dual = new Float64Array(count);
    this.dualStep = new Float64Array(count);
  }

  private sum(gap: Float64Array): number {
    let total = 0;
    let product = 1;
    for (let k = 0; k < this.count; k++) {
      total += this.pull[k] * gap[k];
      product *= gap[k];
      if (product < PRODUCT_RANGE && product > 1 / PRODUCT_RANGE) continue;
      total -= Math.log(product);
      product = 1;
    }
    return total - Math.log(product);
  }
}
