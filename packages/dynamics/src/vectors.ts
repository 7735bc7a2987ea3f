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

/** A view of row `k`, where rows have `size` elements. */
export function rowAt(values: Float64Array, k: number, size: number): Float64Array {
  return values.subarray(k * size, (k + 1) * size);
}

export function rowsOf(values: Float64Array, size: number): Float64Array[] {
  return Array.from({ length: values.length / size }, (_, k) => rowAt(values, k, size));
}
