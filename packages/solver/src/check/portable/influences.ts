// How much each variable of the last feasible point matters, and searches for those that hardly do.
import type { int, Reals } from "@softwall/portable";
import type { Linearised } from "./linearised";

/** Each search returns the first variable from `from` on that it finds, or −1. */
export class Influences {
  constructor(
    private readonly point: Linearised,
    private readonly curvature: Reals,
  ) {}

  /** Finds one that is not fixed, and whose influence is below `level`. */
  nextBelow(from: int, level: number): int {
    const { lower, upper, size } = this.point.limits;
    for (let i = from; i < size; i++) if (this.influenceOf(i) < level && lower[i] !== upper[i]) return i;
    return -1;
  }

  /** Finds one off its bounds whose influence has fallen to `share` of its slope at the start, or of `level`. */
  nextFaded(from: int, startSlopes: Reals, share: number, level: number): int {
    const { x, limits } = this.point;
    for (let i = from; i < limits.size; i++) {
      const hasFaded = startSlopes[i] > 0 && this.influenceOf(i) <= share * Math.max(level, startSlopes[i]);
      if (hasFaded && x[i] !== limits.lower[i] && x[i] !== limits.upper[i]) return i;
    }
    return -1;
  }

  /** Finds one that is below `share` of its `typical` size, and yet worth more than `level`. */
  nextUndersized(from: int, typical: Reals, share: number, level: number): int {
    const { x, limits } = this.point;
    for (let i = from; i < limits.size; i++) {
      const size = Math.abs(x[i]) / typical[i];
      if (size < share && this.influenceOf(i) * size > level) return i;
    }
    return -1;
  }

  /** How much the Lagrangian changes, to second order, as variable i moves by its unit. */
  private influenceOf(i: int): number {
    return this.point.unit[i] * (this.point.terms[i] + this.curvature[i]);
  }
}
