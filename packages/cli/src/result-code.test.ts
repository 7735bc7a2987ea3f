// Only an optimal point gets a code below 200.
import { expect, test } from "vitest";
import { resultCode } from "./result-code";

test.each([
  ["optimal", "converged", false, 0],
  ["optimal", "timeLimit", false, 0],
  ["optimal", "converged", true, 1],
  ["feasible", "stalled", false, 410],
  ["infeasible", "stalled", false, 200],
  ["unbounded", "diverged", false, 300],
  ["feasible", "iterationLimit", false, 400],
  ["unknown", "timeLimit", false, 400],
  ["unknown", "aborted", false, 400],
  ["unknown", "undefined", false, 500],
] as const)("%s, %s, nonsmooth %s is %i", (status, reason, nonsmooth, code) => {
  expect(resultCode({ status, reason, nonsmooth, violation: 0, optimality: 0 }, 1e-6)).toBe(code);
});

test.each([
  [0, 1e-4, 1],
  [1e-4, 0, 420],
])("a point that is right to rounding, with violation %d and optimality %d, is %i", (violation, optimality, code) => {
  const verdict = { status: "optimal", reason: "converged", nonsmooth: false, violation, optimality } as const;
  expect(resultCode(verdict, 1e-6)).toBe(code);
});
