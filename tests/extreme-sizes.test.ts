// Models whose own numbers lie far from 1, with answers in closed form.
import { Model, solve } from "softwall";
import { expect, it } from "vitest";

function expectOptimum(model, variable, expected) {
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expect(result.value(variable) / expected).toBeCloseTo(1, 5);
}

it("a bound beyond 1e20 is a bound", () => {
  const model = new Model();
  const molecules = model.variable("molecules", { lower: 0, upper: 6.022e23 });
  model.maximize(molecules);
  expectOptimum(model, molecules, 6.022e23);
});

it("a minimum beyond 1e20 is no divergence, where the start is that large", () => {
  const model = new Model();
  const doping = model.variable("doping", { start: 1e21 });
  model.minimize(doping.div(1e22).sub(3).square());
  expectOptimum(model, doping, 3e22);
});

it("a failure rate of one in a billion is found from a start of 1", () => {
  const model = new Model();
  const rate = model.variable("rate", { lower: 0, start: 1 });
  model.maximize(rate.log().mul(3).sub(rate.mul(1e9)));
  expectOptimum(model, rate, 3e-9);
});

it("a slow decay is fitted from a start at which the curve has died out", () => {
  const times = [1e5, 2e5, 4e5];
  const model = new Model();
  const rate = model.variable("rate", { start: 1 });
  const levels = times.map((time) => Math.exp(-3e-6 * time));
  model.minimize(rate.neg().mul(times).exp().sub(levels).square().sum());
  expectOptimum(model, rate, 3e-6);
});

it("a utility that is flat to the eye still splits a budget", () => {
  const model = new Model();
  const [now, later] = ["now", "later"].map((name) => model.variable(name, { lower: 1, start: 1e4 }));
  model.minimize(now.pow(-3).add(later.pow(-3).mul(16)));
  model.subjectTo(now.add(later).le(9e4));
  expectOptimum(model, now, 3e4);
});

it("a disc of ten metres is found at the coordinates of a map", () => {
  const [east, north] = [4.5e5, 5.4e6];
  const model = new Model();
  const place = model.variable("place", { shape: [2], start: [east, north] });
  model.minimize(place.dot([3, 4]));
  model.subjectTo(place.sub([east, north]).square().sum().le(100));
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expect(result.x[0] - east).toBeCloseTo(-6, 3);
  expect(result.x[1] - north).toBeCloseTo(-8, 3);
});
