// One solve of a program: from its start, through the strategy, to a status that the check stands behind.
import type { Assessment } from "../check/optimality-check";
import { DivergenceTest, reachFor } from "../check/unbounded";
import type { Origin, Task } from "../methods/method";
import { Monitor } from "../methods/monitor";
import { mayReduce, Presolve } from "../problem/presolve";
import type { Backend, Estimate } from "../problem/program";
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
    reachFor(magnitudes.typical, problem.program.limits),
    true,
  );
  return { problem, check, divergence, settings, monitor };
}

/** One solve, from the point where its start is known to be within the bounds and defined. */
class Solve {
  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    private readonly backend: Backend | undefined,
    private readonly incumbent: Incumbent,
    private readonly monitor: Monitor,
  ) {}

  /** Scales the problem as it stands, and runs the strategy. */
  direct({ x, multipliers, chosen }: Start): Steps<Verdict> {
    const { workspace, incumbent } = this;
    const { magnitudes, problem } = workspace;
    if (!this.monitor.outOfTime()) magnitudes.estimateVariables(chosen);
    const task = taskAt(workspace, x, this.settings, this.monitor);
    problem.use(this.backend);
    incumbent.begin(x, magnitudes.objectiveValue, magnitudes.constraints);
    return new Strategy(workspace, task, incumbent, { x, multipliers }).solve();
  }

  /** The same between presolve and postsolve. */
  *presolved(start: Start): Steps<Verdict> {
    const { workspace } = this;
    const { problem, magnitudes, check, reducibleRows } = workspace;
    const presolve = new Presolve(problem.program, reducibleRows, start.x, magnitudes.typical, this.settings.tolerance);
    presolve.reduce();
    if (!presolve.hasReduced) return yield* this.direct(start);
    problem.reset();
    const { conflict } = presolve;
    const x = conflict ? undefined : definedStart(problem, presolve.x);
    if (!x) {
      workspace.reset();
      const point = check.examinePoint(presolve.x);
      return conflict
        ? { status: "infeasible", reason: "converged", point, conflict }
        : { status: "unknown", reason: "undefined", point };
    }
    const verdict = yield* this.direct({
      x,
      multipliers: start.multipliers && presolve.reduceMultipliers(start.multipliers),
      chosen: start.chosen,
    });
    const multipliers = presolve.restoreMultipliers(verdict.point);
    workspace.reset();
    const restored = { ...verdict, point: check.examine({ x: verdict.point.x, multipliers }) };
    return verdict.status === "infeasible" && !this.monitor.limit ? yield* this.spreadViolation(restored) : restored;
  }

  /** Finds the least violation of the rows as they were written, so that each row at fault is seen to be. */
  private *spreadViolation(verdict: Verdict): Steps<Verdict> {
    const { workspace, settings } = this;
    const task = taskAt(workspace, verdict.point.x, { ...settings, violationOnly: true }, this.monitor);
    const incumbent = new Incumbent(workspace.problem, workspace.bestIterate, settings.tolerance);
    const spread = yield* new Strategy(workspace, task, incumbent, verdict.point).solve();
    return spread.status === "infeasible" ? spread : verdict;
  }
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
  if (problem.program.limits.areCrossed()) {
    return withCounts({ status: "infeasible", reason: "converged", point: check.examinePoint(given) }, monitor);
  }
  const x = definedStart(problem, given);
  if (!x) return withCounts({ status: "unknown", reason: "undefined", point: check.examinePoint(given) }, monitor);
  const solve = new Solve(workspace, settings, backend, incumbent, monitor);
  const origin = { x, multipliers: start.multipliers, chosen: start.chosen };
  const presolves = settings.method === "auto" && !settings.violationOnly && !monitor.outOfTime() && mayReduce(program);
  return withCounts(yield* presolves ? solve.presolved(origin) : solve.direct(origin), monitor);
}
