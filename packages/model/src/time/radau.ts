// The points and coefficients of Radau IIA collocation (Hairer and Wanner, Solving Ordinary Differential Equations II).

/** Collocation on the interval from 0 to 1. Its order is 2·degree − 1. */
export interface RadauScheme {
  /** The collocation points, rising to 1. */
  readonly points: readonly number[];
  /** At point j, the polynomial through the values x₀ at 0 and x₁, x₂, … at the points has the slope Σ slopes[j][k]·xₖ. */
  readonly slopes: readonly (readonly number[])[];
}

/** From Chebyshev's points, Newton's method has every digit after about five steps. */
const NEWTON_STEPS = 8;

/** The Newton step towards a root of Pₙ(x) − Pₙ₋₁(x), in Legendre's polynomials. Its slope is n(Pₙ + Pₙ₋₁)/(1 + x). */
function newtonStep(n: number, x: number): number {
  let [before, last] = [1, x];
  for (let k = 2; k <= n; k++) [before, last] = [last, ((2 * k - 1) * x * last - (k - 1) * before) / k];
  return ((last - before) * (1 + x)) / (n * (last + before));
}

export function radauScheme(degree: number): RadauScheme {
  const points = Array.from({ length: degree }, (_, j) => {
    let x = Math.cos((2 * Math.PI * (degree - 1 - j)) / (2 * degree - 1));
    for (let step = 0; step < NEWTON_STEPS && x < 1; step++) x -= newtonStep(degree, x);
    return (x + 1) / 2;
  });
  // The barycentric form of Lagrange's polynomials. Each row adds up to 0, since a constant has no slope.
  const nodes = [0, ...points];
  const spreads = nodes.map((a) => nodes.reduce((product, b) => (a === b ? product : product * (a - b)), 1));
  const slopes = points.map((point, j) => {
    const row = nodes.map((node, k) => (node === point ? 0 : spreads[j + 1] / (spreads[k] * (point - node))));
    return row.with(j + 1, -row.reduce((a, b) => a + b));
  });
  return { points, slopes };
}
