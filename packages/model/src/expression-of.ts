// The way back from a graph to an expression.
import type { Graph } from "./base/graph";
import { operandsOf } from "./base/nodes";
import { type Term, viewNode } from "./base/term";
import { Expression } from "./expression";
import type { Model } from "./model";

/** The inverse of `graphOf`: a node of a graph over the model's variables and parameters, which need not be its own. */
export function expressionOf(model: Model, graph: Graph, root: number): Expression {
  const terms: Term[] = [];
  for (let node = 0; node <= root; node++) {
    const { operation, shape, detail, scope } = viewNode(graph, node, model.store);
    if (operation === "linear") throw new TypeError("The linear part of a file's row cannot become an expression.");
    const operands = operandsOf(graph, node).map((operand) => terms[operand]);
    terms.push({ operation, operands, shape, detail, scope, node: -1 });
  }
  return new Expression(terms[root]);
}
