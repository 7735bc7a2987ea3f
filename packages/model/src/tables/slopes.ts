// The slopes at the knots of one line of a table, which with its values fix a piecewise cubic.

/** The slope at each knot, from the widths h of the intervals and the slopes δ of their chords. */
export type SlopeRule = (h: Float64Array, chords: Float64Array) => Float64Array;

/** Solves lower[k]·x[k − 1] + diagonal[k]·x[k] + upper[k]·x[k + 1] = right[k] by elimination, in place. */
function solveTridiagonal([lower, diagonal, upper, right]: readonly Float64Array[]): Float64Array {
  const last = right.length - 1;
  for (let k = 1; k <= last; k++) {
    const factor = lower[k] / diagonal[k - 1];
    diagonal[k] -= factor * upper[k - 1];
    right[k] -= factor * right[k - 1];
  }
  right[last] /= diagonal[last];
  for (let k = last - 1; k >= 0; k--) right[k] = (right[k] - upper[k] * right[k + 1]) / diagonal[k];
  return right;
}

/**
 * The equation at one end of a spline, as [the end slope's factor, its neighbour's, the right side]. It makes the first
 * two intervals, `near` and `far`, one cubic, or one parabola if there are no others.
 */
function notAKnot(h: Float64Array, chords: Float64Array, near: number, far: number): number[] {
  if (h.length === 2) return [1, 1, 2 * chords[near]];
  const both = h[near] + h[far];
  return [h[far], both, ((h[near] + 2 * both) * h[far] * chords[near] + h[near] ** 2 * chords[far]) / both];
}

/** The cubic spline: second derivatives agree at each inner knot, and third derivatives too at the first and the last. */
export const splineSlopes: SlopeRule = (h, chords) => {
  const last = h.length;
  if (last === 1) return Float64Array.of(chords[0], chords[0]);
  const [lower, diagonal, upper, right] = Array.from({ length: 4 }, () => new Float64Array(last + 1));
  for (let k = 1; k < last; k++) {
    lower[k] = h[k];
    diagonal[k] = 2 * (h[k - 1] + h[k]);
    upper[k] = h[k - 1];
    right[k] = 3 * (h[k] * chords[k - 1] + h[k - 1] * chords[k]);
  }
  [diagonal[0], upper[0], right[0]] = notAKnot(h, chords, 0, 1);
  [diagonal[last], lower[last], right[last]] = notAKnot(h, chords, last - 1, last - 2);
  return solveTridiagonal([lower, diagonal, upper, right]);
};

/** A cubic is monotone if each end slope lies between 0 and this multiple of its chord's. */
export const MONOTONE_LIMIT = 3;

/** The slope of the parabola through the three knots at one end, kept within the monotone limit. */
function monotoneEnd(h: Float64Array, chords: Float64Array, near: number, far: number): number {
  const slope = chords[near] + (h[near] * (chords[near] - chords[far])) / (h[near] + h[far]);
  return chords[near] === 0 ? 0 : chords[near] * Math.min(Math.max(slope / chords[near], 0), MONOTONE_LIMIT);
}

/** PCHIP: a weighted harmonic mean of the two chords, or 0 where the data turn or are level. */
export const monotoneSlopes: SlopeRule = (h, chords) => {
  const last = h.length;
  if (last === 1) return Float64Array.of(chords[0], chords[0]);
  const slopes = new Float64Array(last + 1);
  for (let k = 1; k < last; k++) {
    if (Math.sign(chords[k - 1]) * Math.sign(chords[k]) <= 0) continue;
    const [before, after] = [2 * h[k] + h[k - 1], h[k] + 2 * h[k - 1]];
    slopes[k] = (before + after) / (before / chords[k - 1] + after / chords[k]);
  }
  slopes[0] = monotoneEnd(h, chords, 0, 1);
  slopes[last] = monotoneEnd(h, chords, last - 1, last - 2);
  return slopes;
};
