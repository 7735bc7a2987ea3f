// Explicit Runge–Kutta: its order, fits, shooting, and the estimate of its error.
import { integrate, loadModel, Model, multistart, saveModel, shifted, solve } from "softwall";
import { expect, test } from "vitest";
import { expectNear } from "../testing/near";
import { evenTimes, lotkaVolterra, mass, populations, robertson, witch } from "./problems";

/** The result of a model whose objective reads the states, which depend on a variable that is held at 1. */
function followed(slope, options, row = 0) {
  const model = new Model();
  const one = model.variable("one", { lower: 1, upper: 1 });
  const states = integrate(slope, { ...options, initial: one.mul(options.initial) });
  model.minimize(states.at(row).sum());
  const result = solve(model);
  return { result, states: result.value(states), estimate: result.diagnose().discretisation?.[0] };
}

const UNEVEN = [0, 0.5, 0.75, 2];
const errorOf = ({ states }) => Math.max(...UNEVEN.map((t, k) => Math.abs(states[k] - 1 / (1 + t * t))));

test("it has the order 4, and an estimate within a tenth of its true error", () => {
  const [coarse, fine] = [16, 32].map((steps) => followed(witch, { initial: 1, times: UNEVEN, steps }));
  expectNear(Math.log2(errorOf(coarse) / errorOf(fine)), 4, 0.15);
  expect(coarse.estimate).toEqual({ name: "integrate#1", error: expect.any(Number), interval: 2 });
  expectNear(coarse.estimate.error / errorOf(coarse), 1, 0.1);
});

test("too few steps come with advice, which for a stiff equation is to use trajectory", () => {
  expect(String(followed(witch, { initial: 1, times: UNEVEN, steps: 1 }).result)).toMatch(
    /integrate#1 .* too coarse, most of all from t = 0.75 to 2. Refine it by raising "steps"/,
  );
  const stiff = followed((x) => x.mul(-30), { initial: 1, times: [0, 1, 2] });
  expect(stiff.estimate.advice).toMatch(/use trajectory if the equation is stiff/);
});

test("a stiff equation that overflows is named, with a remedy", () => {
  const { result } = followed(robertson, { initial: [1, 0, 0], times: [0, 1, 40] }, -1);
  expect(result.message).toMatch(/integrate needs a finite state .* more steps for that, or a trajectory/);
});

test("a loaded model gives the same estimate", () => {
  const { result, estimate } = followed(witch, { initial: 1, times: UNEVEN });
  expect(solve(loadModel(saveModel(result.model))).diagnose().discretisation).toEqual([estimate]);
});

test("inputs are held over their intervals", () => {
  const { states } = followed(mass, { initial: [0, 1], times: [0, 1, 3], inputs: [2, -1] });
  expectNear(states, [0, 1, 2, 3, 6, 1], 1e-14);
});

test("Lotka and Volterra's four rates from 50 samples", () => {
  const [truth, times] = [[1.5, 1, 3, 1], evenTimes(49, 5)];
  const model = new Model();
  const rates = model.variable("rates", { shape: [4], lower: 0, start: [1.2, 0.8, 2.5, 1.2] });
  const states = integrate(lotkaVolterra(rates), { initial: [2, 1], times });
  model.minimize(states.sub(populations(truth, times)).square().sum());
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expectNear(result.value(rates), truth, 1e-5);
});

test("the least time from rest to rest is 2 by shooting too", () => {
  const model = new Model();
  const duration = model.variable("duration", { lower: 0, start: 1 });
  const u = model.variable("u", { shape: [10], lower: -1, upper: 1 });
  const states = integrate(mass, { initial: [0, 0], times: duration.mul(evenTimes(10, 1)), inputs: u, steps: 1 });
  model.subjectTo(states.at(-1).eq([1, 0]));
  model.minimize(duration);
  const result = solve(model);
  expectNear(result.objective, 2, 1e-7);
  const moved = solve(model, { start: shifted(result), signal: AbortSignal.abort() });
  expectNear(moved.value(u), [1, 1, 1, 1, -1, -1, -1, -1, -1, -1], 1e-5);
});

test("an integrate that the model no longer uses gets no error estimate", () => {
  const model = new Model();
  const x = model.variable("x");
  model.minimize(integrate(witch, { initial: x, times: [0, 9] }).sum());
  model.minimize(x.square());
  expect(solve(model).diagnose().discretisation).toBeUndefined();
});

test("a search on threads gives the bits of one without", async () => {
  const model = new Model();
  const rate = model.variable("rate", { lower: 0, upper: 9 });
  const states = integrate((x) => [x.at(1), x.at(0).mul(rate).neg()], { initial: [0, 1], times: [0, 1, 2] });
  model.minimize(states.at(-1, 0).square());
  const [here, there] = await Promise.all([0, 1].map((workers) => multistart(model, { starts: 4, workers })));
  expect(there.results.map(({ x }) => x)).toEqual(here.results.map(({ x }) => x));
});
