// The scales of a problem's rows and the units of its variables, and the loops that apply them.
import { overshoot } from "@softwall/penalty";
import { type Ints, type int, ints, type Reals, reals } from "@softwall/portable";
import { lengthIn, raised, scaleBy } from "../../support/portable/arithmetic";
import { relativeExcess } from "./intervals";
import type { Limits } from "./limits";

/** Functions steeper than this are scaled down to it, as in Wächter and Biegler (2006). */
const STEEPEST = 100.0;

/** Flatter ones are scaled up to 1. All rows share one ρ, so they must be alike, and the barrier would drown such an objective. */
const FLATTEST = 0.05;

/** The scale of a function that changes by `size` over one unit. */
export function scaleFor(size: number): number {
  return (size < FLATTEST ? 1.0 : Math.min(size, STEEPEST)) / size;
}

export class Scales {
  readonly rowScale: Reals;
  /** The limits of the scaled rows. */
  readonly rowLower: Reals;
  readonly rowUpper: Reals;
  readonly unit: Reals;
  /** The variables that `listWithin` found. */
  readonly listed: Ints;

  constructor(readonly limits: Limits) {
    this.rowScale = reals(limits.rowCount);
    this.rowLower = reals(limits.rowCount);
    this.rowUpper = reals(limits.rowCount);
    this.unit = reals(limits.size);
    this.listed = ints(limits.size);
  }

  /** The lower limit of a variable, or of a scaled row that is counted after the variables. */
  lowerOf(i: int): number {
    return i < this.limits.size ? this.limits.lower[i] : this.rowLower[i - this.limits.size];
  }

  upperOf(i: int): number {
    return i < this.limits.size ? this.limits.upper[i] : this.rowUpper[i - this.limits.size];
  }

  /** Takes the scales from how much each row changes over one unit. */
  fitRows(sizes: Reals): void {
    for (let j = 0; j < this.limits.rowCount; j++) this.rowScale[j] = scaleFor(sizes[j]);
  }

  scaleLimits(): void {
    this.scaleRows(this.limits.rowLower, this.rowLower);
    this.scaleRows(this.limits.rowUpper, this.rowUpper);
  }

  scaleRows(values: Reals, out: Reals): void {
    const { rowScale } = this;
    for (let j = 0, count = this.limits.rowCount; j < count; j++) out[j] = values[j] * rowScale[j];
  }

  scaleSlopes(slopes: Reals, weight: number): void {
    if (weight !== 1) scaleBy(slopes, weight, this.limits.size);
  }

  measureUnits(x: Reals, typical: Reals): void {
    const { unit } = this;
    for (let i = 0, size = this.limits.size; i < size; i++) unit[i] = raised(typical[i], Math.abs(x[i]));
  }

  /** The largest change in a variable, in its own units. */
  lengthInUnits(move: Reals): number {
    return lengthIn(this.unit, move, this.limits.size);
  }

  /** Lists the variables that are not fixed and differ between the points by less than this many units, and counts them. */
  listWithin(units: number, a: Reals, b: Reals): int {
    const { lower, upper, size } = this.limits;
    let count = 0;
    for (let i = 0; i < size; i++) {
      if (Math.abs(a[i] - b[i]) < units * this.unit[i] && lower[i] < upper[i]) this.listed[count++] = i;
    }
    return count;
  }

  /** The sum of the squares of the changes in the variables, in their own units. */
  squaresInUnits(move: Reals): number {
    let total = 0.0;
    for (let i = 0; i < this.limits.size; i++) {
      const change = move[i] / this.unit[i];
      total += change * change;
    }
    return total;
  }

  unscaleMultipliers(y: Reals, factor: number, out: Reals): void {
    const { rowScale } = this;
    for (let j = 0, count = this.limits.rowCount; j < count; j++) out[j] = y[j] * rowScale[j] * factor;
  }

  /** A multiplier is dropped if the limit that it belongs to is gone. */
  scaleMultipliers(multipliers: Reals, objectiveScale: number, out: Reals): void {
    for (let j = 0; j < this.limits.rowCount; j++) {
      const limit = multipliers[j] > 0 ? this.rowUpper[j] : this.rowLower[j];
      out[j] = Number.isFinite(limit) ? (multipliers[j] * objectiveScale) / this.rowScale[j] : 0.0;
    }
  }

  /** The largest distance of the scaled `constraints` outside their limits. */
  violation(constraints: Reals): number {
    let worst = 0.0;
    for (let j = 0; j < this.limits.rowCount; j++) {
      worst = raised(worst, Math.abs(overshoot(constraints[j], this.rowLower[j], this.rowUpper[j])));
    }
    return worst;
  }

  /** The same as a result reports it: in the user's units, relative to limits above 1, and with the bounds. */
  userViolation(x: Reals, constraints: Reals): number {
    const { rowLower, rowUpper, rowScale } = this;
    let worst = this.limits.boundViolation(x);
    for (let j = 0, count = this.limits.rowCount; j < count; j++) {
      worst = raised(worst, relativeExcess(constraints[j], rowLower[j], rowUpper[j], rowScale[j]));
    }
    return worst;
  }
}
