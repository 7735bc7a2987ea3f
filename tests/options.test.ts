// The options of `solve`: what is refused and how, the forms of a start, and reports of progress.
import { Model, solve } from "softwall";
import { afterEach, describe, expect, it, vi } from "vitest";
import { problem2 } from "../examples/paper-problems";
import { expectNear } from "./testing/near";

afterEach(() => vi.restoreAllMocks());

/** Each variable has a minimum at −1 and another at 1, so the answer tells where it started. */
function wells() {
  const model = new Model();
  const level = model.variable("level", { start: 0.9 });
  const pair = model.variable("pair", { shape: [2], lower: -3, upper: 3, start: 0.9 });
  model.minimize(level.square().sub(1).square().add(pair.square().sub(1).square().sum()));
  return { model, level, pair };
}

describe("a bad option is refused", () => {
  it.each([
    [{ tolerence: 1e-8 }, 'Unknown option "tolerence". Did you mean "tolerance"?'],
    [{ maxiterations: 5 }, 'Unknown option "maxiterations". Did you mean "maxIterations"?'],
    [{ linearSolverLibrary: "ma57" }, 'Unknown option "linearSolverLibrary". The options are method, penalty, p,'],
    [{ method: "ipopt" }, 'Option "method" must be "auto" or "paper", not "ipopt".'],
    [{ penalty: "l2" }, 'Option "penalty" must be "l1", "lp", "log" or a function such as (t) => t.log1p(), not "l2".'],
    [{ penalty: (t) => t.square() }, "The penalty breaks the paper's conditions: g″"],
    [{ p: 1 }, 'Option "p" must be a number above 0 and below 1, not 1.'],
    [{ smoothing: 3 }, 'Option "smoothing" must be 1 or 2, not 3.'],
    [{ rho: 0 }, 'Option "rho" must be a finite number above 0, not 0.'],
    [{ gamma: Infinity }, 'Option "gamma" must be a finite number above 0, not Infinity.'],
    [{ growth: 1 }, 'Option "growth" must be a finite number above 1, not 1.'],
    [{ shrink: 1 }, 'Option "shrink" must be a number above 0 and below 1, not 1.'],
    [{ tolerance: NaN }, 'Option "tolerance" must be a number above 0 and below 1, not NaN.'],
    [{ tolerance: "1e-8" }, 'Option "tolerance" must be a number above 0 and below 1, not "1e-8".'],
    [{ maxIterations: 2.5 }, 'Option "maxIterations" must be a whole number, 0 or more, not 2.5.'],
    [{ timeLimit: -1 }, 'Option "timeLimit" must be a number of seconds, 0 or more, not -1.'],
    [{ matrixFree: 1 }, 'Option "matrixFree" must be true or false, not 1.'],
    [{ verbose: null }, 'Option "verbose" must be true or false, not null.'],
    [{ start: 0 }, 'Option "start" must be a result, values by variable or by name, or a flat array, not 0.'],
    [{ onIteration: true }, 'Option "onIteration" must be a function, not true.'],
    [{ signal: new AbortController() }, 'Option "signal" must be an AbortSignal, not this object.'],
    [{ executor: "gpu" }, 'Option "executor" must be an executor such as withTensorFlow(tf).executor, not "gpu".'],
    ["paper", 'Options must be an object such as { name: value }, not "paper".'],
  ])("%o", (options, text) => expect(() => solve(wells().model, options)).toThrow(text));

  it("but one that is undefined counts as not given", () => {
    expectNear(solve(wells().model, { tolerance: undefined, start: undefined }).x, [1, 1, 1], 1e-6);
  });
});

