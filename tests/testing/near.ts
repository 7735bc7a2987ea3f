// Compares numbers, or arrays of them at any depth, to an absolute tolerance.
import { expect } from "vitest";

function flat(values) {
  return typeof values === "number" ? [values] : Array.from(values).flatMap(flat);
}

export function expectNear(actual, expected, tolerance) {
  const [found, wanted] = [flat(actual), flat(expected)];
  expect(found.length).toBe(wanted.length);
  const worst = found.reduce((most, value, k) => Math.max(most, Math.abs(value - wanted[k])), 0);
  expect(worst, `[${found.slice(0, 8)}] against [${wanted.slice(0, 8)}]`).toBeLessThanOrEqual(tolerance);
}
