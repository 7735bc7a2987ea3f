// What a solve layer adds to its configuration, so that a saved network holds the model that it solves.
import { readStart, type SolveOptions } from "@softwall/core";
import {
  type Expression,
  type ExternalCall,
  expressionOf,
  type Graph,
  graphOf,
  type Model,
  type ModelData,
  modelData,
  modelFromData,
  type Operand,
  shapeOf,
  sizeOf,
} from "@softwall/model";
import { type LoadOptions, loadModel, saveModel } from "@softwall/storage";
import type { LayerOptions } from "./layer";

/** The version that this release writes. It reads this one and all before it. */
const VERSION = 1;

/** TensorFlow.js changes the case of every key and string in a configuration, except a string under the key "name". */
type Verbatim = { name: string };

export type StoredLayer = {
  version: number;
  /** As `saveModel` writes it. */
  model: Verbatim;
  /** A second saved model, with the same declarations, whose one constraint is the layer's output. */
  output: Verbatim;
  /** The parameters' names. */
  inputs: Verbatim[];
  /** The other options, as JSON. */
  options: Verbatim;
};

/** What a loaded layer may need that no file can hold. */
export interface Supplies extends LoadOptions {
  readonly executor: SolveOptions["executor"];
}

/** The model and the output are saved apart, but get their external functions from one list of names. */
function checkFunctionNames(model: Graph, output: Graph): void {
  const externals = ({ calls }: Graph) => calls.filter((call): call is ExternalCall => call.kind === "external");
  const named = new Map(externals(model).map(({ name, value }) => [name, value]));
  const clash = externals(output).find(({ name, value }) => (named.get(name) ?? value) !== value);
  if (clash) throw new TypeError(`Two external functions are called "${clash.name}". Give each a name of its own.`);
}

function saveOutput(model: Model, output: Operand): string {
  const { variables, parameters, start, parameterValues } = modelData(model);
  const { graph, node } = graphOf(model, output);
  checkFunctionNames(modelData(model).graph, graph);
  const shape = shapeOf(graph, node);
  const free = (count: number): Float64Array[] => [-Infinity, Infinity].map((end) => new Float64Array(count).fill(end));
  const [[lower, upper], [rowLower, rowUpper]] = [free(start.length), free(sizeOf(shape))];
  const data: ModelData = {
    ...{ graph, objective: -1, sense: 1, variables, lower, upper, start: start.map(() => 0) },
    ...{ parameters, parameterValues: parameterValues.map(() => 0) },
    ...{ constraints: [{ name: "output", offset: 0, shape }], rowNodes: Int32Array.of(node), rowLower, rowUpper },
  };
  return saveModel(modelFromData(data));
}

function loadOutput(model: Model, text: string, { functions }: Supplies): Expression {
  const saved = modelData(loadModel(text, { functions }));
  const layout = ({ variables, parameters }: ModelData): string =>
    JSON.stringify([variables, parameters].map((blocks) => blocks.map(({ name, shape }) => [name, shape])));
  if (saved.rowNodes.length !== 1 || layout(saved) !== layout(modelData(model))) {
    throw new Error("Its output is not an expression of its model.");
  }
  return expressionOf(model, saved.graph, saved.rowNodes[0]);
}

/** Callbacks and the signal only watch or stop a solve, and are left out. */
function saveOptions(model: Model, { inputs, output, start, executor, signal, ...options }: LayerOptions): string {
  if (typeof options.penalty === "function") {
    throw new TypeError("Its penalty is a function. Give the layer a penalty by name.");
  }
  const point = start && Array.from(readStart(model, modelData(model), start).x);
  const plain = { ...options, start: point, executor: executor && true };
  return JSON.stringify(plain, (_, value) => (value === Infinity ? "Infinity" : value));
}

function loadOptions(text: string, { executor }: Supplies): Partial<LayerOptions> {
  const options = JSON.parse(text, (_, value) => (value === "Infinity" ? Infinity : value));
  return { ...options, executor: options.executor ? executor : undefined };
}

/** The model's parameters are stored at their present values. */
export function storeLayer(model: Model, options: LayerOptions): StoredLayer {
  return {
    version: VERSION,
    model: { name: saveModel(model) },
    output: { name: saveOutput(model, options.output) },
    inputs: options.inputs.map(({ name }) => ({ name })),
    options: { name: saveOptions(model, options) },
  };
}

function textOf(stored: Verbatim | undefined, key: string): string {
  if (typeof stored?.name === "string") return stored.name;
  throw new Error(`Its "${key}" is missing or corrupt. Save the network again.`);
}

export function restoreLayer(stored: Partial<StoredLayer> | undefined, supplies: Supplies): [Model, LayerOptions] {
  if (!stored) throw new Error("It was saved without its model. Build the network again, and load only its weights.");
  if (stored.version !== VERSION) {
    throw new Error(`It has format version ${stored.version}, but this softwall reads ${VERSION}. Upgrade softwall.`);
  }
  const model = loadModel(textOf(stored.model, "model"), { functions: supplies.functions });
  const output = loadOutput(model, textOf(stored.output, "output"), supplies);
  const inputs = [stored.inputs].flat().map((input) => model.getParameter(textOf(input, "inputs")));
  return [model, { ...loadOptions(textOf(stored.options, "options"), supplies), inputs, output }];
}
