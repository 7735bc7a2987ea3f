// One solve of a flat problem: from its start, through the chosen method, to a status that the check stands behind.
import type { ModelData } from "@softwall/model";
import { algorithmA, type Steps } from "./algorithm-a";
import { Auto, type Findings } from "./auto";
import { seekFeasibility } from "./feasibility";
import type { Assessment } from "./optimality-check";
import type { Settings } from "./options";
import { PaperRounds } from "./paper";
import type { Backend, Estimate } from "./program";
import type { Reason, Round, Status } from "./progress";
import { type Judged, Run } from "./run";
import { definedStart, withinBounds } from "./starting-point";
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

function judgedAt(workspace: Workspace, x: Float64Array): Judged {
  const multipliers = new Float64Array(workspace.problem.rowCount);
  return { x, multipliers, assessment: workspace.check.assess(x, multipliers) };
}

function outcome(run: Run, status: Status, reason: Reason, point: Judged): Outcome {
  const { iterations, factorizations, history } = run;
  return { ...point, status, reason, iterations, factorizations, history };
}

/** Only the check can make a point optimal or feasible. */
function decide(workspace: Workspace, run: Run, start: Float64Array, findings: Findings, stopped: Reason): Outcome {
  if (findings.runaway) return outcome(run, "unbounded", "diverged", judgedAt(workspace, findings.runaway));
  if (!run.solved) run.judgeLeader();
  const best = run.best ?? judgedAt(workspace, start);
  if (run.solved) return outcome(run, "optimal", run.limit ?? "converged", best);
  const reason = run.limit ?? stopped;
  if (best.assessment.strictViolation <= run.settings.tolerance) return outcome(run, "feasible", reason, best);
  if (!findings.leastViolated) return outcome(run, "unknown", reason, best);
  return outcome(run, "infeasible", run.limit ?? "converged", judgedAt(workspace, findings.leastViolated));
}

function hasCrossedLimits(lower: Float64Array, upper: Float64Array): boolean {
  for (let i = 0; i < lower.length; i++) if (lower[i] > upper[i]) return true;
  return false;
}

function* solveProgram(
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
    return outcome(run, "infeasible", "converged", judgedAt(workspace, given));
  }
  const x = definedStart(problem, given);
  if (!x) return outcome(run, "unknown", "undefined", judgedAt(workspace, given));
  magnitudes.sizeFunctions(x);
  check.calibrate();
  problem.rescale();

  if (settings.violationOnly) {
    const factored = workspace.factored(true);
    factored?.system.begin(run, false);
    const { found, x: end } = yield* seekFeasibility(problem, run, x, factored?.interior);
    const leastViolated = found === "infeasible" ? end : undefined;
    return decide(workspace, run, x, { leastViolated, diverged: false }, "stalled");
  }
  if (settings.method === "paper") {
    const rounds = new PaperRounds(problem, run, x);
    const ending = yield* algorithmA(rounds);
    const findings = yield* rounds.explain(ending, workspace);
    return decide(workspace, run, x, findings, ending === "interrupted" ? "stalled" : ending);
  }
  const auto = new Auto(workspace, run, x, start.multipliers);
  yield* auto.solve();
  return decide(workspace, run, x, auto.findings, auto.findings.diverged ? "diverged" : "stalled");
}

/** Solves the problem of `workspace`, which was compiled from `data`, on the executor if the settings have one. */
export function* solveOn(
  workspace: Workspace,
  data: ModelData,
  start: Start,
  settings: Settings,
  started: number,
): Steps<Outcome> {
  const { executor } = settings;
  if (!executor) return yield* solveProgram(workspace, start, settings, undefined, started);
  const evaluator = executor.open(data);
  try {
    return yield* solveProgram(workspace, start, settings, { evaluator, epsilon: executor.epsilon }, started);
  } finally {
    evaluator.dispose();
  }
}
