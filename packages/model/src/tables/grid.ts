// A table's grid: its checks, and the lines of knots along each of its axes.
import { readFinite } from "../base/constant";
import type { Shape } from "../base/graph";
import { describeValue } from "../base/names";
import { aroundAxis, formatShape, sameShape, sizeOf } from "../base/shape";
import type { SlopeRule } from "./slopes";

/** Each axis multiplies by four the numbers that one look-up reads. */
export const MOST_TABLE_AXES = 3;

export const INTERPOLATION_METHODS = ["cubic", "monotone", "linear"] as const;

/** How a table is read between its points. */
export type InterpolationMethod = (typeof INTERPOLATION_METHODS)[number];

/** Values at the crossings of a rectangular grid, in row-major order. */
export interface Table {
  readonly knots: readonly Float64Array[];
  readonly shape: Shape;
  readonly values: Float64Array;
  readonly method: InterpolationMethod;
}

function readKnots(grid: unknown, axis: number): Float64Array {
  const what = `Grid ${axis} of the interpolant`;
  const { shape, values } = readFinite(grid, what);
  if (shape.length !== 1 || values.length < 2) {
    throw new RangeError(`${what} has shape ${formatShape(shape)}. Give a flat list of two or more numbers.`);
  }
  const position = values.findIndex((knot, k) => knot <= values[k - 1]);
  if (position < 0) return values;
  throw new RangeError(
    `${what} must rise, but is ${values[position]} at position ${position}, after ${values[position - 1]}. ` +
      "Sort the grid together with the values, and give each point once.",
  );
}

export function readTable(grids: unknown, given: unknown, method: InterpolationMethod): Table {
  if (!Array.isArray(grids) || typeof grids[0] === "number" || grids.length < 1 || grids.length > MOST_TABLE_AXES) {
    throw new TypeError(
      `interpolant takes an array of 1 to ${MOST_TABLE_AXES} grids, but got ${describeValue(grids)}. ` +
        "Write interpolant([xs], values), or interpolant([xs, ys], table).",
    );
  }
  const knots = Array.from(grids, readKnots);
  const shape = knots.map(({ length }) => length);
  const { shape: found, values } = readFinite(given, "The table of the interpolant");
  if (sameShape(found, shape) || sameShape(found, [sizeOf(shape)])) return { knots, shape, values, method };
  throw new RangeError(
    `The table of the interpolant has shape ${formatShape(found)}, but its grids have lengths ${formatShape(shape)}. ` +
      "Give a value for each point of the grids, with the first grid along the first axis.",
  );
}

export function differences(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, k) => value - values[k]);
}

/** The slopes along `axis` of `values`, which lie on the table's grid. */
export function slopesAlong(
  { knots, shape }: Table,
  values: Float64Array,
  axis: number,
  rule: SlopeRule,
): Float64Array {
  const [, length, stride] = aroundAxis(shape, axis);
  const widths = differences(knots[axis]);
  const slopes = new Float64Array(values.length);
  for (let line = 0; line < values.length / length; line++) {
    const first = (line - (line % stride)) * length + (line % stride);
    const chords = widths.map((width, k) => (values[first + (k + 1) * stride] - values[first + k * stride]) / width);
    const along = rule(widths, chords);
    for (let k = 0; k < length; k++) slopes[first + k * stride] = along[k];
  }
  return slopes;
}
