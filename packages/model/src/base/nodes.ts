// Reads one node of a graph. A pass that must be fast goes to the arrays themselves.

import { OPERATIONS, type Operation } from "../operations";
import type { Graph, Shape } from "./graph";

export function operationOf(graph: Graph, node: number): Operation {
  return OPERATIONS[graph.code[node]];
}

export function shapeOf(graph: Graph, node: number): Shape {
  return graph.shapes[graph.shapeId[node]];
}

export function operandsOf(graph: Graph, node: number): number[] {
  const operands: number[] = [];
  for (let k = graph.operandStart[node]; k < graph.operandStart[node + 1]; k++) operands.push(graph.operands[k]);
  return operands;
}
