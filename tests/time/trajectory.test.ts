// Collocation: its order, published optima, its bounds and its start.
import { compile, formula, Model, multistart, solve } from "softwall";
import { describe, expect, test } from "vitest";
import { expectNear } from "../testing/near";
import { elementsOf, evenTimes, lotkaVolterra, mass, populations, robertson, witch } from "./problems";

function optimal(model, options = {}) {
  const result = solve(model, options);
  expect(result.status, result.message).toBe("optimal");
  return result;
}

/** The states at the times, as a solve of a model with nothing but a trajectory begins with them. */
function startOf(slope, options) {
  const model = new Model();
  const x = model.trajectory("x", slope, options);
  return compile(model).start.subarray(0, x.size);
}

test.for([
  [1, 64],
  [2, 32],
  [3, 16],
  [4, 8],
])("collocation of degree %i has the order 2·degree − 1", ([degree, intervals]) => {
  const [coarse, fine] = [intervals, 2 * intervals].map((count) => {
    const model = new Model();
    const times = evenTimes(count, 2);
    const x = model.trajectory("x", witch, { initial: 1, times, degree });
    const states = optimal(model, { tolerance: 1e-13 }).value(x);
    return Math.max(...times.map((t, k) => Math.abs(states[k] - 1 / (1 + t * t))));
  });
  expect(Math.abs(Math.log2(coarse / fine) - (2 * degree - 1))).toBeLessThan(0.25);
});

test("one interval of the highest degree integrates a polynomial of degree 16 exactly", () => {
  const model = new Model();
  const x = model.trajectory("x", (_, t) => t.pow(16).mul(17), { initial: 0, times: [0, 1], degree: 9 });
  expectNear(optimal(model, { tolerance: 1e-12 }).value(x), [0, 1], 1e-11);
});

