// What a platform may lend a search: threads, and a place to show progress.
import type { Solution } from "@softwall/pipeline";
import type { Brief, Job } from "./job";

/** Threads that run the jobs of one search. */
export interface Pool {
  readonly size: number;
  /** Has a free thread call `runJobs`. It rejects if that thread dies. */
  run(jobs: readonly Job[]): Promise<Solution[]>;
  /** Makes the running solves return their best points so far. */
  abort(): void;
  close(): Promise<void>;
}

export interface ProgressBar {
  update(done: number): void;
  close(): void;
}

/** A browser lends neither. */
export interface Host {
  /** Starts `size` threads, or as many as the machine affords. There is no pool if that is too few to help. */
  openPool?(brief: Brief, size: number | undefined, jobs: number): Promise<Pool | undefined>;
  /** There is no bar where nobody would see it. */
  openBar?(title: string, total: number, done: number): Promise<ProgressBar | undefined>;
}
