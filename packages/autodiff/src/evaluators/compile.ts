// From a model to its evaluators. Each model is lowered once, and forgotten when its data is.
import { type Model, type ModelData, modelData, structureOf } from "@softwall/model";
import type { SparseEvaluator } from "../evaluator";
import { lower } from "../lowering/lower";
import { memoryFor } from "./memory";
import { CompiledProblem, type Problem } from "./problem";
import { ProgramEvaluator } from "./program-evaluator";

function cached<T>(make: (data: ModelData) => T): (data: ModelData) => T {
  const cache = new WeakMap<ModelData, T>();
  return (data) => {
    const known = cache.get(data) ?? make(data);
    cache.set(data, known);
    return known;
  };
}

const lowered = cached(lower);
/** A program holds no bounds, so it outlives a change of them. */
const programOf = (data: ModelData): ReturnType<typeof lower> => lowered(structureOf(data));

function newEvaluator(data: ModelData): ProgramEvaluator {
  const program = programOf(data);
  return new ProgramEvaluator(program, data, memoryFor(program));
}

/** An evaluator that shares no state with any other. It reads `data.parameterValues` at each `evaluate`. */
export const createEvaluator: (data: ModelData) => SparseEvaluator = newEvaluator;

const problemOf = cached((data) => new CompiledProblem(data, newEvaluator(data)));

/**
 * The model's values and exact derivatives as functions of one flat vector. The problem follows later changes to the
 * model's parameters; after any other change, compile again.
 */
export function compile(model: Model): Problem {
  return problemOf(modelData(model));
}
