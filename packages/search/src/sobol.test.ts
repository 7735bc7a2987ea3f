// How evenly the seeded sequence covers the unit cube.
import { describe, expect, it } from "vitest";
import { sobolSequence } from "./sobol";

const pointsOf = (dimensions, count, seed = 1) => Array.from(new Array(count).keys(), sobolSequence(dimensions, seed));

describe("sobolSequence", () => {
  it("puts one of 64 points in each 64th of every axis, in any dimension", () => {
    const points = pointsOf(500, 64);
    for (let i = 0; i < 500; i++) expect(new Set(points.map((point) => Math.floor(64 * point[i]))).size).toBe(64);
  });

  it.each([1, 2, 4, 8, 16, 32, 64])("puts one of 64 points in each box of a grid with %i columns", (columns) => {
    const boxes = pointsOf(2, 64).map(([a, b]) => `${Math.floor(a * columns)} ${Math.floor((b * 64) / columns)}`);
    expect(new Set(boxes).size).toBe(64);
  });

  it("fills every pair of the first eight axes evenly", () => {
    const points = pointsOf(8, 4096);
    for (let i = 0; i < 8; i++) {
      for (let j = 0; j < i; j++) {
        const counts = new Array(64).fill(0);
        for (const point of points) counts[8 * Math.floor(8 * point[i]) + Math.floor(8 * point[j])]++;
        expect(new Set(counts)).toEqual(new Set([64]));
      }
    }
  });

  it("leaves no pair of far axes in step, as Halton's sequence does", () => {
    const points = pointsOf(1000, 256);
    let worst = 0;
    for (let i = 900; i < 1000; i++) {
      for (let j = 900; j < i; j++) {
        const covariance = points.reduce((sum, point) => sum + (point[i] - 0.5) * (point[j] - 0.5), 0) / 256;
        worst = Math.max(worst, Math.abs(12 * covariance));
      }
    }
    // Independent points have correlations of about 1/√256, and Halton's are near 1.
    expect(worst).toBeLessThan(0.5);
  });

  it("depends on the whole seed and on nothing else", () => {
    expect(pointsOf(3, 4, 7)).toEqual(pointsOf(3, 4, 7));
    for (const other of [8, -7, 7 + 2 ** 32]) expect(pointsOf(3, 4, other)).not.toEqual(pointsOf(3, 4, 7));
  });
});
