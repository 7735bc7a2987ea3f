// `gradient` and `jacobian` as expressions, against the compiled derivatives and against closed forms.
import {
  external,
  formula,
  gradient,
  graphOf,
  jacobian,
  linearSolve,
  logDet,
  Model,
  modelData,
  sum,
  where,
  xlogy,
} from "@softwall/model";
import { evaluateNode } from "@softwall/reformulate";
import { describe, expect, it } from "vitest";
import { randomExpression } from "../../model/src/testing/random-models";
import { compile } from "./evaluators/compile";
import { distance } from "./testing/derive";
import { expectDerivatives } from "./testing/differences";

function valuesOf(model, expression) {
  const { start, parameterValues } = modelData(model);
  const { graph, node } = graphOf(model, expression);
  return [...evaluateNode(graph, node, start, parameterValues)];
}

/** The kernels' Jacobian of `expression` with respect to the first `count` variables, by rows. */
function compiledJacobian(model, expression, count) {
  model.subjectTo(expression.le(0));
  const { start, rowCount, jacobianTransposeProduct } = compile(model);
  const unit = (row) => new Float64Array(rowCount).fill(1, row, row + 1);
  return Array.from({ length: rowCount }, (_, row) => [
    ...jacobianTransposeProduct(start, unit(row)).subarray(0, count),
  ]).flat();
}

describe("on random graphs", () => {
  it.each([[[]], [[3]], [[5, 3]]])("the jacobian of shape %j is the kernels'", (shape) => {
    for (let seed = 0; seed < 25; seed++) {
      const { model, expression, x } = randomExpression(seed, shape, 4);
      const derivative = jacobian(expression, x);
      expect(derivative.shape).toEqual([...shape, 12]);
      expect(
        distance(valuesOf(model, derivative), compiledJacobian(model, expression, 12)),
        `seed ${seed}`,
      ).toBeLessThan(1e-11);
    }
  });

  it("they nest, and a gradient has derivatives of its own to second order", () => {
    for (let seed = 0; seed < 15; seed++) {
      const { model, expression, x } = randomExpression(seed, [3], 3);
      const slopes = gradient(expression.mul(x.slice(0, 3)).sin().sum(), x);
      expect(
        distance(valuesOf(model, jacobian(slopes, x)), compiledJacobian(model, slopes, 12)),
        `seed ${seed}`,
      ).toBeLessThan(1e-11);
      expectDerivatives(modelData(model));
    }
  });
});

describe("closed forms", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [3], start: [2, 0, -1] });
  const t = model.variable("t", { start: 1 });
  const p = model.parameter("p", 5);
  const A = model.variable("A", {
    shape: [2, 2],
    start: [
      [2, 1],
      [1, 3],
    ],
  });
  const nested = (y, order) => (order === 0 ? y : nested(gradient(y, t), order - 1));

  it.each([
    ["a product with a zero", gradient(x.prod(), x), [0, -2, 0]],
    ["a branch not taken", gradient(where(x.greater(0), x.sqrt().mul(x), x).sum(), x), [1.5 * Math.SQRT2, 1, 1]],
    ["an element beside one that is undefined", gradient(x.sqrt().at(0), x), [Math.SQRT2 / 4, 0, 0]],
    ["the rows beside one that is undefined", jacobian(x.sqrt(), x).at(0), [Math.SQRT2 / 4, 0, 0]],
    ["a second derivative where the first is 0", nested(where(t.greater(0), t.sub(1).square(), t.log()), 2), [2]],
    ["a part of a variable", gradient(x.square().sum().mul(t), x.slice(1)), [0, -2]],
    ["several variables", gradient(x.at(0).mul(t.exp()), [t, x.at(0)]), [2 * Math.E, Math.E]],
    ["a parameter", gradient(p.square().mul(t), p), [10]],
    ["a variable that is absent", gradient(t.exp(), x), [0, 0, 0]],
    ["the fourth derivative of lgamma", nested(t.lgamma(), 4), [Math.PI ** 4 / 15]],
    ["xlogy at 0", gradient(xlogy([0, 0, 3], x.abs()).sum(), x), [0, 0, -3]],
    ["logDet", gradient(logDet(A), A), [0.6, -0.2, -0.2, 0.4]],
    ["the inverse", jacobian(linearSolve(A, x.slice(0, 2)), x.slice(0, 2)), [0.6, -0.2, -0.2, 0.4]],
    ["a solution, forwards", jacobian(linearSolve(A.mul(t), [5, 0]), t), [-3, 1]],
    ["the third derivative of logDet", nested(logDet(A.mul(t)), 3), [4]],
    ["a formula", formula`gradient(${t}^3, ${t})`, [3]],
  ])("%s", (_, derivative, expected) => {
    expect(distance(valuesOf(model, derivative), expected)).toBeLessThan(1e-13);
  });

  it("refuses what it cannot do, by name", () => {
    expect(() => gradient(external((v) => v[0], { name: "drag" })(x), x)).toThrow(
      "The derivative of drag cannot be an expression",
    );
    expect(valuesOf(model, gradient(external((v) => v[0])(x).mul(t), t))).toEqual([2]);
    expect(() => gradient(x, x)).toThrow("gradient takes a scalar, but got x (shape [3])");
    expect(() => jacobian(x, x.exp())).toThrow("with respect to variables or parameters, but got exp(x)");
    expect(() => gradient(t, new Model().variable("s"))).toThrow("belong to different models");
  });
});

it("the gradient of a long loop grows in proportion to it", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [5000], start: 2 });
  const squares = x.square();
  const slopes = gradient(sum(Array.from({ length: 4999 }, (_, k) => squares.at(k).mul(x.at(k + 1)))), x);
  const { graph } = graphOf(model, slopes);
  expect(graph.size + graph.tensors.reduce((count, { length }) => count + length, 0)).toBeLessThan(20 * 5000);
  expect(valuesOf(model, slopes).slice(0, 2)).toEqual([8, 12]);
});
