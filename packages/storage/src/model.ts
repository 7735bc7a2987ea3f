// A whole model as a document, and back.
import {
  type Block,
  checkOptions,
  effectiveBounds,
  type Graph,
  type Model,
  type ModelData,
  modelData,
  modelFromData,
  type OptionTable,
  registerLibraryRules,
  type SpecialOrderedSet,
} from "@softwall/model";
import { LOWER, PARAMETER, readBlocks, SCALE, START, UPPER, writeBlocks } from "./blocks";
import { readConstraints, writeConstraints } from "./constraints";
import { nodeOfShape, readGraph, writeGraph } from "./graph";
import {
  type Codec,
  type Complete,
  Damage,
  type Field,
  flag,
  isObject,
  type JsonObject,
  list,
  maybe,
  oneOf,
  positions,
  type Read,
  readFinite,
  readList,
  readObject,
  reals,
  realThat,
  unknownWord,
  whole,
  writeReals,
} from "./json/codec";
import { readDocument, type Saved, writeDocument } from "./json/document";
import { TensorReader } from "./json/tensors";
import { type Functions, readFunctions, writeFunction } from "./nodes/externals";
import { countElements } from "./nodes/leaves";
import type { Writing } from "./nodes/node-format";
import { readTable, writeTable } from "./nodes/tables";
import { nodesOfTrajectory, readTrajectory, writeTrajectory } from "./trajectories";

const VARIABLE = {
  lower: LOWER,
  upper: UPPER,
  start: START,
  fixed: { read: realThat("finite, or NaN", (value) => Math.abs(value) !== Infinity), absent: Number.NaN },
  integer: { read: whole(0, 1).read, absent: 0 },
  scale: SCALE,
};

const SENSE = oneOf({ minimize: true, maximize: true });

function orderedSet(variables: number): Codec<SpecialOrderedSet> {
  return {
    write: ({ type, members, weights }) => ({ type, elements: Array.from(members), weights: writeReals(weights) }),
    read: (json) =>
      readObject(json, (field): Complete<SpecialOrderedSet> => {
        const members = field("elements", positions(variables).read);
        const weights = field("weights", reals(members.length, readFinite).read);
        if (new Set(members).size < members.length) throw new Damage("lists an element twice");
        if (weights.some((weight, k) => weight < weights[k - 1])) throw new Damage("has weights that fall");
        return { type: field("type", whole(1, 2).read) as 1 | 2, members, weights };
      }),
  };
}

function modelToJson(data: ModelData): JsonObject {
  const { objective, trajectories } = data;
  const roots = [
    ...(objective < 0 ? [] : [objective]),
    ...data.rowNodes,
    ...(trajectories ?? []).flatMap(nodesOfTrajectory),
  ];
  const document: Writing = { tables: new Map(), functions: new Map() };
  const { nodes, at } = writeGraph(data.graph, roots, data, document);
  const equations = trajectories?.map((trajectory) => writeTrajectory(trajectory, at, document));
  const { start, integer, scale, fixing } = data;
  const { lower, upper } = fixing ?? data;
  const columns = { lower, upper, start, fixed: fixing?.values, integer, scale };
  return {
    variables: writeBlocks(data.variables, VARIABLE, columns, ({ isBinary }) => ({ binary: isBinary })),
    parameters: writeBlocks(data.parameters, PARAMETER, { value: data.parameterValues }),
    tables: unlessEmpty(Array.from(document.tables.keys(), writeTable)),
    functions: unlessEmpty(Array.from(document.functions.values(), writeFunction)),
    nodes,
    objective: objective < 0 ? undefined : { sense: data.sense > 0 ? "minimize" : "maximize", node: at[objective] },
    constraints: writeConstraints(data, at),
    orderedSets: data.orderedSets && list(orderedSet(lower.length)).write(data.orderedSets),
    trajectories: equations,
  };
}

/** Constraints that were given no name are called c#1, c#2 and so on, and a user may give such a name again. */
function checkNames(blocks: readonly Block[], mayRepeat?: RegExp): void {
  const seen = new Set<string>();
  for (const { name } of blocks) {
    if (seen.has(name) && !mayRepeat?.test(name)) throw new Damage(`uses the name ${unknownWord(name, [])} twice`);
    seen.add(name);
  }
}

