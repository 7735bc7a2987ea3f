// Which bounds and rows hold with equality: guessed from a point, and revised as Newton steps move it.

import type { Position, ScaledProblem } from "../../problem/scaled-problem";
import { clamp } from "../../support/vector";

/** A multiplier or a violation below this is rounding. Limits with such a multiplier start inactive, so that the inertia test sees past them. */
const WEAK = 1e-10;

/** Between two guesses μ falls a hundredfold or more. Multiplier over slack rises by that at an active limit, and falls at the rest. */
const RATIO_RISE = 10;

export class ActiveSet {
  /** For each variable and then each row: −1 at its lower limit, 1 at its upper, 0 at neither. */
  readonly side: Int8Array;
  /** How many limits were released or run into since the last step began. */
  changes = 0;
  /** Whether any was released, which opens directions whose curvature no factor has seen. */
  released = false;
  /** Multiplier over slack at the last guess, signed as the multiplier was. */
  private readonly ratio: Float64Array;
  private remembers = false;

  /** The set moves `position`: variables onto their active bounds, and inactive rows' multipliers to zero. */
  constructor(
    private readonly problem: ScaledProblem,
    private readonly position: Position,
  ) {
    this.side = new Int8Array(problem.size + problem.rowCount);
    this.ratio = new Float64Array(problem.size + problem.rowCount);
  }

  /** Makes the next guess go by its own point alone. */
  forget(): void {
    this.remembers = false;
  }

  /** Guesses from the Lagrangian's gradient `residual`, and returns whether that moved a variable. */
  guess(residual: Float64Array): boolean {
    const { size, lower, upper, rowLower, rowUpper, unit } = this.problem;
    const { x, y, constraints } = this.position;
    let moved = false;
    for (let i = 0; i < size; i++) {
      const side = this.guessOne(i, x[i], -residual[i], lower[i], upper[i], unit[i]);
      const landing = side === 0 ? x[i] : side > 0 ? upper[i] : lower[i];
      moved ||= landing !== x[i];
      x[i] = landing;
    }
    for (let j = 0; j < y.length; j++) this.guessOne(size + j, constraints[j], y[j], rowLower[j], rowUpper[j], 1);
    this.remembers = true;
    return moved;
  }

  /** Subtracts `step` from the free variables and the active rows' multipliers. A variable stops at a bound, and stays. */
  retreat(step: Float64Array): void {
    const { size, lower, upper } = this.problem;
    const { x, y } = this.position;
    this.changes = 0;
    this.released = false;
    for (let i = 0; i < size; i++) {
      if (this.side[i] !== 0) continue;
      const wanted = x[i] - step[i];
      x[i] = clamp(wanted, lower[i], upper[i]);
      if (wanted !== x[i]) this.change(i, Math.sign(wanted - x[i]));
    }
    for (let j = 0; j < y.length; j++) if (this.side[size + j] !== 0) y[j] -= step[size + j];
  }

  /** Adds violated rows and releases those whose multiplier has the wrong sign. Returns whether any multiplier had to be zeroed. */
  reviseRows(): boolean {
    const { size, rowLower, rowUpper } = this.problem;
    const { y, constraints } = this.position;
    let zeroed = false;
    for (let j = 0, i = size; j < y.length; j++, i++) {
      if (rowLower[j] === rowUpper[j]) continue;
      if (this.side[i] * y[j] < -WEAK) this.change(i, 0);
      else if (this.side[i] === 0 && constraints[j] > rowUpper[j] + WEAK) this.change(i, 1);
      else if (this.side[i] === 0 && constraints[j] < rowLower[j] - WEAK) this.change(i, -1);
      if (this.side[i] !== 0 || y[j] === 0) continue;
      y[j] = 0;
      zeroed = true;
    }
    return zeroed;
  }

  /** Releases each variable that the Lagrangian's gradient draws away from its bound. */
  reviseVariables(residual: Float64Array): void {
    const { size, lower, upper, unit } = this.problem;
    for (let i = 0; i < size; i++) {
      if (lower[i] !== upper[i] && this.side[i] * residual[i] * unit[i] > WEAK) this.change(i, 0);
    }
  }

  /** A first guess takes a limit whose multiplier exceeds its slack. Later ones go by the trend, which needs no scale. */
  private guessOne(i: number, value: number, multiplier: number, lower: number, upper: number, unit: number): number {
    const slack = Math.max(0, multiplier > 0 ? upper - value : value - lower) / unit;
    const ratio = Math.abs(multiplier * unit) > WEAK ? (multiplier * unit) / slack : 0;
    const trend = this.remembers ? ratio / this.ratio[i] : Number.NaN;
    const active = trend > 0 && Number.isFinite(trend) ? trend > RATIO_RISE : Math.abs(ratio) > 1;
    this.ratio[i] = ratio;
    this.side[i] = lower === upper ? 1 : active ? Math.sign(multiplier) : 0;
    return this.side[i];
  }

  private change(i: number, side: number): void {
    this.side[i] = side;
    this.changes++;
    this.released ||= side === 0;
  }
}
