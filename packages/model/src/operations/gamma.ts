// The logarithm of the gamma function and its derivatives of every order, by Stirling's series.

/** B₂, B₄, …, B₁₆. */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];
/** From here on, the terms that those numbers give bring the series within rounding. Each derivative needs 2 more. */
const SERIES_FROM = 10;

/** log |Γ(x)|. */
export function lgamma(x: number): number {
  if (x === 1 || x === 2) return 0;
  if (x === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  // Γ(x)Γ(1 − x) = π / sin πx.
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.round(x))))) - lgamma(1 - x);
  let [z, product] = [x, 1];
  while (z < SERIES_FROM) product *= z++;
  const series = BERNOULLI.reduceRight((rest, b, k) => b / ((2 * k + 2) * (2 * k + 1)) + rest / (z * z), 0) / z;
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

/** The derivative of order n + 1 of `lgamma`, for a whole n ≥ 0. */
export function polygamma(n: number, x: number): number {
  const sign = n % 2 === 0 ? -1 : 1;
  if (x <= 0) return -sign * polygamma(n, 1 - x) - Math.PI ** (n + 1) * cotangentDerivative(n, x);
  let factorial = 1;
  for (let k = 2; k <= n; k++) factorial *= k;
  // With s(x) = Σ 1/(x + k)ⁿ⁺¹ the result is ±n!·s(x). The first terms are added, and the rest is a series.
  let [z, total] = [x, 0];
  while (z < SERIES_FROM + 2 * n) total += (z++) ** -(n + 1);
  total += (n === 0 ? -Math.log(z) : z ** -n / n) + z ** -(n + 1) / 2;
  for (let k = 0, factor = ((n + 1) / 2) * z ** -(n + 2); k < BERNOULLI.length; k++) {
    total += BERNOULLI[k] * factor;
    factor *= ((n + 2 * k + 2) * (n + 2 * k + 3)) / ((2 * k + 3) * (2 * k + 4) * z * z);
  }
  return sign * factorial * total;
}

/** The nth derivative of cot at πx. Each is a polynomial in c = cot πx, since c′ = −(1 + c²). */
function cotangentDerivative(n: number, x: number): number {
  let coefficients = [0, 1];
  for (let order = 0; order < n; order++) {
    const slope = coefficients.slice(1).map((coefficient, k) => coefficient * (k + 1));
    coefficients = [...slope, 0, 0].map((coefficient, k) => -coefficient - (slope[k - 2] ?? 0));
  }
  const c = 1 / Math.tan(Math.PI * (x - Math.round(x)));
  return coefficients.reduceRight((rest, coefficient) => coefficient + c * rest);
}
