// Integers and scales, from their declarations to the model's data.
import { expect, test } from "vitest";
import { modelData } from "./access";
import { Model } from "./model";

test("integer and binary variables are flagged, and binary ones lie between 0 and 1", () => {
  const model = new Model();
  model.variable("x", { integer: false });
  expect(modelData(model).integer).toBeUndefined();
  model.variable("n", { integer: true, upper: 9 });
  model.variable("open", { shape: [2], binary: true, lower: [-3, 1], upper: 5 });
  model.variable("y");
  const { integer, lower, upper } = modelData(model);
  expect([...(integer ?? [])]).toEqual([0, 1, 1, 1, 0]);
  expect([...lower.subarray(2, 4), ...upper.subarray(2, 4)]).toEqual([0, 1, 1, 1]);
  expect(`${model}`).toContain("n <= 9, integer\n");
});

test("scales are broadcast, and are 0 where none is given", () => {
  const model = new Model();
  const x = model.variable("x");
  const y = model.variable("y", { shape: [2], scale: 1e-7 });
  model.subjectTo(x.le(1));
  expect(modelData(model).rowScale).toBeUndefined();
  model.subjectTo(y.between(0, x), { scale: [2, 3] });
  model.subjectTo("named", x.ge(0), { scale: 5 });
  model.subjectTo(x.ge(-1), undefined);
  expect(modelData(model).scale).toEqual(Float64Array.of(0, 1e-7, 1e-7));
  expect(modelData(model).rowScale).toEqual(Float64Array.of(0, 2, 3, 2, 3, 5, 0));
});

test("bad declarations are refused, and leave the model as it was", () => {
  const model = new Model();
  const x = model.variable("x");
  const before = modelData(model);
  expect(() => model.variable("y", { shape: [2], scale: [1, 0] })).toThrow('The scale of variable "y" is 0 at [1].');
  expect(() => model.variable("y", { scale: Infinity })).toThrow('The scale of variable "y"');
  expect(() => model.variable("y", { integer: 1 as never })).toThrow('has 1 for the option "integer"');
  expect(() => model.variable("y", { binary: true, integer: false })).toThrow("is binary but not integer");
  expect(() => model.variable("y", { binary: true, lower: 2 })).toThrow(
    "a lower bound of 2 above its upper bound of 1",
  );
  expect(() => model.subjectTo(x.le(1), { scale: -1 })).toThrow('The scale of constraint "c#1" is -1.');
  expect(() => model.subjectTo("a", x.le(1), { scal: 1 } as never)).toThrow('Did you mean "scale"?');
  expect(() => model.subjectTo("a", x.le(1), x.ge(0) as never)).toThrow("one constraint a call");
  expect(modelData(model)).toBe(before);
});
