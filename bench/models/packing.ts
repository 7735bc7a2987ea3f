// A model with many local optima, for the suites that time searches. They build it with the built package.
import type * as Softwall from "softwall";

export const CIRCLES = 20;

/** The largest equal circles that fit in the unit square. */
export function packing({ Model }: typeof Softwall): Softwall.Model {
  const model = new Model();
  const centres = model.variable("centres", { shape: [CIRCLES, 2], lower: 0, upper: 1, start: 0.5 });
  const radius = model.variable("radius", { lower: 0, upper: 0.5 });
  const pairs = Array.from({ length: CIRCLES }, (_, i) => Array.from({ length: i }, (_, j) => [i, j])).flat();
  const [first, second] = [0, 1].map((side) => centres.gather(pairs.map((pair) => pair[side])));
  model.maximize(radius);
  model.subjectTo("apart", first.sub(second).square().sum(1).ge(radius.square().mul(4)));
  model.subjectTo("inside", centres.between(radius, radius.neg().add(1)));
  return model;
}
