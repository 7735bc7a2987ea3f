// A model's constraints in a document: the nodes whose elements are the rows, and the limits on those.
import {
  type Block,
  blockIndexAt,
  type ComplementaryPair,
  type Graph,
  type ModelData,
  pairHalves,
  type Shape,
  sameShape,
  shapeOf,
  sizeOf,
} from "@softwall/model";
import { LOWER, type ReadBlocks, readBlocks, SCALE, START, UPPER, writeBlocks } from "./blocks";
import { nodeOf } from "./graph";
import {
  type Complete,
  Damage,
  type Field,
  type Json,
  maybe,
  oneOf,
  readList,
  readObject,
  real,
  refuse,
  whole,
} from "./json/codec";
import type { TensorReader } from "./json/tensors";

const COLUMNS = { lower: LOWER, upper: UPPER, scale: SCALE, startDual: START };

type Kind = NonNullable<Block["form"]> | "rows";

/** Whether nodes of these shapes make up a constraint of this shape. */
const FITS: Readonly<Record<Kind, (parts: readonly Shape[], shape: Shape) => boolean>> = {
  tensor: (parts, shape) => parts.length === 1 && sameShape(parts[0], shape),
  range: (parts, shape) => parts.length === 2 && parts.every((part) => sameShape([2, ...part], shape)),
  complements: (parts, shape) => shape[0] === 2 && FITS.tensor(parts, shape),
  rows: (parts, shape) => parts.reduce((rows, part) => rows + sizeOf(part), 0) === sizeOf(shape),
};

/** `at` gives the position that each node has in the document. */
export function writeConstraints(data: ModelData, at: Int32Array): Json {
  const { graph, constraints } = data;
  const written = constraints.map(() => ({ nodes: [] as number[], pairs: [] as Json[] }));
  let first = 0;
  for (const node of data.rowNodes) {
    written[blockIndexAt(constraints, first)].nodes.push(at[node]);
    first += sizeOf(shapeOf(graph, node));
  }
  // Pairs of rows follow from their constraint's kind.
  for (const { row, partner, partnerKind, lower, upper } of data.complementarity ?? []) {
    if (partnerKind === "row") continue;
    const index = blockIndexAt(constraints, row);
    const ends = { lower: real.write(lower), upper: real.write(upper) };
    written[index].pairs.push({ row: row - constraints[index].offset, element: partner, ...ends });
  }
  const values = { lower: data.rowLower, upper: data.rowUpper, scale: data.rowScale, startDual: data.startDuals };
  return writeBlocks(constraints, COLUMNS, values, ({ form = "rows" }, index) => {
    const { nodes, pairs } = written[index];
    return { kind: form === "tensor" ? undefined : form, nodes, pairs: pairs.length > 0 ? pairs : undefined };
  });
}

function readPair(json: unknown, block: Block, variables: number): ComplementaryPair {
  return readObject(
    json,
    (field): Complete<ComplementaryPair> => ({
      row: block.offset + field("row", whole(0, sizeOf(block.shape) - 1).read),
      partner: field("element", whole(0, variables - 1).read),
      partnerKind: "variable",
      lower: field("lower", LOWER.read),
      upper: field("upper", UPPER.read),
    }),
  );
}

/** A constraint's pairs, as they can be listed later: those of `complements` may be millions. */
function readPairs(field: Field, kind: Kind, block: Block, variables: number): Iterable<ComplementaryPair> {
  if (kind === "rows") {
    return (
      field(
        "pairs",
        maybe((json) => readList(json, (pair) => readPair(pair, block, variables))),
      ) ?? []
    );
  }
  if (kind !== "complements") return [];
  field("lower", (json) => json === 0 || refuse(json, "0 for complements"));
  field("upper", (json) => json === undefined || refuse(json, "left out for complements"));
  return pairHalves(block);
}

export interface ReadConstraints extends ReadBlocks<keyof typeof COLUMNS> {
  readonly rowNodes: Int32Array;
  readonly pairs: readonly Iterable<ComplementaryPair>[];
}

export function readConstraints(
  json: unknown,
  graph: Graph,
  variables: number,
  tensors: TensorReader,
): ReadConstraints {
  const rowNodes: number[] = [];
  const pairs: Iterable<ComplementaryPair>[] = [];
  const read = readBlocks(json, COLUMNS, tensors, (field, block) => {
    const kind = field("kind", maybe(oneOf(FITS).read)) ?? "tensor";
    const nodes = field("nodes", (list) => readList(list, nodeOf(graph)));
    const parts = nodes.map((node) => shapeOf(graph, node));
    if (!FITS[kind](parts, block.shape))
      throw new Damage(`has nodes that do not fit its shape and its kind, "${kind}"`);
    for (const node of nodes) rowNodes.push(node);
    pairs.push(readPairs(field, kind, block, variables));
    return { form: kind === "rows" ? undefined : kind };
  });
  return { ...read, rowNodes: Int32Array.from(rowNodes), pairs };
}
