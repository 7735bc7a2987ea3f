// Arithmetic that the portable loops share.
import { type int, type Reals, real, wrappedProduct } from "@softwall/portable";

export function clamp(value: number, lower: number, upper: number): number {
  return Math.max(lower, Math.min(value, upper));
}

/**
 * A number with no pattern and a magnitude between ½ and 1, fixed by `index` and `draw`. Probes made of these break
 * a problem's symmetries, and give the same bits on every run.
 */
export function scatter(index: int, draw: int): number {
  let bits = wrappedProduct(index + 1, -0x61c8864f) ^ wrappedProduct(draw + 1, -0x7a143589);
  bits = wrappedProduct(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = wrappedProduct(bits ^ (bits >>> 12), 0x297a2d39);
  const fraction = real(bits ^ (bits >>> 15)) / 4294967296.0;
  return fraction < 0 ? fraction - 0.5 : fraction + 0.5;
}

/** The larger of `most` and `value`, or NaN if either is. In a running maximum it is quicker than `Math.max`. */
export function raised(most: number, value: number): number {
  return value <= most ? most : Math.max(most, value);
}

export function fill(a: Reals, length: int, value: number): void {
  for (let i = 0; i < length; i++) a[i] = value;
}

export function copy(to: Reals, from: Reals, length: int): void {
  for (let i = 0; i < length; i++) to[i] = from[i];
}

export function dotOf(a: Reals, b: Reals, length: int): number {
  let total = 0.0;
  for (let i = 0; i < length; i++) total += a[i] * b[i];
  return total;
}

/** The largest magnitude, or NaN if there is one. */
export function largestOf(a: Reals, length: int): number {
  let most = 0.0;
  for (let i = 0; i < length; i++) most = raised(most, Math.abs(a[i]));
  return most;
}

/** out ← a + factor·b. `out` may be either of them. */
export function addScaledTo(out: Reals, a: Reals, factor: number, b: Reals, length: int): void {
  for (let i = 0; i < length; i++) out[i] = a[i] + factor * b[i];
}

export function scaleBy(a: Reals, factor: number, length: int): void {
  for (let i = 0; i < length; i++) a[i] *= factor;
}

/** The largest change in a variable, in its own units. */
export function lengthIn(unit: Reals, move: Reals, length: int): number {
  let most = 0.0;
  for (let i = 0; i < length; i++) most = raised(most, Math.abs(move[i]) / unit[i]);
  return most;
}
