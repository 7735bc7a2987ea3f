// The main entry point under Node, where searches may use worker threads and draw progress bars.
import { type Host, multistartOn, sweepOn } from "@softwall/search";
import type * as portable from "./index";

export * from "./index";

/** Each part is loaded when it is first needed, so that a program which runs no long search pays nothing for it. */
const NODE: Host = {
  openPool: async (brief, size, jobs) => (await import("./node/pool")).openPool(brief, size, jobs),
  async openBar(title, total, done) {
    const bars = process.stderr.isTTY ? await import("./node/progress-bar").catch(() => undefined) : undefined;
    return bars?.openBar(title, total, done);
  },
};

export const multistart: typeof portable.multistart = (model, options = {}) => multistartOn(NODE, model, options);

export const sweep: typeof portable.sweep = (model, parameter, values, options = {}) =>
  sweepOn(NODE, model, parameter, values, options);
