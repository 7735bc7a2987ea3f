// Small loops over Float64Array. Where two vectors differ in length, the first decides.

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The largest magnitude, or NaN if there is one. */
export function largest(a: Float64Array): number {
  let most = 0;
  for (let i = 0; i < a.length; i++) {
    const size = Math.abs(a[i]);
    if (size > most) most = size;
    else if (Number.isNaN(size)) return size;
  }
  return most;
}

export function allFinite(a: Float64Array): boolean {
  return largest(a) < Number.POSITIVE_INFINITY;
}

/** out ← a + factor·b. `out` may be either of them. */
export function addScaled(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + factor * b[i];
}

export function scale(a: Float64Array, factor: number): void {
  for (let i = 0; i < a.length; i++) a[i] *= factor;
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.max(lower, Math.min(value, upper));
}

/**
 * A number with no pattern and a magnitude between ½ and 1, fixed by `index` and `draw`. Probes made of these break
 * a problem's symmetries, and give the same bits on every run.
 */
export function scatter(index: number, draw: number): number {
  let bits = Math.imul(index + 1, 0x9e3779b1) ^ Math.imul(draw + 1, 0x85ebca77);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  const fraction = (bits ^ (bits >>> 15)) / 2 ** 32;
  return fraction < 0 ? fraction - 0.5 : fraction + 0.5;
}

/** The largest change in a variable, in its own units. */
export function lengthInUnits(move: Float64Array, unit: Float64Array): number {
  let most = 0;
  for (let i = 0; i < unit.length; i++) most = Math.max(most, Math.abs(move[i]) / unit[i]);
  return most;
}
