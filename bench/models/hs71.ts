// Hock and Schittkowski's problem 71.
import type * as Softwall from "softwall";

export const START = [1, 5, 5, 1];
export const SOLUTION = [1, 4.74299963, 3.82114998, 1.37940829];

/** The class is given, since some suites time the built package. */
export function hs71(Model: typeof Softwall.Model): Softwall.Model {
  const model = new Model();
  const x = model.variable("x", { shape: [4], lower: 1, upper: 5, start: START });
  const [a, b, c, d] = START.map((_, i) => x.at(i));
  model.minimize(a.mul(d).mul(a.add(b).add(c)).add(c));
  model.subjectTo(a.mul(b).mul(c).mul(d).ge(25));
  model.subjectTo(x.square().sum().eq(40));
  return model;
}
