// Rounds a decimal number to the nearest double from its digits, without making a string.
import { type int, type Reals, reals, truncate } from "@softwall/portable";

/** Every integer of this many digits is a double. */
export const LEADING_DIGITS = 15;
/** With this many more, the part of the integer that a double loses is still held exactly. */
const TRAILING_DIGITS = 4;

/** The number of powers of ten that are doubles. */
const EXACT_POWERS = 23;
/** 2²⁷ + 1, which splits a double into halves whose products are exact. */
const SPLITTER = 134217729.0;
/** Far above the relative error of a correction, and small enough that a tie is seldom suspected. */
const TIE_MARGIN = 1e-9;

export function powersOfTen(): Reals {
  const powers = reals(EXACT_POWERS);
  powers[0] = 1.0;
  for (let k = 1; k < EXACT_POWERS; k++) powers[k] = 10 * powers[k - 1];
  return powers;
}

/** The exact a·b less the rounded one (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to the digits of `leading`, followed by the `trailingCount` digits of `trailing`, times
 * 10^`exponent`. It is NaN in the rare cases that need longer arithmetic.
 */
export function nearestDouble(
  powers: Reals,
  leading: number,
  trailing: number,
  trailingCount: int,
  exponent: number,
): number {
  if (!(Math.abs(exponent) < EXACT_POWERS)) return Number.NaN;
  const scale = powers[truncate(Math.abs(exponent))];
  // Both operands are exact, so the one rounding is the right one (Clinger, 1990).
  if (trailingCount === 0) return exponent < 0 ? leading / scale : leading * scale;
  if (trailingCount > TRAILING_DIGITS || exponent > 0) return Number.NaN;

  // The integer is exactly high + low. Its quotient is corrected by the remainder.
  const shift = powers[trailingCount];
  const high = leading * shift;
  const low = productError(leading, shift) + trailing;
  const quotient = high / scale;
  const correction = (high - quotient * scale - productError(quotient, scale) + low) / scale;
  const rounded = quotient + correction * (1 + TIE_MARGIN);
  return rounded === quotient + correction * (1 - TIE_MARGIN) ? rounded : Number.NaN;
}
