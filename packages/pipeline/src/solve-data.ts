// A whole solve from plain data to plain data, so that it can run in any thread.

import { checkTimes, withSimulatedStates } from "@softwall/dynamics";
import type { ModelData } from "@softwall/model";
import {
  flipSign,
  now,
  type Outcome,
  type Start,
  type Steps,
  type Stopwatch,
  type Times,
  type Workspace,
} from "@softwall/solver";
import { CompiledModel } from "./compiled-model";
import { solveComplementary } from "./complementarity";
import { withExternals } from "./externals";
import { type ContinuousSolver, solveIntegers } from "./integers";
import { type ModelOutcome, solveWithKinks } from "./kinks";
import { messageFor } from "./message";
import type { Settings } from "./options";
import { proverFor } from "./proof";
import type { Solution } from "./solution";
import { solveOn } from "./solve-on";
import { Subproblems } from "./subproblems";
import { suspectsAt } from "./suspects";

function timesOf(started: number, compiled: number, stopwatch: Stopwatch): Times {
  const total = (now() - started) / 1000;
  const setup = (compiled - started + stopwatch.setup) / 1000;
  const evaluation = stopwatch.evaluation / 1000;
  const linearAlgebra = stopwatch.linearAlgebra / 1000;
  return { total, setup, evaluation, linearAlgebra, other: Math.max(0, total - setup - evaluation - linearAlgebra) };
}

/** The start with the states of the model's trajectories filled in. A cold start also takes its units from them. */
function completed(data: ModelData, start: Start): Start {
  checkTimes(data);
  const x = withSimulatedStates(data, start.x);
  return x === start.x ? start : { ...start, x, chosen: start.multipliers ? start.chosen : x };
}

/** Each row's violation at an infeasible outcome. The rows of a conflict that presolve proved all count, and no others. */
function violationsAt({ check }: Workspace, { x, conflict }: Outcome): Float64Array {
  const violations = check.rowViolations(x);
  if (!conflict?.every((row) => row < violations.length)) return violations;
  violations.fill(0);
  for (const row of conflict) violations[row] = 1;
  return violations;
}

/** Solves a model as if it had no complementary pairs. */
function* solveWithinLimits(
  data: ModelData,
  parameterValues: Float64Array,
  given: Start,
  wanted: Settings,
  started: number,
): Steps<Solution> {
  const compiled = CompiledModel.acquire(data, parameterValues);
  try {
    const prove = proverFor(compiled.data, wanted.tolerance);
    const settings = { ...wanted, isInfeasible: () => prove() !== undefined };
    const start = completed(compiled.data, given);
    const { workspace } = compiled;
    const form = settings.method === "auto" ? compiled.smoothForm() : undefined;
    const ready = now();
    const outcome: ModelOutcome = yield* form
      ? solveWithKinks(form, compiled, start, settings, started)
      : solveOn(workspace, compiled.data, start, settings, started);
    const { assessment, x } = outcome;
    const proof = outcome.status === "infeasible" && !settings.violationOnly ? prove() : undefined;
    const broken =
      outcome.status === "infeasible"
        ? suspectsAt(data, workspace.program.evaluator, x, violationsAt(workspace, outcome), settings.tolerance)
        : undefined;
    // A proof cuts the search for the least violated point short, so that point may not show all of the conflict.
    const suspects = broken && { ...broken, members: Int32Array.from(new Set([...(proof ?? []), ...broken.members])) };
    return {
      status: outcome.status,
      reason: outcome.reason,
      message: messageFor(compiled.data, outcome, broken, settings.tolerance, proof),
      objective: assessment.objective,
      violation: assessment.violation,
      optimality: Math.max(assessment.optimality, outcome.differenceError ?? 0),
      nonsmooth: outcome.nonsmooth ?? false,
      differenced: outcome.differenceError !== undefined,
      iterations: outcome.iterations,
      factorizations: outcome.factorizations,
      times: timesOf(started, ready, (form ?? compiled).workspace.problem.stopwatch),
      history: outcome.history,
      x,
      duals: flipSign(outcome.multipliers, data.sense),
      parameterValues,
      lifted: outcome.lifted,
      suspects,
    };
  } finally {
    compiled.release();
  }
}

/** Solves a model as if it had no integers. */
function solveContinuous(
  data: ModelData,
  parameterValues: Float64Array,
  start: Start,
  settings: Settings,
  started: number,
): Steps<Solution> {
  if (!data.complementarity) return solveWithinLimits(data, parameterValues, start, settings, started);
  const problems = new Subproblems(data, parameterValues, start.chosen, settings, started, solveWithinLimits);
  return solveComplementary(problems, start);
}

function solveMixed(
  data: ModelData,
  parameterValues: Float64Array,
  start: Start,
  settings: Settings,
  started: number,
): Steps<Solution> {
  const { search } = settings;
  if (!search || !(data.integer || data.orderedSets))
    return solveContinuous(data, parameterValues, start, settings, started);
  const solve: ContinuousSolver = (part, from, own) => solveContinuous(part, parameterValues, from, own, started);
  const own = { ...data, parameterValues };
  return solveIntegers(data, parameterValues, completed(own, start), { ...settings, ...search }, started, solve);
}

/** Solves `data` at `parameterValues`, which the solution keeps. The time limit runs from `started`. */
export function solveData(
  data: ModelData,
  parameterValues: Float64Array,
  start: Start,
  settings: Settings,
  started = now(),
): Steps<Solution> {
  const steps = solveMixed(data, parameterValues, start, settings, started);
  return data.graph.calls.length > 0 ? withExternals(data, steps) : steps;
}
