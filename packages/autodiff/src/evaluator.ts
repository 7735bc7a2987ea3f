// What a solver asks of a compiled model: values and derivatives at one current point.
import type { Estimator } from "@softwall/model";

/** Where a sparse matrix has entries: line i holds those from `start[i]` up to `start[i + 1]`, in rising `index`. */
export interface Pattern {
  readonly start: Int32Array;
  readonly index: Int32Array;
}

/**
 * Values and derivative products at the point last given to `evaluate`. Nothing here checks its arguments or
 * allocates after its first call, and a value outside a function's domain comes back as NaN or an infinity.
 * Every `out` is overwritten.
 */
export interface Evaluator {
  /** Moves to a copy of `x`, writes the rows there to `constraints`, and returns the objective as written. */
  evaluate(x: Float64Array, constraints: Float64Array): number;
  /** ∇f. */
  gradient(out: Float64Array): void;
  /** Jv. */
  jacobianProduct(v: Float64Array, out: Float64Array): void;
  /** Jᵀy. */
  jacobianTransposeProduct(y: Float64Array, out: Float64Array): void;
  /** Fixes H = weight·∇²f + Σ y_j ∇²c_j for the calls that follow, until the point moves. */
  weigh(weight: number, y: Float64Array): void;
  /** Hv. */
  hessianProduct(v: Float64Array, out: Float64Array): void;
}

/** Upper bounds on the cost of the sparse matrices, found in time and memory that are linear in the model. */
export interface SparseCost {
  readonly jacobianEntries: number;
  readonly hessianEntries: number;
  /** Roughly the arithmetic of one call of `jacobian` and one of `hessian`. */
  readonly hessianFlops: number;
}

/** An evaluator that can also write out its matrices. Each pattern is built when first asked for, and kept. */
export interface SparseEvaluator extends Evaluator {
  /** Whether every row is affine in the variables, so that J changes only when a parameter does. */
  readonly linearRows: boolean;
  /** Whether the objective is at most quadratic in the variables. */
  readonly quadraticObjective: boolean;
  /** One for each place where the model calls a user's function. */
  readonly estimators: readonly Estimator[];
  cost(): SparseCost;
  /** J by rows. */
  jacobianPattern(): Pattern;
  jacobian(out: Float64Array): void;
  /** The lower triangle of H by columns. A diagonal entry that is always zero may be absent. */
  hessianPattern(): Pattern;
  hessian(out: Float64Array): void;
}
