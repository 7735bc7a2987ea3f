// Runs the solver on a compiled model, with the executor open for as long as that takes.
import type { ModelData } from "@softwall/model";
import { type Outcome, type Start, type Steps, solveProgram, type Workspace } from "@softwall/solver";
import type { Settings } from "./options";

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
