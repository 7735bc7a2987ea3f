// Slopes with which a table of any number of axes is monotone along each, wherever its data are.
//
// With no mixed derivatives, the cubic along an axis inside a cell is a weighted mean of cubics that have the slopes of
// the cell's edges, and ends moved by a third of a width times the slopes across. Each stays monotone if those slopes
// differ little enough between the ends of an edge. Slopes are only ever shrunk, which keeps every edge monotone.
import { stridesOf } from "../base/shape";
import { slopesAlong, type Table } from "./grid";
import { MONOTONE_LIMIT, monotoneSlopes } from "./slopes";

/** The edges along one axis. `limits[p]` bounds the change of a slope across from knot p to the next, if there is one. */
interface Edges {
  readonly stride: number;
  readonly limits: Float64Array;
}

function edgesAlong({ knots, shape, values }: Table, slopes: Float64Array, along: number, across: number): Edges {
  const strides = stridesOf(shape);
  const indexOf = (p: number, axis: number): number => Math.floor(p / strides[axis]) % shape[axis];
  const width = (axis: number, k: number): number => knots[axis][k + 1] - knots[axis][k] || 0;
  const limits = values.map((value, p) => {
    const [q, k, j] = [p + strides[along], indexOf(p, along), indexOf(p, across)];
    if (k === shape[along] - 1) return Infinity;
    const steepest = Math.max(Math.abs(slopes[p]), Math.abs(slopes[q]));
    const slack = Math.max(0, MONOTONE_LIMIT * Math.abs(values[q] - value) - width(along, k) * steepest);
    return slack / ((shape.length - 1) * Math.max(width(across, j - 1), width(across, j)));
  });
  return { stride: strides[along], limits };
}

/** Shrinks the slope at `p` to within `limit` of that at `q`. If their signs differ, each may use half. */
function shrink(slopes: Float64Array, p: number, q: number, limit: number): boolean {
  const most = Math.sign(slopes[p]) * Math.sign(slopes[q]) < 0 ? limit / 2 : Math.abs(slopes[q]) + limit;
  if (Math.abs(slopes[p]) <= most) return false;
  slopes[p] = Math.sign(slopes[p]) * most;
  return true;
}

/** One pass forwards and one backwards. Returns whether a slope changed. */
function sweep(slopes: Float64Array, { stride, limits }: Edges): boolean {
  let hasChanged = false;
  for (let p = 0; p + stride < slopes.length; p++) hasChanged = shrink(slopes, p + stride, p, limits[p]) || hasChanged;
  for (let p = slopes.length - stride - 1; p >= 0; p--)
    hasChanged = shrink(slopes, p, p + stride, limits[p]) || hasChanged;
  return hasChanged;
}

/** The slopes at every knot, for each axis. */
export function monotoneGradient(table: Table): Float64Array[] {
  const axes = [...table.shape.keys()];
  const initial = axes.map((axis) => slopesAlong(table, table.values, axis, monotoneSlopes));
  return axes.map((across) => {
    const slopes = initial[across].slice();
    const others = axes.toSpliced(across, 1).map((along) => edgesAlong(table, initial[along], along, across));
    for (let isSettled = false; !isSettled; ) isSettled = !others.map((edges) => sweep(slopes, edges)).includes(true);
    return slopes;
  });
}
