// How much the objective and each row change when the variables move by one unit, from slopes at a point and near it.
import { overshoot } from "@softwall/penalty";
import { type int, type Reals, reals } from "@softwall/portable";
import { clamp, scatter } from "../../support/portable/arithmetic";
import type { Scratch } from "../../support/portable/scratch";
import type { Limits } from "./limits";

/** One draw can cancel in a row such as a − b; the largest of three rarely does. */
export const DRAWS = 3;

/** Derivatives are sampled again this many units away, in case the first point is stationary. */
const PROBE_DISTANCE = 0.01;

/** A slope that more than doubles over that distance was near a zero, and says nothing of the function's size. */
const STATIONARY_GROWTH = 2.0;

/** A slope nearby counts up to this multiple of the slope and the value at the point. More is the wall of a narrow valley. */
export const MAX_NEARBY = 1e4;

/** A row that is violated by less than this share of its slope already holds. */
export const CLOSED_IN = 1e-6;

/** A function's size from its slope, its slope nearby, and how far it is known to travel. */
export function trusted(slope: number, nearby: number, travel: number): number {
  const stationary = slope === 0 || (nearby > STATIONARY_GROWTH * slope && Number.isFinite(nearby));
  const size = stationary ? Math.max(nearby / PROBE_DISTANCE, travel) : slope;
  return size > 0 && Number.isFinite(size) ? size : 1.0;
}

export class FunctionSizes {
  readonly rows: Reals;
  /** The rows' values at the point measured. */
  readonly constraints: Reals;
  /** How much the objective changes over each variable's unit, at or near that point. */
  readonly slopes: Reals;
  private readonly unit: Reals;

  constructor(
    private readonly limits: Limits,
    scratch: Scratch,
  ) {
    this.rows = reals(limits.rowCount);
    this.constraints = reals(limits.rowCount);
    this.slopes = reals(limits.size);
    this.unit = scratch.sixth;
  }

  /** Begins a measurement at `x`, and writes the point near it to `nearby`. */
  begin(x: Reals, typical: Reals, nearby: Reals): void {
    const { lower, upper, size } = this.limits;
    for (let i = 0; i < size; i++) {
      this.unit[i] = lower[i] === upper[i] ? 0.0 : Math.max(typical[i], Math.abs(x[i]));
      const moved = x[i] + PROBE_DISTANCE * this.unit[i] * scatter(i, DRAWS);
      nearby[i] = clamp(moved, (x[i] + lower[i]) / 2, (x[i] + upper[i]) / 2);
      this.slopes[i] = 0.0;
    }
  }

  /** Raises `slopes` to those of `gradient`, and returns the largest of these. */
  noteGradient(gradient: Reals): number {
    let most = 0.0;
    for (let i = 0; i < this.limits.size; i++) {
      const slope = Math.abs(gradient[i]) * this.unit[i];
      if (slope > most) most = slope;
      if (slope > this.slopes[i]) this.slopes[i] = slope;
    }
    return most;
  }

  /** Writes a scattered move of about one unit. */
  drawMove(draw: int, move: Reals): void {
    for (let i = 0; i < this.limits.size; i++) move[i] = this.unit[i] * scatter(i, draw);
  }

  /** Raises the rows' `slopes` to their `changes` along such a move. */
  noteChanges(changes: Reals, slopes: Reals): void {
    for (let j = 0; j < this.limits.rowCount; j++)
      if (Math.abs(changes[j]) > slopes[j]) slopes[j] = Math.abs(changes[j]);
  }

  /** Turns `rows` from slopes into sizes, given the slopes `nearby`. */
  sizeRows(nearby: Reals): void {
    for (let j = 0; j < this.limits.rowCount; j++) this.rows[j] = this.limits.rowScale[j] || this.rowSize(j, nearby[j]);
  }

  /** A row whose slope vanishes just where it comes to hold, as that of x² = 0 does, can only be solved on that slope. */
  private rowSize(j: int, nearby: number): number {
    const slope = this.rows[j];
    const value = this.constraints[j];
    const lower = this.limits.rowLower[j];
    const upper = this.limits.rowUpper[j];
    const excess = Math.abs(overshoot(value, lower, upper));
    const isClosingIn = excess > CLOSED_IN * slope && excess < PROBE_DISTANCE * slope;
    if (isClosingIn) return slope;
    const toLimit = excess || Math.min(value - lower, upper - value);
    const distance = Number.isFinite(toLimit) ? toLimit : 0.0;
    const size = trusted(slope, nearby, distance);
    const scale = Math.max(distance, Math.abs(value));
    // A small disc far from the origin is vastly steeper one unit away than anywhere that matters.
    return scale > 0 ? Math.min(size, Math.max(slope, (MAX_NEARBY * scale) / PROBE_DISTANCE)) : size;
  }
}
