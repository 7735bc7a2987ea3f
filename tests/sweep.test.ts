// Sweeps over a parameter's values.
import { Model, solve, sweep } from "softwall";
import { describe, expect, it } from "vitest";

/** The point of the disc of this radius that is nearest to the target. */
function projection() {
  const model = new Model();
  const x = model.variable("x", { shape: [2] });
  const target = model.parameter("target", [3, 4]);
  const area = model.parameter("squared radius", 1);
  model.minimize(x.sub(target).square().sum());
  model.subjectTo("disc", x.square().sum().le(area));
  return { model, x, target, area };
}

const close = (values) => values.map((value) => expect.closeTo(value, 5));

describe("sweep", () => {
  const areas = Array.from({ length: 41 }, (_, k) => 1 + k / 10);

  it.each([undefined, 1, 3, Infinity])("solves each value in order, with chains of %s", async (chainLength) => {
    const { model, x, area } = projection();
    const results = await sweep(model, area, Float64Array.from(areas), { chainLength });
    expect(results.map((result) => result.value(area))).toEqual(areas);
    expect(results.map((result) => result.value(x))).toEqual(areas.map((a) => close([0.6 * a ** 0.5, 0.8 * a ** 0.5])));
    expect(area.value).toBe(1);
  });

  it("takes fewer steps than cold solves", async () => {
    const { model, area } = projection();
    const steps = (results) => results.reduce((total, result) => total + result.iterations, 0);
    const warm = steps(await sweep(model, area, areas));
    const cold = areas.map((value) => {
      area.set(value);
      return solve(model);
    });
    expect(warm).toBeLessThan(0.6 * steps(cold));
  });

  it("follows one branch of minima", async () => {
    const model = new Model();
    const x = model.variable("x");
    const phase = model.parameter("phase", 0);
    model.maximize(x.sub(phase).cos());
    const phases = Array.from({ length: 100 }, (_, k) => k / 4);
    const results = await sweep(model, phase, phases, { chainLength: Infinity });
    expect(results.map((result) => result.value(x))).toEqual(close(phases));
  });

  it("takes tensors, and keeps the other parameters as they were at the call", async () => {
    const { model, x, target, area } = projection();
    const pending = sweep(model, target, [[0, 2], new Float64Array([-5, 0])], { onResult: () => area.set(9) });
    expect((await pending).map((result) => result.value(x))).toEqual([close([0, 1]), close([-1, 0])]);
  });

  it("carries on past an infeasible value", async () => {
    const { model, area } = projection();
    const results = await sweep(model, area, [-1, 1, -1, 4]);
    expect(results.map(({ status }) => status)).toEqual(["infeasible", "optimal", "infeasible", "optimal"]);
    expect(results[2].diagnose().conflict.map(({ text }) => text)).toHaveLength(1);
  });

  it("returns nothing for no values", async () => {
    const { model, area } = projection();
    expect(await sweep(model, area, [], { workers: 2 })).toEqual([]);
  });

  it("refuses what is not this model's parameter, and values that do not fit", async () => {
    const { model, x, target, area } = projection();
    await expect(sweep(model, x, [1])).rejects.toThrow("A sweep varies a parameter.");
    await expect(sweep(model, projection().area, [1])).rejects.toThrow("belongs to another model");
    await expect(sweep(model, area, 3)).rejects.toThrow(
      'an array of values for parameter "squared radius", but got 3.',
    );
    await expect(sweep(model, target, [1, 2])).rejects.toThrow(
      'Value 0 for parameter "target" has shape []. Give one of its declared shape, [2].',
    );
    await expect(sweep(model, area, [1, Number.NaN])).rejects.toThrow('Value 1 for parameter "squared radius"');
  });
});
