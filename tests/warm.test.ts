// Warm starts, from a result and from the duals in a .nl file.
import { Model, solve } from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { expect, it } from "vitest";
import { controlModel } from "../bench/models/control";
import { CLASSICS, restated } from "./testing/classics";
import { expectNear } from "./testing/near";
import { uniform, vectorOf } from "./testing/planted";

/** Brings a pendulum to rest with a torque that saturates. */
function control() {
  const [steps, interval] = [60, 0.1];
  const model = new Model();
  const angle = model.variable("angle", { shape: [steps + 1] });
  const speed = model.variable("speed", { shape: [steps + 1], lower: -0.9, upper: 0.9 });
  const torque = model.variable("torque", { shape: [steps], lower: -0.5, upper: 0.5 });
  const parameter = model.parameter("release", [1.2, 0.2]);
  const before = (state) => state.slice(0, steps);
  model.minimize(angle.square().add(speed.square()).sum().add(torque.square().sum().mul(0.1)));
  model.subjectTo(angle.at(0).eq(parameter.at(0)));
  model.subjectTo(speed.at(0).eq(parameter.at(1)));
  model.subjectTo(angle.slice(1).eq(before(angle).add(speed.slice(1).mul(interval))));
  model.subjectTo(speed.slice(1).eq(before(speed).add(torque.sub(before(angle).sin()).mul(interval))));
  return { model, parameter };
}

/** The best return of a long-only portfolio, under a cap on its variance in a factor model. */
function portfolio() {
  const assets = 40;
  const random = uniform(11);
  const loadings = vectorOf(assets, () => vectorOf(4, () => 0.1 + 0.15 * random()));
  const model = new Model();
  const weights = model.variable("weights", { shape: [assets], lower: 0, upper: 0.15 });
  const parameter = model.parameter(
    "returns",
    vectorOf(assets, () => 0.08 + 0.05 * random()),
  );
  model.maximize(weights.dot(parameter));
  model.subjectTo(weights.sum().eq(1));
  model.subjectTo(weights.matMul(loadings).square().sum().add(weights.square().sum().mul(0.04)).le(0.025));
  return { model, parameter };
}

it.each([control, portfolio])("after a 1%% change, a warm solve takes a third of the steps: %o", (make) => {
  const { model, parameter } = make();
  const base = parameter.value;
  const start = solve(model);
  const random = uniform(2);
  const shares = vectorOf(11, () => {
    parameter.set(base.map((value) => value * (1 + 0.01 * Math.sign(random()))));
    const [cold, warm] = [solve(model), solve(model, { start })];
    expect([cold.status, warm.status]).toEqual(["optimal", "optimal"]);
    expectNear(warm.x, cold.x, 1e-5);
    return warm.iterations / cold.iterations;
  });
  expect(shares.sort((a, b) => a - b)[5]).toBeLessThanOrEqual(1 / 3);
});

it("a warm start follows a change of the active set, however large", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [3], lower: 0 });
  const target = model.parameter("target", [2, 0, 0]);
  model.minimize(x.sub(target).square().sum());
  model.subjectTo(x.sum().le(1));
  const start = solve(model);
  target.set([-50, 0.25, 0.5]);
  expectNear(solve(model, { start }).x, [0, 0.25, 0.5], 1e-7);
});

it("a warm start does not stay at a minimum that has become a maximum", () => {
  const model = new Model();
  const x = model.variable("x", { lower: -1, upper: 1 });
  const curvature = model.parameter("curvature", 1);
  model.minimize(x.square().mul(curvature));
  const start = solve(model);
  curvature.set(-1);
  expectNear(solve(model, { start }).objective, -1, 1e-7);
});

it("the duals in a .nl file make its start a warm one", () => {
  const text = writeNl(restated({ ...CLASSICS.HS71, start: CLASSICS.HS71.solution }).model);
  const cold = solve(readNl(text));
  const warm = solve(readNl(`${text}d2\n0 0.55229366\n1 -0.16146856\n`));
  expect(warm.status).toBe("optimal");
  expectNear([warm.x, warm.duals], [CLASSICS.HS71.solution, 0.55229366, -0.16146856], 1e-7);
  expect(warm.iterations).toBeLessThanOrEqual(cold.iterations / 3);
});

it("wrong duals in a .nl file do no harm", () => {
  const result = solve(readNl(`${writeNl(restated(CLASSICS.HS71).model)}d2\n0 -1e6\n1 1e6\n`));
  expect(result.status).toBe("optimal");
  expectNear(result.x, CLASSICS.HS71.solution, 1e-6);
});

it("a warm start follows a state's active bound as it moves, in a third of the steps", () => {
  const { model, displacement } = controlModel(600);
  displacement.set(1.1);
  let last = solve(model);
  for (const moved of [1.11, 1.12, 1.13, 1.14]) {
    displacement.set(moved);
    last = solve(model, { start: last });
    const cold = solve(model);
    expect(last.status).toBe("optimal");
    expectNear(last.objective, cold.objective, 1e-7);
    expect(last.iterations).toBeLessThanOrEqual(cold.iterations / 3);
  }
});
