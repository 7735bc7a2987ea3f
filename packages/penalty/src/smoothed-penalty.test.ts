import { compile } from "@softwall/autodiff";
import { Model } from "@softwall/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { smoothedPenalty } from "./smoothed-penalty";

const SEEDED = { seed: 1150659, numRuns: 200 };
const G = { l1: (t) => t, lp: Math.sqrt, log: Math.log1p };

/** An inequality each way, a range, an equality and a bound. */
function problemWith(sense) {
  const model = new Model();
  const a = model.variable("a", { upper: 0.5 });
  const b = model.variable("b");
  model[sense](a.mul(b).sin().add(a.square()));
  model.subjectTo(a.square().add(b.square()).le(1));
  model.subjectTo(a.exp().ge(b));
  model.subjectTo(a.mul(b).between(-0.2, 0.3));
  model.subjectTo(a.sub(b.pow(3)).eq(0.1));
  return compile(model);
}

const violations = ([a, b]) => [
  a - 0.5,
  a * a + b * b - 1,
  b - Math.exp(a),
  Math.abs(a * b - 0.05) - 0.25,
  Math.abs(a - b ** 3 - 0.1),
];
const coordinate = fc.integer({ min: -1500, max: 1500 }).map((k) => k / 1000 + Math.PI * 1e-4);
const point = fc.tuple(coordinate, coordinate);
const options = fc.record({
  penalty: fc.constantFrom("l1", "lp", "log"),
  smoothing: fc.constantFrom(1, 2),
  rho: fc.constantFrom(0.5, 10, 90),
  gamma: fc.constantFrom(0.03, 0.4, 2),
});

describe.each([
  ["minimize", 1],
  ["maximize", -1],
])("F̃ of a model that is to %s", (verb, sense) => {
  const problem = problemWith(verb);

  it("is below the exact penalty F by at most ρ·m·g(γ) (Theorem 2)", () => {
    fc.assert(
      fc.property(point, options, (x, chosen) => {
        const g = G[chosen.penalty];
        const broken = violations(x).filter((t) => t > 0);
        const exact =
          sense * (Math.sin(x[0] * x[1]) + x[0] ** 2) + chosen.rho * broken.reduce((sum, t) => sum + g(t), 0);
        const gap = exact - smoothedPenalty(problem, chosen).value(x);
        expect(gap).toBeGreaterThan(-1e-11);
        expect(gap).toBeLessThan(chosen.rho * broken.filter((t) => t < chosen.gamma).length * g(chosen.gamma) + 1e-11);
      }),
      SEEDED,
    );
  });

  it("has the gradient and Hessian products of its values", () => {
    fc.assert(
      fc.property(point, point, options, (x, v, chosen) => {
        const penalized = smoothedPenalty(problem, chosen);
        const step = 1e-7;
        const [ahead, behind] = [step, -step].map((length) => x.map((value, i) => value + length * v[i]));
        const near = (found, wanted) => expect(Math.abs(found - wanted)).toBeLessThan(1e-4 * (1 + Math.abs(wanted)));
        const gradient = penalized.gradient(x);
        near(gradient[0] * v[0] + gradient[1] * v[1], (penalized.value(ahead) - penalized.value(behind)) / (2 * step));
        const product = penalized.hessianProduct(x, v);
        for (const i of [0, 1])
          near(product[i], (penalized.gradient(ahead)[i] - penalized.gradient(behind)[i]) / (2 * step));
      }),
      SEEDED,
    );
  });
});

describe("smoothedPenalty", () => {
  const problem = problemWith("minimize");

  it("gives a user's g the same values as its built-in twin", () => {
    const [own, builtIn] = [(t) => t.log1p(), "log"].map((penalty) =>
      smoothedPenalty(problem, { penalty, smoothing: 2, gamma: 1 }),
    );
    expect(own.value([0.9, 1.2])).toBeCloseTo(builtIn.value([0.9, 1.2]), 12);
    expect(own.hessianProduct([0.9, 1.2], [1, 2])[1]).toBeCloseTo(builtIn.hessianProduct([0.9, 1.2], [1, 2])[1], 10);
  });

  it("explains bad input", () => {
    expect(() => smoothedPenalty(new Model())).toThrow("Pass compile(model).");
    expect(() => smoothedPenalty(problem, { gama: 1 })).toThrow('Unknown option "gama". Did you mean "gamma"?');
    expect(() => smoothedPenalty(problem, { p: 1 })).toThrow('Option "p" must be a number above 0 and below 1, not 1.');
    expect(() => smoothedPenalty(problem).value([1])).toThrow(
      "x has 1 elements. Give one for each of the 2 variables.",
    );
  });
});
