// Ill-conditioned least squares, and square systems of equations.
import { concat, Model, solve, stack } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";
import { vectorOf } from "./testing/planted";

/** Each element's neighbours, with zeros past the ends. */
function neighbours(x) {
  const padded = concat([[0], x, [0]]);
  return [padded.slice(0, x.shape[0]), padded.slice(2)];
}

/** Solves residuals = 0 from `start`, as equalities or as a sum of squares. */
function root(form, start, residuals) {
  const model = new Model();
  const x = model.variable("x", { shape: [start.length], start });
  if (form === "equalities") model.subjectTo(residuals(x).eq(0));
  else model.minimize(residuals(x).square().sum());
  const result = solve(model);
  expect(result.status).toBe("optimal");
  return result.x;
}

describe("a fit to exact data recovers the coefficients", () => {
  it("of a polynomial in plain powers", () => {
    const times = vectorOf(21, (k) => k);
    const powers = vectorOf(6, (power) => times.map((t) => t ** power));
    const observed = times.map((t) => 1 + t + t ** 2 + t ** 3 + t ** 4 + t ** 5);
    const found = root("squares", [0, 0, 0, 0, 0, 0], (x) => x.matMul(powers).sub(observed));
    expectNear(found, [1, 1, 1, 1, 1, 1], 1e-5);
  });

  it("of three decays with similar rates", () => {
    const times = vectorOf(24, (k) => 0.05 * k);
    const observed = times.map((t) => 0.0951 * Math.exp(-t) + 0.8607 * Math.exp(-3 * t) + 1.5576 * Math.exp(-5 * t));
    const curve = (x) => x.slice(0, 3).matMul(x.slice(3).reshape([3, 1]).mul(times).neg().exp());
    const found = root("squares", [0.5, 3.6, 4, 0.7, 4.2, 6.3], (x) => curve(x).sub(observed));
    expectNear(found, [0.0951, 0.8607, 1.5576, 1, 3, 5], 1e-3);
  });

  it("of a thermistor, which differ by six orders of magnitude", () => {
    const times = vectorOf(16, (k) => 50 + 5 * k);
    const solution = [0.0056, 6181, 345];
    const observed = times.map((t) => 0.0056 * Math.exp(6181 / (t + 345)));
    const curve = (x) => x.at(1).div(x.at(2).add(times)).exp().mul(x.at(0));
    const fitted = (unit) => {
      const model = new Model();
      model.minimize(
        curve(model.variable("x", { shape: [3], start: [0.02, 4000, 250] }))
          .sub(observed)
          .div(unit)
          .square()
          .sum(),
      );
      const result = solve(model);
      expectNear(
        result.x.map((value, i) => value / solution[i]),
        [1, 1, 1],
        1e-5,
      );
      return result;
    };
    expect(fitted(1e4).status).toBe("optimal");
    // In ohms, one rounding of a residual (1e-11) times its slope (1e7) is already far above the tolerance.
    expect(fitted(1)).toMatchObject({ status: "optimal", message: expect.stringMatching(/right to rounding/) });
  });
});

describe.each(["equalities", "squares"])("a square system is solved as %s", (form) => {
  it("Broyden's tridiagonal one", () => {
    const x = root(
      form,
      vectorOf(200, () => -1),
      (u) => {
        const [left, right] = neighbours(u);
        return u.mul(u.mul(-2).add(3)).sub(left).sub(right.mul(2)).add(1);
      },
    );
    const residuals = x.map((u, i) => (3 - 2 * u) * u - (x[i - 1] ?? 0) - 2 * (x[i + 1] ?? 0) + 1);
    expectNear(
      residuals,
      vectorOf(200, () => 0),
      1e-6,
    );
    // Far from the ends the solution is constant, so that 1 − 2u² = 0.
    expectNear(x[100], -Math.SQRT1_2, 1e-6);
  });

  // The Jacobian is singular at the root, so the point has about half the digits of the residuals.
  it("Powell's singular one", () => {
    const x = root(form, [3, -1, 0, 1], (u) =>
      stack([
        u.dot([1, 10, 0, 0]),
        u.dot([0, 0, 1, -1]).mul(Math.sqrt(5)),
        u.dot([0, 1, -2, 0]).square(),
        u.dot([1, 0, 0, -1]).square().mul(Math.sqrt(10)),
      ]),
    );
    expectNear(x, [0, 0, 0, 0], form === "equalities" ? 1e-3 : 1e-2);
  });

  // u″ = (u + t + 1)³/2 with u(0) = u(1) = 0 has the solution 2/(2 − t) − t − 1, which the grid follows to within h².
  it.each([50, 1000])("a boundary-value problem on %d points", (size) => {
    const h = 1 / (size + 1);
    const times = vectorOf(size, (k) => (k + 1) * h);
    const x = root(
      form,
      vectorOf(size, () => 0),
      (u) => {
        const [left, right] = neighbours(u);
        return left
          .add(right)
          .sub(u.mul(2))
          .sub(
            u
              .add(times)
              .add(1)
              .pow(3)
              .mul((h * h) / 2),
          );
      },
    );
    expectNear(
      x,
      times.map((t) => 2 / (2 - t) - t - 1),
      h * h + 1e-5,
    );
  });
});
