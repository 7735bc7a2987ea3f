// Properties of the operations that bring their own rules, inside random graphs.
import { constant, external, linearSolve, logDet, Model, modelData, stack, where } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { randomCallModel } from "../../model/src/testing/random-models";
import { compile, createEvaluator } from "./evaluators/compile";
import { expectDerivatives } from "./testing/differences";

const eye = (n) => constant(Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Number(i === j))));
const shifted = (a) => a.tanh().add(eye(a.shape[0]).mul(a.shape[0] + 1));

const CALLS = {
  "linearSolve for a vector": (grow, n) =>
    linearSolve(shifted(grow([n, n])).gather(Array.from({ length: n }, (_, k) => (k + 1) % n)), grow([n])),
  "linearSolve for a matrix": (grow, n) => linearSolve(shifted(grow([n, n])), grow([n, 2])),
  logDet: (grow, n) => logDet(shifted(grow([n, n]))),
  "logDet of a solution": (grow, n) => logDet(shifted(linearSolve(shifted(grow([n, n])), grow([n, n])))),
};

const wave = (v) => [Math.sin(v[0] * v[1]), v[0] * Math.exp(v[1])];
const jacobian = ([a, b]) => [
  [b * Math.cos(a * b), a * Math.cos(a * b)],
  [Math.exp(b), a * Math.exp(b)],
];

function hessianProduct([a, b], [p, q], [u, v]) {
  const across = p * (Math.cos(a * b) - a * b * Math.sin(a * b)) + q * Math.exp(b);
  return [
    -p * b * b * Math.sin(a * b) * u + across * v,
    across * u + (q * a * Math.exp(b) - p * a * a * Math.sin(a * b)) * v,
  ];
}

it.each([
  ["all its derivatives", { jacobian, hessianProduct }, 1e-10],
  ["its jacobian", { jacobian }, 1e-7],
  ["its hessianProduct", { hessianProduct }, 1e-10],
  ["no derivatives", {}, 1e-7],
])("an external with %s has the derivatives that differences give, to second order", (_, given, asymmetry) => {
  const define = (grow) => external(wave, { shape: [2], ...given })(grow([2]));
  for (let seed = 0; seed < 12; seed++) expectDerivatives(modelData(randomCallModel(seed, define)), 1e-5, asymmetry);
});

describe.each(Object.entries(CALLS))("%s", (_, define) => {
  it("has the derivatives that differences give, to second order", () => {
    for (let seed = 0; seed < 12; seed++) expectDerivatives(modelData(randomCallModel(seed, define)));
  });
});

it("a slot that stands in several places of a matrix is counted in each", () => {
  const model = new Model();
  const v = model.variable("v", { shape: [3], start: [2, 0.5, 3] });
  model.minimize(
    logDet(
      v.gather([
        [0, 1],
        [1, 2],
      ]),
    ),
  );
  expect(compile(model).objective([2, 0.5, 3])).toBeCloseTo(Math.log(5.75), 14);
  expectDerivatives(modelData(model));
});

it("a large matrix of few variables gets its Hessian by products", () => {
  const model = new Model();
  const theta = model.variable("theta", { shape: [2], start: [0.3, 0.5] });
  const t = constant(Array.from({ length: 60 }, (_, k) => k / 10));
  const kernel = t
    .reshape([60, 1])
    .sub(t)
    .square()
    .mul(theta.at(0).neg())
    .exp()
    .add(eye(60).mul(theta.at(1)));
  model.minimize(logDet(kernel).add(linearSolve(kernel, t.sin()).dot(t.sin())));
  model.subjectTo(linearSolve(kernel, t).slice(0, 3).le(1));
  expect(createEvaluator(modelData(model)).cost().hessianFlops).toBeLessThan(1e6);
  expectDerivatives(modelData(model));
});

it.each([
  [
    "a singular system",
    (t) =>
      linearSolve(
        stack([
          [t, 0.2, 0.3],
          [0.4, 0.5, 0.6],
          [0.7, 0.8, 0.9],
        ]),
        [1, 2, 4],
      ).sum(),
  ],
  [
    "a row of zeros",
    (t) =>
      linearSolve(
        stack([
          [t, 1],
          [0, 0],
        ]),
        [1, 0],
      ).sum(),
  ],
  ["a negative definite matrix, whose determinant is positive", (t) => logDet(eye(2).mul(t).neg())],
  [
    "a semidefinite matrix",
    (t) =>
      logDet(
        stack([
          [t, t],
          [t, t],
        ]),
      ),
  ],
])("%s is undefined, and harmless in a branch not taken", (_, define) => {
  const model = new Model();
  const t = model.variable("t", { start: 0.1 });
  model.subjectTo(define(t).le(0));
  expect([...compile(model).constraints([0.1])]).toEqual([Number.NaN]);
  const guarded = new Model();
  const s = guarded.variable("s", { start: 0.1 });
  guarded.minimize(where(s.less(1), s.exp(), define(s)));
  expectDerivatives(modelData(guarded));
});

it("a badly scaled matrix is not taken for a singular one", () => {
  const model = new Model();
  const t = model.variable("t");
  model.subjectTo(
    linearSolve(
      stack([
        [t.mul(1e-30), 2e-30],
        [1e20, 1e20],
      ]),
      [5e-30, 3e20],
    ).le(0),
  );
  expect([...compile(model).constraints([1])]).toEqual([expect.closeTo(1, 13), expect.closeTo(2, 13)]);
});
