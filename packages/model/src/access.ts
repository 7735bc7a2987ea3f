// What the other packages may know of models and their handles. None of it is public.

import type { Block, Graph, ModelData } from "./base/graph";
import { GraphBuilder } from "./base/graph-builder";
import { blockAt } from "./base/names";
import type { Operand, Value } from "./base/rank";
import { Recorder } from "./base/record";
import { nest, sizeOf } from "./base/shape";
import { type Scope, Symbolic } from "./base/term";
import { Constraint, describe, placementOf } from "./constraint";
import { Parameter, Variable } from "./declarations";
import type { Expression } from "./expression";
import { MODELS, Model } from "./model";
import { sameConstraintIn } from "./revisions";
import { toTerm } from "./terms/operand";

/** The model as plain data: the same object until the model changes. `Parameter.set` alone writes into it. */
export function modelData(model: Model): ModelData {
  if (model instanceof Model) return model.store.data();
  throw new TypeError(`Expected a Model, but got ${describe(model)}. Make one with new Model().`);
}

/** A model around data from a file or a worker. The data is shared, not copied. */
export function modelFromData(data: ModelData): Model {
  return Model.fromData(data);
}

/** Where a variable, a parameter or a constraint lies in its flat vector. For a constraint, as it was added. */
export function blockOf(handle: Variable | Parameter | Constraint): Block {
  if (handle instanceof Constraint) return placementOf(handle).block;
  if (!(handle instanceof Symbolic && [Variable, Parameter].some((kind) => handle instanceof kind))) {
    throw new TypeError(`Expected a whole variable, parameter or constraint, but got ${describe(handle)}.`);
  }
  const { scope, operation, detail } = handle.term;
  return blockAt((scope as Scope)[operation === "variable" ? "variables" : "parameters"], detail as number);
}

/** The model of an expression or a constraint. Constants, and constraints that were never added, have none. */
export function modelOf(handle: Expression | Constraint): Model | undefined {
  const scope = handle instanceof Constraint ? handle.placement?.store : handle?.term?.scope;
  return scope && MODELS.get(scope);
}

/** A graph that holds just `expression`, over the model's variables and parameters. The model does not grow. */
export function graphOf(model: Model, expression: Operand): { graph: Graph; node: number } {
  const term = toTerm(expression, "value");
  model.checkOwn(term, "The expression");
  const builder = new GraphBuilder(8);
  const node = new Recorder(builder).record(term);
  return { graph: builder.snapshot(), node };
}

/**
 * A constraint's duals, in its shape, out of those of all the rows of `data`, which must hold it. A range between
 * expressions has two rows for each element, of which at most one binds, so their duals add up.
 */
export function dualsOf<Rank extends number>(
  constraint: Constraint<Rank>,
  rowDuals: Float64Array,
  data = placementOf(constraint).store.data(),
): Value<Rank> {
  const { offset, shape } = sameConstraintIn(data, placementOf(constraint).block) as Block;
  const duals = new Float64Array(sizeOf(constraint.shape));
  for (let k = 0, count = sizeOf(shape); k < count; k++) duals[k % duals.length] += rowDuals[offset + k];
  return nest(duals, constraint.shape) as Value<Rank>;
}
