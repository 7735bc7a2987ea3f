import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { growthOf } from "./growth";
import { Penalty } from "./penalty";
import { Wall } from "./wall";

const SEEDED = { seed: 2023, numRuns: 300 };
const own = growthOf((t) => t.div(t.add(1)), 0.5);
const growth = fc.oneof(
  fc.constantFrom(growthOf("l1", 0.5), growthOf("log", 0.5), own),
  fc.double({ min: 0.05, max: 0.95, noNaN: true }).map((p) => growthOf("lp", p)),
);
const decades = (low, high) => fc.double({ min: low, max: high, noNaN: true }).map((exponent) => 10 ** exponent);
const wall = fc.tuple(growth, fc.constantFrom(1, 2), decades(-12, 1)).map((parts) => new Wall(...parts));
const share = fc.double({ min: 0.01, max: 0.99, noNaN: true });

describe("the wall h", () => {
  it("meets g at γ with as many derivatives as its order", () => {
    fc.assert(
      fc.property(wall, (h) => {
        const { gamma, growth: g } = h;
        const height = g.value(gamma);
        expect(h.value(gamma) / height).toBeCloseTo(1, 12);
        expect(((h.slope(gamma) - g.slope(gamma)) * gamma) / height).toBeCloseTo(0, 12);
        const jump = Math.abs(((h.curvature(gamma) - g.curvature(gamma)) * gamma * gamma) / height);
        expect(jump < 1e-11).toBe(h.smoothing === 2);
      }),
      SEEDED,
    );
  });

  it("leaves zero with as many zero derivatives as its order", () => {
    fc.assert(
      fc.property(wall, (h) => {
        const t = 1e-10 * h.gamma;
        const height = h.growth.value(h.gamma);
        expect([h.value(-t), h.slope(-t), h.curvature(-t)]).toEqual([0, 0, 0]);
        expect(h.value(t) / height).toBeLessThan(1e-18);
        expect((h.slope(t) * h.gamma) / height).toBeLessThan(1e-8);
        expect((h.curvature(t) * h.gamma ** 2) / height < 1e-7).toBe(h.smoothing === 2);
      }),
      SEEDED,
    );
  });

  it("has the slope and curvature of its values, inside the zone and beyond", () => {
    fc.assert(
      fc.property(wall, share, fc.constantFrom(0, 1), (h, s, zones) => {
        const t = (s + zones) * h.gamma;
        const step = 1e-6 * h.gamma;
        const height = h.growth.value(h.gamma);
        const difference = (f) => (f(t + step) - f(t - step)) / (2 * step);
        expect(((difference((u) => h.value(u)) - h.slope(t)) * h.gamma) / height).toBeCloseTo(0, 7);
        expect(((difference((u) => h.slope(u)) - h.curvature(t)) * h.gamma ** 2) / height).toBeCloseTo(0, 6);
      }),
      SEEDED,
    );
  });

  it("inverts its slope on its convex part", () => {
    fc.assert(
      fc.property(wall, decades(-14, 0), (h, part) => {
        const slope = (part * h.growth.value(h.gamma)) / h.gamma;
        const t = h.polynomial.inverseSlope(slope);
        expect(h.slope(t) / slope).toBeCloseTo(1, 10);
        expect(h.curvature(t)).toBeGreaterThan(0);
      }),
      SEEDED,
    );
  });

  it("does not underflow where powers of γ would", () => {
    expect(new Wall(growthOf("l1", 0.5), 2, 1e-100).slope(0.5e-100)).toBeCloseTo(15 / 16 - 4 + 4.5, 12);
  });
});

describe("a tuned penalty", () => {
  it("reaches the slope asked of it, near and far", () => {
    fc.assert(
      fc.property(growth, decades(-3, 3), decades(4, 11), decades(0, 2), (g, weight, stiffness, reach) => {
        const penalty = new Penalty(g, 1, 1, 1);
        penalty.tune(weight, stiffness, reach);
        expect(penalty.slope(penalty.shift(-0.99 * weight)) / weight).toBeCloseTo(-0.99, 9);
        expect(
          penalty.rho * g.slope(reach) >= weight * (1 - 1e-12) ||
            g.slope(reach) < 1e-8 * g.slope((4 * weight) / stiffness),
        ).toBe(true);
      }),
      SEEDED,
    );
  });
});

describe("a user's g", () => {
  it("is differentiated exactly", () => {
    expect(own.slope(3)).toBeCloseTo(1 / 16, 15);
    expect(own.curvature(3)).toBeCloseTo(-2 / 64, 15);
  });

  it.each([(t) => t.tanh(), (t) => t.sqrt(), (t) => t, (t) => t.neg().expm1().neg()])("may be %s", (g) => {
    expect(growthOf(g, 0.5).value(0)).toBeCloseTo(0, 15);
  });

  it.each([
    [(t) => t.add(1), /g\(0\) = 1/],
    [(t) => t.neg(), /g′\(1e-8\) = -1/],
    [(t) => t.square(), /g″\(1e-8\) = 2/],
    [(t) => t.sin(), /g′\(1.78\) = -0.2/],
    [(t) => t.minimum(1), /g′\(1(\.78)?\) = 0/],
    [(t) => t.maximum(t.mul(2).sub(1.2)), /g′ rises/],
    [() => 1, /must return a scalar expression/],
  ])("is refused as %s", (g, message) => {
    expect(() => growthOf(g, 0.5)).toThrow(message);
  });
});
