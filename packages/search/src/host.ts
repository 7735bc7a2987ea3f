// What may be lent to a search: workers, whether threads, Web Workers or other machines, and a place to show progress.
import type { Answer, Brief, Job } from "./job";

/** Workers that run the jobs of one search. */
export interface Pool {
  /** How many batches it can have under way. This may change, and at 0 the calling thread does what is left. */
  readonly size: number;
  /** How much work makes a batch beside which the sending costs little. */
  readonly batchMilliseconds: number;
  /** Has a worker call `runJobs`. Jobs that get no answer may be given again. A rejection ends the search. */
  run(jobs: readonly Job[]): Promise<Answer[]>;
  /** Makes the running solves return their best points so far. */
  abort(): void;
  close(): Promise<void>;
}

/** Machines that share the solves of a search. `connectCluster`, in `softwall/cluster`, makes one. */
export interface Cluster {
  /** @internal */
  openPool(brief: Brief): Pool;
  /** Fails any search that is still running on the cluster, and refuses later ones. The workers carry on. */
  close(): Promise<void>;
}

export interface ProgressBar {
  update(done: number): void;
  close(): void;
}

/** A platform. */
export interface Host {
  /** Whether the calling thread draws a page, so that even brief work belongs on a worker. */
  readonly drawsPage?: boolean;
  /** A pool of `size` workers, or as many as the machine affords. There is none if that is too few to help. */
  openPool?(brief: Brief, size: number | undefined, jobs: number): Promise<Pool | undefined>;
  /** There is no bar where nobody would see it. */
  openBar?(title: string, total: number, done: number): Promise<ProgressBar | undefined>;
}
