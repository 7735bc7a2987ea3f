import { describe, expect, it } from "vitest";
import { backtrack, fallsEnough, leaveAlong, shorten } from "./line-search";

/** A path along `merit` that records its trials, and the step at which it was accepted. */
function pathOf(merit, accepts = (_) => true) {
  const path = {
    trials: [],
    accepted: undefined,
    meritAt(step) {
      path.trials.push(step);
      return merit(step);
    },
    accept() {
      if (!accepts(path.trials.at(-1))) return false;
      path.accepted = path.trials.at(-1);
      return true;
    },
  };
  return path;
}

describe("fallsEnough", () => {
  it("asks for a share of the predicted fall, less the noise", () => {
    expect(fallsEnough(0.5, 1, -1, 1, 0)).toBe(true);
    expect(fallsEnough(1 - 1e-9, 1, -1, 1, 0)).toBe(false);
    expect(fallsEnough(1 + 1e-13, 1, -1e-14, 1, 1e-12)).toBe(true);
  });

  it.each([NaN, Infinity, -Infinity])("refuses %d", (merit) => expect(fallsEnough(merit, 1, -1, 1, 0)).toBe(false));
});

describe("shorten", () => {
  it("finds the minimum of a parabola", () => expect(shorten(1, 0.49, 0.09, -0.6)).toBeCloseTo(0.3, 12));

  it.each([NaN, Infinity, -Infinity, 1e300, 0])("neither stops nor stalls after a merit of %d", (merit) => {
    expect(shorten(2, merit, 0, -1)).toBeGreaterThanOrEqual(0.2);
    expect(shorten(2, merit, 0, -1)).toBeLessThanOrEqual(1);
  });
});

describe("backtrack", () => {
  it("takes a good full step at one trial", () => {
    const path = pathOf((step) => (step - 1) ** 2);
    expect(backtrack(path, 1, -2, 1, 0, 5)).toBe(1);
    expect(path).toMatchObject({ trials: [1], accepted: 1 });
  });

  it.each([
    ["a value", pathOf((step) => (step < 0.01 ? -step : NaN))],
    [
      "a derivative",
      pathOf(
        (step) => -step,
        (step) => step < 0.01,
      ),
    ],
  ])("backs away from where %s is undefined", (_, path) => {
    expect(backtrack(path, 0, -1, 1, 0)).toBe(path.accepted);
    expect(path.accepted).toBeLessThan(0.01);
    expect(path.accepted).toBeGreaterThan(0.001);
  });

  it("gives up on a path that only rises", () => {
    const path = pathOf((step) => step);
    expect(backtrack(path, 0, -1, 1, 0)).toBe(0);
    expect(path.accepted).toBeUndefined();
  });

  it("closes in on the foot of a wall, and accepts the best trial", () => {
    const merit = (step) => 1e6 * Math.max(0, step - 0.7) - step;
    const path = pathOf(merit);
    expect(backtrack(path, 0, -1, 1, 0, 20)).toBe(path.accepted);
    expect(path.accepted).toBeCloseTo(0.7, 3);
    expect(merit(path.accepted)).toBe(Math.min(...path.trials.map(merit)));
  });
});

describe("leaveAlong", () => {
  it("finds a dip that is narrower than the first step", () => {
    const path = pathOf((step) => 400 * step ** 4 - step ** 2);
    expect(leaveAlong(path, 0, 1, Number.EPSILON)).toBe(true);
    expect(path.accepted).toBeLessThan(0.05);
  });

  it.each([
    ["rises", (step) => 1 + step ** 2],
    ["falls only by rounding", () => 1 - 4 * Number.EPSILON],
  ])("stays where the path %s", (_, merit) => expect(leaveAlong(pathOf(merit), 1, 1, Number.EPSILON)).toBe(false));
});
