// Operations that repeat, pad or reverse a tensor, or that add and drop axes of length 1.
import { describeValue } from "../base/names";
import { withShape } from "../base/print";
import type { Term } from "../base/term";
import { checkResultSize, resolveAxis } from "./derive";
import { expand } from "./elementwise";
import { gather } from "./indexing";
import { toTerm } from "./operand";
import { concat, reshaped } from "./structure";

/** Whether `value` is an array of `count` whole numbers, none below `least`. */
export function areWhole(value: unknown, count: number, least: number): value is readonly number[] {
  return Array.isArray(value) && value.length === count && [...value].every((n) => Number.isInteger(n) && n >= least);
}

/** Whether `value` has a pair [before, after] for each of `rank` axes. */
export function arePaddings(value: unknown, rank: number): value is readonly (readonly number[])[] {
  return Array.isArray(value) && value.length === rank && [...value].every((pair) => areWhole(pair, 2, 0));
}

/** The axes named, or `undefined` where none is. */
function namedAxes(operation: string, term: Term, axis: unknown): Set<number> | undefined {
  if (axis === undefined || axis === null) return undefined;
  return new Set(Array.from(Array.isArray(axis) ? axis : [axis], (one) => resolveAxis(operation, term, one)));
}

function gatherEach(term: Term, axis: number, length: number, source: (position: number) => number): Term {
  return gather(
    term,
    new Int32Array(length).map((_, position) => source(position)),
    axis,
  );
}

export function tile(x: unknown, repeats: readonly number[]): Term {
  const term = toTerm(x, "tile");
  if (!areWhole(repeats, term.shape.length, 1)) {
    throw new RangeError(
      `Cannot tile ${withShape(term)} by ${describeValue(repeats)}. ` +
        `Give an array with a whole number, 1 or more, for each of its ${term.shape.length} axes.`,
    );
  }
  const shape = term.shape.map((length, axis) => length * repeats[axis]);
  checkResultSize("tile", term, shape);
  const repeat = (tiled: Term, length: number, axis: number): Term =>
    repeats[axis] === 1 ? tiled : gatherEach(tiled, axis, shape[axis], (position) => position % length);
  return term.shape.reduce(repeat, term);
}

export function pad(x: unknown, paddings: readonly (readonly number[])[], value: unknown = 0): Term {
  const term = toTerm(x, "pad");
  const fill = toTerm(value, "pad", x);
  if (!arePaddings(paddings, term.shape.length)) {
    throw new RangeError(
      `Cannot pad ${withShape(term)} by ${describeValue(paddings)}. ` +
        `Give a pair [before, after] of whole numbers, 0 or more, for each of its ${term.shape.length} axes.`,
    );
  }
  if (fill.shape.length > 0) throw new RangeError(`The value that pad adds is ${withShape(fill)}. Give a scalar.`);
  const shape = paddings.map(([before, after], axis) => before + term.shape[axis] + after);
  checkResultSize("pad", term, shape);
  return paddings.reduce((padded: Term, [before, after], axis) => {
    const margin = (length: number): Term[] => (length === 0 ? [] : [expand(fill, padded.shape.with(axis, length))]);
    return concat([...margin(before), padded, ...margin(after)], axis);
  }, term);
}

export function reverse(x: unknown, axis: unknown): Term {
  const term = toTerm(x, "reverse");
  const axes = [...(namedAxes("reverse", term, axis) ?? term.shape.keys())];
  const flip = (flipped: Term, along: number): Term =>
    gatherEach(flipped, along, term.shape[along], (position) => -1 - position);
  return axes.reduce(flip, term);
}

export function squeeze(x: unknown, axis: unknown): Term {
  const term = toTerm(x, "squeeze");
  const axes = namedAxes("squeeze", term, axis);
  const long = [...(axes ?? [])].find((along) => term.shape[along] > 1);
  if (long !== undefined) {
    throw new RangeError(`Cannot squeeze axis ${long} of ${withShape(term)}. Name only axes of length 1.`);
  }
  const isKept = (length: number, along: number): boolean => (axes?.size ? !axes.has(along) : length > 1);
  return reshaped(term, term.shape.filter(isKept));
}

export function expandDims(x: unknown, axis = 0): Term {
  const term = toTerm(x, "expandDims");
  return reshaped(term, term.shape.toSpliced(resolveAxis("expandDims", term, axis, term.shape.length + 1), 0, 1));
}
