// Random problems built around an answer that is known before they are solved.
import { constant, Model } from "softwall";

/** Uniform numbers in (−1, 1) from a seed, by Park and Miller's generator. */
export function uniform(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
  for (let k = 0; k < 4; k++) next();
  return next;
}

export const vectorOf = (length, element) => Array.from({ length }, (_, k) => element(k));

/**
 * A strictly convex problem with a chosen solution and multipliers. Each row is a·d + q‖d‖² in d = x − solution, and the
 * objective's slope at d = 0 is whatever balances the rows and bounds there.
 *
 * - `degenerate`: some active limits have a multiplier of zero.
 * - `redundant`: the first row is stated twice, and the two duals add up to the one planted.
 * - `decades`: the objective and each row are scaled by up to this many powers of ten, and variables by half as many.
 */
export function plantedProblem(seed, { degenerate = false, redundant = false, decades = 0 }) {
  const random = uniform(seed);
  const pick = (choices) => choices[Math.floor(((random() + 1) / 2) * choices.length)];
  const multiplier = () => (degenerate && random() > 0 ? 0 : 1.5 + random());
  const size = pick([3, 5, 8, 14, 20]);
  const units = vectorOf(size, () => 10 ** ((decades / 2) * random()));
  const weight = 10 ** (decades * random());
  const solution = vectorOf(size, () => 3 * random());
  // No more limits are active than there are variables, so that the multipliers are unique.
  const sides = vectorOf(size, (i) => (i < size / 3 ? pick([-1, 0, 1]) : 0));
  const slope = sides.map((side) => -side * multiplier());

  const model = new Model();
  const bound = (side) =>
    solution.map((value, i) => units[i] * (sides[i] === side ? value : value + side * pick([2, 9, Infinity])));
  const start = solution.map((value, i) => units[i] * (value + 2 * random()));
  const d = model
    .variable("x", { shape: [size], lower: bound(-1), upper: bound(1), start })
    .div(units)
    .sub(solution);
  const rows = vectorOf(size, (j) => {
    const kind = j < size / 3 ? pick(["eq", "le", "ge"]) : "slack";
    const normal = vectorOf(size, (i) => random() + (i === size - 1 - j ? 2 : 0));
    const sign = kind === "ge" ? -1 : 1;
    const y = kind === "slack" ? 0 : kind === "eq" ? 2 * random() : sign * multiplier();
    const scale = 10 ** (decades * random());
    const row = d
      .dot(normal)
      .add(
        d
          .square()
          .sum()
          .mul(kind === "eq" ? 0 : sign * pick([0, 0.1, 0.5])),
      )
      .mul(scale);
    const add = () => model.subjectTo(kind === "slack" ? row.le(scale * (1.5 + random())) : row[kind](0));
    for (let i = 0; i < size; i++) slope[i] -= y * normal[i];
    return { copies: redundant && j === 0 ? [add(), add()] : [add()], dual: -y, unit: weight / scale };
  });
  model.minimize(d.dot(slope).add(d.cosh().sum()).add(d.cumsum().square().mean()).mul(weight));
  return {
    model,
    solution,
    duals: rows.map((row) => row.dual),
    read: (result) => ({
      solution: Array.from(result.x, (value, i) => value / units[i]),
      duals: rows.map(({ copies, unit }) => copies.reduce((total, copy) => total + result.dual(copy), 0) / unit),
    }),
  };
}

/** Rows that hold at some point, and one more that a positive combination of them contradicts. */
export function infeasibleProblem(seed, curved) {
  const random = uniform(seed);
  const size = 2 + (Math.abs(seed) % 9);
  const model = new Model();
  const x = model.variable("x", { shape: [size], start: vectorOf(size, () => 3 * random()) });
  const normals = vectorOf(size, () => vectorOf(size, random));
  const weights = vectorOf(size, () => 1.1 + random());
  const bend = curved ? x.square().sum().mul(0.1) : 0;
  model.subjectTo("walls", constant(normals).matMul(x).add(bend).le(1));
  const total = weights.reduce((a, b) => a + b);
  model.subjectTo(
    "beyond",
    constant(weights)
      .matMul(normals)
      .dot(x)
      .ge(total + 10 ** (2 * random() - 1)),
  );
  model.minimize(x.dot(vectorOf(size, random)));
  return model;
}

/** Rows that all hold along a ray from 0, on which the objective falls without end. */
export function unboundedProblem(seed, curved) {
  const random = uniform(seed);
  const size = 2 + (Math.abs(seed) % 9);
  const ray = vectorOf(size, () => 1.1 + random());
  const along = (vector) => vector.reduce((total, value, i) => total + value * ray[i], 0);
  /** A random vector with the given product with the ray. */
  const withProduct = (product) => {
    const vector = vectorOf(size, random);
    const excess = (along(vector) - product) / along(ray);
    return vector.map((value, i) => value - excess * ray[i]);
  };
  const model = new Model();
  const x = model.variable("x", { shape: [size], lower: -1, start: vectorOf(size, () => 3 * random()) });
  model.subjectTo(
    constant(vectorOf(size, () => withProduct(random() - 1.1)))
      .matMul(x)
      .le(1),
  );
  model.subjectTo(x.dot(withProduct(0)).eq(0));
  model.minimize(x.dot(withProduct(-1)).add(curved ? x.add(2).log().sum().neg() : 0));
  return model;
}
