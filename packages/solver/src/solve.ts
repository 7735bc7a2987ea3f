// `solve` and `solveAsync`: two short drivers of one generator.
import { type Model, modelData } from "@softwall/model";
import type { Steps } from "./algorithm-a";
import { CompiledModel } from "./compiled-model";
import { type ModelOutcome, solveSmoothForm } from "./kinks";
import { messageFor } from "./message";
import { type SolveOptions, settingsOf } from "./options";
import type { Times } from "./progress";
import { Result } from "./result";
import { solveOn } from "./solve-program";
import { flipSign, readStart } from "./start-option";
import { now, type Stopwatch } from "./stopwatch";

/** An asynchronous solve hands back the event loop this often, which is within one frame of a display. */
const SLICE_MILLISECONDS = 10;

function timesOf(started: number, compiled: number, stopwatch: Stopwatch): Times {
  const total = (now() - started) / 1000;
  const setup = (compiled - started + stopwatch.setup) / 1000;
  const evaluation = stopwatch.evaluation / 1000;
  const linearAlgebra = stopwatch.linearAlgebra / 1000;
  return { total, setup, evaluation, linearAlgebra, other: Math.max(0, total - setup - evaluation - linearAlgebra) };
}

/** A whole solve, pausing after each Newton step. It reads the model's parameters once, at its first step. */
export function* solveSteps(model: Model, options: SolveOptions): Steps<Result> {
  const started = now();
  const data = modelData(model);
  const settings = settingsOf(options);
  const start = readStart(model, data, options.start);
  const parameterValues = data.parameterValues.slice();
  const compiled = CompiledModel.acquire(data, parameterValues);
  try {
    const { workspace } = compiled;
    const form = settings.method === "auto" ? compiled.smoothForm() : undefined;
    const ready = now();
    const earlier = options.start instanceof Result ? options.start.solution.lifted : undefined;
    const outcome: ModelOutcome = yield* form
      ? solveSmoothForm(form, workspace, start, earlier, settings, started)
      : solveOn(workspace, compiled.data, start, settings, started);
    const { assessment, x } = outcome;
    return new Result(model, data, {
      status: outcome.status,
      reason: outcome.reason,
      message: messageFor(compiled.data, outcome, settings.tolerance, () => workspace.check.rowViolations(x)),
      objective: assessment.objective,
      violation: assessment.violation,
      optimality: assessment.optimality,
      nonsmooth: outcome.nonsmooth ?? false,
      iterations: outcome.iterations,
      factorizations: outcome.factorizations,
      times: timesOf(started, ready, (form ?? compiled).workspace.problem.stopwatch),
      history: outcome.history,
      x,
      duals: flipSign(outcome.multipliers, data.sense),
      parameterValues,
      lifted: outcome.lifted,
    });
  } finally {
    compiled.release();
  }
}

/**
 * Finds a local solution of `model`. A failure to solve is a status, not an exception.
 *
 * @example
 * const result = solve(model);
 * if (result.status === "optimal") console.log(result.value(x));
 */
export function solve(model: Model, options: SolveOptions = {}): Result {
  const steps = solveSteps(model, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The same as `solve`, to the bit, but it leaves the event loop free between Newton steps. */
export async function solveAsync(model: Model, options: SolveOptions = {}): Promise<Result> {
  const steps = solveSteps(model, options);
  for (let sliceEnd = now() + SLICE_MILLISECONDS; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (now() < sliceEnd) continue;
    // A timer waits a millisecond or more, so take the immediate queue where there is one.
    await new Promise<void>((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
    sliceEnd = now() + SLICE_MILLISECONDS;
  }
}
