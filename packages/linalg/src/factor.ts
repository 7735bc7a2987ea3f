// What every LDLᵀ factorisation offers, whichever kernels are behind it.

/**
 * The lower triangle of a symmetric matrix by columns. Column j holds the entries from `start[j]` up to
 * `start[j + 1]`, in rising `index`, and its first is the diagonal.
 */
export interface SymmetricPattern {
  readonly size: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
}

/** The factors of matrices that share one pattern. Neither method allocates once it has run. */
export interface Factor {
  /**
   * Factors the matrix with these entries, and returns its number of negative eigenvalues. It returns −1, and
   * leaves nothing to solve with, at a pivot that is zero or not finite, or as soon as it has met more than
   * `negativeLimit` negative ones.
   */
  factor(values: Float64Array, negativeLimit: number): number;
  /** Overwrites `b` with the solution of Ax = b. */
  solve(b: Float64Array): void;
}

/** An elimination order for one pattern, with what a factor in that order will cost. */
export interface Analysis {
  /** The entries of L. */
  readonly entries: number;
  /** The floating-point operations of one factorisation. */
  readonly flops: number;
  /** The fast factor, stable enough for most quasi-definite matrices. Unless tiny, it pivots in the fixed order. */
  createFactor(): Factor;
  /**
   * A factor that chooses 1×1 and 2×2 pivots by their size: slower, and stable for any nonsingular matrix. Where that
   * would make it many times larger, it accepts smaller pivots instead, and needs iterative refinement.
   */
  createPivotedFactor(): Factor;
}
