// A graph as a list of nodes, each of which names its operation and refers to earlier nodes by their positions.
import {
  type Block,
  type Body,
  type CallKind,
  CODE,
  formatShape,
  type Graph,
  GraphBuilder,
  type Operation,
  operandsOf,
  operationOf,
  type Shape,
  sameShape,
  shapeOf,
  sizeOf,
} from "@softwall/model";
import {
  Damage,
  type Json,
  maybe,
  type Read,
  readList,
  readObject,
  refuse,
  text,
  unknownWord,
  whole,
} from "./json/codec";
import { checkShape } from "./json/tensors";
import { NODE_FORMATS, type NodeName } from "./nodes/formats";
import type { Reading, Scope, Writing } from "./nodes/node-format";

/** No model nests its loops this deep, and reading them is recursive. */
const DEEPEST_BODY = 32;

/** Each node's position among those that `roots` need, or −1. The others were replaced or removed. */
function renumber(graph: Graph, roots: Iterable<number>): Int32Array {
  const needed = new Uint8Array(graph.size);
  for (const root of roots) needed[root] = 1;
  for (let node = graph.size - 1; node >= 0; node--) {
    if (needed[node]) for (const operand of operandsOf(graph, node)) needed[operand] = 1;
  }
  let count = 0;
  return Int32Array.from(needed, (isNeeded) => (isNeeded ? count++ : -1));
}

function nameOf(graph: Graph, node: number): NodeName {
  const operation = operationOf(graph, node);
  return operation === "call" ? (graph.calls[graph.data[node]].kind as CallKind) : operation;
}

/** The nodes that `roots` need, and the position `at` which each node of the graph is among them. */
export function writeGraph(
  graph: Graph,
  roots: Iterable<number>,
  scope: Scope,
  document: Writing,
): { nodes: Json; at: Int32Array } {
  const at = renumber(graph, roots);
  const nodes: Json[] = [];
  const write = (body: Body): Json => writeBody(body, document);
  for (let node = 0; node < graph.size; node++) {
    if (at[node] < 0) continue;
    const [op, shape, data] = [nameOf(graph, node), shapeOf(graph, node), graph.data[node]];
    const args = operandsOf(graph, node).map((operand) => at[operand]);
    const keys = NODE_FORMATS[op].write?.({ graph, shape, data, scope, document, writeBody: write });
    nodes.push({ op, args: args.length > 0 ? args : undefined, ...keys });
  }
  return { nodes, at };
}

function readOperation(json: unknown): NodeName {
  const name = text.read(json);
  if (Object.hasOwn(NODE_FORMATS, name)) return name as NodeName;
  throw new Damage(`is the unknown operation ${unknownWord(name, Object.keys(NODE_FORMATS))}`);
}

function readArguments(json: unknown, operation: NodeName, position: number): number[] {
  const { arity } = NODE_FORMATS[operation];
  const readEarlier = (item: unknown): number => {
    const node = whole(0).read(item);
    return node < position ? node : refuse(node, `an earlier node than ${position}`);
  };
  const args = maybe((list) => readList(list, readEarlier))(json) ?? [];
  if (arity === "some" ? args.length > 0 : args.length === arity) return args;
  throw new Damage(`has ${args.length} items, but ${operation} takes ${arity === "some" ? "one or more" : arity}`);
}

export function readGraph(nodes: unknown, scope: Scope, document: Reading, depth = 0): Graph {
  if (depth > DEEPEST_BODY) throw new Damage(`lies inside more than ${DEEPEST_BODY} scans, which is the limit`);
  const builder = new GraphBuilder();
  const sparse = new Set<number>();
  const shapes: Shape[] = [];
  const read = (json: unknown, given: readonly Shape[]): Body => readBody(json, given, document, depth);
  readList(nodes, (json, position) =>
    readObject(json, (field) => {
      const operation = field("op", readOperation);
      const args = field("args", (list) => readArguments(list, operation, position));
      if (args.filter((node) => sparse.has(node)).length > (operation === "matMul" ? 1 : 0)) {
        throw new Damage("takes a sparse matrix, which can only be one of the arguments of a matMul");
      }
      const operands = args.map((node) => shapes[node]);
      const { shape, data } = NODE_FORMATS[operation].read({
        field,
        operands,
        scope,
        builder,
        document,
        readBody: read,
      });
      if (operation === "sparse") sparse.add(position);
      shapes.push(operation === "sparse" ? shape : checkShape(shape));
      builder.add(CODE[operation as Operation] ?? CODE.call, args, shape, data);
    }),
  );
  return builder.snapshot();
}

/** Reads the position of a node whose value is used outside the graph. */
export function nodeOf(graph: Graph): Read<number> {
  return (json) => {
    const node = whole(0).read(json);
    if (node >= graph.size) refuse(node, `one of the ${graph.size} nodes`);
    return operationOf(graph, node) === "sparse" ? refuse(node, "a node other than a sparse matrix") : node;
  };
}

/** A body reads its arguments as a model reads its variables. */
function scopeOf(shapes: readonly Shape[]): Scope {
  let end = 0;
  const variables = shapes.map((shape): Block => {
    const offset = end;
    end += sizeOf(shape);
    return { name: "", offset, shape };
  });
  return { variables, parameters: [] };
}

export function writeBody(body: Body, document: Writing): Json {
  const { nodes, at } = writeGraph(body.graph, [body.result], scopeOf(body.arguments), document);
  return { nodes, result: at[body.result] };
}

/** The body of a function of arguments of these shapes, whose result has the shape of the first. */
export function readBody(json: unknown, shapes: readonly Shape[], document: Reading, depth = 0): Body {
  return readObject(json, (field) => {
    const graph = field("nodes", (nodes) => readGraph(nodes, scopeOf(shapes), document, depth + 1));
    if (graph.code.includes(CODE.linear)) throw new Damage("has a linear node, which only a model's own nodes may be");
    return { graph, result: field("result", nodeOfShape(graph, shapes[0])), arguments: shapes };
  });
}

export function nodeOfShape(graph: Graph, shape: Shape): Read<number> {
  return (json) => {
    const node = nodeOf(graph)(json);
    return sameShape(shapeOf(graph, node), shape) ? node : refuse(node, `a node of shape ${formatShape(shape)}`);
  };
}
