// The elementwise functions that JavaScript's Math lacks, each accurate to the last few bits and free of overflow.

/** Beyond this, 1 − erf is below half a unit in the last place of 1. */
const ERF_SATURATES = 6;
/** Below this the series is short; above it the continued fraction is. */
const ERF_SERIES_LIMIT = 2;
/** Levels of the continued fraction that bring it within rounding at `ERF_SERIES_LIMIT`, where it is slowest. */
const ERFC_LEVELS = 28;

/** 1 / (1 + e⁻ˣ). */
export function sigmoid(x: number): number {
  const small = Math.exp(-Math.abs(x));
  return (x >= 0 ? 1 : small) / (1 + small);
}

/** log(1 + eˣ). */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** The error function. */
export function erf(x: number): number {
  const size = Math.abs(x);
  if (size < ERF_SERIES_LIMIT) return erfBySeries(x);
  return Math.sign(x) * (size > ERF_SATURATES ? 1 : 1 - erfcByFraction(size));
}

/** erf x = (2/√π)·exp(−x²)·Σ x(2x²)ⁿ/(1·3⋯(2n + 1)), whose terms share a sign and so never cancel. */
function erfBySeries(x: number): number {
  const ratio = 2 * x * x;
  let sum = x;
  for (let odd = 3, term = (x * ratio) / 3; sum + term !== sum; odd += 2, term *= ratio / odd) sum += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

/** erfc x = (2x/√π)·exp(−x²) / (2x² + 1 − 1·2/(2x² + 5 − 3·4/(2x² + 9 − ⋯))), for x > 0. */
function erfcByFraction(x: number): number {
  const base = 2 * x * x + 1;
  let tail = 0;
  for (let k = ERFC_LEVELS; k > 0; k--) tail = ((2 * k - 1) * 2 * k) / (base + 4 * k - tail);
  return ((2 / Math.sqrt(Math.PI)) * x * Math.exp(-x * x)) / (base - tail);
}
