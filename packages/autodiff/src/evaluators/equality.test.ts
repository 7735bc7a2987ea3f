// The comparison of vectors, on both sides of the length at which it becomes native.
import { expect, it } from "vitest";
import { isEqual } from "./equality";

it.for([1, 7, 5000])("sees a change in any one of %i entries, and none outside them", (length) => {
  const vector = Float64Array.from({ length }, (_, k) => Math.cos(k));
  const part = new Float64Array(length + 2).fill(9).subarray(1, -1);
  for (const k of [0, length >> 1, length - 1]) {
    part.set(vector);
    expect(isEqual(vector, part)).toBe(true);
    part[k] *= 1 + Number.EPSILON;
    expect(isEqual(vector, part)).toBe(false);
  }
});
