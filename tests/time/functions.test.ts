// A user's own function and a gradient inside a slope, by both methods.
import { external, gradient, integrate, Model, solve } from "softwall";
import { describe, expect, test } from "vitest";
import { expectNear } from "../testing/near";
import { evenTimes } from "./problems";

const METHODS = {
  integrate: (_model, slope, options) => integrate(slope, options),
  trajectory: (model, slope, options) => model.trajectory("x", slope, options),
};

describe.for(Object.entries(METHODS))("the slope of %s", ([, follow]) => {
  const times = evenTimes(10, 1);

  test("may call an external function, at the cost of a few calls a point and a step", () => {
    let calls = 0;
    const logistic = external(([x, rate]) => {
      calls++;
      return rate * x * (1 - x);
    });
    const model = new Model();
    const rate = model.variable("rate", { start: 1 });
    const x = follow(model, (x) => logistic(x, rate), { initial: 0.5, times });
    const observed = times.map((t) => 1 / (1 + Math.exp(-2 * t)));
    model.minimize(x.sub(observed).square().sum());
    const result = solve(model);
    expect(result.status).toBe("optimal");
    expectNear(result.value(rate), 2, 1e-5);
    // integrate has the most points: 10 intervals of 4 steps of 4 slopes. A forward difference is 3 calls.
    expect(calls / 160 / (result.iterations + 1)).toBeLessThan(6);
  });

  test("may be Hamilton's equations, from the gradient of the energy", () => {
    const model = new Model();
    const stiffness = model.variable("stiffness", { start: 2 });
    const hamilton = (x) => {
      const slopes = gradient(x.square().dot([stiffness, 1]).div(2), x);
      return [slopes.at(1), slopes.at(0).neg()];
    };
    model.subjectTo(
      follow(model, hamilton, { initial: [1, 0], times })
        .at(-1, 0)
        .eq(0),
    );
    expectNear(solve(model).value(stiffness), (Math.PI / 2) ** 2, 1e-6);
  });
});
