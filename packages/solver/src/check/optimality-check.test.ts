import { createEvaluator } from "@softwall/autodiff";
import { Model, modelData } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { Magnitudes } from "../problem/magnitudes";
import { relativeExcess } from "../problem/portable/intervals";
import { workingCopyOf } from "../problem/working-program";
import { OptimalityCheck } from "./optimality-check";

/** Judges points of the model that `write` makes of a variable x with these options. */
function judgeOf(options, write) {
  const model = new Model();
  write(model, model.variable("x", options));
  const data = modelData(model);
  const program = workingCopyOf({ ...data, evaluator: createEvaluator(data) });
  const magnitudes = new Magnitudes(program);
  magnitudes.sizeVariables(data.start);
  magnitudes.sizeFunctions(data.start);
  const check = new OptimalityCheck(program);
  check.calibrate(magnitudes, 1e-6);
  return (x, ...y) => check.assess(Float64Array.of(x), Float64Array.from(y));
}

it("an excess is relative to the limit that it passes, or to the unit", () => {
  expect(relativeExcess(5, 0, 10, 1)).toBe(0);
  expect(relativeExcess(12, -1000, 10, 1)).toBe(0.2);
  expect(relativeExcess(-0.5, 0, 10, 1)).toBe(0.5);
  expect(relativeExcess(-0.5, 0, 10, 0.25)).toBe(2);
});

describe.each(["minimize", "maximize"])("under %s, with (x − 3)² held to x ≤ 1", (verb) => {
  const judge = judgeOf({}, (model, x) => {
    model[verb](
      x
        .sub(3)
        .square()
        .mul(verb === "minimize" ? 1 : -1),
    );
    model.subjectTo(x.le(1));
  });

  it("the solution passes", () => expect(judge(1, 4)).toMatchObject({ violation: 0, optimality: 0, error: 0 }));

  it("a wrong multiplier fails by its share of the largest term", () => expect(judge(1, 3).optimality).toBe(0.25));

  it("a multiplier on a slack row fails", () => expect(judge(0.5, 5).optimality).toBe(0.5));

  it("a stationary point outside the row fails", () => {
    expect(judge(3, 0)).toMatchObject({ violation: 2, optimality: 0, error: 2 });
  });
});

it("a multiplier that pulls the wrong way fails", () => {
  const judge = judgeOf({}, (model, x) => {
    model.minimize(x);
    model.subjectTo(x.le(1));
  });
  expect(judge(1, -1).optimality).toBe(1);
});

it("a bound balances only a slope that presses on it", () => {
  const judge = judgeOf({ lower: 0, upper: 2 }, (model, x) => model.minimize(x));
  expect([judge(0).error, judge(2).optimality]).toEqual([0, 1]);
});

it("a tiny objective passes in the user's units, and fails in its own", () => {
  const judge = judgeOf({}, (model, x) => model.minimize(x.sub(3).square().mul(1e-12)));
  expect(judge(0).optimality).toBeLessThan(1e-6);
  expect(judge(0).error).toBeGreaterThan(0.1);
  expect(judge(3).error).toBe(0);
});

it("so does a tiny row", () => {
  const judge = judgeOf({}, (model, x) => model.subjectTo(x.sub(1).mul(1e-12).ge(0)));
  expect(judge(0, 0).violation).toBeLessThan(1e-6);
  expect(judge(0, 0).infeasibility).toBeGreaterThan(0.1);
});

it("nothing passes outside the domain, or with a multiplier that is NaN", () => {
  const judge = judgeOf({ start: 1 }, (model, x) => model.subjectTo(x.log().le(1)));
  expect(judge(-1, 0)).toMatchObject({ violation: Infinity, optimality: Infinity, error: Infinity });
  expect(judge(1, NaN).error).toBe(Infinity);
});
