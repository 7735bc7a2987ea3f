// What the format of one kind of node is, and what it may ask of the graph that is being written or read.
import {
  type Block,
  type Body,
  type Call,
  type ExternalCall,
  formatShape,
  type Graph,
  type GraphBuilder,
  type LookUp,
  type Shape,
} from "@softwall/model";
import { Damage, type Field, type Json, type JsonObject } from "../json/codec";
import type { TensorReader } from "../json/tensors";

/** The blocks that a graph's leaves refer to. */
export interface Scope {
  readonly variables: readonly Block[];
  readonly parameters: readonly Block[];
}

export type Table = LookUp["table"];

/** What the nodes of a document refer to, gathered as they are written. */
export interface Writing {
  /** Each table, with its position. */
  readonly tables: Map<Table, number>;
  readonly functions: Map<string, ExternalCall>;
}

/** What all the graphs of a document share as they are read. */
export interface Reading {
  readonly tensors: TensorReader;
  readonly tables: readonly Table[];
  readonly functions: ReadonlyMap<string, ExternalCall>;
}

export interface WrittenNode {
  readonly graph: Graph;
  readonly shape: Shape;
  /** The node's entry in `graph.data`. */
  readonly data: number;
  readonly scope: Scope;
  readonly document: Writing;
  writeBody(body: Body): Json;
}

export interface ReadNode {
  readonly field: Field;
  /** The shapes of the operands. */
  readonly operands: readonly Shape[];
  readonly scope: Scope;
  readonly builder: GraphBuilder;
  readonly document: Reading;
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

/** The call of a node whose operation brings its own rule. */
export function callOf<C extends Call>({ graph, data }: WrittenNode): C {
  return graph.calls[data] as C;
}

export function misfit(operands: readonly Shape[], need: string): never {
  const shown = operands.slice(0, 4).map(formatShape).join(", ");
  throw new Damage(`has arguments of shape ${shown}${operands.length > 4 ? ", …" : ""}, but needs ${need}`);
}
