// Models with no smooth optimum are told so in few steps, and in words that name the cause.
import { constant, where } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";
import { solveWritten } from "./testing/written";

it("a tiered price ends at its peak", () => {
  const result = solveWritten({ x: { lower: 0, upper: 10 } }, (model, x) =>
    model.maximize(where(x.less(4), x.mul(2), x.neg().add(12))),
  );
  expectNear([result.objective, result.x], [8, 4], 1e-6);
  expect(result.iterations).toBeLessThan(500);
});

it.each([
  ["an exponential and a parabola", (x, y) => [y.eq(x.exp()), x.eq(y.square())]],
  ["a circle and a hyperbola", (x, y) => [x.square().add(y.square()).eq(1), x.mul(y).eq(0.51)]],
])("%s that do not meet are infeasible", (_, rows) => {
  const result = solveWritten({ x: {}, y: {} }, (model, x, y) => rows(x, y).map((row) => model.subjectTo(row)));
  expect(result.status).toBe("infeasible");
  expect(result.iterations).toBeLessThan(150);
});

it.each([{}, { matrixFree: true }])("a kink on a bound is no optimum, with %o", (options) => {
  const result = solveWritten({ x: { lower: -1, upper: 0 } }, (model, x) => model.maximize(x.abs()), options);
  expect([result.status, result.objective]).toEqual(["optimal", 1]);
});

describe("where the objective levels off, the message says which variable runs away", () => {
  it.each([
    ["1/x", (x) => constant(1).div(x)],
    ["exp(−x)", (x) => x.neg().exp()],
    ["a logistic loss on separable data", (x) => x.mul([1, 2, 3]).neg().softplus().sum()],
  ])("as in %s", (_, loss) => {
    const result = solveWritten({ x: { lower: 1 }, y: {} }, (model, x, y) =>
      model.minimize(loss(x).add(y.sub(1).square())),
    );
    expect(result.message).toMatch(/levels off as x runs away/);
    expect(result.iterations).toBeLessThan(1000);
  });
});
