// Which bounds and rows hold with equality: guessed from a point, and revised as Newton steps move it.
import { type Ints, type int, ints, type Reals, real, reals } from "@softwall/portable";
import { type AugmentedEntries, DECOUPLED } from "../../../newton/portable/augmented-entries";
import { slackOf } from "../../../problem/portable/intervals";
import type { Scales } from "../../../problem/portable/scales";
import { clamp, dotOf, raised } from "../../../support/portable/arithmetic";
import type { Scratch } from "../../../support/portable/scratch";

/** A multiplier or a violation below this is rounding. Limits with such a multiplier start inactive, so that the inertia test sees past them. */
const WEAK = 1e-10;

/** Between two guesses μ falls a hundredfold or more. Multiplier over slack rises by that at an active limit, and falls at the rest. */
const RATIO_RISE = 10.0;

/** The dual regularisation of active rows, so that redundant ones share their multiplier as they did before. */
export const REGULARISATION = 1e-11;

function signOf(value: number): int {
  return value > 0 ? 1 : value < 0 ? -1 : 0;
}

/** The set moves its point: variables onto their active bounds, and inactive rows' multipliers to zero. */
export class ActiveSet {
  readonly x: Reals;
  readonly y: Reals;
  readonly constraints: Reals;
  readonly gradient: Reals;
  /** The Lagrangian's gradient, and then the active rows' distances from their limits. */
  readonly residual: Reals;
  /** The Newton step in x and y, to be subtracted. */
  readonly step: Reals;
  /** How many limits were released or run into since the last step began. */
  changes: int = 0;
  /** How many were released, which opens directions whose curvature no factor has seen. */
  releases: int = 0;
  /** For each variable and then each row: −1 at its lower limit, 1 at its upper, 0 at neither. */
  private readonly side: Ints;
  /** Multiplier over slack at the last guess, signed as the multiplier was. */
  private readonly ratio: Reals;
  private remembers: boolean = false;

  constructor(
    private readonly scales: Scales,
    private readonly matrix: AugmentedEntries,
    scratch: Scratch,
  ) {
    const { size, rowCount } = scales.limits;
    this.x = scratch.third;
    this.gradient = scratch.second;
    this.y = scratch.sixth;
    this.constraints = reals(rowCount);
    this.residual = scratch.first;
    this.step = scratch.fourth;
    this.side = ints(size + rowCount);
    this.ratio = reals(size + rowCount);
  }

  /** Makes the next guess go by its own point alone. */
  forget(): void {
    this.remembers = false;
  }

  updateResidual(): void {
    this.matrix.addJacobianTransposeProduct(this.gradient, this.y, this.residual);
  }

  /** Guesses from the residual, and returns whether that moved a variable. */
  guess(): boolean {
    const { rowLower, rowUpper, unit, limits } = this.scales;
    const { size, rowCount, lower, upper } = limits;
    const { x, y, constraints, residual } = this;
    let moved = false;
    for (let i = 0; i < size; i++) {
      const side = this.guessOne(i, x[i], -residual[i], lower[i], upper[i], unit[i]);
      const landing = side === 0 ? x[i] : side > 0 ? upper[i] : lower[i];
      if (landing !== x[i]) moved = true;
      x[i] = landing;
    }
    for (let j = 0; j < rowCount; j++) this.guessOne(size + j, constraints[j], y[j], rowLower[j], rowUpper[j], 1);
    this.remembers = true;
    return moved;
  }

  /** Revises the set, writes its system, and returns the largest residual. */
  writeSystem(): number {
    const { rowLower, rowUpper, unit, limits } = this.scales;
    const { size, rowCount } = limits;
    const { residual, constraints, side } = this;
    const { diagonal } = this.matrix;
    if (this.reviseRows()) this.updateResidual();
    this.reviseVariables();
    let error = 0.0;
    for (let i = 0; i < size; i++) {
      diagonal[i] = side[i] === 0 ? 0.0 : DECOUPLED;
      if (side[i] !== 0) residual[i] = 0.0;
      error = raised(error, Math.abs(residual[i]) * unit[i]);
    }
    for (let j = 0, i = size; j < rowCount; j++, i++) {
      diagonal[i] = side[i] === 0 ? DECOUPLED : REGULARISATION;
      residual[i] = side[i] === 0 ? 0.0 : constraints[j] - (side[i] > 0 ? rowUpper[j] : rowLower[j]);
      error = raised(error, Math.abs(residual[i]));
    }
    return error;
  }

