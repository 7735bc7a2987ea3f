// What a sum can add up to: its range within a box, and the spacing of its values where they are whole multiples.
import { AGREEMENT, type Box, type Row, type ScalarForm, type Term, WHOLE } from "@softwall/reformulate";

/** Bounds that came from a row were moved out by a few times the agreement of data, and still imply that row. */
const IMPLIED = 10 * AGREEMENT;

/** A row of fixed variables may miss by this many times as much, since they were fixed anywhere in their intervals. */
const FIXED_PLAY = 100;

/** Weights such as 0.1 and 0.3 are multiples of one another to within this share. */
const ROUNDING = 1e3 * Number.EPSILON;

/** A spacing below this share of the largest weight is an accident of rounding. */
const FINEST = 1e-7;

/** The least and the most that `sum` can be. `play` is how much of that range may be the rounding of bounds. */
export function activity({ args, weights, constant }: Term, { lower, upper }: Box) {
  let least = constant;
  let most = constant;
  let size = 0;
  for (let e = 0; e < args.length; e++) {
    const a = weights[e] * lower[args[e]];
    const b = weights[e] * upper[args[e]];
    least += Math.min(a, b);
    most += Math.max(a, b);
    // Whole bounds are exact, so a big-M excuses nothing.
    const isExact = Number.isInteger(lower[args[e]]) && Number.isInteger(upper[args[e]]);
    const nearer = Math.min(Math.abs(a), Math.abs(b));
    if (!isExact && nearer < Infinity) size += nearer;
  }
  return { least, most, play: IMPLIED * size };
}

/** `row` without the limits that it cannot reach within `box`. An equality keeps both limits or neither. */
export function withoutImplied(row: Row, box: Box): Row {
  const { least, most, play } = activity(row.sum, box);
  if (least === most && Math.max(row.lower - least, most - row.upper) <= FIXED_PLAY * play)
    return { sum: row.sum, lower: -Infinity, upper: Infinity };
  const lower = least >= row.lower - play - IMPLIED * Math.min(1, Math.abs(row.lower)) ? -Infinity : row.lower;
  const upper = most <= row.upper + play + IMPLIED * Math.min(1, Math.abs(row.upper)) ? Infinity : row.upper;
  const isHalved = row.lower === row.upper && (lower === row.lower) !== (upper === row.upper);
  return isHalved || (lower === row.lower && upper === row.upper) ? row : { sum: row.sum, lower, upper };
}

/** 1 for each term that is a whole number wherever the integer variables are. */
export function wholeTerms({ terms, integer }: ScalarForm): Uint8Array {
  const whole = new Uint8Array(terms.length);
  whole.set(integer);
  for (let k = integer.length; k < terms.length; k++) {
    const { kind, args, weights, constant } = terms[k];
    const keepsWhole = kind === "sum" || kind === "product" || kind === "abs" || (kind === "power" && constant > 0);
    whole[k] = Number(keepsWhole && [constant, ...weights].every(Number.isInteger) && args.every((arg) => whole[arg]));
  }
  return whole;
}

/** The greatest number of which `sum`, less its constant, is always a whole multiple, or 0 if none is known. */
export function spacingOf({ args, weights }: Term, whole: Uint8Array): number {
  if (!args.every((arg) => whole[arg])) return 0;
  const finest = FINEST * weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  let spacing = 0;
  for (const weight of weights) {
    // Euclid's algorithm, with the nearer remainder.
    for (let rest = Math.abs(weight); rest > finest; ) {
      [spacing, rest] = [rest, Math.abs(spacing - rest * Math.round(spacing / rest))];
    }
  }
  const isMultiple = (weight: number): boolean =>
    Math.abs(weight - spacing * Math.round(weight / spacing)) <= ROUNDING * Math.abs(weight);
  return weights.every(isMultiple) ? spacing : 0;
}

/** `row` with its limits moved in to values that it can take. 2a + 4b = 5 gets limits that cross. */
export function roundLimits(row: Row, whole: Uint8Array): Row {
  const spacing = spacingOf(row.sum, whole);
  if (spacing === 0) return row;
  const inwards = (limit: number, sign: number): number => {
    const count = (sign * (limit - row.sum.constant)) / spacing;
    const isMet = !(Math.abs(count - Math.round(count)) > WHOLE + AGREEMENT * Math.abs(count));
    return isMet ? limit : row.sum.constant + sign * spacing * Math.floor(count);
  };
  return { sum: row.sum, lower: inwards(row.lower, -1), upper: inwards(row.upper, 1) };
}
