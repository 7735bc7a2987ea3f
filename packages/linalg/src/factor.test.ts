import { describe, expect, test } from "vitest";
import { BunchKaufmanFactor } from "./bunch-kaufman";
import { analyse } from "./index";
import { SparseAnalysis } from "./sparse";
import { describeEachEngine } from "./testing/engines";
import {
  assemble,
  backwardError,
  dominant,
  gridEdges,
  randomEdges,
  randomVector,
  rotatedSpectrum,
  saddle,
  seeded,
} from "./testing/matrices";

const sparse = (method) => (matrix) => new SparseAnalysis(matrix).createFactor(method);
const pivoting = {
  "Bunch–Kaufman": (matrix) => new BunchKaufmanFactor(matrix),
  "threshold pivoting": sparse("Pivoted"),
  createPivotedFactor: (matrix) => analyse(matrix).createPivotedFactor(),
};
const every = {
  simplicial: sparse("Simplicial"),
  supernodal: sparse("Multifrontal"),
  createFactor: (matrix) => analyse(matrix).createFactor(),
  ...pivoting,
};

/** Cases of order 1 to 200, so that about half are large enough for WebAssembly. */
function cases(count, build) {
  return Array.from({ length: count }, (_, seed) => {
    const random = seeded(seed);
    return build(seed < 6 ? seed + 1 : 1 + Math.floor(200 * random()), random);
  });
}

const dominants = cases(24, (size, random) =>
  dominant(size, randomEdges(size, 20 * size * random() ** 3, random), random),
);
const spectra = cases(20, (size, random) => rotatedSpectrum(size, 2 * size * random(), random));
const saddles = cases(40, (size, random) =>
  saddle(
    Math.ceil(size / 2),
    randomEdges(Math.ceil(size / 2), 2 * size * random(), random),
    random() < 0.5 ? 0 : 1e-11,
    random,
  ),
);

function expectSolved(factor, { matrix, negatives }, tolerance) {
  expect(factor.factor(matrix.values, Number.POSITIVE_INFINITY)).toBe(negatives);
  expect(backwardError(matrix, factor, seeded(1))).toBeLessThan(tolerance);
}

function solution(factor, matrix) {
  const x = randomVector(matrix.size, seeded(2));
  factor.factor(matrix.values, matrix.size);
  factor.solve(x);
  return x;
}

describeEachEngine(() => {
  describe.each(Object.entries(every))("%s", (_name, create) => {
    const random = seeded(7);
    const { matrix, negatives } = dominant(144, gridEdges([12, 12]), random);

    test("finds the inertia of diagonally dominant matrices, and solves with them", () => {
      for (const example of dominants) expectSolved(create(example.matrix), example, 1e-14);
    });

    test("accepts the empty matrix", () => {
      expect(create(assemble(0, [])).factor(new Float64Array(0), 0)).toBe(0);
    });

    test("gives up past the limit on negative pivots, and not at it", () => {
      const factor = create(matrix);
      expect(factor.factor(matrix.values, negatives - 1)).toBe(-1);
      expect(factor.factor(matrix.values, negatives)).toBe(negatives);
    });

    test("refuses a zero row and any entry that is not finite, and then gives the same bits as a new factor", () => {
      const factor = create(matrix);
      const withoutFirstRow = matrix.values.slice().fill(0, 0, matrix.start[1]);
      expect(factor.factor(withoutFirstRow, matrix.size)).toBe(-1);
      for (let p = 0; p < matrix.values.length; p += 13) {
        for (const bad of [Number.NaN, Number.POSITIVE_INFINITY]) {
          expect(factor.factor(matrix.values.with(p, bad), matrix.size)).toBe(-1);
        }
      }
      expect(solution(factor, matrix)).toEqual(solution(create(matrix), matrix));
    });
  });

  describe.each(Object.entries(pivoting))("%s", (_name, create) => {
    test("finds the inertia of matrices with known eigenvalues", () => {
      for (const example of spectra) expectSolved(create(example.matrix), example, 1e-12);
    });

    test("solves saddle-point systems with zeros on the diagonal", () => {
      for (const example of saddles) expectSolved(create(example.matrix), example, 1e-12);
    });
  });

  test.each(["Multifrontal", "Pivoted"])("%s fronts may be larger than a block of the kernel", (method) => {
    const random = seeded(3);
    const example = dominant(333, randomEdges(333, 30_000, random), random);
    expectSolved(sparse(method)(example.matrix), example, 1e-14);
  });

  test("pivots are delayed up a deep tree", () => {
    const example = saddle(900, gridEdges([30, 30]), 0, seeded(4));
    expectSolved(analyse(example.matrix).createPivotedFactor(), example, 1e-12);
  });

  test("tiny pivots beside a dense row do not make the pivoted factor dense", () => {
    const size = 20_000;
    const arrow = (pivot) =>
      assemble(
        size + 1,
        Array.from({ length: size }, (_, i) => [
          [i, i, pivot],
          [size, i, 1],
        ]).flat(),
      );
    const matrix = arrow(1e-10);
    const factor = analyse(matrix).createPivotedFactor();
    expect(factor.factor(matrix.values, size)).toBe(1);
    const x = new Float64Array(size + 1).fill(1 + 1e-10).with(size, size);
    factor.solve(x);
    expect(x.reduce((most, value) => Math.max(most, Math.abs(value - 1)), 0)).toBeLessThan(1e-2);
    expect(factor.factor(arrow(0).values, size)).toBe(-1);
  });
});
