// The term −μ Σ log(gap) that keeps variables and slacks inside their limits, with its dual variables.
import { type Ints, type int, ints, log, type Reals, reals } from "@softwall/portable";
import type { Scales } from "../../../problem/portable/scales";
import { clamp, raised, scaleBy } from "../../../support/portable/arithmetic";

/** A limit with no partner also pulls, with this share of μ per unit, or the barrier would push an idle variable to infinity. */
const PULL = 1e-5;

/** A dual may stray this far from μ/gap, either way, before it is put back (Wächter and Biegler, 2006). */
const DUAL_RANGE = 1e10;

/** A gap below this share of its limit is mostly rounding when found by subtraction, so it is carried along instead. */
const RESOLVABLE = 1e4 * Number.EPSILON;

/** A product of gaps within this range cannot overflow at the next factor, and costs one logarithm for many gaps. */
const PRODUCT_RANGE = 1e100;

/** A start on its limit is given this gap, which keeps the duals finite. */
const LEAST_GAP = 1e-100;

/** One entry for each finite limit of a vector, unless the two limits coincide. gap = side·(value − limit). */
export class Barrier {
  count: int = 0;
  /** The longest step that the duals can take along the direction last given to `aim`. */
  dualLength: number = Number.NaN;
  private readonly index: Ints;
  private readonly side: Reals;
  private readonly limit: Reals;
  private readonly pull: Reals;
  private readonly gap: Reals;
  private readonly trialGap: Reals;
  private readonly dual: Reals;
  private readonly dualStep: Reals;
  private readonly size: int;

  /** The vector holds the variables and then the slacks. Its limits are read at each `begin`. */
  constructor(private readonly scales: Scales) {
    const { size, rowCount } = scales.limits;
    const length = size + rowCount;
    this.size = size;
    this.index = ints(2 * length);
    this.side = reals(2 * length);
    this.limit = reals(2 * length);
    this.pull = reals(2 * length);
    this.gap = reals(2 * length);
    this.trialGap = reals(2 * length);
    this.dual = reals(2 * length);
    this.dualStep = reals(2 * length);
  }

  /** Starts at `point`, which is strictly inside, with each dual on the central path for `mu`. */
  begin(point: Reals, unit: Reals, mu: number): void {
    this.listLimits();
    const { scales, index, side, limit } = this;
    for (let k = 0; k < this.count; k++) {
      const i = index[k];
      this.pull[k] = Number.isFinite(scales.upperOf(i) - scales.lowerOf(i))
        ? 0.0
        : PULL / (i < this.size ? unit[i] : 1.0);
      const least = Math.max(Number.EPSILON * Math.abs(limit[k]), LEAST_GAP);
      this.gap[k] = Math.max(side[k] * (point[i] - limit[k]), least);
      this.dual[k] = mu / this.gap[k];
    }
  }

  /** Sets every dual to `level` per unit. Far limits then hold the first steps back too, which steadies a cold start. */
  levelDuals(unit: Reals, level: number): void {
    for (let k = 0; k < this.count; k++) this.dual[k] = this.index[k] < this.size ? level / unit[this.index[k]] : level;
  }

  /** Makes each lone limit pull so hard that the barrier holds its gap where it is, or at one unit if that is wider. */
  anchor(unit: Reals): void {
    for (let k = 0; k < this.count; k++) {
      if (this.pull[k] > 0)
        this.pull[k] = 1 / Math.max(this.gap[k], this.index[k] < this.size ? unit[this.index[k]] : 1.0);
    }
  }

  scaleDuals(factor: number): void {
    scaleBy(this.dual, factor, this.count);
  }

  /** Raises each dual to the dual residual at its limit, where that is more. */
  carry(residual: Reals): void {
    for (let k = 0; k < this.count; k++) this.dual[k] = Math.max(this.dual[k], this.side[k] * residual[this.index[k]]);
  }

  /** The barrier at the current point, without its factor μ. */
  value(): number {
    return this.sum(this.gap);
  }

  /** Adds the barrier's gradient, and its primal-dual curvature dual/gap. */
  addDerivatives(mu: number, gradient: Reals, diagonal: Reals): void {
    const { index, side, gap, dual, pull } = this;
    for (let k = 0; k < this.count; k++) {
      const inverse = 1 / gap[k];
      gradient[index[k]] += side[k] * mu * (pull[k] - inverse);
      diagonal[index[k]] += dual[k] * inverse;
    }
  }

  /** Adds the duals' part of the Lagrangian's gradient. */
  addDuals(mu: number, residual: Reals): void {
    for (let k = 0; k < this.count; k++) residual[this.index[k]] += this.side[k] * (mu * this.pull[k] - this.dual[k]);
  }

  /** The largest |dual·gap − μ|. */
  centrality(mu: number): number {
    let worst = 0.0;
    for (let k = 0; k < this.count; k++) worst = raised(worst, Math.abs(this.dual[k] * this.gap[k] - mu));
    return worst;
  }

  /** Finds the duals' step for `direction`, and returns the longest step that uses at most `share` of any gap. */
  aim(direction: Reals, mu: number, share: number): number {
    const { index, side, gap, dual, dualStep } = this;
    let length = 1.0;
    let dualLength = 1.0;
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
  measure(trial: Reals, move: Reals, share: number): boolean {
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
  clip(move: Reals, share: number): void {
    const { index, side, gap } = this;
    for (let k = 0; k < this.count; k++) {
      if (-side[k] * move[index[k]] > share * gap[k]) move[index[k]] = -side[k] * share * gap[k];
    }
  }

  /**
   * Moves each slack of `trial` to its row's value where that keeps `share` of its gaps. A row that curves far from
   * its limits then costs nothing.
   */
  follow(trial: Reals, constraints: Reals, shift: Reals, share: number): void {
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
      const moved = dual[k] + dualLength * dualStep[k];
      const isInRange = moved * DUAL_RANGE > central && moved < central * DUAL_RANGE;
      dual[k] = isInRange ? moved : clamp(moved, central / DUAL_RANGE, central * DUAL_RANGE);
    }
  }

  private listLimits(): void {
    const { scales } = this;
    this.count = 0;
    for (let i = 0; i < this.size + scales.limits.rowCount; i++) {
      if (scales.lowerOf(i) === scales.upperOf(i)) continue;
      this.list(i, 1, scales.lowerOf(i));
      this.list(i, -1, scales.upperOf(i));
    }
  }

  private list(i: int, side: number, limit: number): void {
    if (!Number.isFinite(limit)) return;
    this.index[this.count] = i;
    this.side[this.count] = side;
    this.limit[this.count] = limit;
    this.count++;
  }

  private sum(gap: Reals): number {
    let total = 0.0;
    let product = 1.0;
    for (let k = 0; k < this.count; k++) {
      total += this.pull[k] * gap[k];
      product *= gap[k];
      if (product < PRODUCT_RANGE && product > 1 / PRODUCT_RANGE) continue;
      total -= log(product);
      product = 1;
    }
    return total - log(product);
  }
}
