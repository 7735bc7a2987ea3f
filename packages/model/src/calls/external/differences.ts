// A Jacobian by finite differences: cheaply, or with an estimate of each entry's error and steps chosen to make it small.
import { forwardSlope, type Neighbourhood, type Parabola, parabola, reach, type VectorFunction } from "./stencil";

// Steps, as shares of an input's scale. The first two balance rounding against truncation in a function of full precision.
export const FORWARD_STEP = 2 ** -26;
const CENTRAL_STEP = 2 ** -17;
/** A longer step says little of a slope. It is a share of 1 where the scale is smaller, since that may be a poor guess. */
const LONGEST_STEP = 2 ** -3;
/**
 * Two steps this far apart have errors of different sizes, so the gap between their slopes measures the larger. At a
 * whole ratio, values that are rounded to a few digits would often give equal slopes by chance.
 */
const STEP_RATIO = Math.E ** 2;
/** How many shorter steps are tried, for a function that varies faster than its scale suggests. */
const SHORTER_STEPS = 4;

/** The derivatives of every output along one input. */
export interface Column extends Parabola {
  /** An estimate of each slope's error. */
  readonly error: Float64Array;
  /** Whether steps of two lengths gave slopes of one sign. */
  readonly hasClearSign?: boolean;
}

export interface CentralJacobian {
  /** An input that its bounds hold still has no column. */
  readonly columns: readonly (Column | undefined)[];
  /** How much each output changes as an input moves by its scale, against which errors are measured. */
  readonly sizes: Float64Array;
  /** The largest relative error. */
  readonly error: number;
  /** The same for forward differences. */
  readonly forwardError: number;
}

/** A matrix by rows, from its columns. One that is absent is 0. */
export function fromColumns(columns: readonly (Float64Array | undefined)[], rows: number): Float64Array {
  const width = columns.length;
  return new Float64Array(rows * width).map((_, k) => columns[k % width]?.[Math.floor(k / width)] ?? 0);
}

/** The columns of the `wanted` inputs, for one call each. */
export function forwardJacobian(
  f: VectorFunction,
  around: Neighbourhood,
  wanted: readonly boolean[],
  curvaturesAlong: (input: number) => Float64Array | undefined,
): Float64Array {
  const here = f(around.point);
  const columns = wanted.map((isWanted, input) => {
    if (!isWanted || reach(around, input) === 0) return undefined;
    return (
      forwardSlope(f, around, input, FORWARD_STEP * around.scale[input], curvaturesAlong(input)) ??
      here.map(() => Number.NaN)
    );
  });
  return fromColumns(columns, here.length);
}

/** A central difference, with the error that a forward difference shows: its own noise is the larger by far. */
function firstColumn(f: VectorFunction, around: Neighbourhood, input: number): Column {
  const step = FORWARD_STEP * around.scale[input];
  const central = parabola(f, around, input, CENTRAL_STEP * around.scale[input]);
  const forward = forwardSlope(f, around, input, step);
  if (!central || !forward) {
    const unknown = f(around.point).map(() => Number.NaN);
    return {
      step,
      slope: forward ?? unknown,
      curvature: unknown.map(() => 0),
      rounding: unknown,
      isEven: false,
      isFlat: false,
      error: unknown,
    };
  }
  const error = central.slope.map((slope, k) => {
    const bend = Math.abs(central.curvature[k]) / 2;
    // Equal changes on both sides may be one unit in the last printed place, which would hide a slope of this size.
    const hidden = central.isEven && forward[k] === 0 ? bend * central.step : 0;
    return Math.max(central.rounding[k], hidden, Math.abs(forward[k] - slope) - bend * step);
  });
  return { ...central, error };
}

/** The steps at which a column may be tried again: longer ones first, since noise is the commoner fault. */
function ladderOf(around: Neighbourhood, input: number): [step: number, neighbour: number][] {
  const scale = around.scale[input];
  const longest = Math.min(LONGEST_STEP * Math.max(1, scale), reach(around, input) / 4);
  const first = Math.min(CENTRAL_STEP * scale, longest);
  const pairs: [number, number][] = [];
  for (let step = first; step * STEP_RATIO <= longest; step *= STEP_RATIO) pairs.push([step * STEP_RATIO, step]);
  pairs.push([longest, longest / STEP_RATIO]);
  for (let k = 0; k < SHORTER_STEPS; k++) pairs.push([first / STEP_RATIO ** (k + 1), first / STEP_RATIO ** k]);
  return pairs;
}

