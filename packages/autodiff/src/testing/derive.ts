// Everything that an evaluator gives at one point, by its products and again from its sparse matrices.
import type { Pattern, SparseEvaluator } from "../evaluator";

/** The direction vᵢ = sin(i + 1). */
export const directionOf = (size: number) => Float64Array.from({ length: size }, (_, i) => Math.sin(i + 1));
/** The multipliers yⱼ = cos(j + 1). */
export const multipliersOf = (size: number) => Float64Array.from({ length: size }, (_, j) => Math.cos(j + 1));

/** An array that shows up any entry that is not overwritten. */
const unwritten = (size: number) => new Float64Array(size).fill(Number.NaN);

export function byProducts(evaluator: SparseEvaluator, x: Float64Array, rowCount: number, weight = 1) {
  const [v, y] = [directionOf(x.length), multipliersOf(rowCount)];
  const [constraints, jacobianProduct] = [unwritten(rowCount), unwritten(rowCount)];
  const [gradient, transposeProduct, hessianProduct] = Array.from({ length: 3 }, () => unwritten(x.length));
  const objective = evaluator.evaluate(x, constraints);
  evaluator.weigh(weight, y);
  evaluator.gradient(gradient);
  evaluator.jacobianProduct(v, jacobianProduct);
  evaluator.jacobianTransposeProduct(y, transposeProduct);
  evaluator.hessianProduct(v, hessianProduct);
  return { objective, constraints, gradient, jacobianProduct, transposeProduct, hessianProduct };
}

/** Visits each entry, and throws unless every line is in rising order from `lowest(line)` and below `width`. */
function forEachEntry(
  { start, index }: Pattern,
  lowest: (line: number) => number,
  width: number,
  visit: (line: number, index: number, position: number) => void,
) {
  if (start[0] !== 0 || start.at(-1) !== index.length) throw new Error("The pattern's lines do not cover its entries.");
  for (let line = 0; line + 1 < start.length; line++) {
    for (let k = start[line]; k < start[line + 1]; k++) {
      const least = k === start[line] ? lowest(line) : index[k - 1] + 1;
      if (index[k] < least || index[k] >= width) throw new Error(`Line ${line} of the pattern is out of order.`);
      visit(line, index[k], k);
    }
  }
}

export function byMatrices(evaluator: SparseEvaluator, x: Float64Array, rowCount: number, weight = 1) {
  const [v, y] = [directionOf(x.length), multipliersOf(rowCount)];
  const { jacobianEntries, hessianEntries } = evaluator.cost();
  const [rows, columns] = [evaluator.jacobianPattern(), evaluator.hessianPattern()];
  if (rows.index.length > jacobianEntries || columns.index.length > hessianEntries) {
    throw new Error("A matrix has more entries than its cost allowed.");
  }
  const [jacobian, hessian] = [unwritten(rows.index.length), unwritten(columns.index.length)];
  evaluator.evaluate(x, new Float64Array(rowCount));
  evaluator.jacobian(jacobian);
  evaluator.weigh(weight, y);
  evaluator.hessian(hessian);
  const jacobianProduct = new Float64Array(rowCount);
  const [transposeProduct, hessianProduct] = [new Float64Array(x.length), new Float64Array(x.length)];
  forEachEntry(
    rows,
    () => 0,
    x.length,
    (row, column, k) => {
      jacobianProduct[row] += jacobian[k] * v[column];
      transposeProduct[column] += jacobian[k] * y[row];
    },
  );
  forEachEntry(
    columns,
    (column) => column,
    x.length,
    (column, row, k) => {
      hessianProduct[row] += hessian[k] * v[column];
      if (row !== column) hessianProduct[column] += hessian[k] * v[row];
    },
  );
  return { jacobianProduct, transposeProduct, hessianProduct };
}

/** The largest difference, as a share of the largest expected entry or of 1. It is NaN if any entry is. */
export function distance(actual: ArrayLike<number> | number, expected: ArrayLike<number> | number) {
  const [a, b] = [actual, expected].map((value) => (typeof value === "number" ? [value] : Array.from(value)));
  if (a.length !== b.length) return Infinity;
  const largest = (values: number[], least: number) => values.reduce((most, v) => Math.max(most, Math.abs(v)), least);
  return (
    largest(
      a.map((value, k) => value - b[k]),
      0,
    ) / largest(b, 1)
  );
}
