// What is built on a result with integers: duals, sensitivities, sweeps, diagnosis, files and saving.
import { loadResult, Model, saveResult, sensitivity, solve, sweep } from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { plotConvergence } from "softwall/plot";
import { describe, expect, it } from "vitest";
import { modelData, modelFromData } from "../../packages/model/src";
import { knapsack } from "./models";

/** Whole batches n at 1 each, and the rest x of a demand at x². */
function batches() {
  const model = new Model();
  const demand = model.parameter("demand", 3.3);
  const n = model.variable("n", { integer: true, lower: 0, upper: 10 });
  const x = model.variable("x");
  model.minimize(x.square().add(n));
  const meet = model.subjectTo("meet", n.add(x).eq(demand));
  return { model, demand, n, x, meet };
}

describe("with the integers fixed", () => {
  it("duals and sensitivities are those of the continuous part", () => {
    const { model, demand, n, x, meet } = batches();
    const result = solve(model);
    expect(result.value(n)).toBe(3);
    expect(result.dual(meet)).toBeCloseTo(0.6, 6);
    expect(result.dual(n)).toBeCloseTo(1 - 0.6, 6);
    for (const each of [result, loadResult(saveResult(result), model)]) {
      const slopes = sensitivity(each);
      expect(slopes.objectiveGradient(demand)).toBeCloseTo(0.6, 6);
      expect(slopes.jacobian(x, demand)).toBeCloseTo(1, 6);
      expect(slopes.jacobian(n, demand)).toBeCloseTo(0, 9);
      expect([each.bound, each.nodes, each.proven]).toEqual([result.bound, result.nodes, true]);
    }
    expect(String(result)).toMatch(/^nodes +\d+$/m);
  });

  it("a sweep searches again at each value", async () => {
    const { model, demand, n } = batches();
    const results = await sweep(model, demand, [0.2, 1.4, 4.9, 4.1], { workers: 0 });
    expect(Array.from(results, (result) => result.value(n))).toEqual([0, 1, 4, 4]);
  });
});

it("the picture of a search shows its gap", async () => {
  const result = solve(knapsack().model);
  const svg = await plotConvergence(result);
  for (const text of [`after ${result.nodes} nodes`, ">best whole point<", ">bound<", ">gap<"])
    expect(svg).toContain(text);
  expect(svg).not.toMatch(/NaN|Infinity/);
});

describe("diagnosis", () => {
  it("names the rows and the variables of a conflict that only the integers cause", () => {
    const model = new Model();
    const n = model.variable("n", { shape: [3], integer: true, lower: 0, upper: 9 });
    const x = model.variable("x");
    model.minimize(n.sum());
    model.subjectTo("spare", n.at(0).add(n.at(2)).ge(1));
    model.subjectTo("link", x.eq(n.at(1).mul(2)));
    model.subjectTo("near", x.sub(3).square().le(0.25));
    const result = solve(model);
    expect([result.status, result.proven]).toEqual(["infeasible", true]);
    expect(result.message).toMatch(/^No feasible point has its integers whole/);
    const { conflict, integers, minimal } = result.diagnose();
    expect([conflict, integers].map((list) => list.map(({ label }) => label))).toEqual([["link", "near"], ["n[1]"]]);
    expect(minimal).toBe(true);
    expect(String(result)).toMatch(/while these are whole\n {2}n\[1\]/);
  });

  it("sees at once that an even sum of unbounded integers is never odd", () => {
    const model = new Model();
    model.subjectTo(
      model
        .variable("n", { shape: [2], integer: true })
        .dot([2, -4])
        .eq(5),
    );
    expect(solve(model)).toMatchObject({ status: "infeasible", nodes: 0 });
  });

  it("leaves the integers out of a conflict that does not need them", () => {
    const { model, take } = knapsack();
    model.subjectTo("all", take.sum().ge(13));
    const { conflict, integers } = solve(model).diagnose();
    expect(conflict.filter(({ kind }) => kind === "constraint").map(({ name }) => name)).toEqual(["weight", "all"]);
    expect(integers).toBeUndefined();
  });
});

describe("files", () => {
  it("carry integers, unless they are relaxed", () => {
    const { model, best } = knapsack();
    expect(solve(readNl(writeNl(model))).objective).toBe(best);
    expect(solve(readNl(writeNl(model), { relax: true })).objective).toBeGreaterThan(best);
  });

  it.each([
    [1, [0, 0, 0, -4, 0]],
    [2, [0, 0, 0, -4, 2.5]],
  ])("a special ordered set of type %d keeps the members that matter most", (type, expected) => {
    const model = new Model();
    const x = model.variable("x", { shape: [5] });
    model.minimize(x.sub([3, 1, 0.5, -4, 2.5]).square().sum());
    const orderedSets = [{ type, members: Int32Array.of(0, 1, 2, 3, 4), weights: Float64Array.of(1, 2, 3, 4, 5) }];
    const result = solve(modelFromData({ ...modelData(model), orderedSets }));
    expect([result.status, result.proven]).toEqual(["optimal", true]);
    expect(Array.from(result.x)).toEqual(expected.map((value) => (value === 0 ? 0 : expect.closeTo(value, 6))));
  });
});
