// The words in which an undefined operation is explained.
import { formula, Model, modelData, where } from "@softwall/model";
import { expect, test } from "vitest";
import { explainUndefined } from "./explain";

function explain(point, write) {
  const model = new Model();
  const x = model.variable("x", { shape: [point.length] });
  const objective = write(x, model);
  if (objective.placement === undefined) model.minimize(objective.sum());
  return explainUndefined(modelData(model), Float64Array.from(point));
}

test.each([
  [
    [3, 1],
    (x) => x.sub(2).log().exp(),
    "In the objective, log(x[1] - 2) is undefined: x[1] - 2 is -1, but log needs an argument > 0.",
  ],
  [
    [1, 0],
    (x) => x.at(0).div(x.at(1)),
    "In the objective, x[0]/x[1] is undefined: x[0] is 1 and x[1] is 0, but div needs a divisor other than 0.",
  ],
  [[1000], (x) => x.exp().sub(x.exp()), "In the objective, exp(x[0]) overflows: x[0] is 1000."],
  [[1e200], (x) => x.pow(3), "In the objective, x[0]^3 overflows: x[0] is 1e+200."],
  [[1], (x) => x.add(Infinity), "In the objective, x[0] + Infinity is Infinity: x[0] is 1."],
  [[Number.NaN], (x) => x.sin(), "In the objective, x[0] is NaN."],
  [[1, 0], (x) => x.sqrt().cumsum(), "In the objective, sqrt(x[1]) has no finite derivative: x[1] is 0."],
  [[0], (x) => x.sqrt().sqrt(), "In the objective, sqrt(x[0]) has no finite derivative: x[0] is 0."],
  [
    [0.5, 2],
    (x, model) => model.subjectTo("far", formula`[[1, 0], [0, 1]] @ asin(${x}) <= 1`),
    'In constraint "far[0]", asin(x[1]) is undefined: x[1] is 2, but asin needs an argument from −1 to 1.',
  ],
  [
    [1, -1],
    (x, model) => model.subjectTo("first", x.le(1)) && model.subjectTo("root", x.sqrt().gather([0, 0, 1]).ge(0)),
    'In constraint "root[2]", sqrt(x[1]) is undefined: x[1] is -1, but sqrt needs an argument ≥ 0.',
  ],
])("%j in %s", (point, write, sentence) => {
  expect(explain(point, write)).toBe(sentence);
});

test("blames nothing that is not used", () => {
  expect(explain([-1, 2], (x) => where(x.greater(0), x.log(), x))).toBeUndefined();
  expect(explain([0, 2], (x) => where(x.greater(0), x.sqrt(), x))).toBeUndefined();
  expect(explain([0, 2], (x) => x.sqrt().max())).toBeUndefined();
  expect(explain([-1, 2], (x) => x.log().at(1))).toBeUndefined();
  expect(explain([-2], (x) => x.pow(3))).toBeUndefined();
  expect(explain([1], (x, model) => x.mul(model.parameter("zero", 0).sqrt()))).toBeUndefined();
  expect(explain([-1], (x) => where(x.greater(0), x.log(), x.sqrt()))).toContain("sqrt(x[0]) is undefined");
});
