// Estimates of the bytes that each job takes in WebAssembly. They err high; one that is too low costs only speed.
import type { SymmetricPattern } from "./factor";
import type { Method } from "./module";
import type { Elimination } from "./portable/elimination";
import { MARGIN, MAX_DEPTH } from "./portable/kernels";

/** The copies and views of the matrix, and the arrays with an item for each row, in any one job. */
const PER_MATRIX_ENTRY = 40;
const PER_ROW = 200;
/** A simplicial factor has a value and two indices for an entry of L. Supernodes have explicit zeros as well. */
const PER_SIMPLICIAL_ENTRY = 16;
const PER_SUPERNODAL_ENTRY = 32;
/** For the square of the longest column: the front, widened by amalgamation, and the updates that wait on the stack. */
const PER_FRONT_ENTRY = 64;
/** Delayed pivots enlarge the factor, and each array that they outgrow is left behind. */
const PIVOTING_GROWTH = 8;
const PIVOTING_EXTRA = 8e6;
// The ordering asks for more than it needs, so that the first factor is likely to fit in its instance. Any ordering
// leaves room for a factor with little fill, and a small one for much more.
const LEAST_SPARE_GROWTH = 1.5;
const SPARE_GROWTH = 6;
const MOST_SPARE = 24e6;
/** With more columns than this, AᵀDA is unlikely to be asked for. */
const LIKELY_GRAM = 4096;

function matrixRoom({ size, start }: SymmetricPattern): number {
  return PER_MATRIX_ENTRY * start[size] + PER_ROW * size;
}

export function orderingRoom(pattern: SymmetricPattern): number {
  const own = matrixRoom(pattern);
  return Math.max(LEAST_SPARE_GROWTH * own, Math.min(SPARE_GROWTH * own, MOST_SPARE));
}

export function factorRoom(pattern: SymmetricPattern, { entries, longestColumn }: Elimination, method: Method): number {
  if (method === "Simplicial") return matrixRoom(pattern) + PER_SIMPLICIAL_ENTRY * entries;
  const fronts = PER_SUPERNODAL_ENTRY * entries + PER_FRONT_ENTRY * (longestColumn + MAX_DEPTH) ** 2;
  return matrixRoom(pattern) + (method === "Pivoted" ? PIVOTING_GROWTH * fronts + PIVOTING_EXTRA : fronts);
}

/** The values, a few vectors, a block of weighted rows, and AᵀDA both square and packed. */
export function denseRoom(rows: number, columns: number): number {
  return 8 * ((rows + MAX_DEPTH + 2) * (columns + 2) + 1.5 * (Math.min(columns, LIKELY_GRAM) + MARGIN) ** 2);
}
