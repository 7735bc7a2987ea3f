// Node's worker threads.
import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { type Brief, type Pool, type Spawn, Threads, threadPool } from "@softwall/search";
import { THREAD_SCRIPT } from "./thread-script";

/** The threads together may take this share of the machine's memory. */
const MEMORY_SHARE = 0.5;

/** A thread for each core, as far as the memory goes if each takes as much as this process has. */
export function affordableThreads(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(availableParallelism(), Math.floor((MEMORY_SHARE * memory) / process.memoryUsage.rss()));
}

export const spawn: Spawn = (onReply, onDeath) => {
  // A thread refuses some of the flags that a process takes, such as --input-type, so it inherits none.
  const worker = new Worker(THREAD_SCRIPT, { eval: true, execArgv: [] });
  worker.on("message", onReply).on("error", onDeath);
  worker.on("exit", (code) => onDeath(new Error(`a thread exited with code ${code}`)));
  return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};

/** The threads end with the search. */
export function openPool(
  brief: Brief,
  wanted: number | undefined,
  jobs: number,
  onFailure: (cause: Error) => void,
): Pool | undefined {
  const size = Math.min(wanted ?? affordableThreads(), jobs);
  if (wanted === undefined && size <= 1) return undefined;
  return threadPool(new Threads(spawn), brief, { size, kept: 0, onFailure });
}
