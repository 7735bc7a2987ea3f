// Writes terms into a graph, each of them once.

import { CODE } from "../operations";
import type { GraphBuilder } from "./graph-builder";
import type { Detail, Scope, Term } from "./term";

/** Records terms in one builder, and remembers their nodes. */
export class Recorder {
  /** The nodes of terms that other graphs may hold too. */
  private readonly borrowed = new Map<Term, number>();

  /** The terms of `scope` keep their node themselves. Without one, no term is marked. */
  constructor(
    readonly builder: GraphBuilder,
    private readonly scope?: Scope,
  ) {}

  /** The node of `root`, after adding whatever the graph lacks of it. */
  record(root: Term): number {
    const path = [root];
    const nextOperand = [0];
    /** The nodes of the finished operands of the terms on the path. */
    const finished: number[] = [];
    while (path.length > 0) {
      const top = path.length - 1;
      const term = path[top];
      const known = nextOperand[top] === 0 ? this.nodeOf(term) : -1;
      if (known < 0 && nextOperand[top] < term.operands.length) {
        path.push(term.operands[nextOperand[top]++]);
        nextOperand.push(0);
      } else {
        finished.push(known < 0 ? this.append(term, finished) : known);
        path.pop();
        nextOperand.pop();
      }
    }
    return finished[0];
  }

  private keepsNode(term: Term): boolean {
    return this.scope !== undefined && term.scope === this.scope;
  }

  private nodeOf(term: Term): number {
    if (this.keepsNode(term)) return term.node;
    return term.operation === "number" ? -1 : (this.borrowed.get(term) ?? -1);
  }

  /** Adds a term on the last nodes of `finished`, which it removes. A number is cheaper to repeat than to remember. */
  private append(term: Term, finished: number[]): number {
    const { builder } = this;
    const count = term.operands.length;
    for (let k = finished.length - count; k < finished.length; k++) builder.operand(finished[k]);
    for (let k = 0; k < count; k++) finished.pop();
    const node = builder.node(CODE[term.operation], builder.shapeId(term.shape), this.store(term.detail));
    if (this.keepsNode(term)) term.node = node;
    else if (term.operation !== "number") this.borrowed.set(term, node);
    return node;
  }

  private store(detail: Detail): number {
    if (typeof detail === "number") return detail;
    if (detail instanceof Float64Array) return this.builder.storeTensor(detail);
    if (detail instanceof Int32Array) return this.builder.storeIndices(detail);
    return "kind" in detail ? this.builder.storeCall(detail) : this.builder.storeMatrix(detail);
  }
}
