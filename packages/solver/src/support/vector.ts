// Small loops over Float64Array. Where two vectors differ in length, the first decides.
import { addScaledTo, dotOf, largestOf, lengthIn, scaleBy } from "./portable/arithmetic";

export { clamp, scatter } from "./portable/arithmetic";

export function dot(a: Float64Array, b: Float64Array): number {
  return dotOf(a, b, a.length);
}

/** The largest magnitude, or NaN if there is one. */
export function largest(a: Float64Array): number {
  return largestOf(a, a.length);
}

export function allFinite(a: Float64Array): boolean {
  return largest(a) < Number.POSITIVE_INFINITY;
}

/** out ← a + factor·b. `out` may be either of them. */
export function addScaled(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
  addScaledTo(out, a, factor, b, out.length);
}

export function scale(a: Float64Array, factor: number): void {
  scaleBy(a, factor, a.length);
}

/** The largest change in a variable, in its own units. */
export function lengthInUnits(move: Float64Array, unit: Float64Array): number {
  return lengthIn(unit, move, unit.length);
}
