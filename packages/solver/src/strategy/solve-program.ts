// One solve of a flat problem: from its start, through the chosen method, to a status that the check stands behind.

import type { Assessment } from "../check/optimality-check";
import { solveAsPrinted } from "../methods/paper";
import type { Backend, Estimate } from "../problem/program";
import { definedStart, withinBounds } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import type { Reason, Round, Status } from "../support/progress";
import type { Settings } from "../support/settings";
import { Auto } from "./auto";
import { Inquest } from "./inquest";
import { type Judged, Run } from "./run";
import type { Workspace } from "./workspace";

/** Where a solve begins. */
export interface Start {
  readonly x: Float64Array;
  /** Their presence makes the start a warm one. */
  readonly multipliers?: Float64Array;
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

function outcome(run: Run, status: Status, reason: Reason, point: Judged): Outcome {
  const { iterations, factorizations, history } = run;
  // Spreading `point` would take a twentieth of a small solve.
  const { x, multipliers, assessment } = point;
  return { x, multipliers, assessment, status, reason, iterations, factorizations, history };
}

/** Only the check can make a point optimal or feasible. */
function decide(run: Run, inquest: Inquest, stopped: Reason): Outcome {
  if (run.answer) return outcome(run, "optimal", run.limit ?? "converged", run.answer);
  if (inquest.runaway) return outcome(run, "unbounded", "diverged", inquest.runaway);
  const best = run.judgeLeader();
  // Another start may have run away, but that is not the story of a point at rest.
  const diverged = inquest.diverged && best.assessment.ownError > run.settings.tolerance;
  const reason = run.limit ?? (diverged ? "diverged" : stopped);
  if (best.assessment.strictViolation <= run.settings.tolerance) return outcome(run, "feasible", reason, best);
  if (!inquest.leastViolated) return outcome(run, "unknown", reason, best);
  return outcome(run, "infeasible", run.limit ?? "converged", inquest.leastViolated);
}

function hasCrossedLimits(lower: Float64Array, upper: Float64Array): boolean {
  for (let i = 0; i < lower.length; i++) if (lower[i] > upper[i]) return true;
  return false;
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
  const run = new Run(settings, problem, check, workspace.scratch, started);
  problem.stopwatch.reset();
  problem.use(backend);
  problem.unscale();
  magnitudes.sizeVariables(start.chosen);
  const given = withinBounds(problem, start.x);
  if (hasCrossedLimits(program.lower, program.upper) || hasCrossedLimits(program.rowLower, program.rowUpper)) {
    return outcome(run, "infeasible", "converged", workspace.judgeAlone(given));
  }
  const x = definedStart(problem, given);
  if (!x) return outcome(run, "unknown", "undefined", workspace.judgeAlone(given));
  magnitudes.sizeFunctions(x);
  const { constraints, objectiveValue } = magnitudes;
  run.noteStart({ x, y: workspace.scratch.spare.fill(0), constraints, userObjective: objectiveValue });
  check.calibrate();
  problem.rescale();

  const inquest = new Inquest(workspace, run);
  if (settings.violationOnly) {
    const factored = workspace.factored(true);
    factored?.system.begin(run, false);
    inquest.interior = factored?.interior;
    yield* inquest.examineStall(x);
    return decide(run, inquest, "stalled");
  }
  if (settings.method === "paper") {
    const ending = yield* solveAsPrinted(problem, run, inquest, x);
    return decide(run, inquest, ending === "converged" ? "converged" : "stalled");
  }
  yield* new Auto(workspace, run, inquest, x).solve(start.multipliers);
  return decide(run, inquest, "stalled");
}
