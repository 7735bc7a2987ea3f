// Solves one model over many values of a parameter, each from a neighbour's solution.

import { Result, readStart, startFrom } from "@softwall/core";
import {
  type Block,
  blockOf,
  type Constant,
  checkOptions,
  describeValue,
  formatShape,
  type Model,
  modelData,
  modelOf,
  Parameter,
  readFinite,
  sameShape,
} from "@softwall/model";
import type { Solution } from "@softwall/pipeline";
import type { Start } from "@softwall/solver";
import type { Plan } from "./agenda";
import type { Host } from "./host";
import { parametersOf } from "./job";
import { MAX_SOLVES, SWEEP_OPTIONS, type SweepOptions } from "./options";
import { Search } from "./search";

/** The values of a sweep: one of the parameter's shape for each solve. */
export type SweepValues = readonly Constant[] | Float64Array | Float32Array | Int32Array;

/** Shorter chains would give up more in warm starts than they gain in threads. */
const SHORTEST_CHAIN = 8;

function ownBlock(model: Model, parameter: Parameter): Block {
  if (!(parameter instanceof Parameter)) {
    throw new TypeError("A sweep varies a parameter. Write sweep(model, p, [1, 2, 3]), with p from model.parameter.");
  }
  if (modelOf(parameter) === model) return blockOf(parameter);
  throw new RangeError(`Parameter "${parameter.name}" belongs to another model. Sweep one of this model's.`);
}

function readValues({ name, shape }: Block, values: SweepValues): Float64Array[] {
  if (!Array.isArray(values) && !ArrayBuffer.isView(values)) {
    throw new TypeError(`A sweep takes an array of values for parameter "${name}", but got ${describeValue(values)}.`);
  }
  if (values.length > MAX_SOLVES) {
    throw new RangeError(`A sweep takes at most ${MAX_SOLVES} values, but got ${values.length}. Split it.`);
  }
  return Array.from(values, (value, index) => {
    const what = `Value ${index} for parameter "${name}"`;
    const dense = readFinite(value, what);
    if (sameShape(dense.shape, shape)) return dense.values;
    throw new RangeError(
      `${what} has shape ${formatShape(dense.shape)}. Give one of its declared shape, ${formatShape(shape)}.`,
    );
  });
}

/** Stands for a value that a stopped sweep never reached. */
function unreached(reason: Solution["reason"], start: Start, rows: number, parameterValues: Float64Array): Solution {
  return {
    status: "unknown",
    reason,
    message: "The sweep was stopped before it reached this value.",
    objective: Number.NaN,
    violation: Number.NaN,
    optimality: Number.NaN,
    nonsmooth: false,
    differenced: false,
    iterations: 0,
    factorizations: 0,
    times: { total: 0, setup: 0, evaluation: 0, linearAlgebra: 0, other: 0 },
    history: [],
    x: start.x.slice(),
    duals: new Float64Array(rows),
    parameterValues,
  };
}

export async function sweepOn(
  host: Host,
  model: Model,
  parameter: Parameter,
  values: SweepValues,
  options: SweepOptions,
): Promise<Result[]> {
  const data = modelData(model);
  const block = ownBlock(model, parameter);
  const settings = readValues(block, values).map((each) => ({ offset: block.offset, values: each }));
  checkOptions(SWEEP_OPTIONS, options);
  const size = settings.length;
  const { chainLength = Math.max(SHORTEST_CHAIN, Math.ceil(Math.sqrt(size))), ...rest } = options;
  const first = readStart(model, data, options.start);

  // Each value follows the one before it, but the head of a chain follows the head of the chain before.
  const predecessorOf = (index: number): number => index - (index > 0 && index % chainLength === 0 ? chainLength : 1);
  const plan: Plan = {
    title: "sweep",
    size,
    roots: size > 0 ? [0] : [],
    successors: (index) =>
      Array.from(new Set([index + chainLength, index + 1])).filter(
        (next) => next < size && predecessorOf(next) === index,
      ),
    job(index, solutions) {
      let predecessor = predecessorOf(index);
      while (predecessor >= 0 && solutions[predecessor]?.status !== "optimal") predecessor = predecessorOf(predecessor);
      const earlier = solutions[predecessor];
      return { start: earlier ? startFrom(data, earlier) : first, setting: settings[index] };
    },
  };
  const search = new Search(host, model, data, plan, rest);
  const results = await search.run();
  const reason = options.signal?.aborted ? "aborted" : "timeLimit";
  return results.map((result, index) => {
    if (result) return result;
    const parameterValues = parametersOf(search.brief, { start: first, setting: settings[index] });
    return new Result(model, data, unreached(reason, first, data.rowLower.length, parameterValues));
  });
}
