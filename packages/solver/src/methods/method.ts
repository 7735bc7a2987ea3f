// What every method is given, and what it returns.
import type { Checked, OptimalityCheck } from "../check/optimality-check";
import type { DivergenceTest } from "../check/unbounded";
import type { NewtonStep, Position, ScaledProblem } from "../problem/scaled-problem";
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
 * - `"rounded"`: the same on the problem's own scales, but rounding keeps an error in the user's units above the tolerance.
 * - `"infeasible"`: the violation is locally least there, and not zero.
 * - `"converged"`: the method met its own stopping test, and no more is claimed.
 */
export type MethodOutcome =
  | {
      readonly ending: "optimal" | "rounded" | "infeasible" | "converged" | "stalled" | "diverged";
      readonly point: Checked;
    }
  | { readonly ending: "interrupted"; readonly point?: undefined };

/** Methods aim this far inside the tolerance, so that the digits a user reads are settled. */
const AIM = 1e-2;

/** The error at which a method stops of its own accord. */
export function aimOf({ settings }: Task): number {
  return AIM * settings.tolerance;
}

export function checkAt({ problem, check, monitor }: Task, position: Position, step?: NewtonStep): Checked {
  return monitor.noteCheck(check.examine(problem.estimateAt(position), step));
}

/** Whether `point`, from which no step can gain any more, is right to rounding. */
function isRounded(task: Task, point: Checked): boolean {
  return point.assessment.relativeError <= task.settings.tolerance;
}

/** Of `solution`, and `point` if it passes the check, the more accurate. An `exhausted` point may pass as rounded. */
export function betterSolution(
  task: Task,
  solution: Checked | undefined,
  point: Checked,
  exhausted = false,
): Checked | undefined {
  const passes = exhausted ? isRounded(task, point) : point.assessment.error <= task.settings.tolerance;
  return passes && !(solution && solution.assessment.error < point.assessment.error) ? point : solution;
}

/** Whether there is a `solution` that is within the tolerance in the user's units too. */
export function isOptimal(task: Task, solution: Checked | undefined): boolean {
  return solution !== undefined && solution.assessment.error <= task.settings.tolerance;
}

/** The same, or one that is right to rounding in a quadratic with no rows, where no other run could do better. */
export function isFinal(task: Task, solution: Checked | undefined): boolean {
  const { isQuadratic, rowCount } = task.problem;
  return isOptimal(task, solution) || (solution !== undefined && isQuadratic && rowCount === 0);
}

/** The outcome of a run that stopped at `position`, and may have passed through a `solution`. */
export function outcomeOf(task: Task, ending: Ending, position: Position, solution?: Checked): MethodOutcome {
  if (solution) return { ending: isFinal(task, solution) ? "optimal" : "rounded", point: solution };
  if (ending === "interrupted") return { ending };
  const point = checkAt(task, position);
  // With no objective there is no saddle to fear, and no valley.
  return task.problem.isFlat && isRounded(task, point) ? outcomeOf(task, ending, position, point) : { ending, point };
}
