// A whole solve from plain data to plain data, so that it can run in any thread. Each stage takes away one difficulty
// and hands the rest to the next: integers, then complementarity, then kinks, and what is left is the solver's.
import type { ModelData } from "@softwall/model";
import { now, type Start, type Steps } from "@softwall/solver";
import { proverFor } from "./answer/proof";
import type { Solution } from "./answer/solution";
import { solveComplementary } from "./complementarity/complementarity";
import { solveWithKinks } from "./continuous/kinks";
import { solveOn } from "./continuous/solve-on";
import { timedParts, toSolution } from "./continuous/to-solution";
import { withExternals } from "./externals/with-externals";
import { solveIntegers } from "./integers/integers";
import { CompiledModel } from "./setup/compiled-model";
import type { Settings } from "./setup/options";
import { simulatedStart, type Task } from "./setup/task";

/** Solves `data` at `parameterValues`, which the solution keeps. The time limit runs from `started`. */
export function solveData(
  data: ModelData,
  parameterValues: Float64Array,
  start: Start,
  settings: Settings,
  started = now(),
): Steps<Solution> {
  const task = { data, parameterValues, start, settings, started };
  const search = (data.integer || data.orderedSets) && settings.search;
  const steps = search ? solveIntegers(task, search, solveContinuous) : solveContinuous(task);
  return data.graph.calls.length > 0 ? withExternals(task, steps) : steps;
}

/** Solves a model as if it had no integers. */
function solveContinuous(task: Task): Steps<Solution> {
  return task.data.complementarity ? solveComplementary(task, solveWithinLimits) : solveWithinLimits(task);
}

/** Solves a model as if it had no complementary pairs either: compile, reformulate, solve, and report. */
function* solveWithinLimits(task: Task): Steps<Solution> {
  const compiled = CompiledModel.acquire(task.data, task.parameterValues);
  try {
    const prove = proverFor(compiled.data, task.settings.tolerance);
    const settings = { ...task.settings, isInfeasible: () => prove() !== undefined };
    const start = simulatedStart(compiled.data, task.start);
    const { workspace } = compiled;
    const form = settings.method === "auto" ? compiled.smoothForm() : undefined;
    const compiling = now() - task.started;
    const outcome = yield* form
      ? solveWithKinks(form, compiled, start, settings, task.started)
      : solveOn(workspace, compiled.data, start, settings, task.started);
    const parts = timedParts((form ?? compiled).workspace.problem.stopwatch, compiling);
    return toSolution(task, compiled, outcome, prove, parts);
  } finally {
    compiled.release();
  }
}
