// Global search: many local solves from evenly spread starts.

import { type Result, readStart, settingsOf } from "@softwall/core";
import { checkOptions, type Model, modelData } from "@softwall/model";
import type { Plan } from "./agenda";
import type { Host } from "./host";
import { bestOf, groupMinima } from "./minima";
import { MULTISTART_OPTIONS, type MultistartOptions } from "./options";
import { Search } from "./search";
import { spreadStarts } from "./starts";

/** One local minimum, or maximum if the model maximises. */
export interface Minimum {
  /** The objective of `result`. */
  readonly objective: number;
  /** How many starts led to it. */
  readonly count: number;
  /** The best of their results. */
  readonly result: Result;
}

/** What a multistart found. */
export interface MultistartResult {
  /** The result with the best feasible objective, or else the least violated. */
  readonly best: Result;
  /** The distinct points that were shown optimal, the best first. */
  readonly minima: readonly Minimum[];
  /** Every solve that ran, in the order of the starts. */
  readonly results: readonly Result[];
}

const DEFAULT_STARTS = 64;

export async function multistartOn(host: Host, model: Model, options: MultistartOptions): Promise<MultistartResult> {
  const data = modelData(model);
  checkOptions(MULTISTART_OPTIONS, options);
  const { starts = DEFAULT_STARTS, seed = 0, radius, ...rest } = options;
  const first = readStart(model, data, options.start);
  const startAt = spreadStarts(data, first.x, seed, radius);
  const plan: Plan = {
    title: "multistart",
    size: starts,
    roots: new Array(starts).keys(),
    successors: () => [],
    job(index) {
      if (index === 0) return { start: first };
      const x = startAt(index - 1);
      // A scattered point says nothing of the variables' units.
      return { start: { x, chosen: first.chosen } };
    },
  };
  const results = (await new Search(host, model, data, plan, rest).run()).filter((result) => result !== undefined);
  const solutions = results.map((result) => result.solution);
  const { tolerance } = settingsOf({ tolerance: options.tolerance, executor: options.executor });
  const minima = groupMinima(data, solutions, tolerance).map(({ index, count }) => {
    return { objective: results[index].objective, count, result: results[index] };
  });
  return { best: results[bestOf(data, solutions, tolerance)], minima, results };
}
