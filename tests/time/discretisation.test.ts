// The estimate of the discretisation error, against errors that closed forms give.
import { Model, solve } from "softwall";
import { expect, test } from "vitest";
import { evenTimes, mass, robertson } from "./problems";

const estimateOf = (result) => result.diagnose().discretisation[0];

/** An oscillator neither damps nor amplifies its errors, so they add up as the estimate assumes. */
const circle = (x) => [x.at(1), x.at(0).neg()];
const errorOnCircle = (states, times) =>
  Math.max(...times.flatMap((t, k) => [states[k][0] - Math.sin(t), states[k][1] - Math.cos(t)].map(Math.abs)));

test.for([
  [1, 400],
  [2, 20],
  [3, 8],
  [3, 40],
  [5, 5],
])("at degree %i on %i intervals it is within a factor of 2 of the true error", ([degree, count]) => {
  const model = new Model();
  const times = evenTimes(count, 6);
  const x = model.trajectory("x", circle, { initial: [0, 1], times, degree });
  const result = solve(model, { tolerance: 1e-12 });
  const ratio = estimateOf(result).error / errorOnCircle(result.value(x), times);
  expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
});

/** Collocation damps a swing that it cannot resolve, so a coarse grid stops the spring for nothing. */
function stopSpring(count) {
  const model = new Model();
  const u = model.variable("u", { shape: [count] });
  const spring = (x, _t, u) => [x.at(1), u.sub(x.at(0).mul(100))];
  const x = model.trajectory("spring", spring, { initial: [1, 0], times: evenTimes(count, 5), inputs: u });
  model.subjectTo(x.at(-1).eq(0));
  model.minimize(u.square().mean());
  return solve(model);
}

test("an optimum that exploits a coarse grid comes with advice, and one on a fine grid does not", () => {
  const [coarse, fine] = [stopSpring(10), stopSpring(200)];
  expect([coarse.status, fine.status]).toEqual(["optimal", "optimal"]);
  expect(coarse.objective).toBeLessThan(fine.objective / 10);
  expect(estimateOf(coarse)).toMatchObject({ name: "spring", interval: 0 });
  expect(String(coarse)).toMatch(
    /discretisation error.*\n +spring .* too coarse, most of all from t = 0 to 0.5. Refine/,
  );
  expect(estimateOf(fine).advice).toBeUndefined();
  expect(String(fine)).toMatch(/discretisation error.*\n +spring +\d\.\de-[4-6]\n/);
});

test("it finds the interval that is too long, and measures a small element against its own size", () => {
  const model = new Model();
  const times = [...evenTimes(20, 1), ...evenTimes(20, 1).map((t) => t + 3)];
  model.trajectory("x", (x, t) => [0, t.mul(4).sin().mul(1e-6).sub(x.at(1))], { initial: [1, 0], times });
  expect(estimateOf(solve(model, { tolerance: 1e-12 }))).toMatchObject({
    interval: 20,
    advice: expect.stringMatching(/t = 1 to 3/),
  });
});

test("stiffness, instability and rest are no false alarms", () => {
  const model = new Model();
  const times = [0, ...evenTimes(60, 1).map((share) => 1e-5 * 4e6 ** share)];
  model.trajectory("stiff", robertson, { initial: [1, 0, 0], times });
  const [u, v] = ["u", "v"].map((name) => model.variable(name, { shape: [200], lower: -9, upper: 5 }));
  const options = { times: evenTimes(200, 50) };
  const unstable = model.trajectory("unstable", (x, _t, u) => x.add(u), { ...options, initial: 1, inputs: u });
  const still = model.trajectory("still", mass, { ...options, initial: [0, 0], inputs: v });
  model.minimize(unstable.square().sum().add(still.square().sum()).add(v.square().sum()));
  const errors = solve(model)
    .diagnose()
    .discretisation.map(({ error }) => error);
  expect(errors).toHaveLength(3);
  expect(Math.max(...errors)).toBeLessThan(1e-3);
});

test("a start on the edge of the slope's domain is no false alarm", () => {
  const model = new Model();
  model.trajectory("x", (x) => x.sqrt().neg().add(1), { initial: 0, times: evenTimes(20, 2) });
  expect(estimateOf(solve(model)).error).toBeLessThan(1e-3);
});

test("a grid that steps over a singularity is exposed", () => {
  const model = new Model();
  model.trajectory("x", (x, t) => x.mul(0).add(t.sub(0.9).pow(-2)), { initial: 1, times: [0, 0.5, 2] });
  const { error, interval } = estimateOf(solve(model));
  expect([error > 0.1, interval]).toEqual([true, 1]);
});

test("times that the solve turned backwards are named", () => {
  const model = new Model();
  const end = model.variable("end", { lower: -1, start: 1 });
  model.trajectory("x", () => 1, { initial: 0, times: [0, end] });
  model.minimize(end);
  expect(estimateOf(solve(model)).advice).toMatch(/times run backwards, from 0 to -1/);
});

test("it reads the parameters of its own solve, and is absent where the equations are not met", () => {
  const model = new Model();
  const rate = model.parameter("rate", 1);
  const x = model.trajectory("x", (x) => x.mul(rate), { initial: 1, times: evenTimes(10, 1) });
  const result = solve(model);
  rate.set(50);
  expect(estimateOf(result).error).toBeLessThan(1e-7);
  rate.set(1);
  model.subjectTo(x.at(-1).eq(-1));
  expect(solve(model).diagnose().discretisation).toBeUndefined();
});
