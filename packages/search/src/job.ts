// One solve of a search, as plain data that any thread or a queue could carry.

import { type SolveOptions, settingsOf } from "@softwall/core";
import type { ModelData } from "@softwall/model";
import { type Solution, solveData } from "@softwall/pipeline";
import { drive, type Start, type Steps } from "@softwall/solver";

/** What all the jobs of a search share. */
export interface Brief {
  readonly data: ModelData;
  readonly options: Omit<SolveOptions, "start" | "signal" | "timeLimit">;
  /** When the time runs out, on the clock of `epochTime`. */
  readonly deadline: number;
}

export interface Job {
  readonly start: Start;
  readonly parameterValues: Float64Array;
}

/** Milliseconds on a clock that all threads share. */
export function epochTime(): number {
  return performance.timeOrigin + performance.now();
}

export function runJob(brief: Brief, job: Job, signal: AbortSignal | undefined): Steps<Solution> {
  const timeLimit = Math.max(0, brief.deadline - epochTime()) / 1000;
  return solveData(brief.data, job.parameterValues, job.start, settingsOf({ ...brief.options, timeLimit, signal }));
}

export function mustStop(brief: Brief, signal: AbortSignal | undefined): boolean {
  return signal?.aborted || epochTime() >= brief.deadline;
}

/** A worker's task: the solutions of the first job, and of those after it until the search is stopped. */
export function runJobs(brief: Brief, jobs: readonly Job[], signal: AbortSignal | undefined): Solution[] {
  const solutions: Solution[] = [];
  for (const job of jobs) {
    solutions.push(drive(runJob(brief, job, signal)));
    if (mustStop(brief, signal)) break;
  }
  return solutions;
}
