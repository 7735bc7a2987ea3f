// Worker threads for one search, from tinypool.
import { existsSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import type { Solution } from "@softwall/pipeline";
import type { Brief, Job, Pool } from "@softwall/search";
import { Tinypool } from "tinypool";

/** What a thread is given when it starts. */
export interface WorkerData {
  readonly brief: Brief;
  /** One shared number, which is not zero once the search is stopped. */
  readonly stop: Int32Array;
}

type Thread = Tinypool["threads"][number];

/** The threads together may take this share of the machine's memory. */
const MEMORY_SHARE = 0.5;

/** This process has been solving the model already, so its size bounds what a thread will need. */
function affordableThreads(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(availableParallelism(), Math.floor((MEMORY_SHARE * memory) / process.memoryUsage.rss()));
}

function workerBeside(entry: string | undefined): URL {
  if (entry === undefined) throw new Error("this module has no address");
  const url = new URL(entry.endsWith(".ts") ? "worker-from-source.mjs" : "softwall-worker.js", entry);
  if (existsSync(url)) return url;
  throw new Error(`${url} is missing`);
}

class ThreadPool implements Pool {
  private readonly stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly watched = new WeakSet<Thread>();
  private readonly pool: Tinypool;

  constructor(
    worker: URL,
    brief: Brief,
    readonly size: number,
  ) {
    const workerData: WorkerData = { brief, stop: this.stop };
    // A thread refuses some of the flags that a process takes, such as --input-type, so it inherits none.
    this.pool = new Tinypool({ filename: worker.href, minThreads: size, maxThreads: size, execArgv: [], workerData });
    // This reports a thread that died with no job. If it was the last, the jobs that wait for one must fail.
    this.pool.on("error", () => {
      if (this.pool.threads.length === 0) this.pool.cancelPendingTasks();
    });
  }

  run(jobs: readonly Job[]): Promise<Solution[]> {
    const solutions = this.pool.run(jobs);
    for (const thread of this.pool.threads) this.watch(thread);
    return solutions;
  }

  abort(): void {
    Atomics.store(this.stop, 0, 1);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  /** tinypool replaces a thread that throws, but would wait for ever on one that just exits. */
  private watch(thread: Thread): void {
    if (this.watched.has(thread)) return;
    this.watched.add(thread);
    thread.once("exit", () => {
      if (this.pool.threads.includes(thread)) thread.emit("error", new Error("A worker thread exited."));
    });
  }
}

/** `entry` is the address of the module that the worker's file lies beside. */
export function openPool(entry: string, brief: Brief, wanted: number | undefined, jobs: number): Pool | undefined {
  const size = Math.min(wanted ?? affordableThreads(), jobs);
  return wanted !== undefined || size > 1 ? new ThreadPool(workerBeside(entry), brief, size) : undefined;
}
