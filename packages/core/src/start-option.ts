// Reads the `start` option into flat vectors.

import {
  type Block,
  blockOf,
  broadcastTo,
  type Constant,
  carryRows,
  type Model,
  type ModelData,
  modelOf,
  nearestName,
  readFinite,
  structureOf,
  type TensorLike,
  type Variable,
} from "@softwall/model";
import type { Solution } from "@softwall/pipeline";
import { flipSign, type Start } from "@softwall/solver";
import { Result } from "./result";
import { ShiftedResult } from "./shifted";

/**
 * Where a solve begins: an earlier result, `shifted` or not, whose multipliers are used too; values for some variables,
 * in a `Map` or by name; or one flat array or tensor of every variable in order of declaration.
 */
export type StartOption =
  | Result
  | ShiftedResult
  | ReadonlyMap<Variable, Constant>
  | { readonly [name: string]: Constant }
  | readonly number[]
  | Float64Array
  | Float32Array
  | TensorLike;

/** A warm start from an earlier solution, which may cover only the first variables. */
export function startFrom(
  data: ModelData,
  { x: earlier, duals, lifted }: Pick<Solution, "x" | "duals" | "lifted">,
): Start {
  const x = data.start.slice();
  x.set(earlier);
  return { x, multipliers: flipSign(duals, data.sense), chosen: data.start, lifted };
}

/** A result of this model may be from before it was changed. Each constraint that is still there keeps its duals. */
function fromResult(model: Model, data: ModelData, result: Result): Start {
  const fits = result.x.length === data.start.length && result.duals.length === data.rowLower.length;
  if (result.model !== model && !fits) {
    throw new RangeError(
      `The start is a result with ${result.x.length} variables and ${result.duals.length} rows, from another model; ` +
        `this one has ${data.start.length} and ${data.rowLower.length}. Give values by name instead, as { x: [1, 2] }.`,
    );
  }
  if (result.model !== model || structureOf(result.data) === structureOf(data)) return startFrom(data, result.solution);
  const duals = carryRows(result.duals, result.data, data);
  // The smooth form of a model that has only a new objective may still have the same variables and rows.
  const hasSameRows = fits && duals.every((dual, row) => dual === result.duals[row]);
  return startFrom(data, { x: result.x, duals, lifted: hasSameRows ? result.solution.lifted : undefined });
}

function blockNamed(data: ModelData, name: string): Block {
  const block = data.variables.find((each) => each.name === name);
  if (block) return block;
  const nearest = nearestName(
    name,
    data.variables.map((each) => each.name),
  );
  const remedy = nearest ? `Did you mean "${nearest}"?` : "Use the names given to model.variable.";
  throw new RangeError(`The start names "${name}", which is no variable of this model. ${remedy}`);
}

function ownBlock(model: Model, data: ModelData, variable: Variable): Block {
  const { name } = blockOf(variable);
  if (modelOf(variable) === model) return blockNamed(data, name);
  throw new RangeError(`The start has a value for "${name}", a variable of another model. Use this model's variables.`);
}

function fromValues(data: ModelData, entries: Iterable<readonly [Block, Constant]>): Float64Array {
  const x = data.start.slice();
  for (const [block, value] of entries) {
    const what = `The start of variable "${block.name}"`;
    x.set(broadcastTo(readFinite(value, what), block.shape, what), block.offset);
  }
  return x;
}

function fromFlat(data: ModelData, flat: unknown): Float64Array {
  const { shape, values } = readFinite(flat, "The start");
  if (shape.length === 1 && values.length === data.start.length) return values;
  throw new RangeError(
    `The start has shape [${shape.join(", ")}], but the model has ${data.start.length} variables. ` +
      "Give one flat array of them all, or values by name, as { x: [1, 2] }.",
  );
}

function chosenPoint(
  model: Model,
  data: ModelData,
  option: Exclude<StartOption, Result | ShiftedResult>,
): Float64Array {
  if (Array.isArray(option) || ArrayBuffer.isView(option) || "dataSync" in option) return fromFlat(data, option);
  if (option instanceof Map) {
    return fromValues(
      data,
      Array.from(option, ([variable, value]) => [ownBlock(model, data, variable), value]),
    );
  }
  return fromValues(
    data,
    Object.entries(option).map(([name, value]) => [blockNamed(data, name), value]),
  );
}

export function readStart(model: Model, data: ModelData, option: StartOption | undefined): Start {
  if (option instanceof ShiftedResult) return readStart(model, data, option.moved);
  if (option instanceof Result) return fromResult(model, data, option);
  if (option !== undefined) {
    const x = chosenPoint(model, data, option);
    return { x, chosen: x };
  }
  const duals = data.startDuals?.some((dual) => dual !== 0) ? data.startDuals : undefined;
  return { x: data.start, multipliers: duals && flipSign(duals, data.sense), chosen: data.start };
}
