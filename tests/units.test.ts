// Models in SI units and in money, whose verdicts must be the true ones.
import fc from "fast-check";
import { constant, Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";
import { uniform, vectorOf } from "./testing/planted";
import { expectDigits, solveWritten } from "./testing/written";

const POSITIVE = { lower: 0 };

describe("variables in different units", () => {
  it.each([1e5, 1e9, 1e13])("%d apart, in a strictly convex quadratic", (unit) => {
    const result = solveWritten({ a: {}, b: {}, c: {} }, (model, a, b, c) => {
      const [u, w] = [a.mul(unit), c.div(unit)];
      model.minimize(u.sub(1).square().add(b.sub(2).square()).add(w.add(1).square()).add(u.add(w).mul(b)));
      model.subjectTo(u.add(b).add(w).le(-1));
    });
    expectDigits(result, [-1.5 / unit, 4, -3.5 * unit]);
  });

  it.each([
    ["a quartic", (x) => x.sub(1).pow(4), 1e-4],
    ["a logarithm", (x) => x.log().square(), 1e-6],
  ])("a start of 1 does not hide a solution of 1e-12 in %s", (_, objective, tolerance) => {
    const result = solveWritten({ x: { start: 1, lower: 0 } }, (model, x) => model.minimize(objective(x.mul(1e12))));
    expectDigits(result, [1e-12], tolerance);
  });

  it("a scale that the user gives is used", () => {
    const write = (model, x) => model.minimize(x.mul(1e9).sub(3).cosh().add(x.mul(1e9).pow(3).mul(0)));
    const result = solveWritten({ x: { scale: 1e-9 } }, write);
    expectDigits(result, [3e-9]);
    expect(result.iterations).toBeLessThan(10);
  });
});

describe("a row with a tiny right side holds", () => {
  it.each([{}, { start: 1 }])("in pure water, from %o", (start) => {
    const result = solveWritten({ h: { ...POSITIVE, ...start }, k: { ...POSITIVE, ...start } }, (model, h, k) => {
      model.subjectTo(h.mul(k).eq(1e-14));
      model.subjectTo(h.eq(k));
    });
    expectDigits(result, [1e-7, 1e-7]);
  });

  it("where the constant is a parameter inside the row", () => {
    const result = solveWritten({ h: POSITIVE, k: POSITIVE }, (model, h, k) => {
      model.subjectTo(h.mul(k.pow(3)).sub(model.parameter("product", 2.7e-39)).eq(0));
      model.subjectTo(h.mul(3).eq(k));
    });
    expectDigits(result, [1e-10, 3e-10]);
  });

  it("in a weak acid, beside rows of ordinary size", () => {
    const result = solveWritten({ h: POSITIVE, k: POSITIVE, a: POSITIVE, ha: POSITIVE }, (model, h, k, a, ha) => {
      model.subjectTo(h.mul(k).eq(1e-14));
      model.subjectTo(h.mul(a).eq(ha.mul(1.8e-5)));
      model.subjectTo(a.add(ha).eq(0.1));
      model.subjectTo(h.eq(a.add(k)));
    });
    // Water's own ions change h only in its ninth digit, so h² = 1.8e-5·(0.1 − h).
    const h = (Math.sqrt(1.8e-5 ** 2 + 4 * 1.8e-6) - 1.8e-5) / 2;
    expectDigits(result, [h, 1e-14 / h, h, 0.1 - h]);
  });

  it("when it is linear", () => {
    expectDigits(
      solveWritten({ C: POSITIVE }, (model, C) => model.subjectTo(C.mul(1e-6).eq(2.533e-18))),
      [2.533e-12],
    );
  });

  it("under an objective", () => {
    const result = solveWritten({ h: POSITIVE, k: POSITIVE }, (model, h, k) => {
      model.minimize(h.add(k));
      model.subjectTo(h.mul(k).ge(1e-14));
    });
    expectDigits(result, [1e-7, 1e-7]);
  });
});

describe("a conflict is one at any magnitude", () => {
  it.each([
    [1e7 + 5, 1e7],
    [2e-9, 1e-9],
  ])("between x ≥ %d and x ≤ %d, which needs no step", (least, most) => {
    const result = solveWritten({ x: {} }, (model, x) => {
      model.minimize(x);
      model.subjectTo("least", x.ge(least));
      model.subjectTo("most", x.le(most));
    });
    expect(result).toMatchObject({ status: "infeasible", iterations: 0 });
    expect(result.diagnose().conflict.map(({ name }) => name)).toEqual(["least", "most"]);
  });

  it.each([
    [1e7, 5],
    [1e-9, 1e-9],
  ])("among three rows of size %d", (size, excess) => {
    const result = solveWritten({ x: {}, y: {}, z: {} }, (model, x, y, z) => {
      model.minimize(x.square());
      model.subjectTo(x.add(y).le(size));
      model.subjectTo(y.add(z).le(size));
      model.subjectTo(
        x
          .add(y.mul(2))
          .add(z)
          .ge(2 * size + excess),
      );
    });
    expect(result.status).toBe("infeasible");
  });

  it("but not between data that agree to twelve digits", () => {
    const fixed = (value) => ({ lower: value, upper: value });
    const result = solveWritten({ x: fixed(4.5), z: fixed(30.4166666667), y: {} }, (model, x, z, y) => {
      model.minimize(y.sub(1).square());
      model.subjectTo(z.eq(constant(5).sub(x).pow(3).add(x.pow(3)).mul(0.333333333333)));
    });
    expectDigits(result, [4.5, 30.4166666667, 1]);
  });

  it("nor among rows that agree to ten", () => {
    const result = solveWritten({ x: {}, y: {} }, (model, x, y) => {
      model.minimize(x.square().add(y.square()));
      model.subjectTo(x.add(y).eq(1e6));
      model.subjectTo(x.eq(y));
      model.subjectTo(x.mul(0.3333333333).add(y.mul(1.333333333)).eq(833333.3333));
    });
    expectDigits(result, [5e5, 5e5]);
  });

  it("and variables that diverge and cancel excuse nothing", () => {
    // Three points that no curve a + b·exp(ct) passes through, though it comes ever nearer as a and −b grow.
    const result = solveWritten({ a: { start: -4 }, b: { start: 4 }, c: { start: -0.01 } }, (model, a, b, c) => {
      model.subjectTo(c.mul([1, 2, 3]).exp().mul(b).add(a).eq([0.032, 0.056, 0.04]));
    });
    expect(["infeasible", "unknown"]).toContain(result.status);
  });
});

describe("a steep term hides no gentle one", () => {
  it("that is flat", () => {
    const result = solveWritten({ x: {}, y: {} }, (model, x, y) => {
      model.minimize(x.mul(1e9).add(y.sub(5).pow(4).mul(1e-3)));
      model.subjectTo(x.ge(1));
    });
    expectDigits(result, [1, 5], 1e-3);
  });

  it("that is linear, and shares a row", () => {
    const box = { lower: 0, upper: 10 };
    const result = solveWritten({ x: { lower: 1 }, y: box, z: box }, (model, x, y, z) => {
      model.minimize(x.mul(1e12).sub(y.mul(1e-3)).sub(z.mul(2e-3)));
      model.subjectTo(y.add(z).le(12));
    });
    expectDigits(result, [1, 2, 10]);
  });

  it("nor makes a row that is flat at the start look infeasible", () => {
    const result = solveWritten({ x: POSITIVE, y: {} }, (model, x, y) => {
      model.minimize(x.mul(1e9).add(y.sub(5).cosh().mul(1e-3)));
      model.subjectTo(x.square().ge(1));
    });
    expectDigits(result, [1, 5], 1e-5);
  });
});

describe("a degenerate solution is optimal", () => {
  it.each([
    ["x² = 0", (model, x) => model.subjectTo(x.square().eq(0)), 1e-6],
    ["a flat x⁴", (model, x) => model.minimize(x.pow(4)), 1e-6],
  ])("at %s", (_, write, tolerance) => {
    const result = solveWritten({ x: { start: 1 } }, write);
    expect(result.status).toBe("optimal");
    expectNear(result.x, [0], tolerance);
  });

  it("in a valley of equal minima, beside variables that nothing uses", () => {
    const variables = { x: { start: 3 }, y: { start: 1 }, free: {}, bounded: POSITIVE };
    const result = solveWritten(variables, (model, x, y) => model.minimize(x.mul(y).sub(1).square()));
    expect(result).toMatchObject({ status: "optimal", message: "Found a local optimum." });
    expectNear(result.x[0] * result.x[1], 1, 1e-9);
  });
});

/** A strictly convex problem with no start, whose variables, rows and objective are each in units of up to 10^±`decades`. */
function convexProblem(seed, decades) {
  const [random, chance] = [uniform(seed), uniform(seed + 1)];
  const unit = () => 10 ** Math.round(decades * chance());
  const size = 2 + (seed % 6);
  const units = vectorOf(size, unit);
  const model = new Model();
  const lower = units.map((each) => (random() > 0 ? -0.5 * each : -Infinity));
  const x = model.variable("x", { shape: [size], lower }).div(units);
  const centre = vectorOf(size, () => 3 * random());
  model.minimize(
    x
      .sub(centre)
      .square()
      .sum()
      .add(x.dot(vectorOf(size, random)).softplus())
      .mul(unit()),
  );
  for (let row = 0; row < size; row++) {
    const [scale, curvature] = [unit(), Math.max(0, random())];
    const side = x.dot(vectorOf(size, random)).add(x.square().sum().mul(curvature));
    model.subjectTo(side.mul(scale).le(scale * (0.7 + random())));
  }
  const result = solve(model);
  return { status: result.status, x: result.x.map((value, i) => value / units[i]) };
}

it("a random change of units changes neither the status nor the solution of a convex problem", () => {
  const statuses = new Set();
  const property = fc.property(fc.noShrink(fc.nat(1e6)), (seed) => {
    const [plain, changed] = [convexProblem(seed, 0), convexProblem(seed, 7)];
    statuses.add(plain.status);
    expect(changed.status).toBe(plain.status);
    if (plain.status === "optimal") expectNear(changed.x, plain.x, 1e-5);
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
  expect([...statuses].sort()).toEqual(["infeasible", "optimal"]);
});
