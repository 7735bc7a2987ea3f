// Random problems with a known status, point and duals.
import fc from "fast-check";
import { solve } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";
import { infeasibleProblem, plantedProblem, unboundedProblem } from "./testing/planted";

function forSeeds(runs, check) {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => void check(seed)),
    { seed: 3, numRuns: runs },
  );
}

function expectPlanted(seed, kind, options, tolerance) {
  const { model, read, solution, duals } = plantedProblem(seed, kind);
  const result = solve(model, options);
  expect(result.status).toBe("optimal");
  expectNear(read(result).solution, solution, tolerance);
  expectNear(read(result).duals, duals, 10 * tolerance);
}

describe("a planted solution and its multipliers are found", () => {
  it.each([
    {},
    { degenerate: true },
    { redundant: true },
    { decades: 6 },
    { degenerate: true, redundant: true, decades: 4 },
  ])("in problems that are %o", (kind) => forSeeds(60, (seed) => expectPlanted(seed, kind, {}, 1e-6)));

  it.each([
    { penalty: "lp" },
    { penalty: "log" },
    { smoothing: 2 },
    { penalty: "lp", smoothing: 2 },
    { matrixFree: true },
    { rho: 50, gamma: 0.5, growth: 4, shrink: 0.2 },
  ])("with the options %o", (options) =>
    forSeeds(25, (seed) => expectPlanted(seed, { redundant: true }, options, 1e-6)),
  );
});

describe.each([false, true])("with curved set to %s", (curved) => {
  it("a contradiction is infeasible, and names its row", () => {
    forSeeds(40, (seed) => {
      const result = solve(infeasibleProblem(seed, curved));
      expect(result.status).toBe("infeasible");
      expect(result.message).toMatch(/walls|beyond/);
    });
  });

  it("an open ray is unbounded", () => {
    forSeeds(40, (seed) => expect(solve(unboundedProblem(seed, curved)).status).toBe("unbounded"));
  });
});
