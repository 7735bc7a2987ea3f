// One solve of a program: from its start, through the strategy, to a status that the check stands behind.
import type { Assessment } from "../check/optimality-check";
import { DivergenceTest } from "../check/unbounded";
import type { Origin, Task } from "../methods/method";
import { Monitor } from "../methods/monitor";
import { Presolve } from "../problem/presolve";
import { type Backend, type Estimate, firstCrossed } from "../problem/program";
import { definedStart, withinBounds } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import type { Round } from "../support/progress";
import type { Settings } from "../support/settings";
import type { Verdict } from "./findings";
import { Incumbent } from "./incumbent";
import { Strategy } from "./strategy";
import type { Workspace } from "./workspace";

/** Where a solve begins. Multipliers make the start a warm one. */
export interface Start extends Origin {
  /** A point that the user chose, whose magnitudes tell the variables' units. An earlier solution's zeros do not. */
  readonly chosen: Float64Array;
  /** An earlier solution of the model's smooth form, where it has kinks. */
  readonly lifted?: Estimate;
}

/** How a solve ended. */
export interface Outcome extends Estimate, Omit<Verdict, "point"> {
  readonly assessment: Assessment;
  readonly iterations: number;
  readonly factorizations: number;
  readonly history: readonly Round[];
}

export function withCounts({ status, reason, point, plateau, conflict }: Verdict, monitor: Monitor): Outcome {
  const { iterations, factorizations, history } = monitor;
  // Spreading `point` would take a twentieth of a small solve.
  const { x, multipliers, assessment } = point;
  return { x, multipliers, assessment, status, reason, plateau, conflict, iterations, factorizations, history };
}

/** Scales the problem at `x`, where it must be defined, and readies the check. */
export function taskAt(workspace: Workspace, x: Float64Array, settings: Settings, monitor: Monitor): Task {
  const { problem, magnitudes, check } = workspace;
  magnitudes.sizeFunctions(x);
  check.calibrate(magnitudes, settings.tolerance);
  problem.rescale();
  const divergence = new DivergenceTest(
    problem.program.sense * problem.objectiveScale,
    magnitudes.objectiveValue,
    true,
  );
  return { problem, check, divergence, settings, monitor };
}

/** The verdict on the problem as it was before presolve. */
function postsolve(workspace: Workspace, presolve: Presolve, verdict: Verdict): Verdict {
  const { x } = verdict.point;
  const multipliers = presolve.restoreMultipliers(verdict.point);
  workspace.reset();
  return { ...verdict, point: workspace.check.examine({ x, multipliers }) };
}

/** Presolves, scales, runs the strategy, and maps its answer back. */
function* solveFrom(
  workspace: Workspace,
  start: Start,
  settings: Settings,
  backend: Backend | undefined,
  incumbent: Incumbent,
  monitor: Monitor,
): Steps<Verdict> {
  const { problem, magnitudes, check } = workspace;
  const presolve = new Presolve(problem.program, workspace.jacobian, start.x, magnitudes.typical, settings.tolerance);
  if (settings.method === "auto" && !settings.violationOnly) presolve.reduce();
  const { conflict, hasReduced } = presolve;
  if (hasReduced) problem.reset();
  magnitudes.estimateVariables(start.chosen);
  const x = hasReduced ? definedStart(problem, presolve.x) : start.x;
  if (conflict || !x) {
    workspace.reset();
    const point = check.examinePoint(presolve.x);
    return conflict
      ? { status: "infeasible", reason: "converged", point, conflict }
      : { status: "unknown", reason: "undefined", point };
  }
  const task = taskAt(workspace, x, settings, monitor);
  problem.use(backend);
  incumbent.begin(x, magnitudes.objectiveValue, magnitudes.constraints);
  const multipliers = start.multipliers && presolve.reduceMultipliers(start.multipliers);
  const verdict = yield* new Strategy(workspace, task, incumbent, { x, multipliers }).solve();
  if (!hasReduced) return verdict;
  if (verdict.status !== "infeasible" || monitor.limit) return postsolve(workspace, presolve, verdict);
  // The least violation is that of the rows as written, so that each row at fault is seen to be.
  workspace.reset();
  const again = taskAt(workspace, verdict.point.x, { ...settings, violationOnly: true }, monitor);
  const spread = yield* new Strategy(
    workspace,
    again,
    new Incumbent(problem, workspace.bestIterate, settings.tolerance),
    verdict.point,
  ).solve();
  return spread.status === "infeasible" ? spread : { ...verdict, point: check.examinePoint(verdict.point.x) };
}

/** Solves the program of `workspace`, taking values and products from `backend` if there is one. */
export function* solveProgram(
  workspace: Workspace,
  start: Start,
  settings: Settings,
  backend: Backend | undefined,
  started: number,
): Steps<Outcome> {
  const { problem, magnitudes, check, program } = workspace;
  const incumbent = new Incumbent(problem, workspace.bestIterate, settings.tolerance);
  const monitor = new Monitor(settings, problem, started, incumbent);
  problem.stopwatch.reset();
  workspace.reset();
  magnitudes.sizeVariables(start.chosen);
  check.calibrate(magnitudes, settings.tolerance);
  const given = withinBounds(problem, start.x);
  if (firstCrossed(program.lower, program.upper) >= 0 || firstCrossed(program.rowLower, program.rowUpper) >= 0) {
    return withCounts({ status: "infeasible", reason: "converged", point: check.examinePoint(given) }, monitor);
  }
  const x = definedStart(problem, given);
  if (!x) return withCounts({ status: "unknown", reason: "undefined", point: check.examinePoint(given) }, monitor);
  const origin = { x, multipliers: start.multipliers, chosen: start.chosen };
  return withCounts(yield* solveFrom(workspace, origin, settings, backend, incumbent, monitor), monitor);
}