function readObjective(graph: Graph): Read<Pick<ModelData, "objective" | "sense">> {
  return (json) =>
    readObject(json, (field) => ({
      sense: field("sense", SENSE.read) === "minimize" ? 1 : -1,
      objective: field("node", nodeOfShape(graph, [])),
    }));
}

function unlessZero(values: Float64Array): Float64Array | undefined {
  return values.some((value) => value !== 0) ? values : undefined;
}

function unlessEmpty<T>(items: readonly T[] | undefined): readonly T[] | undefined {
  return items?.length ? items : undefined;
}

/** The tensors are expanded by the function that this returns, once the whole document has passed its checks. */
function readModel(field: Field, given: Functions): () => Complete<ModelData> {
  const tensors = new TensorReader();
  const variables = field("variables", (json) =>
    readBlocks(json, VARIABLE, tensors, (own) => ({ isBinary: own("binary", maybe(flag.read)) || undefined })),
  );
  const parameters = field("parameters", (json) => readBlocks(json, PARAMETER, tensors));
  checkNames([...variables.blocks, ...parameters.blocks]);
  const scope = { variables: variables.blocks, parameters: parameters.blocks };
  const tables = field("tables", (json = []) => readList(json, readTable));
  const document = { tensors, tables, functions: field("functions", (json = []) => readFunctions(json, given)) };
  const graph = field("nodes", (json) => readGraph(json, scope, document));
  const goal = field("objective", maybe(readObjective(graph))) ?? { objective: -1, sense: 1 };
  const constraints = field("constraints", (json) =>
    readConstraints(json, graph, countElements(scope.variables), tensors),
  );
  checkNames(constraints.blocks, /^c#\d+$/);
  const orderedSets = field("orderedSets", maybe(list(orderedSet(countElements(scope.variables))).read));
  const byName = new Map(scope.variables.map((block) => [block.name, block]));
  const trajectories = field(
    "trajectories",
    maybe((json) => readList(json, (each) => readTrajectory(each, byName, graph, document))),
  );
  return () => {
    tensors.expand();
    const { lower, upper, fixing } = effectiveBounds({ ...variables.values, values: variables.values.fixed });
    const integer = unlessZero(variables.values.integer);
    return {
      graph,
      ...scope,
      ...goal,
      lower,
      upper,
      fixing,
      start: variables.values.start,
      integer: integer && Uint8Array.from(integer),
      orderedSets: unlessEmpty(orderedSets),
      scale: unlessZero(variables.values.scale),
      parameterValues: parameters.values.value,
      constraints: constraints.blocks,
      rowNodes: constraints.rowNodes,
      rowLower: constraints.values.lower,
      rowUpper: constraints.values.upper,
      rowScale: unlessZero(constraints.values.scale),
      complementarity: unlessEmpty(constraints.pairs.flatMap((pairs) => [...pairs])),
      startDuals: unlessZero(constraints.values.startDual),
      trajectories: unlessEmpty(trajectories),
    };
  };
}

export function saveData(data: ModelData): string {
  return writeDocument("model", modelToJson(data));
}

export function loadData(saved: Saved, functions: Functions = {}): ModelData {
  registerLibraryRules();
  return readDocument("model", saved, (field) => readModel(field, functions))();
}

/** The options of `loadModel`. */
export interface LoadOptions {
  /** The model's `external` functions, by the names that they were saved under. Any that it does not call are ignored. */
  functions?: Functions;
}

const OPTIONS: OptionTable<LoadOptions> = {
  functions: {
    description: "the external functions, by name",
    kind: "other",
    expected: "an object such as { drag }",
    accepts: isObject,
  },
};

/**
 * The model as JSON, with its parameters at their present values. Every later release of softwall can load it.
 *
 * @example
 * writeFileSync("model.json", saveModel(model));
 */
export function saveModel(model: Model): string {
  return saveData(modelData(model));
}

/**
 * The model that `saveModel` wrote, from its text or the bytes of its file. It solves to the same bits. Loading runs
 * no code from the file, and throws if anything in it is amiss.
 *
 * @example
 * const model = loadModel(readFileSync("model.json"));
 * solve(model).value(model.getVariable("x"));
 */
export function loadModel(saved: Saved, options: LoadOptions = {}): Model {
  checkOptions(OPTIONS, options);
  return modelFromData(loadData(saved, options.functions));
}
