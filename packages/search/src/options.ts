// The options that searches add to those of a solve.

import { OPTIONS, type Result, type SolveOptions } from "@softwall/core";
import { BOOLEAN, numberBetween, type OptionRule, type OptionTable } from "@softwall/model";
import type { Cluster } from "./host";

/** The options of `solveAsync`. */
export interface AsyncOptions extends SolveOptions {
  /** 1 for a Web Worker, which is the default on a web page, or 0 for the calling thread. Node has no Web Workers. */
  workers?: number;
}

/** What `onResult` is told. */
export interface Finished {
  /** The solve that has just finished. */
  readonly result: Result;
  /** The position of its start or value. */
  readonly index: number;
  /** How many solves have finished, this one included. */
  readonly done: number;
  /** How many solves the search has. */
  readonly total: number;
}

/** `timeLimit` and `signal` apply to the whole search, and the other options of a solve to each solve. */
export interface SearchOptions extends SolveOptions {
  /** How many threads or Web Workers to use, or 0 for none. By default they start once the work is seen to pay for them. */
  workers?: number;
  /** Has other machines do the solves, in place of `workers`. */
  cluster?: Cluster;
  /** Whether to draw a progress bar when standard error is a terminal. By default it is, unless a callback or `verbose` may print. */
  progress?: boolean;
  /** Called on this thread as each solve finishes, in no fixed order. */
  onResult?: (finished: Finished) => void;
}

/** The options of `multistart`. */
export interface MultistartOptions extends SearchOptions {
  /** How many solves. The first is from the model's start, or from `start`. The default is 64. */
  starts?: number;
  /** Chooses the other starts. The default is 0. */
  seed?: number;
  /** Keeps every start within this distance of the first, in each variable. */
  radius?: number;
}

/** The options of `sweep`. */
export interface SweepOptions extends SearchOptions {
  /**
   * How many values in a row each start from the one before. Chains can run side by side. The default is the square
   * root of the number of values, and at least 8; `Infinity` follows one branch of solutions throughout.
   */
  chainLength?: number;
}

/** Every result is kept, at a kilobyte or more each. */
export const MAX_SOLVES = 1_000_000;

/** More threads than this is a slip, and would exhaust the memory. */
export const MAX_WORKERS = 256;

function wholeNumber(least: number, most: number): Omit<OptionRule, "description"> {
  return {
    kind: "integer",
    expected: `a whole number from ${least} to ${most}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  };
}

export const ASYNC_OPTIONS: OptionTable<AsyncOptions> = {
  ...OPTIONS,
  workers: { description: "how many worker threads", ...wholeNumber(0, MAX_WORKERS) },
};

const SEARCH_OPTIONS: OptionTable<SearchOptions> = {
  ...ASYNC_OPTIONS,
  cluster: {
    description: "the machines that do the solves",
    kind: "other",
    expected: 'what `await connectCluster(url)` gives, from "softwall/cluster"',
    accepts: (value) => typeof (value as Cluster | null)?.openPool === "function",
  },
  progress: { ...BOOLEAN, description: "draw a progress bar on a terminal" },
  onResult: { ...OPTIONS.onIteration, description: "called as each solve finishes" },
};

export const MULTISTART_OPTIONS: OptionTable<MultistartOptions> = {
  ...SEARCH_OPTIONS,
  starts: { description: "how many solves", ...wholeNumber(1, MAX_SOLVES) },
  seed: {
    description: "chooses the starts",
    kind: "integer",
    expected: "a whole number",
    accepts: Number.isSafeInteger,
  },
  radius: { description: "how far the starts may lie from the first", ...numberBetween(0, Number.POSITIVE_INFINITY) },
};

export const SWEEP_OPTIONS: OptionTable<SweepOptions> = {
  ...SEARCH_OPTIONS,
  chainLength: {
    description: "how many values in a row each start from the one before",
    kind: "integer",
    expected: "a whole number above 0, or Infinity",
    accepts: (value) => value === Number.POSITIVE_INFINITY || (Number.isInteger(value) && (value as number) > 0),
  },
};
