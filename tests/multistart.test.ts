// Multistart: its starts, the minima that it groups, and its options.
import { Model, multistart, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { problem1 } from "../examples/paper-problems";

/** A model of one variable, whose objective is `f`. */
function modelOf(options, f, verb = "minimize") {
  const model = new Model();
  const x = model.variable("x", options);
  model[verb](f(x));
  return { model, x };
}

/** Where each solve of a search begins. */
async function startsOf(model, options = {}) {
  const { results } = await multistart(model, { maxIterations: 0, ...options });
  return results.map((result) => result.x);
}

const wells = (x) => x.square().sub(1).square().sum();

describe("multistart", () => {
  it("finds Problem 1's global minimum from the paper's start, for each of 20 seeds", async () => {
    const { model } = problem1([1, 1]);
    for (let seed = 0; seed < 20; seed++) {
      const { best } = await multistart(model, { seed, workers: 0 });
      expect(best.status).toBe("optimal");
      expect(best.objective).toBeCloseTo(1.837547747, 7);
    }
  });

  it("tells apart minima of equal height, and counts every start", async () => {
    const { model, x } = modelOf({ shape: [2], lower: -2, upper: 2 }, wells);
    const { minima, results } = await multistart(model);
    const points = minima.map(({ result }) => result.value(x).map((value) => value.toFixed(5)));
    expect(points.map(String).sort()).toEqual([
      "-1.00000,-1.00000",
      "-1.00000,1.00000",
      "1.00000,-1.00000",
      "1.00000,1.00000",
    ]);
    expect(minima.reduce((total, { count }) => total + count, 0)).toBe(64);
    expect(results).toHaveLength(64);
  });

  it("takes a flat minimum for one", async () => {
    const { minima } = await multistart(modelOf({ lower: -2, upper: 3 }, (x) => x.pow(4)).model);
    expect(minima.map(({ count }) => count)).toEqual([64]);
  });

  it("tells apart minima in a tiny box", async () => {
    const { model } = modelOf({ lower: -2e-4, upper: 2e-4 }, (x) => wells(x.mul(1e4)));
    expect((await multistart(model)).minima).toHaveLength(2);
  });

  it("puts the highest first when it maximises", async () => {
    // x³ − 3x has a local maximum of 2 at −1, and reaches 18 at the bound 3.
    const { model } = modelOf({ lower: -3, upper: 3 }, (x) => x.pow(3).sub(x.mul(3)), "maximize");
    const { best, minima } = await multistart(model);
    expect(minima.map(({ objective }) => objective)).toEqual([expect.closeTo(18, 5), expect.closeTo(2, 5)]);
    expect(best).toBe(minima[0].result);
  });

  it("prefers a run that is unbounded to a local minimum", async () => {
    const { best, minima } = await multistart(modelOf({ start: 1 }, (x) => x.pow(3).sub(x.mul(3))).model, {
      starts: 16,
    });
    expect([best.status, minima[0].objective]).toEqual(["unbounded", expect.closeTo(-2, 6)]);
  });

  it("returns an infeasible result when there is no other", async () => {
    const { model, x } = modelOf({ lower: 0, upper: 1 }, (x) => x);
    model.subjectTo("far", x.ge(2));
    const { best, minima } = await multistart(model, { starts: 4 });
    expect([best.status, minima]).toEqual(["infeasible", []]);
  });

  it("begins with the plain solve, and repeats itself for a seed", async () => {
    const { model } = problem1([1, 1]);
    const run = async (seed) => (await multistart(model, { starts: 8, seed })).results.map((result) => result.x);
    expect((await run(3))[0]).toEqual(solve(model).x);
    expect(await run(3)).toEqual(await run(3));
    expect(await run(3)).not.toEqual(await run(4));
  });

  it("spreads its starts over the bounds, and around the start where there are none", async () => {
    const lower = [10, -Infinity, 0, -1e20, 5];
    const upper = [20, Infinity, Infinity, 1e20, 5];
    const { model } = modelOf({ shape: [5], lower, upper, start: [12, 100, 0, 0, 5] }, (x) => x.mul(0).sum());
    const ranges = async (options) => {
      const starts = await startsOf(model, { starts: 257, method: "paper", ...options });
      return lower.map((_, i) => [Math.min, Math.max].map((pick) => pick(...starts.map((x) => x[i]))));
    };
    const near = (low, high) =>
      [low, high].map((end) => expect.toSatisfy((v) => Math.abs(v - end) <= (high - low) / 256));
    expect(await ranges({})).toEqual([near(10, 20), near(-300, 500), near(0, 4), near(-4, 4), near(5, 5)]);
    expect(await ranges({ radius: 1, start: { x: [12, 7, 0, 0, 5] } })).toEqual([
      near(11, 13),
      near(6, 8),
      near(0, 1),
      near(-1, 1),
      near(5, 5),
    ]);
  });

  it.each([
    [{ strats: 8 }, 'Unknown option "strats". Did you mean "starts"?'],
    [{ starts: 0 }, 'Option "starts" must be a whole number from 1 to 1000000, not 0.'],
    [{ seed: 0.5 }, 'Option "seed" must be a whole number, not 0.5.'],
    [{ workers: -1 }, 'Option "workers" must be a whole number from 0 to 256, not -1.'],
    [{ start: { y: 1 } }, 'The start names "y", which is no variable of this model.'],
  ])("refuses %o", async (options, message) => {
    await expect(multistart(problem1().model, options)).rejects.toThrow(message);
  });
});
