// The public Problem, and the other ways in to a compiled model.
import { Model, modelData } from "@softwall/model";
import { afterEach, describe, expect, it, vi } from "vitest";
import { compile, createEvaluator } from "./compile";
import { ProgramEvaluator } from "./program-evaluator";
import { differentiateScalar } from "./scalar-function";

/** max p·a²·b subject to a·b ≤ 4 and a + b² = b. */
function example() {
  const model = new Model();
  const a = model.variable("a", { lower: 1, upper: 5, start: 9 });
  const b = model.variable("b");
  const p = model.parameter("p", 2);
  model.maximize(p.mul(a.square()).mul(b));
  model.subjectTo(a.mul(b).le(4));
  model.subjectTo(a.add(b.square()).eq(b));
  return { model, p, problem: compile(model) };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe("a Problem", () => {
  it("gives the same bits whether the value or the gradient is asked for first", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [50] });
    const [a, b] = [x.slice(0, 49), x.slice(1)];
    model.minimize(b.sub(a.square()).square().sum().add(x.exp().sum()).add(x.sum().square()).add(x.pow(3).sum()));
    const problem = compile(model);
    const point = Array.from({ length: 50 }, (_, i) => Math.sin(i));
    const gradientFirst = [problem.gradient(point), problem.objective(point)];
    problem.objective(problem.start);
    expect([problem.objective(point), problem.gradient(point)].reverse()).toEqual(gradientFirst);
  });

  it("describes its model, with the start inside the bounds", () => {
    const fields = Object.entries(example().problem).filter(([, value]) => typeof value !== "function");
    expect(Object.fromEntries(fields)).toEqual({
      size: 2,
      rowCount: 2,
      sense: -1,
      start: Float64Array.of(5, 0),
      lower: Float64Array.of(1, -Infinity),
      upper: Float64Array.of(5, Infinity),
      rowLower: Float64Array.of(-Infinity, 0),
      rowUpper: Float64Array.of(4, 0),
    });
  });

  it("gives values and products", () => {
    const { problem } = example();
    const x = [3, 5];
    expect(problem.objective(x)).toBe(90);
    expect([...problem.constraints(x)]).toEqual([15, 23]);
    expect([...problem.gradient(x)]).toEqual([60, 18]);
    expect([...problem.jacobianProduct(x, [1, 2])]).toEqual([11, 19]);
    expect([...problem.jacobianTransposeProduct(x, [1, 2])]).toEqual([7, 21]);
    expect([...problem.hessianProduct(x, [1, 2], [1, 10])]).toEqual([150, 53]);
    expect([...problem.hessianProduct(x, [0, 0], [1, 10])]).toEqual([140, 12]);
  });

  it("writes into a given array, even the point itself", () => {
    const x = Float64Array.of(3, 5);
    expect(example().problem.gradient(x, x)).toBe(x);
    expect([...x]).toEqual([60, 18]);
  });

  it("evaluates again only when the point or a parameter has changed", () => {
    const { problem, p } = example();
    const moves = vi.spyOn(ProgramEvaluator.prototype, "moveTo");
    const x = Float64Array.of(3, 5);
    problem.objective(x);
    problem.gradient(x.slice());
    expect(moves).toHaveBeenCalledTimes(1);
    x[1] = 1;
    expect(problem.objective(x)).toBe(18);
    p.set(3);
    expect(problem.objective(x)).toBe(27);
    expect(moves).toHaveBeenCalledTimes(3);
  });

  it("is kept until the model changes, and shares nothing with a solver's evaluator", () => {
    const { model, problem } = example();
    const evaluator = createEvaluator(modelData(model));
    const gradient = new Float64Array(2);
    evaluator.evaluate(Float64Array.of(3, 5), new Float64Array(2));
    problem.gradient([1, 1]);
    evaluator.gradient(gradient);
    expect([...gradient]).toEqual([60, 18]);
    expect(compile(model)).toBe(problem);
    model.variable("c");
    expect([problem.size, compile(model).size]).toEqual([2, 3]);
  });

  it("has an objective of 0 where the model has none", () => {
    const model = new Model();
    model.variable("x");
    expect([compile(model).objective([1]), ...compile(model).gradient([1])]).toEqual([0, 0]);
  });

  it("has functions that can be passed on by themselves", () => {
    const { objective, gradient, hessianProduct } = example().problem;
    expect(objective([3, 5])).toBe(90);
    expect([...gradient([3, 5])]).toEqual([60, 18]);
    expect([...hessianProduct([3, 5], [0, 0], [1, 0])]).toEqual([20, 12]);
  });

  it("refuses vectors of the wrong length or type", () => {
    const { problem } = example();
    expect(() => problem.objective([1])).toThrow("x has length 1, but it needs 2: one number for each variable.");
    expect(() => problem.hessianProduct([1, 1], [], [1, 1])).toThrow(
      "y has length 0, but it needs 2: one number for each constraint row.",
    );
    expect(() => problem.jacobianProduct([1, 1], [1, 1, 1])).toThrow("v has length 3, but it needs 2");
    expect(() => problem.gradient([1, 1], new Float64Array(3))).toThrow("out has length 3, but it needs 2");
    expect(() => problem.gradient([1, 1], [0, 0])).toThrow(/^out must be a Float64Array.*Leave it out/);
    expect(() => problem.objective(undefined)).toThrow("x must be a Float64Array or an array of numbers");
  });
});

it("a long run gives the same bits where generated code is forbidden, and asks only once", async () => {
  const model = new Model();
  const x = model.variable("x", { shape: [50_000], start: 0.5 });
  model.minimize(x.slice(1).sub(x.slice(0, 49_999).sin()).square().sum());
  const lastOfMany = (problem) => Array.from({ length: 40 }, () => problem.gradient(problem.start))[39];
  const expected = lastOfMany(compile(model));
  const refuse = vi.fn(() => {
    throw new EvalError("Code generation from strings disallowed for this context");
  });
  vi.resetModules();
  const { createEvaluator: createFresh } = await import("./compile");
  const { CompiledProblem } = await import("./problem");
  const problem = new CompiledProblem(modelData(model), createFresh(modelData(model)));
  vi.stubGlobal("Function", new Proxy(Function, { construct: refuse }));
  const actual = lastOfMany(problem);
  vi.unstubAllGlobals();
  expect(actual.every((slope, k) => slope === expected[k])).toBe(true);
  expect(refuse).toHaveBeenCalledTimes(1);
});

it("a function of one variable has its two derivatives", () => {
  const model = new Model();
  model.minimize(model.variable("t").log1p());
  const g = differentiateScalar(modelData(model));
  expect([g.curvature(1), g.slope(3), g.value(0), g.slope(0), g.curvature(3)]).toEqual([-0.25, 0.25, 0, 1, -0.0625]);
});
