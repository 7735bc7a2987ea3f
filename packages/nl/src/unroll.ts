// Unrolls a model's tensors into scalars, with its parameters at their current values.

import { CODE, type Graph, isRecurrence, type ModelData, operandsOf, shapeOf, sizeOf } from "@softwall/model";
import { Interpreter } from "@softwall/reformulate";
import { Lowering } from "./lowering";
import { NlError } from "./nl-error";

/** A model of scalars, with one objective or none. */
export interface ScalarModel {
  readonly graph: Graph;
  readonly objectives: readonly number[];
  readonly rows: readonly number[];
}

/** The text of more scalar operations than this would approach the longest string that an engine holds. */
const MOST_OPERATIONS = 25_000_000;

/** Which nodes the objective and the rows depend on. */
function usedNodes({ graph, objective, rowNodes }: ModelData): number[] {
  const used = new Uint8Array(graph.size);
  for (const root of rowNodes) used[root] = 1;
  if (objective >= 0) used[objective] = 1;
  const nodes: number[] = [];
  for (let node = graph.size - 1; node >= 0; node--) {
    if (!used[node]) continue;
    nodes.push(node);
    for (let k = graph.operandStart[node]; k < graph.operandStart[node + 1]; k++) used[graph.operands[k]] = 1;
  }
  return nodes.reverse();
}

/** About how many scalar operations a node becomes. */
function costOf(graph: Graph, node: number): number {
  const { code, data, matrices } = graph;
  const stored = (of: number): number =>
    code[of] === CODE.sparse ? matrices[data[of]].value.length : sizeOf(shapeOf(graph, of));
  const call = code[node] === CODE.call ? graph.calls[data[node]] : undefined;
  if (call && isRecurrence(call)) {
    return call.count * call.body.graph.code.reduce((sum, _, inner) => sum + costOf(call.body.graph, inner), 0);
  }
  if (code[node] !== CODE.matMul) return stored(node);
  const [left, right] = operandsOf(graph, node);
  const [height, width] = shapeOf(graph, node);
  return stored(node) + Math.min(stored(left) * width, stored(right) * height);
}

/** The model's objective and rows as a graph of the scalar operations that the format has. */
export function unroll(model: ModelData): ScalarModel {
  const nodes = usedNodes(model);
  const cost = nodes.reduce((sum, node) => sum + costOf(model.graph, node), 0);
  if (cost > MOST_OPERATIONS) {
    throw new NlError(
      `The .nl format has only scalars, and this model would become ${cost} operations on them. ` +
        `writeNl takes at most ${MOST_OPERATIONS}: make the model smaller, or its matrices sparse.`,
    );
  }
  const scalars = new Lowering();
  const variables = model.start.map((_, index) => scalars.variable(index));
  const interpreter = new Interpreter(model.graph, variables, model.parameterValues, scalars);
  // In the graph's own order, which the file then keeps.
  for (const node of nodes) interpreter.at(node, 0);
  const rows = Array.from(model.rowNodes).flatMap((node) => Array.from(interpreter.values(node)));
  // Readers refuse a file with no function in it.
  const withoutObjective = rows.length === 0 ? [scalars.number(0)] : [];
  const objectives = model.objective < 0 ? withoutObjective : [interpreter.at(model.objective, 0)];
  return { graph: scalars.snapshot(), objectives, rows };
}
