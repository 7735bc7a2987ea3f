// A result as a document, and back. It holds no graph, and is read against the model that it came from.
import { checkedData } from "@softwall/analysis";
import { Result } from "@softwall/core";
import {
  type Block,
  describeValue,
  formatShape,
  type Model,
  type ModelData,
  modelData,
  sameShape,
  withLimits,
} from "@softwall/model";
import type { Solution } from "@softwall/pipeline";
import { epigraphForm } from "@softwall/reformulate";
import { version } from "../../../package.json";
import { LOWER, PARAMETER, readBlocks, UPPER, writeBlocks } from "./blocks";
import { type Field, readFields, text, writeFields } from "./json/codec";
import { readDocument, type Saved, writeDocument } from "./json/document";
import { TensorReader } from "./json/tensors";
import { solutionCodecs } from "./solution";

/** The bounds may have been changed since the solve, so the result keeps its own. */
const BOUNDS = { lower: LOWER, upper: UPPER };

/** The release that is running, as opposed to the version of the format. */
export const RELEASE: string = version;

/**
 * The result as JSON, with the bounds and parameters that it was solved at. Every later release of softwall can load it.
 *
 * @example
 * writeFileSync("result.json", saveResult(solve(model)));
 */
export function saveResult(result: Result): string {
  if (!(result instanceof Result)) {
    throw new TypeError(`saveResult takes a Result, but got ${describeValue(result)}. Pass what solve returned.`);
  }
  const { data, solution } = result;
  const unlabelled = (blocks: readonly Block[]): Block[] => blocks.map((block) => ({ ...block, labels: undefined }));
  const body = {
    release: RELEASE,
    variables: writeBlocks(unlabelled(data.variables), BOUNDS, data),
    parameters: writeBlocks(unlabelled(data.parameters), PARAMETER, { value: solution.parameterValues }),
    constraints: writeBlocks(unlabelled(data.constraints), {}, {}),
    ...writeFields(solutionCodecs(data), solution),
  };
  return writeDocument("result", body);
}

function checkSame(kind: string, saved: readonly Block[], own: readonly Block[]): void {
  const show = (block?: Block): string =>
    block ? `${kind} ${JSON.stringify(block.name)} of shape ${formatShape(block.shape)}` : `no further ${kind}`;
  for (let k = 0; k < Math.max(saved.length, own.length); k++) {
    if (saved[k]?.name === own[k]?.name && sameShape(saved[k].shape, own[k].shape)) continue;
    throw new RangeError(
      `The saved result is not of this model: it has ${show(saved[k])} where the model has ${show(own[k])}. ` +
        "Pass the model as it was when it was solved, and change it after loading the result.",
    );
  }
}

function withBounds(data: ModelData, bounds: Pick<ModelData, "lower" | "upper">): ModelData {
  const isSame = (["lower", "upper"] as const).every((side) =>
    bounds[side].every((bound, k) => bound === data[side][k]),
  );
  return isSame ? data : withLimits(data, bounds);
}

/** Whether the point in the model's smooth form has the size that this release gives that form. */
function fitsSmoothForm(data: ModelData, solution: Solution): boolean {
  const { lifted, parameterValues } = solution;
  const form = lifted && epigraphForm({ ...checkedData(data, solution), parameterValues })?.data;
  return !!form && form.lower.length === lifted.x.length && form.rowLower.length === lifted.multipliers.length;
}

function readResult(field: Field, model: Model): () => Result {
  const own = modelData(model);
  const tensors = new TensorReader();
  const release = field("release", text.read);
  const variables = field("variables", (json) => readBlocks(json, BOUNDS, tensors));
  checkSame("variable", variables.blocks, own.variables);
  const parameters = field("parameters", (json) => readBlocks(json, PARAMETER, tensors));
  checkSame("parameter", parameters.blocks, own.parameters);
  checkSame("constraint", field("constraints", (json) => readBlocks(json, {}, tensors)).blocks, own.constraints);
  const found = readFields(solutionCodecs(own), field);
  return () => {
    tensors.expand();
    const data = withBounds(own, variables.values);
    const solution = { ...found, parameterValues: parameters.values.value };
    // Another release may lay out the smooth form differently, and would misread the point.
    const lifted = release === RELEASE && fitsSmoothForm(data, solution) ? solution.lifted : undefined;
    return new Result(model, data, { ...solution, lifted });
  };
}

/**
 * The result that `saveResult` wrote, as a result of `model`: the model that was solved, or a loaded copy of it. It
 * reads as it did, and serves as a warm start.
 *
 * @example
 * const earlier = loadResult(readFileSync("result.json"), model);
 * solve(model, { start: earlier });
 */
export function loadResult(saved: Saved, model: Model): Result {
  return readDocument("result", saved, (field) => readResult(field, model))();
}
