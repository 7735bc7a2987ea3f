// One run of the interior method with no recovery, for a search that solves many relaxations and judges them itself.
import { type InitialParameters, InteriorMethod } from "../methods/interior/rounds";
import { Monitor } from "../methods/monitor";
import type { Estimate } from "../problem/program";
import { definedStart, withinBounds } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import type { Settings } from "../support/settings";
import { STIFF } from "./attempts";
import { type Outcome, type Start, taskAt, withCounts } from "./solve-program";
import type { Workspace } from "./workspace";

/** A parent's solution is near, but a changed bound has cut it off, so the point needs some distance from its limits. */
const FROM_PARENT: InitialParameters = { mu: 1e-3, stiffness: 1e9, margin: 0.01, leastWeight: 1e-6 };

/** An iterate in the user's units. Its arrays last until the next step. */
export interface Snapshot extends Estimate {
  readonly objective: number;
  readonly constraints: Float64Array;
  /** The largest violation of a scaled row. */
  readonly violation: number;
  /** Whether the step's matrix was positive definite as it stood. */
  readonly curvesUp: boolean;
}

/** The status is `"optimal"` or `"unknown"`. `isDecided` sees each iterate, and may end the run. */
export function* solveRelaxation(
  workspace: Workspace,
  start: Start,
  settings: Settings,
  started: number,
  isDecided: (snapshot: Snapshot) => boolean,
): Steps<Outcome> {
  const { problem, magnitudes, check } = workspace;
  const monitor = new Monitor(settings, problem, started);
  workspace.reset();
  magnitudes.sizeVariables(start.chosen);
  const given = withinBounds(problem, start.x);
  const x = definedStart(problem, given);
  const factored = workspace.factored(true);
  if (!x || !factored)
    return withCounts({ status: "unknown", reason: "undefined", point: check.examinePoint(given) }, monitor);

  const { interior, activeSet, system } = factored;
  const { iterate } = interior;
  const task = taskAt(workspace, x, settings, monitor);
  system.begin(monitor, false);
  const multipliers = new Float64Array(problem.rowCount);
  const constraints = new Float64Array(problem.rowCount);
  const shouldStop = (): boolean => {
    problem.unscaleMultipliers(iterate.y, multipliers);
    for (let j = 0; j < constraints.length; j++) constraints[j] = iterate.constraints[j] / problem.rowScale[j];
    const violation = problem.violation(iterate.constraints);
    const { curvesUp } = interior;
    return isDecided({ x: iterate.x, multipliers, constraints, objective: iterate.userObjective, violation, curvesUp });
  };
  const method = new InteriorMethod(task, interior, activeSet, start.multipliers ? FROM_PARENT : STIFF);
  const { ending, point = check.examinePoint(x) } = yield* method.solve(
    { x, multipliers: start.multipliers },
    shouldStop,
  );
  if (ending === "optimal") return withCounts({ status: "optimal", reason: "converged", point }, monitor);
  return withCounts({ status: "unknown", reason: monitor.limit ?? "stalled", point }, monitor);
}