  /** The gain in the objective that the step promises. */
  gain(): number {
    return Math.abs(dotOf(this.step, this.residual, this.matrix.order));
  }

  /** Subtracts the step from the free variables and the active rows' multipliers. A variable stops at a bound, and stays. */
  retreat(): void {
    const { size, rowCount, lower, upper } = this.scales.limits;
    const { x, y, step } = this;
    this.changes = 0;
    this.releases = 0;
    for (let i = 0; i < size; i++) {
      if (this.side[i] !== 0) continue;
      const wanted = x[i] - step[i];
      x[i] = clamp(wanted, lower[i], upper[i]);
      if (wanted !== x[i]) this.change(i, signOf(wanted - x[i]));
    }
    for (let j = 0; j < rowCount; j++) if (this.side[size + j] !== 0) y[j] -= step[size + j];
  }

  /**
   * The ratio test of a dual active-set method: moves the multipliers along the step until one of an active limit is
   * zero, and releases that limit. It returns false, with nothing changed, if none would be.
   */
  releaseBlocking(): boolean {
    const { size, rowCount } = this.scales.limits;
    const { y, step } = this;
    let blocking = -1;
    let length = 1.0;
    for (let i = 0; i < size + rowCount; i++) {
      const reach = this.side[i] === 0 ? Infinity : this.reachOf(i);
      if (!(reach < length)) continue;
      blocking = i;
      length = reach;
    }
    if (blocking < 0) return false;
    for (let j = 0; j < rowCount; j++) if (this.side[size + j] !== 0) y[j] -= length * step[size + j];
    this.change(blocking, 0);
    this.updateResidual();
    return true;
  }

  /** The share of the step at which the multiplier of active limit i is zero, or Infinity if it does not fall. */
  private reachOf(i: int): number {
    const { rowLower, rowUpper, limits } = this.scales;
    const { size, lower, upper } = limits;
    const { y, step, matrix } = this;
    if (i < size ? lower[i] === upper[i] : rowLower[i - size] === rowUpper[i - size]) return Infinity;
    const multiplier = i < size ? -this.gradient[i] - matrix.columnProduct(i, y, 0) : y[i - size];
    const fall = real(this.side[i]) * (i < size ? -matrix.columnProduct(i, step, size) : step[i]);
    return fall > 0 ? Math.max(0.0, real(this.side[i]) * multiplier) / fall : Infinity;
  }

  /** Adds violated rows and releases those whose multiplier has the wrong sign. Returns whether any multiplier had to be zeroed. */
  private reviseRows(): boolean {
    const { rowLower, rowUpper, limits } = this.scales;
    const { y, constraints, side } = this;
    let zeroed = false;
    for (let j = 0, i = limits.size; j < limits.rowCount; j++, i++) {
      if (rowLower[j] === rowUpper[j]) continue;
      if (real(side[i]) * y[j] < -WEAK) this.change(i, 0);
      else if (side[i] === 0 && constraints[j] > rowUpper[j] + WEAK) this.change(i, 1);
      else if (side[i] === 0 && constraints[j] < rowLower[j] - WEAK) this.change(i, -1);
      if (side[i] !== 0 || y[j] === 0) continue;
      y[j] = 0.0;
      zeroed = true;
    }
    return zeroed;
  }

  /** Releases each variable that the Lagrangian's gradient draws away from its bound. */
  private reviseVariables(): void {
    const { unit, limits } = this.scales;
    const { size, lower, upper } = limits;
    for (let i = 0; i < size; i++) {
      if (lower[i] !== upper[i] && real(this.side[i]) * this.residual[i] * unit[i] > WEAK) this.change(i, 0);
    }
  }

  /** A first guess takes a limit whose multiplier exceeds its slack. Later ones go by the trend, which needs no scale. */
  private guessOne(i: int, value: number, multiplier: number, lower: number, upper: number, unit: number): int {
    const slack = slackOf(multiplier, value, lower, upper) / unit;
    const ratio = Math.abs(multiplier * unit) > WEAK ? (multiplier * unit) / slack : 0.0;
    const trend = this.remembers ? ratio / this.ratio[i] : Number.NaN;
    const active = trend > 0 && Number.isFinite(trend) ? trend > RATIO_RISE : Math.abs(ratio) > 1;
    this.ratio[i] = ratio;
    this.side[i] = lower === upper ? 1 : active ? signOf(multiplier) : 0;
    return this.side[i];
  }

  private change(i: int, side: int): void {
    this.side[i] = side;
    this.changes++;
    if (side === 0) this.releases++;
  }
}
