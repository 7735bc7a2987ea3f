// Small problems with published solutions, which can be restated in other units.
import { Model, stack } from "softwall";

const rosenbrock = (x) => x.at(1).sub(x.at(0).square()).square().mul(100).add(x.at(0).sub(1).square());
const quadratic = (x, squares, linear) => x.square().dot(squares).add(x.dot(linear));
const squaredDistance = (x, centre) => x.sub(centre).square().sum();

/** Each row is an expression with its lower and upper limit. */
export const CLASSICS = {
  HS71: {
    start: [1, 5, 5, 1],
    lower: 1,
    upper: 5,
    objective: (x) => x.at(0).mul(x.at(3)).mul(x.slice(0, 3).sum()).add(x.at(2)),
    rows: (x) => [
      [x.prod(), 25, Infinity],
      [x.square().sum(), 40, 40],
    ],
    solution: [1, 4.74299963, 3.82114998, 1.37940829],
  },
  Rosenbrock: { start: [-1.2, 1], objective: rosenbrock, solution: [1, 1] },
  "Rosenbrock from zero": { start: [0, 0], objective: rosenbrock, solution: [1, 1] },
  "Rosenbrock from zero, below a bound": {
    start: [0, 0],
    upper: [0.5, Infinity],
    objective: rosenbrock,
    solution: [0.5, 0.25],
  },
  "the paper's Problem 1": {
    start: [0.72, 0.4],
    lower: 0,
    upper: 2,
    objective: (x) => x.square().sub(x.mul(17).cos()).sum().add(3),
    rows: (x) => [
      [squaredDistance(x, [2, 0]), -Infinity, 1.6 ** 2],
      [squaredDistance(x, [0, 3]), -Infinity, 2.7 ** 2],
    ],
    solution: [0.725354649739, 0.39925767672],
  },
  "the paper's Problem 2, from zero": {
    start: [0, 0, 0, 0],
    objective: (x) => quadratic(x, [1, 1, 2, 1], [-5, -5, -21, 7]),
    rows: (x) => [
      [quadratic(x, [2, 1, 1, 0], [2, 1, 0, 1]), -Infinity, 5],
      [quadratic(x, [1, 1, 1, 1], [1, -1, 1, -1]), -Infinity, 8],
      [quadratic(x, [1, 2, 1, 2], [-1, 0, 0, -1]), -Infinity, 10],
    ],
    solution: [0.169560087711, 0.835530906028, 2.00863433748, -0.964876124756],
  },
  "the paper's Problem 3": {
    start: [2, 2, 1],
    objective: (x) =>
      x
        .square()
        .dot([1, 2, 1])
        .add(x.at(0).mul(x.slice(1).sum()))
        .neg()
        .add(1000),
    rows: (x) => [
      [squaredDistance(x, [0, 0, 0]), 25, 25],
      [squaredDistance(x, [5, 0, 0]), 25, 25],
      [squaredDistance(x, [5, 5, 5]), -Infinity, 25],
    ],
    solution: [2.5, 4.22136116348, 0.96442206915],
  },
  "a linear program from zero, with lower bounds": {
    start: [0, 0],
    lower: 0,
    objective: (x) => x.dot([-3, -5]),
    rows: (x) => [
      [x.at(0), -Infinity, 4],
      [x.at(1).mul(2), -Infinity, 12],
      [x.dot([3, 2]), -Infinity, 18],
    ],
    solution: [2, 6],
  },
  "a utility from zero, with lower bounds": {
    start: [0, 0, 0],
    lower: 0,
    objective: (x) => x.log1p().dot([-2, -3, -0.5]),
    rows: (x) => [[x.sum(), 3, 3]],
    solution: [1, 2, 0],
  },
};

/**
 * The problem with its objective times `objective`, its row j times `rows[j]`, and its variable i counted in units that
 * make it `units[i]` times as large. `point` is the variables in their first units.
 */
export function restated(classic, { objective = 1, rows = [], units = [] } = {}) {
  const { start, lower = -Infinity, upper = Infinity } = classic;
  const model = new Model();
  const parts = start.map((value, i) => {
    const unit = units[i] ?? 1;
    const bounds = { lower: (lower[i] ?? lower) * unit, upper: (upper[i] ?? upper) * unit };
    return model.variable(`x${i}`, { ...bounds, start: value * unit }).div(unit);
  });
  const point = stack(parts);
  model.minimize(classic.objective(point).mul(objective));
  for (const [j, [row, low, high]] of (classic.rows?.(point) ?? []).entries()) {
    const factor = rows[j] ?? 1;
    model.subjectTo(row.mul(factor).between(low * factor, high * factor));
  }
  return { model, point };
}
