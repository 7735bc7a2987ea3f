// One solve of a program: from its start, through the strategy, to a status that the check stands behind.
import type { Assessment } from "../check/optimality-check";
import { DivergenceTest } from "../check/unbounded";
import type { Origin, Task } from "../methods/method";
import { Monitor } from "../methods/monitor";
import { type Backend, type Estimate, firstCrossed } from "../problem/program";
import { definedStart, withinBounds } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import type { Reason, Round, Status } from "../support/progress";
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
export interface Outcome extends Estimate {
  readonly status: Status;
  readonly reason: Reason;
  readonly assessment: Assessment;
  readonly iterations: number;
  readonly factorizations: number;
  readonly history: readonly Round[];
}

export function withCounts({ status, reason, point }: Verdict, monitor: Monitor): Outcome {
  const { iterations, factorizations, history } = monitor;
  // Spreading `point` would take a twentieth of a small solve.
  const { x, multipliers, assessment } = point;
  return { x, multipliers, assessment, status, reason, iterations, factorizations, history };
}

/** Scales the problem at `x`, where it must be defined, and readies the check. */
export function taskAt(workspace: Workspace, x: Float64Array, settings: Settings, monitor: Monitor): Task {
  const { problem, magnitudes, check } = workspace;
  magnitudes.sizeFunctions(x);
  check.calibrate();
  problem.rescale();
  const divergence = new DivergenceTest(problem, magnitudes.objectiveValue, true);
  return { problem, check, divergence, settings, monitor };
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
  problem.reset(backend);
  magnitudes.sizeVariables(start.chosen);
  const given = withinBounds(problem, start.x);
  if (firstCrossed(program.lower, program.upper) >= 0 || firstCrossed(program.rowLower, program.rowUpper) >= 0) {
    return withCounts({ status: "infeasible", reason: "converged", point: check.examinePoint(given) }, monitor);
  }
  const x = definedStart(problem, given);
  if (!x) return withCounts({ status: "unknown", reason: "undefined", point: check.examinePoint(given) }, monitor);
  const task = taskAt(workspace, x, settings, monitor);
  incumbent.begin(x, magnitudes.objectiveValue, magnitudes.constraints);
  const strategy = new Strategy(workspace, task, incumbent, { x, multipliers: start.multipliers });
  return withCounts(yield* strategy.solve(), monitor);
}
