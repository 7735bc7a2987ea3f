// A problem as the numerical code sees it: flat vectors and an evaluator, with no expression in sight.
import type { Evaluator, SparseEvaluator } from "@softwall/autodiff";

/** Minimise sense·f(x) subject to lower ≤ x ≤ upper and rowLower ≤ c(x) ≤ rowUpper. */
export interface Program {
  readonly sense: 1 | -1;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** The typical sizes that the user gave for variables and rows, with 0 for none. */
  readonly scale?: Float64Array;
  readonly rowScale?: Float64Array;
  /** The float64 kernels. */
  readonly evaluator: SparseEvaluator;
  /** 1 for each row that is known to be affine. It is asked only when presolve has a use for it. */
  affineRows?(): Uint8Array;
  /** The objective's residuals, if it is a sum of squares. It is asked only when they would be used. */
  residuals?(): Residuals | undefined;
}

/** sense·f is a constant plus the sum of the squares of the evaluator's first `count` rows. The program's rows follow. */
export interface Residuals {
  readonly count: number;
  readonly evaluator: SparseEvaluator;
}

/** An evaluator for the iteration to use in place of the float64 kernels. */
export interface Backend {
  readonly evaluator: Evaluator;
  /** The gap between 1 and the next number in its arithmetic. */
  readonly epsilon: number;
}

/** A point with its multipliers y, in the user's units, signed so that sense·∇f + Jᵀy vanishes at a solution. */
export interface Estimate {
  readonly x: Float64Array;
  readonly multipliers: Float64Array;
}

/** Multipliers and duals differ by the sign −sense, in either direction. */
export function flipSign(values: Float64Array, sense: number): Float64Array {
  const flipped = new Float64Array(values.length);
  // Adding zero turns −0 into 0.
  for (let j = 0; j < values.length; j++) flipped[j] = -sense * values[j] + 0;
  return flipped;
}

/** The first position at which the lower limit is above the upper one, or −1. */
export function firstCrossed(lower: Float64Array, upper: Float64Array): number {
  for (let i = 0; i < lower.length; i++) if (lower[i] > upper[i]) return i;
  return -1;
}
