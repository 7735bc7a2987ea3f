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
  expect(resultCode({ status, reason, nonsmooth })).toBe(code);
});
