// A short linear table of one axis as a line plus a ReLU at each knot.
//
// The best point of such a table lies on a knot, where no gradient vanishes. Written with ReLUs, its convex kinks get
// their epigraph form like any others, and so the solver can show that point to be optimal.
import { sizeOf } from "../base/shape";
import { constantTerm, numberTerm, type Term } from "../base/term";
import { derive } from "../terms/derive";
import { elementwise } from "../terms/elementwise";
import { reshaped } from "../terms/structure";
import { differences, type Table } from "./grid";

/** Each ReLU may become a variable and two rows, so these bound what the form can add to a solve. */
const MOST_KNOTS = 128;
const MOST_HINGES = 100_000;

/** The terms of the sum may be this many times the table's typical value, which leaves it ten digits. */
const MOST_CANCELLATION = 1e6;

/** A smaller relative change of slope is the rounding of points that lie on a line. */
const LEAST_BEND = 1e-12;

function typicalSize(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  return sizes.sort()[sizes.length >> 1] ?? 0;
}

/** The table at `x`, unless the sum would be long or inaccurate. */
export function asHinges({ knots: [knots], values }: Table, x: Term): Term | undefined {
  if (knots.length > MOST_KNOTS || (knots.length - 2) * sizeOf(x.shape) > MOST_HINGES) return undefined;
  const widths = differences(knots);
  const slopes = differences(values).map((rise, k) => rise / widths[k]);
  const changes = differences(slopes);
  const steepness = changes.reduce((total, change) => total + Math.abs(change), Math.abs(slopes[0]));
  if (steepness * (knots[knots.length - 1] - knots[0]) > MOST_CANCELLATION * typicalSize(values)) return undefined;

  const run = elementwise("sub", x, numberTerm(knots[0]));
  const line = elementwise("add", numberTerm(values[0]), elementwise("mul", numberTerm(slopes[0]), run));
  const isBend = (_: number, k: number): boolean => Math.abs(changes[k]) > LEAST_BEND * Math.abs(slopes[k]);
  const [places, bends] = [knots.subarray(1, -1), changes].map((list) => list.filter(isBend));
  if (bends.length === 0) return line;
  const vector = (values: Float64Array): Term => constantTerm({ shape: [values.length], values });
  const hinges = elementwise("relu", elementwise("sub", reshaped(x, [...x.shape, 1]), vector(places)));
  return elementwise("add", line, derive("sum", [elementwise("mul", vector(bends), hinges)], x.shape, x.shape.length));
}
