// What the format of one kind of node is, and what it may ask of the graph that is being written or read.
import {
  type Block,
  type Body,
  formatShape,
  type Graph,
  type GraphBuilder,
  type LookUp,
  type Shape,
} from "@softwall/model";
import { Damage, type Field, type Json, type JsonObject } from "../codec";
import type { TensorReader } from "../tensors";

/** The blocks that a graph's leaves refer to. */
export interface Scope {
  readonly variables: readonly Block[];
  readonly parameters: readonly Block[];
}

export interface WrittenNode {
  readonly graph: Graph;
  readonly shape: Shape;
  /** The node's entry in `graph.data`. */
  readonly data: number;
  readonly scope: Scope;
  /** The number of each table that an earlier node of this graph holds. */
  readonly tables: Map<LookUp["table"], number>;
  writeBody(body: Body): Json;
}

export interface ReadNode {
  readonly field: Field;
  /** The shapes of the operands. */
  readonly operands: readonly Shape[];
  readonly scope: Scope;
  readonly builder: GraphBuilder;
  readonly tensors: TensorReader;
  /** The tables that earlier nodes of this graph hold. */
  readonly tables: LookUp["table"][];
  /** Reads a function of arguments of these shapes, whose result has the shape of the first. */
  readBody(json: unknown, shapes: readonly Shape[]): Body;
}

/** The operands are written for every node alike. A shape that follows from them is not written. */
export interface NodeFormat {
  /** How many operands it takes: an exact number, or one or more. */
  readonly arity: number | "some";
  /** The keys that it has beside `op` and `args`. */
  write?(node: WrittenNode): JsonObject;
  /** Checks those keys against the operands, and gives the node's shape and its entry in `graph.data`. */
  read(node: ReadNode): { readonly shape: Shape; readonly data?: number };
}

export function misfit(operands: readonly Shape[], need: string): never {
  const shown = operands.slice(0, 4).map(formatShape).join(", ");
  throw new Damage(`has arguments of shape ${shown}${operands.length > 4 ? ", …" : ""}, but needs ${need}`);
}
