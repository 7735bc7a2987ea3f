// Runs the solver on a compiled model, with the executor open for as long as that takes.

import type { ModelData } from "@softwall/model";
import { type Outcome, type Start, type Steps, solveProgram, type Workspace } from "@softwall/solver";
import { type EstimatedOutcome, solveWithEstimates } from "../externals/estimates";
import type { Settings } from "../setup/options";

/** Solves the problem of `workspace`, which was compiled from `data`, on the executor if the settings have one. */
export function* solveOn(
  workspace: Workspace,
  data: ModelData,
  start: Start,
  settings: Settings,
  started: number,
): Steps<EstimatedOutcome> {
  const { executor } = settings;
  if (!executor) {
    const solve = (from: Start, asked: Settings): Steps<Outcome> =>
      solveProgram(workspace, from, asked, undefined, started);
    const hasEstimates = workspace.program.evaluator.estimators.length > 0;
    return yield* hasEstimates
      ? solveWithEstimates(solve, workspace, start, settings, started)
      : solve(start, settings);
  }
  const evaluator = executor.open(data);
  try {
    return yield* solveProgram(workspace, start, settings, { evaluator, epsilon: executor.epsilon }, started);
  } finally {
    evaluator.dispose();
  }
}
