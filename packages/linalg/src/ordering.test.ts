import { expect, test } from "vitest";
import { analyse } from "./index";
import { SparseAnalysis } from "./sparse";
import { describeEachEngine } from "./testing/engines";
import { assemble, backwardError, dominant, gridEdges, randomEdges, seeded } from "./testing/matrices";

const range = (length) => Array.from({ length }, (_, i) => i);

/** The rows of each column of L, by playing out the elimination on sets. */
function columnsOfL({ size, start, index }, order) {
  const position = range(size).map((row) => order.indexOf(row));
  const columns = range(size).map(() => new Set());
  const join = (i, j) => i !== j && columns[Math.min(i, j)].add(Math.max(i, j));
  for (let j = 0; j < size; j++) for (const i of index.subarray(start[j], start[j + 1])) join(position[i], position[j]);
  for (const rows of columns) for (const i of rows) for (const j of rows) join(i, j);
  return columns.map((rows) => [...rows]);
}

function expectSolvable(size, edges) {
  const random = seeded(size);
  const { matrix, negatives } = dominant(size, edges, random);
  const analysis = analyse(matrix);
  const factor = analysis.createFactor();
  expect(factor.factor(matrix.values, size)).toBe(negatives);
  expect(backwardError(matrix, factor, random)).toBeLessThan(1e-13);
  return analysis;
}

describeEachEngine(() => {
  test("the order is a permutation, and the tree and the counts are those of the elimination", () => {
    for (const seed of range(20)) {
      const random = seeded(seed);
      const size = 1 + Math.floor(160 * random());
      const pattern = assemble(size, randomEdges(size, 3 * size * random(), random));
      const { order, parent, below } = new SparseAnalysis(pattern).elimination;
      const columns = columnsOfL(pattern, order);
      expect([...order.toSorted()]).toEqual(range(size));
      expect([...below]).toEqual(columns.map((rows) => rows.length));
      expect([...parent]).toEqual(columns.map((rows) => (rows.length > 0 ? Math.min(...rows) : -1)));
    }
  });

  test("a tree has no fill", () => {
    const random = seeded(1);
    const edges = range(2999).map((i) => [i + 1, Math.floor(i * random()), 1]);
    expect(analyse(assemble(3000, edges))).toMatchObject({ entries: 2 * 3000 - 1, flops: 4 * 2999 + 1 });
  });

  test("dense rows that come first cause no fill beside a band", () => {
    const size = 5000;
    const band = range(size - 4).map((i) => [i + 3, i + 4, 1]);
    const arrow = range(3).flatMap((row) => range(size - row - 1).map((i) => [row, size - 1 - i, 1]));
    expect(expectSolvable(size, [...band, ...arrow]).entries).toBe(size + band.length + arrow.length);
  });

  test("many long rows under a diagonal fill only their own block", () => {
    const [size, rows] = [3000, 100];
    const random = seeded(2);
    const edges = range(rows).flatMap((row) =>
      range(size).flatMap((i) => (random() < 0.16 ? [[row, rows + i, 1]] : [])),
    );
    expect(expectSolvable(size + rows, edges).entries).toBe(size + edges.length + (rows * (rows + 1)) / 2);
  });

  test("a square grid fills less than half of George's bound for nested dissection, 7.75 n log₂ √n", () => {
    expect(expectSolvable(4096, gridEdges([64, 64])).entries).toBeLessThan((7.75 * 4096 * 6) / 2);
  });

  test("a cubic grid takes less than an eighth of the operations of its band", () => {
    expect(expectSolvable(16 ** 3, gridEdges([16, 16, 16])).flops).toBeLessThan((16 ** 3 * 256 ** 2) / 8);
  });

  test("dissection copes with separate parts and a dense row", () => {
    const cube = gridEdges([17, 17, 17]);
    const size = 17 ** 3;
    const path = range(400).map((i) => [size + i, size + i + 1, 1]);
    expectSolvable(size + 500, [...cube, ...path, ...range(900).map((i) => [size + 499, 5 * i, 1])]);
  });
});

test("a factor too large to index is refused before any memory is taken", () => {
  const size = 20;
  const analysis = new SparseAnalysis({
    size,
    start: Int32Array.from(range(size + 1)),
    index: Int32Array.from(range(size)),
  });
  Object.assign(analysis.elimination, { entries: 1e9 });
  expect(() => analysis.createFactor("Multifrontal")).toThrow(
    "The factor would have 1000000000 entries, and the limit is 500000000. Use a matrix-free method instead.",
  );
});
