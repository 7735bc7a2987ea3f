// Sets of possible signs, and what arithmetic does to them.

/** A set of possible signs is the union of these bits. */
export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
export const ANY_SIGN = 7;

/** The signs of the numbers from `lower` to `upper`. */
export function signBetween(lower: number, upper: number): number {
  if (Number.isNaN(lower)) return ANY_SIGN;
  return (lower < 0 ? NEGATIVE : 0) | (lower <= 0 && upper >= 0 ? ZERO : 0) | (upper > 0 ? POSITIVE : 0);
}

export const sameSign = (a: number): number => a;
export const positiveSign = (): number => POSITIVE;

export function oppositeSign(a: number): number {
  return (a & ZERO) | (a & NEGATIVE ? POSITIVE : 0) | (a & POSITIVE ? NEGATIVE : 0);
}

export function signOfSum(a: number, b: number): number {
  const nonzero = (a | b) & ~ZERO;
  return nonzero === (NEGATIVE | POSITIVE) ? ANY_SIGN : nonzero | (a & b & ZERO);
}

export function signOfProduct(a: number, b: number): number {
  return (a & POSITIVE ? b : 0) | (a & NEGATIVE ? oppositeSign(b) : 0) | (a & ZERO);
}

export function signOfPower(base: number): number {
  return base & NEGATIVE ? ANY_SIGN : base | POSITIVE;
}

export function signOfMagnitude(a: number): number {
  return (a | oppositeSign(a)) & ~NEGATIVE;
}

export function signOfMaximum(a: number, b: number): number {
  // The bits rise with the sign, so the lowest bit of a set is its least sign.
  const least = Math.max(a & -a, b & -b);
  return (a | b) & -least;
}
