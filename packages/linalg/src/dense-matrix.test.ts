import { expect, test } from "vitest";
import { DenseMatrix } from "./index";
import { describeEachEngine } from "./testing/engines";
import { seeded } from "./testing/matrices";

// Small integers make every sum exact, whatever its order.
const integers = (length, random) => Float64Array.from({ length }, () => Math.floor(19 * random()) - 9);
const range = (length) => Array.from({ length }, (_, i) => i);
const sum = (length, term) => range(length).reduce((total, i) => total + term(i), 0);

function output(length, write) {
  const out = new Float64Array(length).fill(Number.NaN);
  write(out);
  return Array.from(out, (value) => value + 0);
}

describeEachEngine(() => {
  test.each([
    [0, 3],
    [3, 0],
    [1, 1],
    [5, 3],
    [4099, 1],
    [1366, 3],
    [130, 34],
    [67, 64],
    [17, 263],
  ])("a %i × %i matrix gives the products of their definitions, before and after new values", (rows, columns) => {
    const random = seeded(rows);
    let a = integers(rows * columns, random);
    const matrix = new DenseMatrix(rows, columns, a);
    const at = (i, j) => a[i * columns + j];
    for (let round = 0; round < 2; round++) {
      const [u, v] = [integers(rows, random), integers(columns, random)];
      const product = range(rows).map((i) => sum(columns, (j) => at(i, j) * v[j]));
      const transposed = range(columns).map((j) => sum(rows, (i) => at(i, j) * u[i]));
      const gram = range(columns).flatMap((j) =>
        range(columns - j).map((k) => sum(rows, (i) => at(i, j + k) * u[i] * at(i, j))),
      );
      expect(output(rows, (out) => matrix.multiply(v, out))).toEqual(product);
      expect(output(columns, (out) => matrix.multiplyTransposed(u, out))).toEqual(transposed);
      expect(output(gram.length, (out) => matrix.weightedGram(u, out))).toEqual(gram);
      a = integers(rows * columns, random);
      matrix.setValues(a);
    }
  });

  test("a matrix keeps its own values, and a NaN operand leaves no trace in later products", () => {
    const values = new Float64Array(1001 * 5).fill(2);
    const matrix = new DenseMatrix(1001, 5, values);
    values.fill(0);
    const gram = (weight) => output(15, (out) => matrix.weightedGram(new Float64Array(1001).fill(weight), out));
    expect(gram(Number.NaN)).toEqual(Array(15).fill(Number.NaN));
    expect(gram(-1)).toEqual(Array(15).fill(-4004));
  });
});

test("a matrix refuses the wrong number of values", () => {
  expect(() => new DenseMatrix(2, 3, new Float64Array(5))).toThrow("A 2 × 3 matrix needs 6 values, but got 5.");
});
