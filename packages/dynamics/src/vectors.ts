// States as rows of flat arrays.

/** The states at the times, and the error that each interval adds to each element of them. */
export interface Comparison {
  readonly times: Float64Array;
  readonly states: Float64Array;
  readonly errors: Float64Array;
}

/** NaN if any element is. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

/** An element is measured against its own size, or against this share of the largest, whose rounding errors reach it. */
const SMALLEST_SHARE = 1e-4;

/** The largest element of `change`, each divided by the size of its own element of `state`. */
export function relativeSize(change: Float64Array, state: Float64Array): number {
  const least = SMALLEST_SHARE * largestMagnitude(state) + Number.MIN_VALUE;
  let largest = 0;
  for (let k = 0; k < state.length; k++) {
    largest = Math.max(largest, Math.abs(change[k]) / Math.max(Math.abs(state[k]), least));
  }
  return largest;
}

export function relativeDistance(a: Float64Array, b: Float64Array, state: Float64Array): number {
  return relativeSize(
    a.map((value, k) => value - b[k]),
    state,
  );
}

/** A view of row `k`, where rows have `size` elements. */
export function rowAt(values: Float64Array, k: number, size: number): Float64Array {
  return values.subarray(k * size, (k + 1) * size);
}

export function rowsOf(values: Float64Array, size: number): Float64Array[] {
  return Array.from({ length: values.length / size }, (_, k) => rowAt(values, k, size));
}
