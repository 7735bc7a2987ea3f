// Checks and prints lower and upper limits, which variables and constraints share.
import { nameOf, readConstant, type Subject } from "./base/constant";
import type { Shape } from "./base/graph";
import { subscript } from "./base/names";
import { formatConstant, formatNumber, formatTerm } from "./base/print";
import type { Constant } from "./base/rank";
import { broadcastTo, sizeOf } from "./base/shape";
import type { Fill, Rows } from "./store";

/** Modelling tools write a bound of this size for "none". */
export const NO_BOUND = 1e19;

export function fillAt(fill: Fill, position: number): number {
  return typeof fill === "number" ? fill : fill[position];
}

export function readFill(value: Constant, shape: Shape, what: string, read = readConstant): Fill {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const dense = read(value, what);
  return dense.shape.length === 0 ? dense.values[0] : broadcastTo(dense, shape, what);
}

/** Refuses limits between which no finite number lies. `noun` is "bound" or "limit". */
export function checkLimits(lower: Fill, upper: Fill, shape: Shape, what: Subject, noun: string): void {
  const isUniform = typeof lower === "number" && typeof upper === "number";
  for (let k = 0, count = isUniform ? 1 : sizeOf(shape); k < count; k++) {
    const low = fillAt(lower, k);
    const high = fillAt(upper, k);
    if (low <= high && low < Infinity && high > -Infinity) continue;
    const place = isUniform ? "" : ` at ${subscript(k, shape)}`;
    const problem =
      low > high
        ? `a lower ${noun} of ${low} above its upper ${noun} of ${high}${place}. Swap or widen them.`
        : `${low > 0 ? "a lower" : "an upper"} ${noun} of ${low}${place}, which no number meets. Give a finite one.`;
    throw new RangeError(`${nameOf(what)} has ${problem}`);
  }
}

/** Limits as one number where they are all equal, or nothing where they are all infinite. */
function formatLimit(limit: Fill, shape: Shape): string | undefined {
  const first = fillAt(limit, 0);
  if (typeof limit !== "number" && limit.some((value) => value !== first)) return formatConstant(limit, shape);
  return Number.isFinite(first) ? formatNumber(first) : undefined;
}

function sameFill(a: Fill, b: Fill, shape: Shape): boolean {
  for (let k = 0, size = sizeOf(shape); k < size; k++) if (fillAt(a, k) !== fillAt(b, k)) return false;
  return true;
}

/** `text` between those of its limits that are finite. */
export function formatLimited(text: string, lower: Fill, upper: Fill, shape: Shape): string {
  const [low, high] = [formatLimit(lower, shape), formatLimit(upper, shape)];
  if (low && high) return sameFill(lower, upper, shape) ? `${text} == ${low}` : `${low} <= ${text} <= ${high}`;
  if (low) return `${text} >= ${low}`;
  return high ? `${text} <= ${high}` : text;
}

/** Rows as a formula. a − b ≤ 0 is shown as a ≤ b, which is how it is usually written. */
export function formatRows({ term, lower, upper, isComplementary }: Rows): string {
  if (isComplementary) return `complements(${term.operands.map((side) => formatTerm(side)).join(", ")})`;
  const limits = formatLimited("", lower, upper, term.shape);
  if (term.operation !== "sub" || !/^ [<>=]= 0$/.test(limits)) {
    return formatLimited(formatTerm(term), lower, upper, term.shape);
  }
  const [left, right] = term.operands;
  return formatTerm(left) + limits.slice(0, -1) + formatTerm(right);
}
