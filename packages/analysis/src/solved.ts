// A solution together with its model, and the value of any expression there.

import {
  CODE,
  type Graph,
  graphOf,
  type Model,
  type ModelData,
  nest,
  type Operand,
  type RankOf,
  shapeOf,
  type Value,
} from "@softwall/model";
import type { Solution } from "@softwall/pipeline";
import { evaluateNode } from "@softwall/reformulate";

/** What every analysis starts from. A `Result` is one. */
export interface Solved {
  readonly model: Model;
  /** The model's structure when it was solved. */
  readonly data: ModelData;
  readonly solution: Solution;
}

function readsBeyond(graph: Graph, variables: number, parameters: number): boolean {
  return graph.code.some(
    (code, node) =>
      (code === CODE.variable && graph.data[node] >= variables) ||
      (code === CODE.parameter && graph.data[node] >= parameters),
  );
}

export function valueAt<T extends Operand>({ model, solution }: Solved, expression: T): Value<RankOf<T>> {
  const { graph, node } = graphOf(model, expression);
  const { x, parameterValues } = solution;
  if (readsBeyond(graph, x.length, parameterValues.length)) {
    throw new RangeError(
      `The expression ${expression} uses a variable or parameter that was declared after this solve. Solve again.`,
    );
  }
  const values = evaluateNode(graph, node, x, parameterValues);
  return nest(values, shapeOf(graph, node)) as Value<RankOf<T>>;
}
