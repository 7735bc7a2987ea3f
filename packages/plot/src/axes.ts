// Axes whose ticks stay short and distinct, however large their numbers or narrow their range.
import type { ScaleOptions } from "@observablehq/plot";
import { clipped } from "./picture";

export type Range = readonly [low: number, high: number];

const LONGEST_LABEL = 44;
/** A range narrower than this share of its values is widened, so that ticks need no more than eight digits. */
const NARROWEST = 1e-6;

/** Numbers of a size between these are written without an exponent. */
const PLAIN: Range = [1e-3, 1e6];

/** A number to so many significant digits, in the notation that suits numbers of about `size`. */
export function formatValue(value: number, digits = 10, size = Math.abs(value)): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (size >= PLAIN[0] && size < PLAIN[1]);
  return (isPlain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}

/** All the ticks of an axis share one notation. */
function tickFormatOf([low, high]: Range): (value: number) => string {
  return (value) => formatValue(value, undefined, Math.max(Math.abs(low), Math.abs(high)));
}

/** The least and greatest of the finite values, or undefined if there are none. */
export function extentOf(values: Iterable<number>): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : undefined;
}

/** The range, with a share of its length added at each end. */
export function padded([low, high]: Range, share: number): Range {
  const margin = share * (high - low);
  return [low - margin, high + margin];
}

export function axis(label: string, domain: Range): ScaleOptions {
  const tickFormat = tickFormatOf(domain);
  return { type: "linear", label: clipped(label, LONGEST_LABEL), labelArrow: "none", domain, ticks: 6, tickFormat };
}

/** An axis with a grid, that holds all these values. */
export function axisAround(label: string, values: Iterable<number>): ScaleOptions {
  const [low, high] = extentOf(values) ?? [0, 1];
  const least = NARROWEST * Math.max(Math.abs(low), Math.abs(high)) || 1;
  const range: Range = high - low >= least ? [low, high] : [low - least, high + least];
  return { ...axis(label, padded(range, 0.05)), grid: true };
}

/** The left margin that an upright axis needs for its longest tick. */
export function marginFor({ domain }: ScaleOptions): number {
  const [low, high] = domain as Range;
  const step = 10 ** Math.floor(Math.log10((high - low) / 6));
  const format = tickFormatOf([low, high]);
  const lengths = [low, low + step, high - step, high].map((end) => format(Math.round(end / step) * step).length);
  return Math.max(44, 14 + 7.5 * Math.max(...lengths));
}
