// The main entry point under Node, where searches may use worker threads and draw progress bars.
import { type Host, multistartOn, sweepOn } from "@softwall/search";
import type * as portable from "./index";

export * from "./index";

/** Threads fail to start where a bundler has left their file behind. The search can do without them. */
function withoutThreads(error: Error): undefined {
  process.emitWarning(
    `softwall could not start its worker threads (${error.message}), so this search runs on one. ` +
      'Keep "softwall" out of your bundle, or pass { workers: 0 }.',
  );
}

/** Each part is loaded when it is first needed, so that a program which runs no long search pays nothing for it. */
const NODE: Host = {
  openPool: (brief, size, jobs) =>
    import("./node/pool").then(({ openPool }) => openPool(import.meta.url, brief, size, jobs)).catch(withoutThreads),
  async openBar(title, total, done) {
    const bars = process.stderr.isTTY ? await import("./node/progress-bar").catch(() => undefined) : undefined;
    return bars?.openBar(title, total, done);
  },
};

export const multistart: typeof portable.multistart = (model, options = {}) => multistartOn(NODE, model, options);

export const sweep: typeof portable.sweep = (model, parameter, values, options = {}) =>
  sweepOn(NODE, model, parameter, values, options);
