// The loops of the stationarity test: each variable's residual, weighed against its own terms and curvature.
import { type int, type Reals, reals } from "@softwall/portable";
import { slackOf } from "../../problem/portable/intervals";
import type { Limits } from "../../problem/portable/limits";
import { fill, lengthIn, raised, scatter } from "../../support/portable/arithmetic";
import type { Scratch } from "../../support/portable/scratch";
import type { Linearised } from "./linearised";

/** Times the tolerance, this share of a value is near its rounding. */
const ROUNDING = 1e-7;

/** A move is lost in the objective's rounding if it is this share, times the tolerance, of one that doubles it. */
const UNSEEN_MOVE = 1e-4;

/** A multiplier that is worth less than this share of the objective's size may be noise, and may be taken as zero. */
const MULTIPLIER_NOISE = 1e-9;

/** A slope that is a product of roundings has no terms to be judged by, so each has this share of the objective's. */
const LEAST_SLOPE = 1e-16;

/** A variable within this many units of a bound adds to the duality gap. */
const NEAR_BOUND = 1e-3;

/** In judging a step, a variable at zero counts as this many units. */
const LEAST_STEP_MAGNITUDE = 1e-2;

export class Residuals {
  /** How much each variable's slope changes as all move by one unit. */
  readonly curvature: Reals;
  /** The same as all move by their own magnitudes. */
  readonly ownCurvature: Reals;
  /** What each residual owes to multipliers that may be noise, and to rows that are not active, by the same two kinds. */
  private readonly noise: Reals;
  private readonly unfounded: Reals;
  private readonly unfoundedNoise: Reals;

  constructor(
    private readonly limits: Limits,
    private readonly point: Linearised,
    scratch: Scratch,
  ) {
    this.curvature = reals(limits.size);
    this.ownCurvature = scratch.second;
    this.noise = scratch.third;
    this.unfounded = scratch.fourth;
    this.unfoundedNoise = scratch.fifth;
  }

  /** Writes a move in which each element is about its variable's magnitude, and at least `least` units. */
  drawMove(least: number, move: Reals): void {
    const { x, unit } = this.point;
    for (let i = 0; i < this.limits.size; i++) {
      move[i] = scatter(i, 0) * Math.min(Math.max(Math.abs(x[i]), least * unit[i]), this.reachOf(i));
    }
  }

  /** Replaces each element by its magnitude, or by 0 if it is not finite. */
  keepMagnitudes(vector: Reals): void {
    for (let i = 0; i < this.limits.size; i++) vector[i] = Number.isFinite(vector[i]) ? Math.abs(vector[i]) : 0.0;
  }

  /** The most that the objective changes, to second order, over one variable's unit. */
  objectiveChange(): number {
    const { lower, upper, size } = this.limits;
    const { unit, gradient } = this.point;
    let most = 0.0;
    for (let i = 0; i < size; i++) {
      if (lower[i] !== upper[i]) most = raised(most, unit[i] * (Math.abs(gradient[i]) + this.curvature[i]));
    }
    return most;
  }

  /** The largest change that `step` makes, relative to its variable's magnitude. */
  relativeLength(step: Reals): number {
    const { x, unit } = this.point;
    let most = 0.0;
    for (let i = 0; i < this.limits.size; i++) {
      most = raised(most, Math.abs(step[i]) / Math.max(Math.abs(x[i]), LEAST_STEP_MAGNITUDE * unit[i]));
    }
    return most;
  }

  lengthInUnits(step: Reals): number {
    return lengthIn(this.point.unit, step, this.limits.size);
  }

  /** The largest relative error of a variable. The multipliers must have been weighed. */
  largestError(objective: number, objectiveSize: number): number {
    let worst = 0.0;
    for (let i = 0; i < this.limits.size; i++) worst = raised(worst, this.errorOf(i, objective, objectiveSize));
    return worst;
  }

  /** Fills `unfounded` and `noise`, and returns the rows' part of the duality gap. */
  weighMultipliers(objectiveSize: number): number {
    const { rowLower, rowUpper } = this.limits;
    const { y, rows, rowSizes } = this.point;
    const { start, index, values } = this.point.jacobian;
    const { unfounded, unfoundedNoise, noise } = this;
    fill(unfoundedNoise, this.limits.size, 0.0);
    fill(unfounded, this.limits.size, 0.0);
    fill(noise, this.limits.size, 0.0);
    let gap = 0.0;
    for (let j = 0; j < this.limits.rowCount; j++) {
      if (y[j] === 0) continue;
      const multiplier = Math.abs(y[j]);
      const slack =
        rowLower[j] === rowUpper[j] ? 0.0 : Math.min(slackOf(y[j], rows[j], rowLower[j], rowUpper[j]), rowSizes[j]);
      gap += multiplier * slack;
      const isNoise = multiplier * rowSizes[j] < MULTIPLIER_NOISE * objectiveSize;
      const owed = isNoise ? unfoundedNoise : unfounded;
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (isNoise) noise[index[k]] += values[k] * y[j];
        if (slack > 0) owed[index[k]] += (Math.abs(values[k]) * multiplier * slack) / rowSizes[j];
      }
    }
    return gap;
  }

  /** The bounds' part of the duality gap. */
  boundGap(): number {
    const { lower, upper } = this.limits;
    const { x, unit, residual } = this.point;
    let gap = 0.0;
    for (let i = 0; i < this.limits.size; i++) {
      const slack = slackOf(-residual[i], x[i], lower[i], upper[i]);
      if (slack > 0 && slack < NEAR_BOUND * unit[i]) gap += Math.abs(residual[i]) * slack;
    }
    return gap;
  }

  /** What is left of `residual` in variable i, unless an active bound balances it. */
  private unbalanced(i: int, residual: number, unfounded: number): number {
    const { lower, upper } = this.limits;
    const { x, unit } = this.point;
    const freedom = Math.min(
      1.0,
      slackOf(-residual, x[i], lower[i], upper[i]) / Math.min(unit[i], upper[i] - lower[i]),
    );
    return Math.max(freedom * Math.abs(residual), unfounded - (1 - freedom) * Math.abs(residual));
  }

  /** Curvature near a bound may be that of a pole, and says nothing of what lies further off than the bound. */
  private reachOf(i: int): number {
    const { x } = this.point;
    return Math.max(Math.min(x[i] - this.limits.lower[i], this.limits.upper[i] - x[i]), ROUNDING * Math.abs(x[i]));
  }

  /** Variable i's residual, with or without the noise, over its terms and its curvature. */
  private errorOf(i: int, objective: number, objectiveSize: number): number {
    const { unit, residual, terms } = this.point;
    const { noise, unfounded } = this;
    if (this.limits.lower[i] === this.limits.upper[i]) return 0;
    let unbalanced = this.unbalanced(i, residual[i], unfounded[i] + this.unfoundedNoise[i]);
    if (noise[i] !== 0 || this.unfoundedNoise[i] !== 0)
      unbalanced = Math.min(unbalanced, this.unbalanced(i, residual[i] - noise[i], unfounded[i]));
    if (unbalanced <= 0) return 0;
    const second = this.curvature[i] / unit[i];
    const unseen = Math.min(UNSEEN_MOVE * Math.sqrt(Math.abs(objective) * second), second * this.reachOf(i));
    return unbalanced / (terms[i] + this.ownCurvature[i] + (unseen || 0.0) + (LEAST_SLOPE * objectiveSize) / unit[i]);
  }
}
