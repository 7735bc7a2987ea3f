// Makes a model's graph of the nodes that were read.
import { type Graph, GraphBuilder } from "@softwall/model";
import { OPERATORS } from "./operators";
import { type NodeList, UNEXPANDED } from "./portable/node-list";
import { ScalarBuilder } from "./scalar-builder";

/** A graph, and the nodes of its functions. */
export interface Rooted {
  readonly graph: Graph;
  readonly roots: Int32Array;
}

function copyOf(nodes: NodeList): Graph {
  const { size, linearCount, operandStart, linearStart } = nodes;
  const terms = linearStart[linearCount];
  return {
    ...new GraphBuilder(0).snapshot(),
    size,
    code: nodes.code.slice(0, size),
    operandStart: operandStart.slice(0, size + 1),
    operands: nodes.operands.slice(0, operandStart[size]),
    shapeId: new Int32Array(size),
    data: nodes.data.slice(0, size),
    linear: {
      rowStart: linearStart.slice(0, linearCount + 1),
      column: nodes.linearColumn.slice(0, terms),
      value: nodes.linearValue.slice(0, terms),
    },
  };
}

/** Writes each operator that the graph has no operation for with those that it has. */
function expanded({ graph, roots }: Rooted): Rooted {
  const { size, code, operandStart, operands, data, linear } = graph;
  const builder = new ScalarBuilder(size);
  const renumbered = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    const given: number[] = [];
    for (let k = operandStart[node]; k < operandStart[node + 1]; k++) given.push(renumbered[operands[k]]);
    const expand = code[node] === UNEXPANDED ? OPERATORS[data[node]]?.expand : undefined;
    renumbered[node] = expand ? expand(builder, given) : builder.add(code[node], given, [], data[node]);
  }
  return { graph: { ...builder.snapshot(), linear }, roots: roots.map((node) => renumbered[node]) };
}

export function toGraph(nodes: NodeList, roots: Int32Array): Rooted {
  const read = { graph: copyOf(nodes), roots };
  return read.graph.code.includes(UNEXPANDED) ? expanded(read) : read;
}
