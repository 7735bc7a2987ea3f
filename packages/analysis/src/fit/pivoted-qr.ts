// Householder QR with column pivoting (Businger and Golub, 1965). Unlike JᵀJ, it does not square the condition number.
import { largest } from "@softwall/solver";

/** Σ a[k]·b[k] for k from `first` on. */
export function dot(a: Float64Array, b: Float64Array, first = 0): number {
  let sum = 0;
  for (let k = first; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** ‖a‖, without overflow or underflow. */
export function norm(a: Float64Array): number {
  const size = largest(a);
  return size && size * Math.sqrt(a.reduce((sum, value) => sum + (value / size) ** 2, 0));
}

/** A·P = Q·R, as far as the numerical rank. */
export interface PivotedQr {
  readonly rank: number;
  /** The column of A at each place. */
  readonly order: readonly number[];
  /** R by columns, each of `rank` entries. Those below the diagonal mean nothing. */
  readonly triangle: readonly Float64Array[];
  /** The norms of the part of b that lies in the span of the columns, and of the rest. */
  readonly explained: number;
  readonly unexplained: number;
}

/** Zeroes `pivot` below `row`, and reflects the `others` with it. */
function reflect(pivot: Float64Array, row: number, others: readonly Float64Array[]): void {
  const diagonal = Math.sqrt(dot(pivot, pivot, row)) * (pivot[row] > 0 ? -1 : 1);
  pivot[row] -= diagonal;
  for (const column of others) {
    const factor = dot(pivot, column, row) / (diagonal * pivot[row]);
    for (let k = row; k < column.length; k++) column[k] += factor * pivot[k];
  }
  pivot[row] = diagonal;
}

/** Factors columns of length at most 1, and overwrites them. One within `tolerance` of the span of others adds no rank. */
export function factorQr(columns: Float64Array[], b: Float64Array, tolerance: number): PivotedQr {
  const order = Array.from(columns.keys());
  const projection = b.slice();
  let rank = 0;
  for (; rank < Math.min(columns.length, b.length); rank++) {
    const squares = order.map((column, place) => (place < rank ? 0 : dot(columns[column], columns[column], rank)));
    const best = squares.reduce((most, square, place) => (square > squares[most] ? place : most), rank);
    if (squares[best] <= tolerance ** 2) break;
    [order[rank], order[best]] = [order[best], order[rank]];
    reflect(columns[order[rank]], rank, [...order.slice(rank + 1).map((column) => columns[column]), projection]);
  }
  const triangle = order.map((column) => columns[column].slice(0, rank));
  const [explained, unexplained] = [projection.subarray(0, rank), projection.subarray(rank)].map(norm);
  return { rank, order, triangle, explained, unexplained };
}

/** The w with Rᵀw = Pᵀg in the first `rank` places, and the most by which it misses in the others. */
export function solveTransposed(
  { rank, order, triangle }: PivotedQr,
  g: Float64Array,
): [w: Float64Array, miss: number] {
  const w = new Float64Array(rank);
  let miss = 0;
  triangle.forEach((column, place) => {
    const rest = g[order[place]] - dot(w, column);
    if (place < rank) w[place] = rest / column[place];
    else miss = Math.max(miss, Math.abs(rest));
  });
  return [w, miss];
}
