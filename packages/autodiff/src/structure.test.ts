// What the compiler finds in a model: few loops, sparse patterns, and bounds on cost that steer the solver rightly.
import { CODE, constant, type Expression, Model, modelData, sum } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { createEvaluator } from "./evaluators/compile";
import { lower } from "./lowering/lower";
import * as codes from "./portable/codes";
import { byMatrices, byProducts, distance } from "./testing/derive";

function dataOf(size: number, objective: (x: Expression) => Expression, row?: (x: Expression) => Expression) {
  const model = new Model();
  const x = model.variable("x", { shape: [size], start: 0.25 });
  model.minimize(objective(x));
  if (row) model.subjectTo(row(x).le(1));
  return modelData(model);
}

const range = (length: number) => Array.from({ length }, (_, i) => i);
const rosenbrock = (a: Expression, b: Expression) => b.sub(a.square()).square().mul(100).add(a.sub(1).square());
const asTensors = (x: Expression) => rosenbrock(x.slice(0, x.size - 1), x.slice(1)).sum();
const asLoop = (x: Expression) => sum(range(x.size - 1).map((i) => rosenbrock(x.at(i), x.at(i + 1))));
const matrixOf = (rows: number, columns: number) =>
  constant(Float64Array.from({ length: rows * columns }, (_, k) => Math.sin(k * k))).reshape([rows, columns]);

it("portable code has the model's codes", () => {
  const { NUMBER, PARAMETER, LINEAR, NEG, SQUARE, ADD, SUB, MUL, DIV, POW, ADD_N } = codes;
  const { number, parameter, linear, neg, square, add, sub, mul, div, pow, addN } = CODE;
  expect([NUMBER, PARAMETER, LINEAR, NEG, SQUARE, ADD]).toEqual([number, parameter, linear, neg, square, add]);
  expect([SUB, MUL, DIV, POW, ADD_N]).toEqual([sub, mul, div, pow, addN]);
  expect(Math.max(...Object.values(CODE))).toBeLessThan(codes.OPERAND);
});

describe("loops", () => {
  it.each([
    ["tensors", asTensors],
    ["a for loop", asLoop],
  ])("chained Rosenbrock as %s is one loop with no index array, and has a tridiagonal Hessian", (_, objective) => {
    const data = dataOf(1000, objective);
    const { stages } = lower(data);
    expect(stages).toHaveLength(1);
    expect(stages[0].terms.flatMap(({ operands }) => operands.filter(({ view }) => view.index !== null))).toEqual([]);
    expect(createEvaluator(data).hessianPattern().index).toHaveLength(1999);
  });

  it("tensor operations written in a for loop share loops", () => {
    const step = (x: Expression, i: number) =>
      x
        .slice(50 * i, 50)
        .sin()
        .sum();
    const stageCount = (steps: number) =>
      lower(dataOf(50 * steps, (x) => sum(range(steps).map((i) => step(x, i))))).stages.length;
    expect(stageCount(400)).toBe(stageCount(100));
  });

  it("dense data stays one product", () => {
    const { stages } = lower(dataOf(40, (x) => matrixOf(100, 40).dot(x).softplus().sum()));
    expect(stages.map(({ kind }) => kind).sort()).toEqual(["dense", "family"]);
  });
});

it.each([
  ["a linear objective and row", (x) => x.sum(), true, true],
  ["a quadratic form", (x) => x.dot(matrixOf(4, 4).dot(x)), false, true],
  ["a cubic", (x) => x.square().dot(x), false, false],
  ["a kink", (x) => x.abs().sum(), false, false],
])("knows the degree of %s", (_, formula, linearRows, quadraticObjective) => {
  expect(createEvaluator(dataOf(4, formula, formula))).toMatchObject({ linearRows, quadraticObjective });
});

describe("cost", () => {
  const size = 200_000;

  it.each([
    ["the square of a sum", (x) => x.sum().square()],
    ["a norm", (x) => x.norm()],
    ["squares of running sums", (x) => x.cumsum().square().sum()],
  ])("sees that %s has a dense Hessian, without building it", (_, objective) => {
    expect(createEvaluator(dataOf(size, objective)).cost().hessianEntries).toBeGreaterThanOrEqual(
      (size * (size + 1)) / 2,
    );
  });

  it("is exact for one row on the sum of all the variables", () => {
    const cost = createEvaluator(dataOf(size, (x) => x.square().sum(), sum)).cost();
    expect(cost).toMatchObject({ jacobianEntries: size, hessianEntries: size });
  });

  it("is exact for squares of overlapping sums, which give a band", () => {
    const objective = (x: Expression) => sum(range(471).map((i) => x.slice(i, 30).sum().square()));
    expect(createEvaluator(dataOf(500, objective)).cost().hessianEntries).toBe(500 * 30 - (30 * 29) / 2);
  });

  it("is exact for squares of sums over a grid's neighbours, which give no band", () => {
    const side = 40;
    const around = (x: Expression, i: number) =>
      sum([0, 1, 2, side, side + 1, 2 * side].map((k) => x.at(i + k).mul(k + 2)));
    const evaluator = createEvaluator(dataOf(side * side, (x) => sum(range(1500).map((i) => around(x, i).square()))));
    expect(evaluator.cost().hessianEntries).toBe(evaluator.hessianPattern().index.length);
  });

  it("counts only the variables that dense data touches", () => {
    const objective = (x: Expression) => matrixOf(300, 20).dot(x.slice(0, 20)).softplus().sum();
    expect(createEvaluator(dataOf(size, objective)).cost().hessianEntries).toBe((20 * 21) / 2);
  });
});

it.each([
  ["constant", (x) => matrixOf(200, 30).dot(x.slice(1)).add(x.at(0)).softplus().sum()],
  ["moving", (x) => matrixOf(200, 31).dot(x.sin()).softplus().sum()],
  [
    "written as scalars",
    (x) => sum(range(40).map((i) => sum(range(31).map((j) => x.at(j).mul(Math.sin(i * j)))).cos())),
  ],
  ["in a quadratic", (x) => matrixOf(200, 31).dot(x).square().sum()],
])("the dense kernels' Hessian matches the products, for rows that are %s", (_, objective) => {
  const data = dataOf(31, objective);
  const evaluator = createEvaluator(data);
  for (const [shift, weight] of [
    [0, 1],
    [0.3, 1],
    [0.3, -2],
  ]) {
    const x = data.start.map((value, k) => value + shift * Math.cos(k));
    const expected = byProducts(evaluator, x, 0, weight).hessianProduct;
    expect(distance(byMatrices(evaluator, x, 0, weight).hessianProduct, expected)).toBeLessThan(1e-13);
  }
});
