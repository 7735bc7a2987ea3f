// A term is a node that is not yet in a graph. It is recorded when it reaches an objective or a constraint.

import type { Operation } from "../operations";
import type { Block, Call, CompressedRows, Graph, Shape } from "./graph";
import { operationOf, shapeOf } from "./nodes";
import { type Dense, SCALAR } from "./shape";

/** The declarations that a term's leaves refer to. Each model has one. */
export interface Scope {
  readonly variables: readonly Block[];
  readonly parameters: readonly Block[];
  /** Set where the variables are a callback's placeholders. A term on several scopes belongs to the deepest. */
  readonly depth?: number;
}

/** A node's `data`, or the table entry that its `data` points at. A `linear` leaf has a matrix of one row. */
export type Detail = number | Float64Array | Int32Array | CompressedRows | Call;

export interface Term {
  readonly operation: Operation;
  readonly operands: readonly Term[];
  readonly shape: Shape;
  readonly detail: Detail;
  /** Absent where the term depends on no variable or parameter, so that any model can use it. */
  readonly scope: Scope | undefined;
  /** Its node in the graph of its scope's model, or −1 until it is recorded there. */
  node: number;
}

const NO_OPERANDS: readonly Term[] = [];

export function leaf(operation: Operation, shape: Shape, detail: Detail, scope?: Scope): Term {
  return { operation, operands: NO_OPERANDS, shape, detail, scope, node: -1 };
}

export function numberTerm(value: number): Term {
  return leaf("number", SCALAR, value);
}

export function constantTerm({ shape, values }: Dense): Term {
  return shape.length === 0 ? numberTerm(values[0]) : leaf("constant", shape, values);
}

/** The numbers of a term that is a dense constant. They are not copied. */
export function denseOf({ operation, shape, detail }: Term): Dense | undefined {
  if (operation === "number") return { shape, values: Float64Array.of(detail as number) };
  return operation === "constant" ? { shape, values: detail as Float64Array } : undefined;
}

export function isDense({ operation }: Term): boolean {
  return operation === "number" || operation === "constant";
}

/** More operands than this never fit in a printed formula. */
export const PRINTED_OPERANDS = 200;

/** The operations whose `data` is a position in `graph.indices`. */
const INDEXED: readonly Operation[] = ["transpose", "slice", "gather"];

export function detailOf(graph: Graph, node: number, operation: Operation): Detail {
  const data = graph.data[node];
  if (operation === "constant") return graph.tensors[data];
  if (operation === "sparse") return graph.matrices[data];
  if (operation === "call") return graph.calls[data];
  if (operation === "linear") return { ...graph.linear, rowStart: graph.linear.rowStart.subarray(data, data + 2) };
  return INDEXED.includes(operation) ? graph.indices[data] : data;
}

/** A recorded node as a term, to be printed or used again. */
class NodeView implements Term {
  readonly operation: Operation;
  readonly shape: Shape;
  readonly detail: Detail;

  constructor(
    private readonly graph: Graph,
    readonly node: number,
    readonly scope: Scope,
  ) {
    this.operation = operationOf(graph, node);
    this.shape = shapeOf(graph, node);
    this.detail = detailOf(graph, node, this.operation);
  }

  /** Only printing reads these, so there are no more than it can show. */
  get operands(): Term[] {
    const { graph, node, scope } = this;
    const first = graph.operandStart[node];
    const length = Math.min(graph.operandStart[node + 1] - first, PRINTED_OPERANDS);
    return Array.from({ length }, (_, k) => new NodeView(graph, graph.operands[first + k], scope));
  }
}

export function viewNode(graph: Graph, node: number, scope: Scope): Term {
  return new NodeView(graph, node, scope);
}

/** The key under which Node's `console.log` looks for an object's own text. */
const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** An object that `console.log` and `JSON.stringify` show as its text. */
export abstract class Printable {
  abstract toString(): string;

  toJSON(): string {
    return this.toString();
  }

  [INSPECT](): string {
    return this.toString();
  }
}

/** What the code beneath `Expression` knows of one. */
export abstract class Symbolic extends Printable {
  /** @internal */
  readonly term: Term;

  /** @internal */
  constructor(term: Term) {
    super();
    this.term = term;
  }
}

/** What the code beneath `Constraint` knows of one: enough to tell a user that it is not an expression. */
export abstract class Relational extends Printable {}
