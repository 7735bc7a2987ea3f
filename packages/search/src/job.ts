// One solve of a search, as plain data that a thread, a Web Worker or a queue can carry.
import { type SolveOptions, settingsOf } from "@softwall/core";
import type { ModelData } from "@softwall/model";
import { type Solution, solveData } from "@softwall/pipeline";
import type { Start, Steps } from "@softwall/solver";

/** What all the jobs of a search share. A worker is sent it once. */
export interface Brief {
  readonly data: ModelData;
  /** The parameters as they were when the search began. */
  readonly parameterValues: Float64Array;
  readonly options: Omit<SolveOptions, "start" | "signal" | "timeLimit">;
  /** When the time runs out, on the clock of `epochTime`. */
  readonly deadline: number;
}

export interface Job {
  readonly start: Start;
  /** The parameters from `offset` on that differ from the brief's. */
  readonly setting?: { readonly offset: number; readonly values: Float64Array };
}

/** What a worker sends back: a solution without the parameters, which the caller knows. */
export type Answer = Omit<Solution, "parameterValues">;

/** Milliseconds on a clock that all the threads of a machine share. */
export function epochTime(): number {
  return performance.timeOrigin + performance.now();
}

export function parametersOf({ parameterValues }: Pick<Brief, "parameterValues">, { setting }: Job): Float64Array {
  if (!setting) return parameterValues;
  const all = parameterValues.slice();
  all.set(setting.values, setting.offset);
  return all;
}

export function runJob(brief: Brief, job: Job, signal: AbortSignal | undefined): Steps<Solution> {
  const timeLimit = Math.max(0, brief.deadline - epochTime()) / 1000;
  const settings = settingsOf({ ...brief.options, timeLimit, signal });
  return solveData(brief.data, parametersOf(brief, job), job.start, settings);
}

export function mustStop(brief: Brief, signal: AbortSignal | undefined): boolean {
  return signal?.aborted || epochTime() >= brief.deadline;
}

/** A worker's task: the answers to a batch of jobs, in order, as far as it gets before the search is stopped. */
export function* runJobs(brief: Brief, jobs: readonly Job[], signal: AbortSignal | undefined): Steps<Answer[]> {
  const answers: Answer[] = [];
  for (const job of jobs) {
    if (mustStop(brief, signal)) break;
    const { parameterValues, ...answer } = yield* runJob(brief, job, signal);
    answers.push(answer);
    yield;
  }
  return answers;
}
