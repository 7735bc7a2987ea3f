// What a search over integers may claim, and what it returns when it is cut short.
import { complements, Model, solve, solveAsync, where } from "softwall";
import { describe, expect, it, vi } from "vitest";
import { knapsack } from "./models";

describe("a search that ends", () => {
  it("finds the knapsack's optimum, with the same bits from solveAsync", async () => {
    const { model, best } = knapsack();
    const result = solve(model, { gap: 0 });
    expect([result.status, result.reason, result.proven, result.gap]).toEqual(["optimal", "converged", true, 0]);
    expect([result.objective, result.bound]).toEqual([best, best]);
    const again = await solveAsync(model, { gap: 0 });
    expect({ ...again.toJSON(), times: 0 }).toEqual({ ...result.toJSON(), times: 0 });
  });

  it("stops sooner within a wider gap, and reports a bound that holds", () => {
    const { model, best } = knapsack();
    const loose = solve(model, { gap: 0.05 });
    expect(loose.status).toBe("optimal");
    expect(loose.nodes).toBeLessThan(solve(model).nodes);
    expect(loose.bound).toBeGreaterThanOrEqual(best);
    expect(loose.gap).toBeCloseTo((loose.bound - loose.objective) / loose.objective, 12);
    expect(loose.gap).toBeLessThanOrEqual(0.05);
  });

  it.each([1e4, 1e7, 1e9, 1e12])("does not let a sliver of a binary switch on a big-M of %d", (M) => {
    for (const [charge, open, objective] of [
      [10, 1, 10],
      [30, 0, 25],
    ]) {
      const model = new Model();
      const [x, b] = [model.variable("x", { lower: 0 }), model.variable("b", { binary: true })];
      model.minimize(x.sub(5).square().add(b.mul(charge)));
      model.subjectTo(x.le(b.mul(M)));
      const result = solve(model);
      expect([result.status, result.value(b)]).toEqual(["optimal", open]);
      expect(result.objective).toBeCloseTo(objective, 4);
    }
  });

  it("says that the bound of a nonconvex model is local, and looks beyond the first minimum", () => {
    const model = new Model();
    const n = model.variable("n", { integer: true, lower: -10, upper: 10, start: 8 });
    model.minimize(n.mul(0.9).cos().add(n.add(3).square().div(100)));
    const result = solve(model);
    expect([result.status, result.proven, result.value(n)]).toEqual(["optimal", false, -3]);
    expect(result.message).toMatch(/the bound is local/);
  });

  it("proves a model with kinks and with products of a binary and a bounded variable", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [2], lower: 0, upper: 4 });
    const b = model.variable("b", { shape: [2], binary: true });
    model.minimize(
      b
        .mul(x)
        .sub([3, 2])
        .abs()
        .sum()
        .add(b.dot([1, 2.5])),
    );
    const result = solve(model);
    expect([result.status, result.proven, result.value(b)]).toEqual(["optimal", true, [1, 0]]);
    expect(result.objective).toBeCloseTo(3, 6);
  });

  it("handles integers with no bounds, fractional bounds and poles", () => {
    const model = new Model();
    const free = model.variable("free", { integer: true });
    const odd = model.variable("odd", { integer: true, lower: 0.5, upper: 2.5 });
    const count = model.variable("count", { integer: true, lower: 0 });
    model.minimize(free.sub(1234.4).square().sub(odd).add(count.pow(-1).mul(10)).add(count));
    expect(Array.from(solve(model, { gap: 0 }).x)).toEqual([1234, 2, 3]);
  });

  it.each([{ lower: 1, upper: 50 }, { lower: 0, upper: 50 }, {}])(
    "finds a tiny variable that follows an integer in %j",
    (bounds) => {
      const model = new Model();
      const [x, n] = [model.variable("x"), model.variable("n", { integer: true, ...bounds })];
      model.minimize(x.mul(1e9).sub(3.3).square().add(n.div(10)));
      model.subjectTo(x.eq(n.mul(1e-9)));
      expect(solve(model).value(n)).toBe(3);
    },
  );

  it("counts units of a variable in the billions", () => {
    const model = new Model();
    const n = model.variable("n", { shape: [2], integer: true, lower: 0, upper: 50 });
    const x = model.variable("x", { lower: 0 });
    model.minimize(
      x
        .mul(1e-9)
        .sub(7.7)
        .square()
        .add(n.dot([0.1, 0.3])),
    );
    model.subjectTo(x.le(n.dot([1e9, 4e9])));
    const result = solve(model);
    expect([result.status, result.value(n)]).toEqual(["optimal", [0, 2]]);
  });

  it("solves the relaxation when asked to", () => {
    const { model, best } = knapsack();
    const result = solve(model, { relax: true });
    expect([result.status, result.nodes, result.proven]).toEqual(["optimal", 0, false]);
    expect(result.objective).toBeGreaterThan(best + 0.1);
  });

  it("finds a ray along an integer", () => {
    const model = new Model();
    const n = model.variable("n", { integer: true, lower: 0 });
    model.maximize(n);
    expect(solve(model).status).toBe("unbounded");
  });

  it("keeps to complementary pairs, and claims no proof with them", () => {
    const model = new Model();
    const [x, n] = [model.variable("x"), model.variable("n", { integer: true, upper: 5 })];
    model.minimize(x.sub(1).square().add(n.sub(2.2).square()));
    model.subjectTo(complements(x, n));
    const result = solve(model);
    expect([result.status, result.proven, result.value(n)]).toEqual(["optimal", false, 2]);
    expect(result.value(x)).toBeCloseTo(0, 6);
  });

  it("enumerates where a jump defeats the relaxations", () => {
    const model = new Model();
    const n = model.variable("n", { integer: true, lower: 0, upper: 10 });
    model.maximize(where(n.less(4.5), n.mul(2), n.neg().add(12)));
    const result = solve(model);
    expect([result.status, result.value(n)]).toEqual(["optimal", 4]);
  });
});

