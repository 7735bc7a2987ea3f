// Runs the solver on a compiled model, with the executor open for as long as that takes.

import type { ModelData } from "@softwall/model";
import { type Backend, type Outcome, type Start, type Steps, solveProgram, type Workspace } from "@softwall/solver";
import { type EstimatedOutcome, solveWithEstimates } from "../externals/estimates";
import type { Executor, Settings } from "../setup/options";

/**
 * Solves the problem of `workspace`, which was compiled from `data`, on the executor if the settings have one.
 * It is no generator itself, since each level of `yield*` costs time at every step.
 */
export function solveOn(
  workspace: Workspace,
  data: ModelData,
  start: Start,
  settings: Settings,
  started: number,
): Steps<EstimatedOutcome> {
  const { executor } = settings;
  if (executor) {
    return withExecutor(executor, data, (backend) => solveProgram(workspace, start, settings, backend, started));
  }
  const solve = (from: Start, asked: Settings): Steps<Outcome> =>
    solveProgram(workspace, from, asked, undefined, started);
  const hasEstimates = workspace.program.evaluator.estimators.length > 0;
  return hasEstimates ? solveWithEstimates(solve, workspace, start, settings, started) : solve(start, settings);
}

function* withExecutor(
  executor: Executor,
  data: ModelData,
  solve: (backend: Backend) => Steps<Outcome>,
): Steps<Outcome> {
  const evaluator = executor.open(data);
  try {
    return yield* solve({ evaluator, epsilon: executor.epsilon });
  } finally {
    evaluator.dispose();
  }
}
