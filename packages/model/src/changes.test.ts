// Changing a model: bounds, fixed values and removed constraints, as its data shows them.
import { expect, test } from "vitest";
import { dualsOf, modelData, modelFromData } from "./access";
import type { Expression } from "./expression";
import { formula } from "./formula/formula";
import { complements } from "./functions";
import { Model } from "./model";
import { carryRows, structureOf } from "./revisions";

const boundsOf = (model: Model) => [[...modelData(model).lower], [...modelData(model).upper]];

test("new bounds leave earlier data alone, and keep its structure", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: 0, upper: 5 });
  const before = modelData(model);
  x.setBounds({ upper: [1, 2] });
  const between = modelData(model);
  x.setBounds({ lower: -Infinity });
  expect(boundsOf(model)).toEqual([
    [-Infinity, -Infinity],
    [1, 2],
  ]);
  expect([...before.upper, ...between.lower]).toEqual([5, 5, 0, 0]);
  expect(structureOf(modelData(model))).toBe(before);
});

test("unfix brings back the bounds, as they were last set", () => {
  const model = new Model();
  const x = model.variable("x", { lower: 0, upper: 5 });
  x.fix(3);
  x.fix(7);
  x.setBounds({ upper: 4 });
  model.variable("y", { lower: 1, upper: 2 });
  expect(boundsOf(model).flat()).toEqual([7, 1, 7, 2]);
  x.unfix();
  expect(boundsOf(model).flat()).toEqual([0, 1, 4, 2]);
});

test.each<[(x: Expression) => Expression, number[]]>([
  [(x) => x.at(1), [0, 0, 0, 1, 2, 3]],
  [(x) => x.slice([0, 1]), [0, 1, 2, 0, 3, 4]],
  [(x) => x.transpose().at(2), [0, 0, 1, 0, 0, 2]],
  [(x) => x.gather([2, 0], 1), [2, 0, 1, 4, 0, 3]],
  [(x) => x.transpose().at(1, 1), [0, 0, 0, 0, 1, 0]],
])("%s fixes those elements", (pick, expected) => {
  const model = new Model();
  model.variable("first", { lower: 0 });
  const part = pick(model.variable("x", { shape: [2, 3], lower: 0 })).reshape([-1]);
  part.fix(Array.from({ length: part.size }, (_, k) => k + 1));
  expect(boundsOf(model)[0].slice(1)).toEqual(expected);
});

test("bad changes are refused, and change nothing", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2], upper: 1 });
  const open = model.variable("open", { binary: true });
  open.setBounds({ lower: -5, upper: Infinity });
  const before = modelData(model);
  expect(() => x.setBounds({ lower: [0, 2] })).toThrow("a lower bound of 2 above its upper bound of 1 at [1]");
  expect(() => x.setBounds({ low: 0 } as never)).toThrow('Did you mean "lower"?');
  expect(() => x.fix([1, 2, 3])).toThrow("The value to fix variable x at");
  expect(() => x.fix(Number.NaN)).toThrow("The value to fix variable x at");
  expect(() => open.fix(2)).toThrow("the variable is binary");
  expect(() => x.add(1).fix(0)).toThrow("x + 1 is neither. Limit it with subjectTo.");
  expect(() => model.parameter("p", 1).unfix()).toThrow("Change a parameter with set.");
  expect(boundsOf(model)).toEqual([
    [-Infinity, -Infinity, 0],
    [...before.upper.subarray(0, 2), 1],
  ]);
});

test("removing a constraint moves the later rows up", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2] });
  const first = model.subjectTo("first", x.between(x.at(0), 3));
  const second = model.subjectTo(x.sum().le(4), { scale: 9 });
  model.subjectTo(complements(x.at(0), x.at(1)));
  const before = modelData(model);
  model.remove(first);
  const after = modelData(model);
  expect(after).toMatchObject({
    rowUpper: Float64Array.of(4, Infinity, Infinity),
    rowScale: Float64Array.of(9, 0, 0),
    rowNodes: before.rowNodes.slice(2),
    complementarity: [{ row: 1, partner: 2 }],
  });
  const duals = Float64Array.of(1, 2, 3, 4, 5, 6, 7);
  expect([dualsOf(second, duals, before), dualsOf(second, duals)]).toEqual([5, 1]);

  expect(model.subjectTo(first)).toBe(first);
  model.subjectTo(x.ge(0));
  expect(model.constraints.map(({ name }) => name)).toEqual(["c#2", "c#3", "first", "c#5"]);
  expect([...carryRows(duals, before, modelData(model))]).toEqual([5, 6, 7, 1, 2, 3, 4, 0, 0]);
  expect(`${model}`).toContain("subject to\n  c#2: sum(x) <= 4\n  c#3: complements(x[0], x[1])\n  first: ");

  const copy = modelFromData(before);
  copy.remove(copy.constraints[0]);
  expect(modelData(copy).rowNodes).toEqual(after.rowNodes);
});

test("only a constraint that is in the model can be removed", () => {
  const model = new Model();
  const x = model.variable("x");
  const limit = model.subjectTo("limit", x.le(1));
  expect(() => new Model().remove(limit)).toThrow('Constraint "limit" belongs to another model.');
  expect(() => model.remove(x.le(1))).toThrow("is not in a model");
  expect(() => model.remove(x as never)).toThrow("Expected a constraint");
  model.remove(limit);
  expect(() => model.remove(limit)).toThrow("has been removed already");
});

test("complements broadcasts its sides, in a formula too", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2] });
  expect(model.subjectTo(formula`complements(${x}, 1 - sum(${x}))`).shape).toEqual([2, 2]);
  expect(modelData(model).complementarity?.map(({ row, partner }) => [row, partner])).toEqual([
    [0, 2],
    [1, 3],
  ]);
});