describe("known solutions", () => {
  test("the least time from rest to rest is 2", () => {
    const model = new Model();
    const duration = model.variable("duration", { lower: 0 });
    const u = model.variable("u", { shape: [20], lower: -1, upper: 1 });
    const x = model.trajectory("x", mass, { initial: [0, 0], times: duration.mul(evenTimes(20, 1)), inputs: u });
    model.subjectTo(x.at(-1).eq([1, 0]));
    model.minimize(duration);
    const result = optimal(model);
    expectNear(result.objective, 2, 1e-7);
    expectNear(result.value(u), [...Array(10).fill(1), ...Array(10).fill(-1)], 1e-4);
  });

  test("Robertson's stiff kinetics on a geometric grid", () => {
    const model = new Model();
    const times = [0, ...evenTimes(40, 1).map((share) => 1e-5 * 4e6 ** share)];
    const y = model.trajectory("y", robertson, { initial: [1, 0, 0], times });
    const digits = optimal(model)
      .value(y.at(-1))
      .map((value) => Number(value.toPrecision(4)));
    expect(digits).toEqual([0.7158, 9.186e-6, 0.2842]);
  });

  // From the second start, the simulated rocket burns more than its mass.
  test.for([0, 1.75])("Goddard's rocket, of the COPS collection, from a thrust of %d", (start) => {
    const model = new Model();
    const duration = model.variable("duration", { lower: 0, start: 1 });
    const thrust = model.variable("thrust", { shape: [100], lower: 0, upper: 3.5, start });
    const rocket = (x, _t, T) => {
      const [h, v, m] = elementsOf(x);
      return [v, formula`(${T} - 310*${v}^2*exp(-500*(${h} - 1)))/${m} - 1/${h}^2`, T.mul(-2)];
    };
    const [times, lower] = [duration.mul(evenTimes(100, 1)), [-Infinity, 0, -Infinity]];
    const x = model.trajectory("x", rocket, { initial: [1, 0, 1], times, inputs: thrust, lower });
    model.subjectTo(x.at(-1, 2).eq(0.6));
    model.maximize(x.at(-1, 0));
    expectNear(optimal(model).objective, 1.01284, 5e-6);
  });

  test("catalyst mixing, of the COPS collection", () => {
    const model = new Model();
    const share = model.variable("share", { shape: [100], lower: 0, upper: 1 });
    const reactor = (x, _t, u) => {
      const [a, b] = elementsOf(x);
      return [formula`${u}*(10*${b} - ${a})`, formula`${u}*(${a} - 10*${b}) - (1 - ${u})*${b}`];
    };
    const x = model.trajectory("x", reactor, { initial: [1, 0], times: evenTimes(100, 1), inputs: share });
    model.minimize(x.at(-1).sum().sub(1));
    expectNear(optimal(model).objective, -0.048056, 5e-7);
  });

  test("Lotka and Volterra's four rates from 50 samples", () => {
    const [truth, times] = [[1.5, 1, 3, 1], evenTimes(49, 5)];
    const samples = populations(truth, times);
    const model = new Model();
    const rates = model.variable("rates", { shape: [4], lower: 0, start: 1 });
    const x = model.trajectory("x", lotkaVolterra(rates), { initial: [2, 1], times, start: samples });
    model.minimize(x.sub(samples).square().sum());
    expectNear(optimal(model).value(rates), truth, 1e-5);
  });

  test("a heater that is on or off in each interval", () => {
    const model = new Model();
    const on = model.variable("on", { shape: [5], binary: true });
    const x = model.trajectory("x", (x, _t, u) => u.sub(x), { initial: 0, times: evenTimes(5, 2), inputs: on });
    model.minimize(x.sub(0.45).square().sum());
    const costs = Array.from({ length: 32 }, (_, bits) => {
      const levels = [0];
      for (let k = 0; k < 5; k++) levels.push(levels[k] * Math.exp(-0.4) - ((bits >> k) & 1) * Math.expm1(-0.4));
      return levels.reduce((total, level) => total + (level - 0.45) ** 2, 0);
    });
    expectNear(optimal(model).objective, Math.min(...costs), 1e-5);
  });

  test("a boundary-value problem with no initial state", () => {
    const model = new Model();
    const times = evenTimes(20, 1);
    const x = model.trajectory("x", (x) => [x.at(1), x.at(0).mul(25)], { shape: [2], times });
    model.subjectTo(x.gather([0, -1]).gather(0, 1).eq([0, 1]));
    const exact = times.map((t) => Math.sinh(5 * t) / Math.sinh(5));
    expectNear(optimal(model).value(x.gather(0, 1)), exact, 1e-6);
  });

  test("a system that would grow by e¹⁰⁰ is steered at the cost that Riccati's equation gives", () => {
    const model = new Model();
    const u = model.variable("u", { shape: [400] });
    const x = model.trajectory("x", (x, _t, u) => x.add(u), { initial: 1, times: evenTimes(400, 100), inputs: u });
    model.minimize(x.square().sum().add(u.square().sum()));
    const [a, b] = [Math.exp(0.25), Math.expm1(0.25)];
    let cost = 1;
    for (let k = 0; k < 400; k++) cost = 1 + (a * a * cost) / (1 + b * b * cost);
    expectNear(optimal(model).objective, cost, 1e-5);
  });
});

describe("bounds", () => {
  /** Goes as far as it can in two intervals, from a speed of 1 to a speed of −1. */
  function turning(options) {
    const model = new Model();
    const u = model.variable("u", { shape: [2], lower: -100, upper: 100 });
    const x = model.trajectory("x", mass, { initial: [0, 1], times: [0, 1, 2], inputs: u, ...options });
    model.maximize(u.at(0));
    const heights = (result) => result.value(model.variables[2].gather(0, 2)).flat();
    return { model, x, heights };
  }

  // x = t + ut²/2 stays below 0.3 at the collocation point (4 + √6)/10 only if u is this or less.
  const point = (4 + Math.sqrt(6)) / 10;
  const limit = (2 * (0.3 - point)) / point ** 2;

  test("hold between the times", () => {
    const { model, heights } = turning({ upper: [0.3, Infinity] });
    const result = optimal(model);
    expectNear(result.objective, limit, 1e-6);
    expect(Math.max(...heights(result))).toBeLessThanOrEqual(0.3);
  });

  test("hold between the times when setBounds gives them", () => {
    const { model, x } = turning({});
    x.gather(0, 1).setBounds({ upper: 0.3 });
    expectNear(optimal(model).objective, limit, 1e-6);
    x.setBounds({ upper: Infinity });
    x.at(1, 0).setBounds({ upper: 0.3 });
    expectNear(optimal(model).objective, -1.4, 1e-6);
  });

  test("that hold at one time only do not reach into the intervals", () => {
    const free = [Infinity, Infinity];
    expectNear(optimal(turning({ upper: [free, [0.3, Infinity], free] }).model).objective, -1.4, 1e-6);
  });

  test("let a measured state lie outside them, but not one that the solve chooses", () => {
    const model = new Model();
    const [measured, chosen] = [model.parameter("measured", 1.01), model.variable("chosen")];
    const decay = (x) => x.neg();
    const x = model.trajectory("x", decay, { initial: measured, times: [0, 0.5], upper: 1 });
    model.trajectory("y", decay, { initial: chosen, times: [0, 0.5], upper: 1 });
    model.maximize(chosen);
    expectNear(optimal(model).value([x.at(0), chosen]), [1.01, 1], 1e-6);
  });
});

