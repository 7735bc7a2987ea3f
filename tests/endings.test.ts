// A solve that is cut short, or cannot begin, still ends usefully.
import { Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { CLASSICS, restated } from "./testing/classics";
import { expectNear } from "./testing/near";

const VARIANTS = [{}, { matrixFree: true }, { method: "paper" }];

describe.each(VARIANTS)("with %o, a limit", (options) => {
  it.each(["Rosenbrock", "the paper's Problem 2, from zero"])("returns the best point so far of %s", (name) => {
    const { model } = restated(CLASSICS[name]);
    const start = solve(model, { ...options, maxIterations: 0 });
    for (const maxIterations of [1, 2, 4]) {
      const seen = [start];
      const result = solve(model, { ...options, maxIterations, onIteration: (each) => seen.push(each) });
      const best = Math.min(...seen.filter((each) => each.violation <= 1e-6).map((each) => each.objective));
      expect(result).toMatchObject({ status: "feasible", reason: "iterationLimit", iterations: maxIterations });
      expect(result.objective).toBeLessThanOrEqual(best);
      expect(result.message).toContain("Raise maxIterations, or continue with { start: result }.");
    }
  });

  it("returns the least violated point while none is feasible", () => {
    const violations = [];
    const onIteration = ({ violation }) => violations.push(violation);
    const result = solve(restated(CLASSICS["the paper's Problem 3"]).model, {
      ...options,
      maxIterations: 2,
      onIteration,
    });
    expect(result).toMatchObject({ status: "unknown", reason: "iterationLimit" });
    expect(result.message).toContain("No feasible point was found.");
    expectNear(result.violation, Math.min(...violations), 1e-12);
  });

  it("of no time returns the start", () => {
    const result = solve(restated(CLASSICS.Rosenbrock).model, { ...options, timeLimit: 0 });
    expect(result).toMatchObject({ status: "feasible", reason: "timeLimit", iterations: 0 });
    expectNear([result.x, result.objective], [-1.2, 1, 24.2], 1e-12);
  });

  it("leaves a result to continue from", () => {
    const { model } = restated(CLASSICS.Rosenbrock);
    const result = solve(model, { ...options, start: solve(model, { ...options, maxIterations: 3 }) });
    expect(result.status).toBe("optimal");
    expectNear(result.x, [1, 1], 1e-6);
  });
});

describe("a start outside the domain", () => {
  it.each([
    ["a logarithm", (x) => x.sub(x.log()), 1],
    ["a logarithm of the negative", (x) => x.neg().sub(x.neg().log()), -1],
    ["a root that begins further on", (x) => x.sub(x.sub(3).sqrt().mul(2)), 4],
    ["a quotient", (x) => x.square().add(x.square().pow(-1).mul(16)).add(x.sub(2).square()), 2],
  ])("of %s is moved", (_, objective, solution) => {
    const model = new Model();
    model.minimize(objective(model.variable("x")));
    const result = solve(model);
    expect(result.status).toBe("optimal");
    expectNear(result.x, [solution], 1e-6);
  });

  it.each(VARIANTS)("is explained with %o where no nearby point will do", (options) => {
    const model = new Model();
    const depth = model.variable("depth", { shape: [2], start: [2e6, 0] });
    model.minimize(depth.square().sum());
    model.subjectTo("flow", depth.sub(1e6).sqrt().ge(1));
    const result = solve(model, options);
    expect(result).toMatchObject({ status: "unknown", reason: "undefined", iterations: 0 });
    for (const part of ["flow[1]", "sqrt(", "depth[1]", "is -1000000", "Give a start or bounds"]) {
      expect(result.message).toContain(part);
    }
  });
});

describe.each(VARIANTS)("with %o, a callback", (options) => {
  const bits = ({ status, x, duals, iterations }) => ({ status, x, duals, iterations });
  const alone = () => bits(solve(restated(CLASSICS.HS71).model, options));

  it.each([1, 2, 3, 4, 5])("that throws at step %d leaves the model usable", (step) => {
    const { model } = restated(CLASSICS.HS71);
    const onIteration = ({ iteration }) => {
      if (iteration === step) throw new Error("enough");
    };
    expect(() => solve(model, { ...options, onIteration })).toThrow("enough");
    expect(bits(solve(model, options))).toEqual(alone());
  });

  it("may solve the same model", () => {
    const { model } = restated(CLASSICS.HS71);
    const inner = [];
    const onIteration = ({ iteration }) => iteration <= 2 && inner.push(bits(solve(model, options)));
    expect(bits(solve(model, { ...options, onIteration }))).toEqual(alone());
    expect(inner).toEqual([alone(), alone()]);
  });

  it("may set a parameter, which only later solves see", () => {
    const model = new Model();
    const x = model.variable("x");
    const target = model.parameter("target", 2);
    model.minimize(x.sub(target).cosh());
    expectNear(solve(model, { ...options, onIteration: () => target.set(5) }).x, [2], 1e-6);
    expectNear(solve(model, options).x, [5], 1e-6);
  });
});

it("an exception at any step of an infeasible solve leaves no trace", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2], start: [1, 2] });
  model.minimize(x.sum());
  model.subjectTo(x.square().sum().le(1));
  const floor = model.parameter("floor", 2);
  model.subjectTo(x.at(0).ge(floor));
  const { iterations } = solve(model);
  for (let step = 1; step <= iterations; step += Math.ceil(iterations / 20)) {
    floor.set(2);
    const onIteration = ({ iteration }) => {
      if (iteration === step) throw new Error("enough");
    };
    expect(() => solve(model, { onIteration })).toThrow("enough");
    floor.set(0);
    expectNear(solve(model).x, [0, -1], 1e-6);
  }
});
