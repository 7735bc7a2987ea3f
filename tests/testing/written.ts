// Small models of named scalar variables, and a comparison by significant digits.
import { Model, solve } from "softwall";
import { expect } from "vitest";
import { expectNear } from "./near";

/** Solves the model that `write` makes of these variables, each given with its options. */
export function solveWritten(variables, write, options = {}) {
  const model = new Model();
  write(model, ...Object.entries(variables).map(([name, each]) => model.variable(name, each)));
  return solve(model, options);
}

/** The result is optimal, and each variable is within `tolerance` of its own expected value. */
export function expectDigits(result, point, tolerance = 1e-6) {
  expect(result.status, result.message).toBe("optimal");
  expectNear(
    point.map((value, i) => result.x[i] / value),
    point.map(() => 1),
    tolerance,
  );
}
