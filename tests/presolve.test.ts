// Rows that presolve frees still hold, and still have their duals.
import { Model, solve } from "softwall";
import { expect, it } from "vitest";
import { expectNear } from "./testing/near";

function nearest(target) {
  const model = new Model();
  const x = model.variable("x", { shape: [target.length] });
  model.minimize(x.sub(target).square().sum());
  return { model, x };
}

it("a row that is a bound gets the bound's dual, and a looser one gets none", () => {
  const { model, x } = nearest([5, -5]);
  model.subjectTo(x.at(0).le(4));
  model.subjectTo(x.at(0).mul(-2).add(1).ge(-5));
  model.subjectTo(x.at(1).mul(4).ge(-4));
  const result = solve(model);
  expectNear([result.x, result.duals], [3, -1, 0, 2, 2], 1e-8);
  expectNear(result.dual(x), [0, 0], 1e-8);
});

it("a variable that one row fixes makes the next row a bound", () => {
  const { model, x } = nearest([0, 0, 7]);
  model.subjectTo(x.at(0).eq(1));
  model.subjectTo(x.at(1).eq(x.at(0).mul(2)));
  model.subjectTo(x.at(2).add(x.at(1)).le(5));
  const result = solve(model);
  // From 2x₀ = d₀ − 2d₁, 2x₁ = d₁ + d₂ and 2(x₂ − 7) = d₂.
  expectNear([result.x, result.duals], [1, 2, 3, 26, 12, -8], 1e-8);
});

it("of rows that are multiples, the tightest gets the dual, and equal ones share it", () => {
  const { model, x } = nearest([2, 2]);
  model.subjectTo(x.sum().le(3));
  model.subjectTo(x.sum().mul(-4).ge(-8));
  model.subjectTo(x.sum().mul(2).add(1).le(5));
  const result = solve(model);
  expectNear([result.x, result.duals], [1, 1, 0, 0.25, -0.5], 1e-8);
});

it("a conflict between multiples is proved with no step, together with the row that fixed a variable", () => {
  const { model, x } = nearest([0, 0, 0, 0]);
  model.subjectTo("other", x.at(3).add(x.at(0)).ge(1));
  model.subjectTo("fixed", x.at(2).eq(1));
  model.subjectTo("small", x.at(0).add(x.at(1)).le(1));
  model.subjectTo("large", x.slice(0, 3).sum().mul(3).ge(7));
  const result = solve(model);
  expect(result).toMatchObject({ status: "infeasible", iterations: 0 });
  expect(result.diagnose().conflict.map(({ name }) => name)).toEqual(["fixed", "small", "large"]);
});

it("a nonlinear row of one variable is no bound, and a changed parameter is seen", () => {
  const { model, x } = nearest([-3, 3]);
  const cap = model.parameter("cap", 2);
  model.subjectTo(x.at(0).square().le(1));
  model.subjectTo(x.at(1).mul(cap).le(2));
  expectNear(solve(model).x, [-1, 1], 1e-8);
  cap.set(-1);
  expectNear(solve(model).x, [-1, 3], 1e-8);
});
