// What a result holds, and that it keeps holding it.
import { Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";

function twoDiscs() {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: 0, upper: 2, start: [0.72, 0.4] });
  const radius = model.parameter("radius", 2.7);
  model.minimize(x.square().sub(x.mul(17).cos()).sum().add(3));
  const near = model.subjectTo(
    "near",
    x
      .sub([2, 0])
      .square()
      .sum()
      .le(1.6 ** 2),
  );
  const far = model.subjectTo("far", x.sub([0, 3]).square().sum().le(radius.square()));
  return { model, x, radius, near, far };
}

describe("the result of the README's model", () => {
  it("has its figures", () => {
    const { model, x, near, far } = twoDiscs();
    const result = solve(model);
    expect(result).toMatchObject({ status: "optimal", reason: "converged", nonsmooth: false });
    expect(result.message).toBe("Found a local optimum.");
    expectNear([result.objective, result.value(x)], [1.8375477, 0.7253546, 0.3992577], 1e-7);
    expectNear([result.dual(near), result.dual(far)], [0, -1.732441], 1e-6);
    expect(Math.max(result.violation, result.optimality)).toBeLessThanOrEqual(1e-6);
  });

  it("is a snapshot", () => {
    const { model, x, radius } = twoDiscs();
    const result = solve(model);
    const before = JSON.stringify(result);
    radius.set(2.8);
    solve(model, { start: result });
    const extra = model.variable("extra");
    const late = model.subjectTo("late", extra.ge(x.sum()));
    model.maximize(extra.neg());
    solve(model, { start: result });

    expect(JSON.stringify(result)).toBe(before);
    expectNear(result.value(x.mul(radius)), [2.7 * 0.7253546, 2.7 * 0.3992577], 1e-6);
    expect(() => result.value(extra)).toThrow("declared after this solve. Solve again.");
    expect(() => result.dual(late)).toThrow('Constraint "late" was added after this solve. Solve again.');
    expect(() => result.dual(twoDiscs().far)).toThrow('Constraint "far" belongs to another model.');
  });

  it("has a history that ends at the answer", () => {
    const { history, iterations, objective } = solve(twoDiscs().model);
    const steps = history.map((round) => round.iterations);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toBe(iterations);
    expect(history.every(({ rho, gamma }) => rho > 0 && gamma > 0)).toBe(true);
    expectNear([history.at(-1).objective, history.at(-1).penalized], [objective, objective], 1e-6);
  });

  it("has times that add up", () => {
    const { total, ...parts } = solve(twoDiscs().model).times;
    expect(Object.keys(parts)).toEqual(["setup", "evaluation", "linearAlgebra", "other"]);
    expect(Math.min(...Object.values(parts))).toBeGreaterThanOrEqual(0);
    expectNear(parts.setup + parts.evaluation + parts.linearAlgebra + parts.other, total, 1e-9);
  });

  it("becomes plain JSON", () => {
    const result = solve(twoDiscs().model);
    const { x, duals, ...fields } = result;
    expect(JSON.parse(JSON.stringify(result))).toEqual({ ...fields, x: Array.from(x), duals: Array.from(duals) });
  });
});

// Held at b, (x − 3)² changes at the rate 2(b − 3).
describe.each([
  ["minimize", 1],
  ["maximize", -1],
])("under %s, a dual is the objective's rate of change with the right-hand side", (verb, sign) => {
  it.each([
    ["le", (x) => x.le(1), -4],
    ["ge", (x) => x.ge(4), 2],
    ["eq from above", (x) => x.eq(1), -4],
    ["eq from below", (x) => x.eq(4), 2],
    ["between, at its top", (x) => x.between(0, 1), -4],
    ["between, at its bottom", (x) => x.between(4, 5), 2],
    ["between parameters, at its top", (x, one) => x.between(one.neg(), one), -4],
    ["between parameters, at its bottom", (x, one) => x.between(one.mul(4), one.mul(5)), 2],
    ["a variable on the right", (x, one) => one.ge(x), 4],
    ["a slack row", (x) => x.le(5), 0],
  ])("of %s", (_, write, rate) => {
    for (const method of ["auto", "paper"]) {
      const model = new Model();
      const x = model.variable("x");
      model[verb](x.sub(3).square().mul(sign));
      const constraint = model.subjectTo(write(x, model.parameter("one", 1)));
      const result = solve(model, { method });
      expectNear(result.dual(constraint), sign * rate, 1e-5);
      expectNear(result.objective, (sign * rate ** 2) / 4, 1e-5);
    }
  });
});

it("values and duals keep their shapes", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2, 2] });
  model.minimize(x.square().sum());
  const floor = model.subjectTo(x.ge([1, 2]));
  const result = solve(model);
  const near = (values) => values.map((value) => expect.closeTo(value, 6));
  expect(result.value(x)).toEqual([near([1, 2]), near([1, 2])]);
  expect(result.dual(floor)).toEqual([near([2, 4]), near([2, 4])]);
});

describe.each([{}, { matrixFree: true }, { method: "paper" }])("with %o, a model may have", (options) => {
  it("no objective", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [2], start: [1, 0] });
    model.subjectTo(x.square().sum().eq(25));
    const result = solve(model, options);
    expect(result).toMatchObject({ status: "optimal", objective: 0, message: "Found a feasible point." });
    expectNear([Math.hypot(...result.x), result.duals], [5, 0], 1e-5);
  });

  it("no variables", () => {
    const model = new Model();
    expect(solve(model, options)).toMatchObject({ status: "optimal", objective: 0, x: new Float64Array(0) });
    const size = model.parameter("size", 3);
    model.minimize(size.square());
    model.subjectTo(size.le(4));
    expect(solve(model, options)).toMatchObject({ status: "optimal", objective: 9 });
    size.set(5);
    expect(solve(model, options).status).toBe("infeasible");
  });

  it("some fixed variables", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [3], lower: [2, -9, -9], upper: [2, 9, 9] });
    model.minimize(x.square().sum());
    model.subjectTo(x.sum().eq(8));
    const result = solve(model, options);
    expect(result.status).toBe("optimal");
    expectNear([result.x, result.duals], [2, 3, 3, 6], 1e-5);
  });

  it("only fixed variables", () => {
    const model = new Model();
    const x = model.variable("x", { lower: 2, upper: 2 });
    model.minimize(x.square());
    expect(solve(model, options).status).toBe("optimal");
    model.subjectTo(x.ge(3));
    expect(solve(model, options).status).toBe("infeasible");
  });

  it("free rows", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [2] });
    model.minimize(x.sub(3).square().sum());
    model.subjectTo(x.le([1, Infinity]));
    model.subjectTo(x.prod().between(-Infinity, Infinity));
    const result = solve(model, options);
    expect(result.status).toBe("optimal");
    expectNear([result.x, result.duals], [1, 3, -4, 0, 0], 1e-5);
  });
});
