// The functions that can use workers, on any platform but Node. There the workers are Web Workers.
import type { Result } from "@softwall/core";
import type { Model, Parameter } from "@softwall/model";
import {
  type AsyncOptions,
  type Host,
  type MultistartOptions,
  type MultistartResult,
  multistartOn,
  type Spawn,
  type SweepOptions,
  type SweepValues,
  solveAsyncOn,
  sweepOn,
  Threads,
  threadPool,
} from "@softwall/search";

const spawn: Spawn = (onReply, onDeath) => {
  // Bundlers know this very form, and build the file that it names.
  const worker = new Worker(new URL("./softwall-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    // Otherwise the page would report it as its own.
    event.preventDefault();
    worker.terminate();
    onDeath(new Error(event.message || "softwall-worker.js did not load"));
  };
  return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};

/** A page solves again and again, as a slider moves, so one worker stays alive with its compiled model. */
let threads: Threads | undefined;
let hasFailed = false;

function onFailure(cause: Error): void {
  hasFailed = true;
  console.warn(
    `softwall could not run its Web Workers (${cause.message}), so it solves on the calling thread. ` +
      "Pass { workers: 0 }, or have your bundler build softwall's dist/lib/softwall-worker.js beside your script. " +
      'Under the development server of Vite, set optimizeDeps: { exclude: ["softwall"] }.',
  );
}

function webHost(): Host {
  if (typeof Worker === "undefined" || hasFailed) return {};
  const drawsPage = typeof document !== "undefined";
  return {
    drawsPage,
    async openPool(brief, wanted, jobs) {
      const size = Math.min(wanted ?? (globalThis.navigator?.hardwareConcurrency || 1), jobs);
      if (size === 1 && wanted === undefined && !drawsPage) return undefined;
      threads ??= new Threads(spawn);
      // Away from a page, as under Deno, a living worker would keep the program from ending.
      return threadPool(threads, brief, { size, kept: drawsPage ? 1 : 0, onFailure });
    },
  };
}

/**
 * The same as `solve`, to the bit, but it leaves the calling thread free. On a web page it runs in a Web Worker, and
 * elsewhere it hands back the event loop between Newton steps.
 */
export function solveAsync(model: Model, options: AsyncOptions = {}): Promise<Result> {
  return solveAsyncOn(webHost(), model, options);
}

/**
 * Looks for the global optimum by solving from many starts, spread over the bounds and around the start where there
 * are none. The same seed gives the same results, on any number of threads or machines.
 *
 * @example
 * const { best, minima } = await multistart(model, { starts: 64, seed: 7 });
 */
export function multistart(model: Model, options: MultistartOptions = {}): Promise<MultistartResult> {
  return multistartOn(webHost(), model, options);
}

/**
 * Solves `model` at each value of `parameter`, starting from a neighbour's solution, and returns a result for each
 * value in order. The parameter itself is left as it was.
 *
 * @example
 * const results = await sweep(model, budget, [10, 20, 30]);
 */
export function sweep(
  model: Model,
  parameter: Parameter,
  values: SweepValues,
  options: SweepOptions = {},
): Promise<Result[]> {
  return sweepOn(webHost(), model, parameter, values, options);
}
