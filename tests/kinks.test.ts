// Models whose solution lies on a kink of abs, max or norm.
import { Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";
import { uniform, vectorOf } from "./testing/planted";

const softThreshold = (values, level) => values.map((value) => Math.sign(value) * Math.max(0, Math.abs(value) - level));

function expectOptimalAt(result, x, tolerance = 1e-6) {
  expect(result.status).toBe("optimal");
  expectNear(result.x, x, tolerance);
}

/** With an orthogonal design, the lasso's solution is the soft threshold of the plain fit. */
function lasso(size = 16) {
  const plain = vectorOf(size, uniform(5)).map((value) => 3 * value);
  const reflection = vectorOf(size, (i) => vectorOf(size, (k) => Number(i === k) - 2 / size));
  const observed = reflection.map((row) => row.reduce((sum, entry, k) => sum + entry * plain[k], 0));
  const model = new Model();
  const w = model.variable("w", { shape: [size] });
  const weight = model.parameter("weight", 1);
  model.minimize(w.matMul(reflection).sub(observed).square().sum().div(2).add(w.abs().sum().mul(weight)));
  return { model, weight, plain };
}

describe("a lasso", () => {
  it.each([0, 0.3, 1, 10])("is a soft threshold at the weight %d", (level) => {
    const { model, weight, plain } = lasso();
    weight.set(level);
    expectOptimalAt(solve(model), softThreshold(plain, level));
  });

  it("says that it is on a kink, and shows only the model's own variables and rows", () => {
    const lengths = new Set();
    const result = solve(lasso().model, { onIteration: ({ x }) => lengths.add(x.length) });
    expect(result.nonsmooth).toBe(true);
    expect(result.optimality).toBeLessThanOrEqual(1e-6);
    expect([...lengths, result.x.length, result.duals.length]).toEqual([16, 16, 0]);
  });

  it("follows its path by warm starts, in fewer steps than cold ones", () => {
    const { model, weight, plain } = lasso();
    const steps = { warm: 0, cold: 0 };
    let result = solve(model);
    for (const level of [1.01, 1.1, 1.3, 1.6, 1.2]) {
      weight.set(level);
      result = solve(model, { start: result });
      expectOptimalAt(result, softThreshold(plain, level));
      steps.warm += result.iterations;
      steps.cold += solve(model).iterations;
    }
    expect(steps.warm).toBeLessThan(steps.cold);
  });
});

// The best cubic for t⁴ leaves Chebyshev's T₄/8 = t⁴ − t² + 1/8, and these points include its extrema.
it.each([
  ["max of abs", (errors) => errors.abs().max()],
  ["the infinity norm", (errors) => errors.norm(Infinity)],
])("a minimax fit by %s is Chebyshev's", (_, worst) => {
  const points = vectorOf(41, (k) => Math.cos((Math.PI * k) / 40));
  const powers = vectorOf(4, (power) => points.map((t) => t ** power));
  const model = new Model();
  const coefficients = model.variable("coefficients", { shape: [4] });
  model.minimize(worst(coefficients.matMul(powers).sub(points.map((t) => t ** 4))));
  const result = solve(model);
  expectOptimalAt(result, [-1 / 8, 0, 1, 0]);
  expectNear(result.objective, 1 / 8, 1e-7);
});

it("a sum of absolute deviations is least at the median", () => {
  const model = new Model();
  model.minimize(model.variable("centre").sub([9, -4, 2.5, 100, 1]).abs().sum());
  expectOptimalAt(solve(model), [2.5]);
});

describe("a sum of distances is least", () => {
  // biome-ignore format: a point is one item.
  it.each([
    ["where a quadrilateral's diagonals cross", [[0, 0], [4, 0], [3, 3], [0, 4]], [1, 1, 1, 1], [2, 2]],
    ["at Fermat's point", [[-1, 0], [1, 0], [0, 5]], [1, 1, 1], [0, 1 / Math.sqrt(3)]],
    ["on the corner of a triangle that is wider than 120°", [[-3, 1], [5, 1], [1, 2]], [1, 1, 1], [1, 2]],
    ["on a point that outweighs the rest", [[0, 0], [4, 0], [2, 3]], [1, 1, 3], [2, 3]],
    ["on the point where it starts", [[0, 0], [4, 0], [2, 3]], [3, 1, 1], [0, 0]],
  ])("%s", (_, points, weights, solution) => {
    const model = new Model();
    model.minimize(model.variable("site", { shape: [2] }).sub(points).norm(2, 1).dot(weights));
    expectOptimalAt(solve(model), solution, 1e-5);
  });
});

describe("a kinked constraint gives the projection and its dual", () => {
  it.each([
    ["onto an l1 ball", (x) => x.norm(1).le(2), [1.5, -0.5, 0], -3],
    ["onto a cube", (x) => x.abs().max().le(1), [1, -1, 0.5], -6],
    ["under a ceiling", (x) => x.max().le(0), [0, -2, 0], -7],
    ["over a floor", (x) => x.min().ge(1), [3, 1, 1], 7],
    ["under a budget for gains", (x) => x.relu().sum().le(1), [1, -2, 0], -4],
  ])("%s", (_, write, solution, dual) => {
    const model = new Model();
    const x = model.variable("x", { shape: [3] });
    model.minimize(x.sub([3, -2, 0.5]).square().sum());
    const constraint = model.subjectTo(write(x));
    const result = solve(model);
    expectOptimalAt(result, solution);
    expectNear(result.dual(constraint), dual, 1e-5);
  });
});

it.each([1e-8, 1e8])("a lasso times %d keeps its solution", (factor) => {
  const model = new Model();
  const w = model.variable("w", { shape: [3] });
  model.minimize(w.sub([3, 0.2, -2]).square().sum().add(w.norm(1)).mul(factor));
  expectOptimalAt(solve(model), [2.5, 0, -1.5]);
});

it("a kinked constraint that cannot hold is infeasible", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2] });
  model.subjectTo("ball", x.norm(1).le(1));
  model.subjectTo("total", x.sum().ge(2));
  expect(solve(model)).toMatchObject({ status: "infeasible", message: expect.stringMatching(/ball|total/) });
});
