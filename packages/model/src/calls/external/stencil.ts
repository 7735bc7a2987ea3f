// Finite differences along one input, at points that stay inside the bounds and the function's domain.

export type VectorFunction = (v: Float64Array) => Float64Array;

/** A point, with the limits and the typical size of each input. */
export interface Neighbourhood {
  readonly point: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly scale: Float64Array;
}

/** The derivatives of every output along one input, from the parabola through three points. */
export interface Parabola {
  readonly step: number;
  readonly slope: Float64Array;
  readonly curvature: Float64Array;
  /** What the rounding of each output to a float64 can do to its slope. */
  readonly rounding: Float64Array;
  /** Whether each output changed by exactly as much at both points, and whether by nothing. */
  readonly isEven: boolean;
  readonly isFlat: boolean;
}

interface Sample {
  /** The step as it came out in floating point. */
  readonly step: number;
  readonly change: Float64Array;
}

/** There is no sample outside the bounds, or where an output ceases to be finite. */
function sample(
  f: VectorFunction,
  { point, lower, upper }: Neighbourhood,
  input: number,
  step: number,
): Sample | undefined {
  const moved = point.slice();
  moved[input] += step;
  const isInside = step > 0 ? moved[input] <= upper[input] : moved[input] >= lower[input];
  if (!isInside || moved[input] === point[input]) return undefined;
  const here = f(point);
  const change = f(moved).map((value, k) => value - here[k]);
  const isDefined = change.every((value, k) => Number.isFinite(value) || !Number.isFinite(here[k]));
  return isDefined ? { step: moved[input] - point[input], change } : undefined;
}

/** The distance to the farther bound. */
export function reach({ point, lower, upper }: Neighbourhood, input: number): number {
  return Math.max(0, upper[input] - point[input], point[input] - lower[input]);
}

/** A step is cut to this share of the reach, so that three of them fit. */
const FITTING_SHARE = 0.3;

/** The slopes from one more point: ahead if that can be, and otherwise behind. `curvatures` take out their bias. */
export function forwardSlope(
  f: VectorFunction,
  around: Neighbourhood,
  input: number,
  wanted: number,
  curvatures?: Float64Array,
): Float64Array | undefined {
  const step = Math.min(wanted, FITTING_SHARE * reach(around, input));
  const found = sample(f, around, input, step) ?? sample(f, around, input, -step);
  return found?.change.map((change, k) => change / found.step - ((curvatures?.[k] ?? 0) * found.step) / 2);
}

/** A parabola from two more points: one on each side if that can be, and otherwise both on one side. */
export function parabola(
  f: VectorFunction,
  around: Neighbourhood,
  input: number,
  wanted: number,
): Parabola | undefined {
  const step = Math.min(wanted, FITTING_SHARE * reach(around, input));
  const [ahead, behind] = [step, -step].map((signed) => sample(f, around, input, signed));
  const a = ahead ?? behind;
  const b = ahead && behind ? behind : a && sample(f, around, input, 2 * a.step);
  if (!a || !b || a.step === b.step) return undefined;
  const curvature = a.change.map((change, k) => (2 * (change / a.step - b.change[k] / b.step)) / (a.step - b.step));
  const slope = a.change.map((change, k) => change / a.step - (curvature[k] * a.step) / 2);
  const rounding = f(around.point).map((value, k) =>
    curvature[k] === 0 && slope[k] === 0 ? 0 : (Number.EPSILON * Math.abs(value)) / (2 * step),
  );
  const isEven = a.change.every((change, k) => change === b.change[k]);
  return { step, slope, curvature, rounding, isEven, isFlat: isEven && a.change.every((change) => change === 0) };
}

/** The derivative along a direction, for one call. Inputs that cannot move ahead take one more call, behind. */
export function directionalSlope(
  f: VectorFunction,
  { point, lower, upper, scale }: Neighbourhood,
  direction: Float64Array,
  share: number,
): Float64Array {
  const step = share / direction.reduce((most, entry, k) => Math.max(most, Math.abs(entry) / scale[k]), 0);
  const fits = (k: number, signed: number): boolean =>
    lower[k] <= point[k] + signed * direction[k] && point[k] + signed * direction[k] <= upper[k];
  const ahead = f(point.map((value, k) => (fits(k, step) ? value + step * direction[k] : value)));
  const behind = f(point.map((value, k) => (!fits(k, step) && fits(k, -step) ? value - step * direction[k] : value)));
  return ahead.map((value, k) => (value - behind[k]) / step);
}
