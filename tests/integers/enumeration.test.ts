// Branch and bound against plain enumeration, on small random models whose every whole point has a closed form.
import { Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { uniform } from "../testing/planted";

const dot = (a: number[], b: number[]) => a.reduce((total, value, k) => total + value * b[k], 0);

/** Numbers from 0 to 1. */
function unit(seed: number): () => number {
  const next = uniform(seed);
  return () => (next() + 1) / 2;
}

/** Every list of `size` whole numbers from `low` to `high`. */
function grid(size: number, low: number, high: number): number[][] {
  if (size === 0) return [[]];
  return grid(size - 1, low, high).flatMap((rest) =>
    Array.from({ length: high - low + 1 }, (_, k) => [...rest, low + k]),
  );
}

/**
 * Integers n in a ball and between two planes, with a convex cost, and a continuous y ≥ 0 that is drawn towards
 * `wish` but held to y ≤ cap·n + 1. So the best y is a clamp.
 */
function convexCase(seed: number) {
  const random = unit(seed);
  const list = (length: number) => Array.from({ length }, () => 4 * random() - 2);
  const size = 2 + (seed % 3);
  const [centre, target, plane, cap, tilt] = [1, 2, 3, 4, 5].map(() => list(size));
  const mixing = Array.from({ length: size }, () => list(size));
  const [radius, low, width, wish] = [0.5 + 2 * random(), 2 * random() - 1, 3 * random(), 3 * random()];
  const units = 10 ** ((seed % 7) * 2 - 6);
  const sense = seed % 2 ? -1 : 1;

  const model = new Model();
  const n = model.variable("n", { shape: [size], integer: true, lower: -2, upper: 2 });
  const y = model.variable("y", { lower: 0 });
  const cost = n.sub(target).matMul(mixing).square().sum().add(n.dot(tilt).div(4).exp()).add(y.sub(wish).square());
  if (sense > 0) model.minimize(cost.mul(units));
  else model.maximize(cost.mul(-units));
  model.subjectTo(
    n
      .sub(centre)
      .square()
      .sum()
      .le(radius ** 2),
  );
  model.subjectTo(n.dot(plane).between(low, low + width));
  model.subjectTo(y.le(n.dot(cap).add(1)));

  const costs = grid(size, -2, 2).map((point) => {
    const [off, away] = [centre, target].map((from) => point.map((value, k) => value - from[k]));
    const [height, ceiling] = [dot(point, plane), dot(point, cap) + 1];
    if (dot(off, off) > radius ** 2 || height < low || height > low + width || ceiling < 0) return Infinity;
    const mixed = point.map((_, column) =>
      dot(
        away,
        mixing.map((row) => row[column]),
      ),
    );
    return units * (dot(mixed, mixed) + Math.exp(dot(point, tilt) / 4) + (Math.min(wish, ceiling) - wish) ** 2);
  });
  return { model, n, sense, best: Math.min(...costs) };
}

describe("against enumeration", () => {
  it("random convex models, in any units, get the optimum or are proven infeasible", () => {
    let infeasible = 0;
    for (let seed = 0; seed < 120; seed++) {
      const { model, n, sense, best } = convexCase(seed);
      const result = solve(model);
      expect([seed, result.status, result.proven]).toEqual([seed, best < Infinity ? "optimal" : "infeasible", true]);
      if (best === Infinity) {
        infeasible++;
        continue;
      }
      expect(result.value(n).every(Number.isInteger)).toBe(true);
      expect(Math.abs((sense * result.objective) / best - 1), `seed ${seed}`).toBeLessThan(1e-4);
      expect(sense * result.bound, `seed ${seed}`).toBeLessThanOrEqual(best * (1 + 1e-6));
      expect(result.gap).toBeLessThanOrEqual(1e-4);
    }
    expect(infeasible).toBeGreaterThan(15);
    expect(infeasible).toBeLessThan(80);
  });

  it("random indefinite quadratics in binaries are proven through their linear form", () => {
    for (let seed = 0; seed < 15; seed++) {
      const random = unit(seed);
      const matrix = Array.from({ length: 7 }, () => Array.from({ length: 7 }, () => 2 * random() - 1));
      const model = new Model();
      const b = model.variable("b", { shape: [7], binary: true });
      model.minimize(b.matMul(matrix).dot(b));
      model.subjectTo(b.sum().le(4));
      const allowed = grid(7, 0, 1).filter((point) => dot(point, point) <= 4);
      const best = Math.min(
        ...allowed.map((point) =>
          dot(
            point,
            matrix.map((row) => dot(row, point)),
          ),
        ),
      );
      const result = solve(model, { gap: 0 });
      expect([result.status, result.proven]).toEqual(["optimal", true]);
      expect(result.objective).toBeCloseTo(best, 9);
    }
  });
});
