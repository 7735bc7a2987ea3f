// The main entry point under Node, where searches may use worker threads and draw progress bars.
import { type Host, multistartOn, sweepOn } from "@softwall/search";
import type * as portable from "./index";

export * from "./index";

/** A search can do without them. */
function withoutThreads(cause: Error): undefined {
  process.emitWarning(
    `softwall could not run its worker threads (${cause.message}), so this search goes on without them. ` +
      "Ask for fewer with the option workers, or for none with { workers: 0 }.",
  );
}

/** Each part is loaded when it is first needed, so that a program which runs no long search pays nothing for it. */
const NODE: Host = {
  openPool: (brief, size, jobs) =>
    import("./node/pool").then(({ openPool }) => openPool(brief, size, jobs, withoutThreads), withoutThreads),
  async openBar(title, total, done) {
    const bars = process.stderr.isTTY ? await import("./node/progress-bar").catch(() => undefined) : undefined;
    return bars?.openBar(title, total, done);
  },
};

export const multistart: typeof portable.multistart = (model, options = {}) => multistartOn(NODE, model, options);

export const sweep: typeof portable.sweep = (model, parameter, values, options = {}) =>
  sweepOn(NODE, model, parameter, values, options);
