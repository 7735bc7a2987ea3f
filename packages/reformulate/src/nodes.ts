// Walks and marks the nodes of a graph, for passes that value clarity over the last bit of speed.
import { CODE, type Graph, type ModelData, shapeOf, sizeOf } from "@softwall/model";

/** Whether `node` is the scalar constant `value`. */
export function isNumber(graph: Graph, node: number, value: number): boolean {
  return graph.code[node] === CODE.number && graph.data[node] === value;
}

/** 1 for each node that passes `test`, or that depends on one that does. */
export function markDependents(graph: Graph, test: (node: number) => boolean): Uint8Array {
  const marks = new Uint8Array(graph.size);
  for (let node = 0; node < graph.size; node++) {
    for (let k = graph.operandStart[node]; k < graph.operandStart[node + 1]; k++) {
      marks[node] |= marks[graph.operands[k]];
    }
    if (!marks[node] && test(node)) marks[node] = 1;
  }
  return marks;
}

/** 1 for each node that depends on a variable. */
export function markVarying(graph: Graph): Uint8Array {
  return markDependents(graph, (node) => graph.code[node] === CODE.variable || graph.code[node] === CODE.linear);
}

/** Where each marked node's elements begin, if they are laid end to end. The last entry is their total. */
export function elementOffsets(graph: Graph, marks: Uint8Array): Float64Array {
  const sizes = graph.shapes.map(sizeOf);
  const offsets = new Float64Array(graph.size + 1);
  for (let node = 0; node < graph.size; node++) {
    offsets[node + 1] = offsets[node] + (marks[node] ? sizes[graph.shapeId[node]] : 0);
  }
  return offsets;
}

/** Calls `visit` on `root` and what it needs, operands first. `visit` must make `isDone` true of its node. */
export function visitNeeded(
  graph: Graph,
  root: number,
  isDone: (node: number) => boolean,
  visit: (node: number) => void,
): void {
  const pending = [root];
  while (pending.length > 0) {
    const depth = pending.length;
    const node = pending[depth - 1];
    if (isDone(node)) {
      pending.pop();
      continue;
    }
    for (let k = graph.operandStart[node]; k < graph.operandStart[node + 1]; k++) {
      if (!isDone(graph.operands[k])) pending.push(graph.operands[k]);
    }
    if (pending.length === depth) visit(node);
  }
}

/** One element of a node. In a sparse matrix, `position` counts the stored entries. */
export interface Element {
  readonly node: number;
  readonly position: number;
}

/** The element that is the objective, as row −1, and then the element that is each row. */
export function* outputsOf({ graph, objective, rowNodes }: ModelData): Generator<Element & { readonly row: number }> {
  if (objective >= 0) yield { node: objective, position: 0, row: -1 };
  let row = 0;
  for (const node of rowNodes) {
    const size = sizeOf(shapeOf(graph, node));
    for (let position = 0; position < size; position++) yield { node, position, row: row++ };
  }
}
