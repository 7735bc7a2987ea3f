// The curvature of a quadratic form, by an attempt at its Cholesky factor.
import { AFFINE, CONCAVE, CONVEX } from "./curves";
import type { Term } from "./form";
import { AGREEMENT } from "./intervals";

/** weight·left·right, for two sums. */
export type Product = readonly [weight: number, left: Term, right: Term];

/** The matrix is dense. At this order it takes 32 MB, and a second or two if it has no zeros. */
const MAX_ORDER = 2000;

/** The coordinate that is always 1, which carries the constants. */
const ONE = -1;

/** Whether sign·matrix is positive semidefinite, when its diagonal is given the benefit of ten-digit data. */
function isSemidefinite(matrix: Float64Array, order: number, sign: number): boolean {
  const rest = matrix.map((entry) => sign * entry);
  for (let i = 0; i < order; i++) rest[i * order + i] *= 1 + AGREEMENT;
  for (let i = 0; i < order; i++) {
    const pivot = rest[i * order + i];
    if (!(pivot >= 0)) return false;
    for (let j = i + 1; j < order; j++) {
      if (rest[i * order + j] === 0) continue;
      if (pivot === 0) return false;
      const share = rest[i * order + j] / pivot;
      for (let k = j; k < order; k++) rest[j * order + k] -= share * rest[i * order + k];
    }
  }
  return true;
}

/**
 * The curvature of Σ products as a function of the sums' arguments. If `homogeneous`, the constants count as one more
 * argument, so that a convex form is also never negative, and is the square of a norm.
 */
export function quadraticCurvature(products: readonly Product[], homogeneous = false): number {
  const positions = new Map<number, number>();
  const entriesOf = ({ args, weights, constant }: Term): [number, number][] => {
    const entries = args.map((arg, k) => [arg, weights[k]]);
    if (homogeneous && constant !== 0) entries.push([ONE, constant]);
    for (const [arg] of entries) if (!positions.has(arg)) positions.set(arg, positions.size);
    return entries.map(([arg, weight]) => [positions.get(arg) as number, weight]);
  };
  const factors = products.map(([weight, left, right]) => [weight, entriesOf(left), entriesOf(right)] as const);
  const order = positions.size;
  if (order > MAX_ORDER) return 0;
  const matrix = new Float64Array(order * order);
  for (const [weight, left, right] of factors) {
    for (const [i, a] of left) {
      for (const [j, b] of right) matrix[Math.min(i, j) * order + Math.max(i, j)] += (i === j ? 2 : 1) * weight * a * b;
    }
  }
  if (isSemidefinite(matrix, order, 1)) return matrix.some((entry) => entry !== 0) ? CONVEX : AFFINE;
  return isSemidefinite(matrix, order, -1) ? CONCAVE : 0;
}
