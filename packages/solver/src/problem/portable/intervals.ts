// How a value lies to its two limits.
import { overshoot } from "@softwall/penalty";
import { clamp } from "../../support/portable/arithmetic";

/** How far `value` is outside its limits, relative to the limit or to `unit`, whichever is larger. */
export function relativeExcess(value: number, lower: number, upper: number, unit: number): number {
  const excess = overshoot(value, lower, upper);
  if (excess === 0) return 0.0;
  return Math.abs(excess) / Math.max(unit, Math.abs(excess > 0 ? upper : lower));
}

/** The distance to the limit that a multiplier belongs to: the upper one when it is positive. */
export function slackOf(multiplier: number, value: number, lower: number, upper: number): number {
  return Math.max(0.0, multiplier > 0 ? upper - value : value - lower);
}

/** `value`, at least `margin` units inside each limit, or that share of the way between them if they are closer. */
export function pushInside(value: number, lower: number, upper: number, margin: number, unit: number): number {
  const width = upper - lower;
  const above = Number.isFinite(lower) ? margin * Math.min(Math.max(unit, Math.abs(lower)), width) : 0.0;
  const below = Number.isFinite(upper) ? margin * Math.min(Math.max(unit, Math.abs(upper)), width) : 0.0;
  return clamp(value, lower + above, upper - below);
}