describe("the start", () => {
  test("is a simulation, even of a stiff system on a grid with one interval", () => {
    expectNear(startOf(robertson, { initial: [1, 0, 0], times: [0, 40] }).slice(3), [0.7158, 0, 0.2842], 2e-3);
    expectNear(startOf(witch, { initial: 1, times: [0, 0.5, 1] }), [1, 0.8, 0.5], 1e-4);
  });

  test("follows the parameters, the start option and the trajectories that come before", () => {
    const model = new Model();
    const [initial, rate] = [model.parameter("initial", 0), model.variable("rate")];
    const x = model.trajectory("x", () => rate, { initial, times: [0, 1, 2] });
    const y = model.trajectory("y", (_y, _t, u) => u, { initial: x.at(-1), times: [0, 1, 2], inputs: x.slice(1) });
    initial.set(5);
    const result = optimal(model, { start: { rate: 2 } });
    expect(result.iterations).toBeLessThanOrEqual(1);
    expectNear(result.value([x, y]), [5, 7, 9, 9, 16, 25], 1e-7);
  });

  test("follows each point of a multistart", async () => {
    const model = new Model();
    const rate = model.variable("rate", { lower: 1, upper: 2 });
    const x = model.trajectory("x", () => rate, { initial: 0, times: [0, 1, 2] });
    const { results } = await multistart(model, { starts: 4, workers: 0, maxIterations: 0 });
    expect(new Set(results.map((result) => result.value(rate))).size).toBe(4);
    for (const result of results) expectNear(result.value(x), result.value(rate.mul([0, 1, 2])), 0.03);
  });

  test("stays within the bounds", () => {
    expectNear(
      startOf((x) => x, { initial: 1, times: evenTimes(4, 4), upper: 5 }),
      [1, Math.E, 5, 5, 5],
      1e-3,
    );
  });

  test.for([
    ["blows up", (x) => x.square()],
    ["passes a pole between two times", (_, t) => t.sub(1.234).pow(-1)],
    ["runs away", (x) => x.mul(10)],
    ["leaves its domain", (x) => x.log().sub(1)],
  ])("is the initial state where the simulation %s", ([, slope]) => {
    expectNear(startOf(slope, { initial: 1, times: evenTimes(40, 4) }), Array(41).fill(1), 0);
  });

  test("is what was given, joined by straight lines", () => {
    const model = new Model();
    model.trajectory("x", witch, { initial: 1, times: [0, 1], start: [3, 6], degree: 2 });
    expectNear(compile(model).start, [3, 6, 4], 1e-12);
  });

  test("of a thousand states takes their sparsity into account", () => {
    const mode = Array.from({ length: 1000 }, (_, k) => Math.sin((Math.PI * (k + 1)) / 1001));
    const heat = (x) =>
      x
        .slice(1)
        .concat(0)
        .add(x.slice(0, 999).pad([[1, 0]]))
        .sub(x.mul(2))
        .mul(1001 ** 2);
    const cooled = mode.map((value) => value * Math.exp(-0.1 * Math.PI ** 2));
    expectNear(startOf(heat, { initial: mode, times: evenTimes(5, 0.1) }).slice(5000), cooled, 1e-5);
  });
});
