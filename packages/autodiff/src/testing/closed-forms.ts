// A function's value, gradient and whole Hessian at one point, for comparing with closed forms.
import { type Expression, Model, modelData } from "@softwall/model";
import { expect } from "vitest";
import { createEvaluator } from "../evaluators/compile";
import { distance } from "./derive";

type Formula = (x: Expression) => Expression;

/** Takes the Hessian both from products and as a sparse matrix, and takes the gradient also as a row of J. */
function derivativesAt(formula: Formula, point: number[]) {
  const model = new Model();
  const x = model.variable("x", { shape: [point.length] });
  model.minimize(formula(x));
  model.subjectTo(formula(x).le(0));
  const evaluator = createEvaluator(modelData(model));
  const vector = (length = point.length) => new Float64Array(length);
  const unit = (i: number) => vector().fill(1, i, i + 1);
  const value = evaluator.evaluate(Float64Array.from(point), vector(1));
  const gradient = vector();
  evaluator.gradient(gradient);
  const tangents = point.map((_, i) => written(vector(1), (out) => evaluator.jacobianProduct(unit(i), out))[0]);
  const columns = evaluator.jacobianPattern().index;
  const row = vector();
  written(vector(columns.length), (out) => evaluator.jacobian(out)).forEach((slope, k) => {
    row[columns[k]] = slope;
  });
  evaluator.weigh(0.5, Float64Array.of(0.5));
  const products = point.flatMap((_, i) => [...written(vector(), (out) => evaluator.hessianProduct(unit(i), out))]);
  const { start, index } = evaluator.hessianPattern();
  const entries = written(vector(index.length), (out) => evaluator.hessian(out));
  const matrix = vector(point.length ** 2);
  point.forEach((_, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) {
      matrix[j * point.length + index[k]] = matrix[index[k] * point.length + j] = entries[k];
    }
  });
  return { value, gradients: [gradient, tangents, row], hessians: [products, matrix] };
}

function written(out: Float64Array, write: (out: Float64Array) => void) {
  write(out);
  return out;
}

export function expectDerivatives(
  formula: Formula,
  point: number[],
  value: number,
  gradient: number[],
  hessian?: number[][],
) {
  const actual = derivativesAt(formula, point);
  expect(distance(actual.value, value), "value").toBeLessThan(1e-14);
  for (const found of actual.gradients) expect(distance(found, gradient), `gradient ${found}`).toBeLessThan(1e-14);
  for (const found of hessian ? actual.hessians : []) {
    expect(distance(found, hessian.flat()), `Hessian ${found}`).toBeLessThan(1e-14);
  }
}
