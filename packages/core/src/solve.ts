// `solve` and `solveAsync`: two short drivers of one generator.
import { type Model, modelData } from "@softwall/model";
import { solveData } from "@softwall/pipeline";
import { drive, driveAsync, now, type Steps } from "@softwall/solver";
import { type SolveOptions, settingsOf } from "./options";
import { Result } from "./result";
import { readStart } from "./start-option";

/** A whole solve, pausing after each Newton step. It reads the model's parameters once, at its first step. */
function* solveSteps(model: Model, options: SolveOptions): Steps<Result> {
  const started = now();
  const data = modelData(model);
  const settings = settingsOf(options);
  const start = readStart(model, data, options.start);
  return new Result(model, data, yield* solveData(data, data.parameterValues.slice(), start, settings, started));
}

/**
 * Finds a local solution of `model`. A failure to solve is a status, not an exception.
 *
 * @example
 * const result = solve(model);
 * if (result.status === "optimal") console.log(result.value(x));
 */
export function solve(model: Model, options: SolveOptions = {}): Result {
  return drive(solveSteps(model, options));
}

/** The same as `solve`, to the bit, but it leaves the event loop free between Newton steps. */
export function solveAsync(model: Model, options: SolveOptions = {}): Promise<Result> {
  return driveAsync(solveSteps(model, options));
}
