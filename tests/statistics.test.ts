// Likelihoods through logDet, linearSolve, lgamma and xlogy, and models that hold derivatives.
import {
  diag,
  formula,
  gradient,
  integrate,
  interpolant,
  jacobian,
  linearSolve,
  logDet,
  Model,
  multistart,
  scan,
  solve,
  stack,
  trace,
  xlogy,
} from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { expect, it } from "vitest";
import { expectNear } from "./testing/near";

const range = (length) => Array.from({ length }, (_, k) => k);

it("the maximum-likelihood covariance of a 20-dimensional sample is its closed form", () => {
  const [n, count] = [20, 60];
  const sample = range(count).map((k) => range(n).map((i) => Math.sin((k + 1) ** 2 * (i + 1)) + Math.cos(k * k) / 2));
  const scatter = range(n).map((i) =>
    range(n).map((j) => sample.reduce((sum, row) => sum + row[i] * row[j], 0) / count),
  );
  const model = new Model();
  const place = (i, j) => (Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j);
  const start = range(n).flatMap((i) => range(i + 1).map((j) => Number(i === j)));
  const covariance = model
    .variable("entries", { shape: [start.length], start })
    .gather(range(n).map((i) => range(n).map((j) => place(i, j))));
  model.minimize(logDet(covariance).add(trace(linearSolve(covariance, scatter))));
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expectNear(result.value(covariance).flat(), scatter.flat(), 1e-6);
});

it("names a matrix that is outside its domain at the start", () => {
  const model = new Model();
  const d = model.variable("d", { shape: [2], upper: -1 });
  model.minimize(logDet(diag(d)));
  expect(solve(model).message).toMatch(/logDet\(.* is undefined, but logDet needs a positive definite matrix/);
  expect(() => writeNl(model)).toThrow("The .nl format has no logDet");
  expect(() => linearSolve([[1, 2, 3]], d)).toThrow("linearSolve needs a square matrix");
  expect(() => linearSolve(diag(d), [1, 2, 3])).toThrow("Give a vector of length 2");
});

it("a factorisation of constants is written to .nl as numbers, and one of variables runs on threads", async () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: 0.1, upper: 9 });
  model.minimize(
    x
      .sub(
        linearSolve(
          [
            [2, 1],
            [1, 3],
          ],
          [4, 7],
        ),
      )
      .square()
      .sum(),
  );
  expectNear(solve(readNl(writeNl(model))).x, [1, 2], 1e-6);
  model.minimize(formula`sum(${x}) - logDet(diag(${x})) + sum(linearSolve(diag(${x}), [0, 2]))`);
  expectNear((await multistart(model, { starts: 2, workers: 1 })).best.x, [1, 2], 1e-5);
});

it("entropy is greatest when uniform, even from a corner, and counts of 0 leave probabilities of 0", () => {
  const model = new Model();
  const p = model.variable("p", { shape: [4], lower: 0, start: [1, 0, 0, 0] });
  model.subjectTo(p.sum().eq(1));
  model.minimize(xlogy(p, p).sum());
  expectNear(solve(model).x, [0.25, 0.25, 0.25, 0.25], 1e-6);
  model.maximize(xlogy([3, 0, 1, 0], p).sum());
  for (const copy of [model, readNl(writeNl(model))]) expectNear(solve(copy).x, [0.75, 0, 0.25, 0], 1e-5);
});

it("the gamma function is least at 1.46163214", () => {
  const model = new Model();
  model.minimize(formula`lgamma(${model.variable("x", { lower: 0.1, start: 5 })})`);
  expectNear(solve(model).x, [1.46163214], 1e-6);
  expect(() => writeNl(model)).toThrow("The .nl format has no lgamma");
});

it("a model holds the optimality conditions of another problem, also through a .nl file", () => {
  // The follower minimises eʸ − xy, so y = log x, and its curvature there is x.
  const model = new Model();
  const [x, y] = [model.variable("x", { lower: 0.5 }), model.variable("y")];
  const slope = gradient(y.exp().sub(x.mul(y)), y);
  model.subjectTo(slope.eq(0));
  model.subjectTo(jacobian(slope, y).le(2));
  model.maximize(y);
  for (const copy of [model, readNl(writeNl(model))]) expectNear(solve(copy).x, [2, Math.log(2)], 1e-5);
});

it("derivatives pass through scans and tables as they do through the same steps written out", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [9], start: range(9).map((k) => Math.cos(k) / 2) });
  const cubic = interpolant([[-9, -1, 2, 9]], [-729, -1, 8, 729]);
  const [initial, inputs] = [x.slice(0, 2), x.slice(2, 6).reshape([3, 2])];
  const step = (cube) => (state, input) =>
    state
      .reverse()
      .mul(input)
      .sin()
      .add(cube(x.at(8)).mul(state))
      .add(x.at(0));
  const states = [initial];
  for (const k of range(3)) states.push(step((t) => t.pow(3))(states[k], inputs.at(k)));
  const [scanned, written] = [scan(step(cubic), initial, inputs), stack(states.slice(1))];
  model.subjectTo(x.eq(range(9).map((k) => Math.cos(k) / 2)));
  const result = solve(model);
  for (const derive of [
    (y) => jacobian(y, x),
    (y) => jacobian(y, x.at(8)),
    (y) => jacobian(gradient(y.square().sum(), x), x),
  ]) {
    expectNear(result.value(derive(scanned).reshape([-1])), result.value(derive(written).reshape([-1])), 1e-12);
  }
});

it("a model constrains the sensitivity of a differential equation", () => {
  // y(1) = exp(−k), whose slope in k is −1/2 at k = log 2.
  const model = new Model();
  const k = model.variable("k", { start: 1 });
  const y = integrate((state) => state.mul(k).neg(), { initial: 1, times: [0, 1], steps: 20 });
  model.subjectTo(gradient(y.at(1), k).eq(-0.5));
  expectNear(solve(model).x, [Math.log(2)], 1e-6);
});
