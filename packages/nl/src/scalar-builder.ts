// Shorthand for adding scalar nodes to a graph.
import { CODE, GraphBuilder } from "@softwall/model";

export class ScalarBuilder extends GraphBuilder {
  number(value: number): number {
    return this.node(CODE.number, 0, value);
  }

  variable(index: number): number {
    return this.node(CODE.variable, 0, index);
  }

  unary(code: number, a: number): number {
    this.operand(a);
    return this.node(code, 0, 0);
  }

  binary(code: number, a: number, b: number): number {
    this.operand(a);
    this.operand(b);
    return this.node(code, 0, 0);
  }

  where(condition: number, ifTrue: number, ifFalse: number): number {
    this.operand(condition);
    return this.binary(CODE.where, ifTrue, ifFalse);
  }

  sum(terms: readonly number[]): number {
    if (terms.length <= 1) return terms[0] ?? this.number(0);
    return this.add(terms.length === 2 ? CODE.add : CODE.addN, terms);
  }

  /** Joins one or more nodes from the left with a binary operation. */
  fold(code: number, nodes: readonly number[]): number {
    return nodes.reduce((joined, node) => this.binary(code, joined, node));
  }
}
