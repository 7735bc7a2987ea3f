// One solve on a worker: a search of a single job.
import { type Result, readStart, solveAsync } from "@softwall/core";
import { checkOptions, type Model, modelData } from "@softwall/model";
import type { Plan } from "./agenda";
import type { Host } from "./host";
import { ASYNC_OPTIONS, type AsyncOptions } from "./options";
import { Search } from "./search";
import { unsendable } from "./sendable";

export async function solveAsyncOn(host: Host, model: Model, options: AsyncOptions): Promise<Result> {
  const data = modelData(model);
  checkOptions(ASYNC_OPTIONS, options);
  const { workers = host.drawsPage ? 1 : 0, ...rest } = options;
  if (workers === 0 || !host.openPool || unsendable(data, rest)) return solveAsync(model, rest);
  const start = readStart(model, data, options.start);
  const plan: Plan = { title: "solve", size: 1, roots: [0], successors: () => [], job: () => ({ start }) };
  const [result] = await new Search(host, model, data, plan, { ...rest, workers: 1, progress: false }).run();
  return result as Result;
}
