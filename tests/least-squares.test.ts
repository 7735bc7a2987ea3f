// Fits that end on plateaus, in flat valleys and in curved ones.
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";
import { vectorOf } from "./testing/planted";
import { expectDigits, solveWritten } from "./testing/written";

const startAt = (...values) => Object.fromEntries(values.map((start, k) => [`b${k + 1}`, { start }]));

describe("growth over the years 2000 to 2020 is fitted, although its amplitude is 4e-25", () => {
  const years = vectorOf(21, (k) => 2000 + k);
  const observed = years.map((year) => 50 * Math.exp(0.03 * (year - 2000)));
  const weights = vectorOf(21, (k) => 1 + k);

  it.each([
    ["a sum of squares", (model, r) => model.minimize(r.square().sum())],
    ["a weighted mean", (model, r) => model.minimize(r.pow(2).div(weights).mean().add(3))],
    ["a dot product", (model, r) => model.minimize(r.dot(r).mul(0.5))],
    ["a likelihood", (model, r) => model.maximize(r.mul(r).sum().neg())],
  ])("as %s", (_, state) => {
    const result = solveWritten(startAt(1, 0.001), (model, a, b) =>
      state(model, b.mul(years).exp().mul(a).sub(observed)),
    );
    expectDigits(result, [50 * Math.exp(-60), 0.03]);
    expect(result.iterations).toBeLessThan(200);
  });
});

it("a straight line through Unix times is optimal, to rounding", () => {
  const times = vectorOf(50, (k) => 1.7e9 + 3600 * k);
  const observed = times.map((t) => 20 + 0.002 * (t - 1.7e9));
  const result = solveWritten({ a: {}, b: {} }, (model, a, b) =>
    model.minimize(a.mul(times).add(b).sub(observed).square().sum()),
  );
  expectDigits(result, [0.002, -3_399_980]);
  expect(result.iterations).toBeLessThan(25);
});

it.each([
  [1.2, 0.3, 5.6, 5.5, 6.5, 7.6],
  [0.5, 0.7, 3.6, 4.2, 4, 6.3],
])("three decays are told apart in their flat valley, from %d, %d, …", (...start) => {
  const times = vectorOf(24, (k) => 0.05 * k);
  const observed = times.map((t) => 0.0951 * Math.exp(-t) + 0.8607 * Math.exp(-3 * t) + 1.5576 * Math.exp(-5 * t));
  const result = solveWritten(startAt(...start), (model, ...b) => {
    const decay = (k) => b[k + 1].mul(times).neg().exp().mul(b[k]);
    model.minimize(decay(0).add(decay(2)).add(decay(4)).sub(observed).square().sum());
  });
  expectDigits(result, [0.0951, 1, 0.8607, 3, 1.5576, 5]);
});

it("a thermistor's curved valley takes some hundreds of steps from afar", () => {
  const times = vectorOf(16, (k) => 50 + 5 * k);
  const observed = times.map((t) => 0.0056 * Math.exp(6181 / (t + 345)));
  const result = solveWritten(startAt(2, 400_000, 25_000), (model, a, b, c) =>
    model.minimize(b.div(c.add(times)).exp().mul(a).sub(observed).square().sum()),
  );
  expectDigits(result, [0.0056, 6181, 345]);
  expect(result.iterations).toBeLessThan(1000);
});

it("a fit keeps to its constraints and bounds, and has their duals", () => {
  const times = vectorOf(20, (k) => k / 2);
  const observed = times.map((t) => 3 * Math.exp(-0.5 * t) + 1);
  const result = solveWritten({ a: { start: 1 }, b: { start: 0.1, upper: 0.4 }, c: {} }, (model, a, b, c) => {
    model.minimize(b.mul(times).neg().exp().mul(a).add(c).sub(observed).square().sum());
    model.subjectTo(a.add(c).eq(4));
  });
  // With b at its bound and c = 4 − a, what is left is a linear fit in a.
  const basis = times.map((t) => Math.exp(-0.4 * t) - 1);
  const product = (other) => basis.reduce((total, value, k) => total + value * other[k], 0);
  const a = product(observed.map((value) => value - 4)) / product(basis);
  expectDigits(result, [a, 0.4, 4 - a]);
  expectNear(result.duals, [2 * basis.reduce((total, value, k) => total + a * value + 4 - observed[k], 0)], 1e-6);
});
