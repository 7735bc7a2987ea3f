// Small problems with complementarity, most after Leyffer's MacMPEC collection, each with the objective of its solution.
import { complements, type Expression, formula, Model, sum } from "softwall";

type Declare = (lower?: number, upper?: number, start?: number) => Expression;

function problem(objective: number, build: (model: Model, variable: Declare, pair: (a, b) => void) => unknown) {
  return () => {
    const model = new Model();
    const variable: Declare = (lower, upper, start) =>
      model.variable(`x${model.variables.length}`, { lower, upper, start });
    model.minimize(build(model, variable, (a, b) => model.subjectTo(complements(a, b))) as Expression);
    return { model, objective };
  };
}

const outrata = (objective: number, rest: (x: Expression[], y: Expression) => Expression | number) =>
  problem(objective, (_, v, pair) => {
    const [a, b, c, d, y] = [v(0), v(0), v(0), v(0), v(0, 10)];
    pair(formula`(1 + 0.2*${y})*${a} - (3 + 1.333*${y}) - 0.333*${c} + 2*${a}*${d}`, a);
    pair(formula`(1 + 0.1*${y})*${b} - ${y} + ${c} + 2*${b}*${d}`, b);
    pair(formula`0.333*${a} - ${b} + 1 - 0.1*${y}`, c);
    pair(formula`9 + 0.1*${y} - ${a}^2 - ${b}^2`, d);
    return formula`((${a} - 3)^2 + (${b} - 4)^2 + ${rest([a, b, c, d], y)}) / 2`;
  });

/** Two sides and nothing else. */
const twoSides = (objective: number, of: (a: Expression, b: Expression) => Expression, start = [0, 0]) =>
  problem(objective, (_, v, pair) => {
    const [a, b] = start.map((value) => v(undefined, undefined, value));
    pair(a, b);
    return of(a, b);
  });

export const MPECS = {
  bard1: problem(17, (model, v, pair) => {
    const [x, y, l1, l2, l3] = [v(0), v(0), v(), v(), v()];
    model.subjectTo(formula`2*(${y} - 1) - 1.5*${x} + ${l1} - 0.5*${l2} + ${l3} == 0`);
    pair(formula`3*${x} - ${y} - 3`, l1);
    pair(formula`-${x} + 0.5*${y} + 4`, l2);
    pair(formula`-${x} - ${y} + 7`, l3);
    return formula`(${x} - 5)^2 + (2*${y} + 1)^2`;
  }),
  desilva: problem(-1, (model, v, pair) =>
    sum(
      [0, 1].map(() => {
        const [x, y, l] = [v(0, 2), v(), v(0)];
        model.subjectTo(formula`2*${y} - 2*${x} + 2*(${y} - 1)*${l} == 0`);
        pair(formula`0.25 - (${y} - 1)^2`, l);
        return formula`${x}^2 - 2*${x} + ${y}^2`;
      }),
    ),
  ),
  df1: problem(0, (model, v, pair) => {
    const [x, y] = [v(-1, 2), v(0)];
    model.subjectTo(x.square().le(2));
    model.subjectTo(formula`(${x} - 1)^2 + (${y} - 1)^2 <= 3`);
    pair(formula`${y} - ${x}^2 + 1`, y);
    return formula`(${x} - 1 - ${y})^2`;
  }),
  gauvin: problem(20, (_, v, pair) => {
    const [x, y, u] = [v(0, 15, 7.5), v(0), v(0, undefined, 1)];
    pair(formula`4*(${x} + 2*${y} - 30) + ${u}`, y);
    pair(formula`20 - ${x} - ${y}`, u);
    return formula`${x}^2 + (${y} - 10)^2`;
  }),
  jr1: problem(0.5, (_, v, pair) => {
    const [a, b] = [v(), v(0)];
    pair(b, b.sub(a));
    return formula`(${a} - 1)^2 + ${b}^2`;
  }),
  jr2: problem(0.5, (_, v, pair) => {
    const [a, b] = [v(), v(0)];
    pair(b, b.sub(a));
    return formula`(${b} - 1)^2 + ${a}^2`;
  }),
  kth1: twoSides(0, (a, b) => a.add(b), [0, 1]),
  kth2: twoSides(0, (a, b) => formula`${a} + (${b} - 1)^2`, [1, 0]),
  kth3: twoSides(0.5, (a, b) => formula`0.5*(${a} - 1)^2 + (${b} - 1)^2`, [1, 1]),
  outrata31: outrata(3.2077, () => 0),
  outrata32: outrata(3.4494, (x) => x[2].sub(1).square()),
  outrata33: outrata(4.60425, (x) => x[3].square().mul(10)),
  outrata34: outrata(6.59268, (x, y) => formula`(${x[2]} - 1)^2 + (${x[3]} - 1)^2 + ${y}^2`),
  // No multipliers of the right signs exist at its solution.
  ralph1: problem(0, (_, v, pair) => {
    const [x, y] = [v(0), v(0)];
    pair(y, y.sub(x));
    return x.mul(2).sub(y);
  }),
  // A light penalty leaves it unbounded.
  ralph2: twoSides(0, (a, b) => formula`${a}^2 + ${b}^2 - 4*${a}*${b}`, [1, 1]),
  scale1: twoSides(1, (a, b) => formula`(100*${a} - 1)^2 + (${b} - 1)^2`),
  scale4: twoSides(1, (a, b) => formula`(100*${a} - 1)^2 + (100*${b} - 1)^2`),
  scale5: twoSides(100, (a, b) => formula`100*(${a} - 1)^2 + 100*(${b} - 1)^2`),
  scholtes1: problem(2, (_, v, pair) => {
    const [x, y, z] = [v(0, undefined, 1), v(undefined, undefined, 1), v(0, undefined, 1)];
    pair(formula`-exp(${x}) + ${y} - exp(${z})`, x);
    return formula`(${x} + 1)^2 + (${y} - 2.5)^2 + (${z} + 1)^2`;
  }),
  // The origin is stationary on neither branch, though both sides are 0 there and the problem is symmetric.
  scholtes3: twoSides(0.5, (a, b) => formula`((${a} - 1)^2 + (${b} - 1)^2) / 2`, [1e-4, 1e-4]),
  scholtes4: problem(0, (model, v, pair) => {
    const [a, b, c] = [v(0), v(0, undefined, 1), v()];
    for (const side of [a, b]) model.subjectTo(c.le(side.mul(4)));
    pair(a, b);
    return a.add(b).sub(c);
  }),
  scholtes5: problem(1, (_, v, pair) => {
    const [a, b, c] = [v(0, undefined, 1), v(0, undefined, 1), v(0, undefined, 1)];
    pair(a, c);
    pair(b, c);
    return formula`(${a} - 1)^2 + (${b} - 2)^2 + (${c} + 1)^2`;
  }),
  stackelberg1: problem(-9800 / 3, (model, v, pair) => {
    const [x, y, l] = [v(0, 200), v(0), v(0)];
    model.subjectTo(formula`2*${y} + 0.5*${x} - 100 - ${l} == 0`);
    pair(y, l);
    return formula`0.5*${x}^2 + 0.5*${x}*${y} - 95*${x}`;
  }),
  "a kink in the objective": twoSides(1, (a, b) => formula`abs(${a} - 1) + 2*abs(${b} - 1)`),
  "sides of a billion": twoSides(1, (a, b) => formula`(${a}/1e9 - 1)^2 + (${b}/1e9 - 2)^2`, [1e9, 1e9]),
  "sides of a billionth": twoSides(1, (a, b) => formula`(${a}*1e9 - 1)^2 + (${b}*1e9 - 2)^2`),
};
