// Many solves of one model: multistart and parameter sweeps, on as many threads as the platform lends.
export type { Host, Pool, ProgressBar } from "./host";
export { type Brief, type Job, runJobs } from "./job";
export { type Minimum, type MultistartResult, multistart, multistartOn } from "./multistart";
export type { Finished, MultistartOptions, SearchOptions, SweepOptions } from "./options";
export { sweep, sweepOn } from "./sweep";