describe("a start", () => {
  it.each([
    ["a flat array", () => [-0.9, 0.9, -0.9], [-1, 1, -1]],
    ["a typed array", () => Float64Array.of(0.9, -0.9, 0.9), [1, -1, 1]],
    ["some names", () => ({ pair: [0.9, -0.9] }), [1, 1, -1]],
    ["a number to broadcast", () => ({ pair: -0.9 }), [1, -1, -1]],
    ["a map", ({ level }) => new Map([[level, -0.9]]), [-1, 1, 1]],
    ["a result", ({ model }) => solve(model, { start: [-0.9, -0.9, 0.9] }), [-1, -1, 1]],
    ["a result of a model like it", () => solve(wells().model, { start: { level: -0.9 } }), [-1, 1, 1]],
  ])("may be %s, and holds for that solve alone", (_, start, x) => {
    const made = wells();
    expectNear(solve(made.model, { start: start(made) }).x, x, 1e-6);
    expectNear(solve(made.model).x, [1, 1, 1], 1e-6);
  });

  it("is moved inside the bounds, and the caller's array is left alone", () => {
    const start = Float64Array.of(2, -50, 50);
    expectNear(solve(wells().model, { start, maxIterations: 0 }).x, [2, -3, 3], 0.1);
    expect(start).toEqual(Float64Array.of(2, -50, 50));
  });

  it("may be a result from before the model grew", () => {
    const { model, level } = wells();
    const start = solve(model, { start: [-0.9, -0.9, 0.9] });
    model.subjectTo(model.variable("copy").eq(level.mul(2)));
    expectNear(solve(model, { start }).x, [-1, -1, 1, -2], 1e-6);
  });

  it.each([
    ["too short", () => [1, 2], "The start has shape [2], but the model has 3 variables. Give one flat array"],
    ["nested", () => [[1, 2, 3]], "The start has shape [1, 3], but the model has 3 variables."],
    ["NaN", () => [1, NaN, 3], /The start.*NaN/],
    ["infinite", () => ({ level: Infinity }), /The start of variable "level".*Infinity/],
    ["of the wrong shape", () => ({ pair: [1, 2, 3] }), /The start of variable "pair".*\[3\].*\[2\]/],
    ["misspelt", () => ({ levl: 1 }), 'names "levl", which is no variable of this model. Did you mean "level"?'],
    ["another model's variable", () => new Map([[wells().level, 1]]), '"level", a variable of another model.'],
    ["another model's result", () => solve(problem2().model), "4 variables and 3 rows, from another model; this one"],
  ])("that is %s is refused", (_, start, text) => expect(() => solve(wells().model, { start: start() })).toThrow(text));
});

it("a tighter tolerance is met", () => {
  const result = solve(problem2().model, { tolerance: 1e-11 });
  expect(result.status).toBe("optimal");
  expect(Math.max(result.violation, result.optimality)).toBeLessThanOrEqual(1e-11);
  expectNear(result.objective, -44.23383667121, 1e-10);
});

describe.each(["auto", "paper"])("progress of the method %s", (method) => {
  it("is printed on request, a row per round", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    solve(problem2().model, { method });
    expect(log).not.toHaveBeenCalled();

    const { history } = solve(problem2().model, { method, verbose: true });
    const lines = log.mock.calls.join("\n").split("\n");
    const [heading, ...rows] = lines.map((line) => line.trim().split(/\s+/));
    expect(heading).toEqual(["round", "steps", "rho", "gamma", "objective", "penalized", "violation"]);
    expect(new Set(lines.map((line) => line.length)).size).toBe(1);
    expectNear(
      rows.map(([round, steps, , , objective, penalized]) => [round, steps, objective, penalized].map(Number)),
      history.map((round, k) => [k, round.iterations, round.objective, round.penalized]),
      1e-7,
    );
  });

  it("goes to onIteration after each step, with a point of the caller's own", () => {
    const seen = [];
    const onIteration = (iteration) => {
      seen.push({ ...iteration, x: Array.from(iteration.x) });
      iteration.x.fill(NaN);
    };
    const result = solve(problem2().model, { method, onIteration });
    expect(result.x).toEqual(solve(problem2().model, { method }).x);
    expect(seen.map(({ iteration }) => iteration)).toEqual(Array.from({ length: result.iterations }, (_, k) => k + 1));
    for (const { iteration, round, objective, x } of seen) {
      const [a, b, c, d] = x;
      expectNear(objective, a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d, 1e-10);
      expect(result.history[round].iterations).toBeGreaterThanOrEqual(iteration);
    }
  });
});