describe("a node that cannot be solved", () => {
  it("keeps the gap open, and is counted in the message", () => {
    const model = new Model();
    const [x, b] = [model.variable("x", { lower: 0, upper: 1 }), model.variable("b", { binary: true, start: 0.4 })];
    model.minimize(
      x
        .sub(0.5)
        .square()
        .add(where(b.greater(0.9), b.neg().sqrt(), b.neg())),
    );
    const result = solve(model);
    expect([result.status, result.reason, result.value(b)]).toEqual(["feasible", "stalled", 0]);
    expect(result.bound).toBeLessThan(-0.5);
    expect(result.message).toMatch(/The solve failed at 1 node/);
  });

  it("is not taken for infeasible when the whole model is undefined", () => {
    const model = new Model();
    const b = model.variable("b", { shape: [40], binary: true });
    model.minimize(where(b.sum().less(50), b.sum().sub(99).log(), 0));
    expect([solve(model).status, solve(model).reason]).toEqual(["unknown", "undefined"]);
  });
});

describe("a limit", () => {
  it.each([
    ["maxNodes", { maxNodes: 3 }],
    ["maxIterations", { maxIterations: 60 }],
  ])("%s returns the best point, with a bound and a gap", (name, options) => {
    const { model, take, best } = knapsack();
    const result = solve(model, options);
    expect([result.status, result.reason]).toEqual(["feasible", "iterationLimit"]);
    expect(result.message).toContain(`Raise ${name}`);
    expect(result.value(take).every(Number.isInteger)).toBe(true);
    expect(result.objective).toBeLessThanOrEqual(best);
    expect(result.bound).toBeGreaterThanOrEqual(best);
    expect(result.gap).toBeGreaterThan(1e-4);
    expect(result.nodes).toBeLessThanOrEqual(options.maxNodes ?? Infinity);
    expect(result.iterations).toBeLessThanOrEqual(options.maxIterations ?? Infinity);
  });

  it("a signal stops the search at the node where it is raised", () => {
    const controller = new AbortController();
    const onNode = ({ nodes }) => nodes >= 4 && controller.abort();
    const result = solve(knapsack().model, { signal: controller.signal, onNode });
    expect([result.status, result.reason, result.nodes]).toEqual(["feasible", "aborted", 4]);
  });

  it("with no time, nothing is claimed", () => {
    const { model, take } = knapsack();
    model.subjectTo(take.sum().ge(3));
    const result = solve(model, { timeLimit: 0 });
    expect([result.status, result.reason, result.gap]).toEqual(["unknown", "timeLimit", Infinity]);
  });

  it("a start is the first incumbent", () => {
    const { model, best } = knapsack();
    const result = solve(model, { start: solve(model, { gap: 0 }), maxNodes: 0 });
    expect([result.status, result.objective]).toEqual(["feasible", best]);
  });
});

it("verbose prints a table of the search, and nothing of its nodes' own rounds", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const result = solve(knapsack().model, { verbose: true });
  const lines = log.mock.calls.join("\n").split("\n");
  log.mockRestore();
  expect(lines[0].trim().split(/ +/)).toEqual(["nodes", "open", "incumbent", "bound", "gap"]);
  expect(lines).toHaveLength(result.progress.length + 1);
  expect(result.progress.at(-1)).toMatchObject({
    nodes: result.nodes,
    objective: result.objective,
    bound: result.bound,
  });
});
