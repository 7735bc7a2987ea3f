// The plain records in which a solve reports on itself.

/**
 * What the returned point is.
 *
 * - `"optimal"`: it passed the optimality check, so it is a local solution to within the tolerance.
 * - `"feasible"`: it satisfies the constraints, but was not shown to be optimal.
 * - `"infeasible"`: it violates the constraints, and no small move lessens the violation.
 * - `"unbounded"`: it satisfies the constraints, and lies on a path along which the objective improves without end.
 * - `"unknown"`: none of these was shown.
 */
export type Status = "optimal" | "feasible" | "infeasible" | "unbounded" | "unknown";

/** Why the run stopped. `"undefined"` means that the model could not be evaluated at or near its start. */
export type Reason = "converged" | "iterationLimit" | "timeLimit" | "aborted" | "stalled" | "diverged" | "undefined";

/** The end of one round. With `method: "auto"`, `rho` and `gamma` apply to the scaled problem. */
export interface Round {
  /** ρ, the weight of the penalty. */
  readonly rho: number;
  /** γ, the width of the smoothed zone. */
  readonly gamma: number;
  /** The objective as written. */
  readonly objective: number;
  /** F̃, in the objective's units and sense. */
  readonly penalized: number;
  /** As in a result. */
  readonly violation: number;
  /** The Newton steps so far, in all rounds. */
  readonly iterations: number;
}

/** What `onIteration` is told after each Newton step. */
export interface Iteration {
  /** Counts from 1. */
  readonly iteration: number;
  /** The position in `history` that the current round will take. */
  readonly round: number;
  /** The objective as written. */
  readonly objective: number;
  /** As in a result. */
  readonly violation: number;
  /** ρ, the weight of the penalty. */
  readonly rho: number;
  /** γ, the width of the smoothed zone. */
  readonly gamma: number;
  /** A copy of the point: every variable, flat, in order of declaration. */
  readonly x: Float64Array;
}

/** Where the time went, in seconds. With under 20 variables and rows, all but the setup counts as `other`. */
export interface Times {
  /** The whole solve, which is the sum of the rest. */
  readonly total: number;
  /** Compiling the model and analysing its sparsity, which a later solve of the same model does not repeat. */
  readonly setup: number;
  /** Values and derivatives. */
  readonly evaluation: number;
  /** Factorisations and solves with them. */
  readonly linearAlgebra: number;
  /** The rest: the iteration's own loops, the optimality check and callbacks. */
  readonly other: number;
}
