// What each thread of a search's pool runs.

import type { Solution } from "@softwall/pipeline";
import { type Job, runJobs } from "@softwall/search";
import { Tinypool } from "tinypool";
import type { WorkerData } from "./node/pool";

const { brief, stop } = Tinypool.workerData as WorkerData;

/** A thread that is solving reads no messages, so it watches shared memory instead. */
const signal = {
  get aborted(): boolean {
    return Atomics.load(stop, 0) !== 0;
  },
} as AbortSignal;

export default function solveJobs(jobs: readonly Job[]): Solution[] {
  return runJobs(brief, jobs, signal);
}
