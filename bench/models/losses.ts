// Two objectives whose gradients are timed, each as a softwall model and as a careful programmer would write it by hand.
import { type Expression, Model, sum } from "softwall";
import { logisticLoss } from "./logistic";

/** Returns the value at `x`, and fills `gradient`. */
export type ValueAndGradient = (x: Float64Array, gradient: Float64Array) => number;

function minimising(size: number, objective: (x: Expression<1>) => Expression<0>): Model {
  const model = new Model();
  model.minimize(objective(model.variable("x", { shape: [size] })));
  return model;
}

/** 100(b − a²)² + (1 − a)², which chained Rosenbrock sums over each pair of neighbours. */
const link = (a: Expression, b: Expression): Expression => b.sub(a.square()).square().mul(100).add(a.sub(1).square());

export const rosenbrockAsTensors = (size: number): Model =>
  minimising(size, (x) => link(x.slice(0, size - 1), x.slice(1)).sum());

export const rosenbrockAsLoop = (size: number): Model =>
  minimising(size, (x) => {
    const links: Expression<0>[] = [];
    for (let i = 1; i < size; i++) links.push(link(x.at(i - 1), x.at(i)) as Expression<0>);
    return sum(links);
  });

export const logisticModel = (samples: Float64Array, columns: number): Model =>
  minimising(columns, (weights) => logisticLoss(samples, weights));

/** One pass, which reads and writes each element once. */
export const rosenbrockByHand: ValueAndGradient = (x, gradient) => {
  const last = x.length - 1;
  let value = 0;
  let carried = 0;
  let a = x[0];
  for (let i = 0; i < last; i++) {
    const b = x[i + 1];
    const valley = b - a * a;
    value += 100 * valley * valley + (a - 1) * (a - 1);
    gradient[i] = carried - 400 * a * valley + 2 * (a - 1);
    carried = 200 * valley;
    a = b;
  }
  gradient[last] = carried;
  return value;
};

/** One pass, which uses each row twice while it is in the cache, and takes one exponential for it. */
export function logisticByHand(samples: Float64Array, weights: Float64Array, gradient: Float64Array): number {
  const columns = weights.length;
  const rows = samples.length / columns;
  let value = 0;
  gradient.fill(0);
  for (let first = 0; first < samples.length; first += columns) {
    let margin = 0;
    for (let j = 0; j < columns; j++) margin += samples[first + j] * weights[j];
    const small = Math.exp(-Math.abs(margin));
    value += Math.log1p(small) + Math.max(-margin, 0);
    const slope = -(margin > 0 ? small : 1) / ((1 + small) * rows);
    for (let j = 0; j < columns; j++) gradient[j] += slope * samples[first + j];
  }
  return value / rows;
}