/**
 * The column at the step whose slopes agree best with those of its neighbour. Values rounded to a few digits do not
 * change at all over a short step, so a flat column counts only if the longest step gives one too.
 */
function refined(
  f: VectorFunction,
  around: Neighbourhood,
  input: number,
  first: Column,
  errorOf: (column: Column) => number,
  target: number,
): Column {
  const ladder = ladderOf(around, input);
  if (first.isFlat && forwardSlope(f, around, input, Math.max(...ladder.flat()))?.every((slope) => slope === 0))
    return first;
  let best = first.isFlat ? { ...first, error: first.error.map(() => Number.NaN) } : first;
  for (const steps of ladder) {
    const [own, other] = steps.map((step) => parabola(f, around, input, step));
    if (!own || !other || own.isFlat) continue;
    // Slopes can agree by chance, but noise also shows as a gap between the curvatures.
    const bendGap = (k: number): number =>
      (Math.abs(own.curvature[k] - other.curvature[k]) * Math.min(...steps) ** 2) / (2 * own.step);
    const error = own.slope.map((slope, k) => Math.max(Math.abs(slope - other.slope[k]), bendGap(k), own.rounding[k]));
    const column = { ...own, error, hasClearSign: own.slope.every((slope, k) => slope * other.slope[k] >= 0) };
    if (errorOf(column) < errorOf(best)) best = column;
    if (errorOf(best) <= target) break;
  }
  return best;
}

/** On a bound a function may be singular, as √x is, and then it is enough to know which way it slopes. */
function isSettledOnBound({ point, lower, upper, scale }: Neighbourhood, input: number, column: Column): boolean {
  const distance = Math.min(point[input] - lower[input], upper[input] - point[input]);
  return distance < CENTRAL_STEP * scale[input] && column.hasClearSign === true;
}

/**
 * Three calls for each `wanted` input, and more where the relative error is above `target`. Errors are measured against
 * at least `leastSizes`, so that an output which has levelled off is not held to its own rounding.
 */
export function centralJacobian(
  f: VectorFunction,
  around: Neighbourhood,
  wanted: readonly boolean[],
  leastSizes: Float64Array,
  target: number,
): CentralJacobian {
  const { scale } = around;
  const first = wanted.map((isWanted, input) =>
    isWanted && reach(around, input) > 0 ? firstColumn(f, around, input) : undefined,
  );
  const relative = (column: Column, input: number, sizes: Float64Array): number =>
    column.error.reduce(
      (most, error, k) =>
        Math.max(most, error === 0 || Number.isNaN(sizes[k]) ? 0 : (error * scale[input]) / sizes[k] || Infinity),
      0,
    );
  const rough = sizesOf(first, scale, leastSizes);
  const columns = first.map((column, input) => {
    const errorOf = (one: Column): number => relative(one, input, sizesOf([one], scale.subarray(input), rough));
    return column && (column.isFlat || errorOf(column) > target)
      ? refined(f, around, input, column, errorOf, target)
      : column;
  });
  const sizes = sizesOf(columns, scale, leastSizes);
  const largestOf = (list: typeof columns): number =>
    list.reduce((most, column, input) => {
      const counts = column && !isSettledOnBound(around, input, columns[input] as Column);
      return counts ? Math.max(most, relative(column, input, sizes)) : most;
    }, 0);
  // A forward difference that saw no change is wrong by the whole slope.
  const forward = first.map((column, input) =>
    column?.isFlat ? { ...column, error: (columns[input] as Column).slope.map(Math.abs) } : column,
  );
  return { columns, sizes, error: largestOf(columns), forwardError: largestOf(forward) };
}

/** Noise swamps a curvature long before it does a slope, so only the part that is clear of the error counts. */
function sizesOf(columns: readonly (Column | undefined)[], scale: Float64Array, least: Float64Array): Float64Array {
  return least.map((leastSize, k) =>
    columns.reduce((size, column, input) => {
      if (!column) return size;
      const curvature = Math.abs(column.curvature[k]) - (STEP_RATIO * column.error[k]) / column.step || 0;
      return Math.max(size, (Math.abs(column.slope[k]) + Math.max(0, curvature) * scale[input]) * scale[input]);
    }, leastSize),
  );
}
