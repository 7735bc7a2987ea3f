// What every method is given, and what it returns.
import type { Checked, OptimalityCheck } from "../check/optimality-check";
import type { DivergenceTest } from "../check/unbounded";
import type { Position, ScaledProblem } from "../problem/scaled-problem";
import type { Settings } from "../support/settings";
import type { Ending } from "./algorithm-a";
import type { Monitor } from "./monitor";

export interface Task {
  readonly problem: ScaledProblem;
  readonly check: OptimalityCheck;
  readonly divergence: DivergenceTest;
  readonly settings: Settings;
  readonly monitor: Monitor;
}

/** Where a method begins. Multipliers are in the user's units. */
export interface Origin {
  readonly x: Float64Array;
  readonly multipliers?: Float64Array;
}

/**
 * How and where a method ended.
 *
 * - `"optimal"`: the point passed the check, and the method found it to be no saddle.
 * - `"infeasible"`: the violation is locally least there, and not zero.
 * - `"converged"`: the method met its own stopping test, and no more is claimed.
 */
export type MethodOutcome =
  | { readonly ending: "optimal" | "infeasible" | "converged" | "stalled" | "diverged"; readonly point: Checked }
  | { readonly ending: "interrupted"; readonly point?: undefined };

/** Methods aim this far inside the tolerance, so that the digits a user reads are settled. */
const AIM = 1e-2;

/** The error at which a method stops of its own accord. */
export function aimOf({ settings }: Task): number {
  return AIM * settings.tolerance;
}

export function checkAt({ problem, check }: Task, position: Position): Checked {
  return check.examine(problem.estimateAt(position));
}

/** `point` if it passes the check and is more accurate than `solution`, and otherwise `solution`. */
export function betterSolution(task: Task, solution: Checked | undefined, point: Checked): Checked | undefined {
  return point.assessment.error <= (solution?.assessment.error ?? task.settings.tolerance) ? point : solution;
}

/** The outcome of a run that stopped at `position`, and may have passed through a `solution`. */
export function outcomeOf(task: Task, ending: Ending, position: Position, solution?: Checked): MethodOutcome {
  if (solution) return { ending: "optimal", point: solution };
  if (ending === "interrupted") return { ending };
  const point = checkAt(task, position);
  // With no objective there is no saddle to fear.
  return { ending: task.problem.isFlat && betterSolution(task, undefined, point) ? "optimal" : ending, point };
}
