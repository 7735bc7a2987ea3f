// Models with few choices, whose relaxations say nothing true of them.
import { external, Model, solve, where } from "softwall";
import { expect, it } from "vitest";

function whole(shape, lower, upper) {
  const model = new Model();
  return { model, n: model.variable("n", { shape, integer: true, lower, upper }) };
}

it("a row that jumps is not taken for a conflict", () => {
  const { model, n } = whole([2], -2, 2);
  model.minimize(n.sub(0.4).square().sum());
  model.subjectTo(where(n.equal(1), [2, 3], 0).sum().ge(4));
  const result = solve(model);
  expect([result.status, result.value(n)]).toEqual(["optimal", [1, 1]]);
});

it("a discount at one count is found beside a continuous variable", () => {
  const { model, n } = whole([], 0, 9);
  const y = model.variable("y");
  model.minimize(
    y
      .sub(n)
      .square()
      .add(y.sub(1).square())
      .sub(where(n.equal(7), 20, 0)),
  );
  const result = solve(model);
  expect([result.status, result.value(n)]).toEqual(["optimal", 7]);
  expect(result.objective).toBeCloseTo(-2, 6);
});

function lookUp() {
  const costs = [5, 3, 4, 4, 1, 7];
  const points = [];
  const { model, n } = whole([], 0, 5);
  const cost = external(([k]) => {
    points.push(k);
    return costs[k] ?? Number.NaN;
  });
  model.minimize(cost(n));
  return { model, points };
}

it("an external of a few whole numbers is called once at each, and never between them", () => {
  const { model, points } = lookUp();
  const result = solve(model);
  expect([result.status, result.objective, result.proven]).toEqual(["optimal", 1, false]);
  expect(points.toSorted()).toEqual([0, 1, 2, 3, 4, 5]);
});

it("a limit leaves the choices that were not tried in the bound", () => {
  const result = solve(lookUp().model, { maxNodes: 5 });
  expect([result.status, result.reason, result.objective]).toEqual(["feasible", "iterationLimit", 3]);
  expect(result.bound).toBeLessThanOrEqual(1);
});
