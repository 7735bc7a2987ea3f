// Which elements of its operands each element of a node is made from.
import {
  aroundAxis,
  broadcastPosition,
  type Graph,
  isMove,
  isReduction,
  operandsOf,
  operationOf,
  ruleOf,
  shapeOf,
  sizeOf,
} from "@softwall/model";
import type { Element } from "./nodes";
import { factorsOf, positionsOf } from "./positions";

type Finder = (position: number) => Element[];

/** Finds the sources of elements. It keeps tables, so that a call costs about as much as its answer is long. */
export class Sources {
  private readonly finders = new Map<number, Finder>();

  constructor(private readonly graph: Graph) {}

  /**
   * An elementwise operation has one source for each operand, and `matMul` has the two factors of each product in
   * turn. A running sum has its operand's element and its own element before, which keeps a walk over it linear.
   * For the same reason, the first element of a call has all of the input, and each of the others has that element.
   */
  of({ node, position }: Element): Element[] {
    const finder = this.finders.get(node) ?? finderOf(this.graph, node);
    if (this.graph.shapeId[node] !== 0) this.finders.set(node, finder);
    return finder(position);
  }
}

/** Whether a node is a call each of whose elements may depend on all of its input. */
export function isJointCall(graph: Graph, node: number): boolean {
  return operationOf(graph, node) === "call" && !ruleOf(graph.calls[graph.data[node]]).elementwise;
}

function finderOf(graph: Graph, node: number): Finder {
  const [operation, shape, operands] = [operationOf(graph, node), shapeOf(graph, node), operandsOf(graph, node)];
  const [first, second] = operands;
  if (isMove(operation)) {
    const positions = positionsOf(graph, node);
    const elementAt = joined(graph, operands);
    return (position) => [elementAt(positions[position])];
  }
  if (operation === "matMul") {
    const factors = factorsOf(graph, node);
    return (position) => {
      const sources: Element[] = [];
      factors(position, (a, b) => sources.push({ node: first, position: a }, { node: second, position: b }));
      return sources;
    };
  }
  if (isJointCall(graph, node)) {
    const elementsOf = (node: number): Element[] =>
      Array.from({ length: sizeOf(shapeOf(graph, node)) }, (_, position) => ({ node, position }));
    return (position) => (position > 0 ? [{ node, position: 0 }] : operands.flatMap(elementsOf));
  }
  if (operation !== "cumsum" && !isReduction(operation)) {
    return (position) =>
      operands.map((node) => ({ node, position: broadcastPosition(position, shape, shapeOf(graph, node)) }));
  }
  const [, length, after] = aroundAxis(shapeOf(graph, first), graph.data[node]);
  return (position) => {
    const line = Math.floor(position / after);
    if (operation === "cumsum") {
      return [{ node: first, position }, ...(line % length === 0 ? [] : [{ node, position: position - after }])];
    }
    return Array.from({ length }, (_, k) => ({
      node: first,
      position: (line * length + k) * after + (position % after),
    }));
  };
}

/** The element at a position in several nodes laid end to end. */
function joined(graph: Graph, nodes: readonly number[]): (position: number) => Element {
  const starts = [0];
  for (const [k, node] of nodes.entries()) starts.push(starts[k] + sizeOf(shapeOf(graph, node)));
  return (position) => {
    let low = 0;
    for (let high = nodes.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= position) low = middle;
      else high = middle;
    }
    return { node: nodes[low], position: position - starts[low] };
  };
}
