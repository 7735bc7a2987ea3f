// Many solves of one model: multistart and parameter sweeps, on as many workers as a platform or a cluster lends.
export type { Cluster, Host, Pool, ProgressBar } from "./host";
export { type Answer, type Brief, epochTime, type Job } from "./job";
export { type Minimum, type MultistartResult, multistartOn } from "./multistart";
export {
  type AsyncOptions,
  type Finished,
  MAX_WORKERS,
  type MultistartOptions,
  type SearchOptions,
  type SweepOptions,
} from "./options";
export { serve } from "./serve";
export { solveAsyncOn } from "./single";
export { type SweepValues, sweepOn } from "./sweep";
export { type Spawn, ThreadDeath, Threads, threadPool } from "./threads";
