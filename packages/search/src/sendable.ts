// What keeps a search on the calling thread: functions, which cannot be sent to another.
import type { SolveOptions } from "@softwall/core";
import { callsIn, type ModelData } from "@softwall/model";

/** The first thing that cannot be sent, if there is one. Tables printed side by side would mingle, so `verbose` counts. */
export function unsendable(data: ModelData, options: SolveOptions): string | undefined {
  const graphs = [data.graph, ...(data.trajectories ?? []).map(({ slope }) => slope.graph)];
  const external = graphs.flatMap(callsIn).find(({ kind }) => kind === "external");
  if (external) return `The external function "${external.name}"`;
  if (typeof options.penalty === "function") return "A penalty function";
  const name = (["onIteration", "onNode", "executor", "verbose"] as const).find((key) => options[key]);
  return name && `The option "${name}"`;
}

/** A search does without threads in silence, but one that was meant for many machines must not creep along on one. */
export function checkSendable(data: ModelData, options: SolveOptions): void {
  const what = unsendable(data, options);
  if (!what) return;
  throw new TypeError(`${what} cannot be sent to a cluster, whose workers take only data. Leave it or "cluster" out.`);
}
