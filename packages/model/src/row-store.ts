// A model's constraints. Rows are only ever appended, so a handle stays valid, and removed ones are left out of the data.
import type { Block, ComplementaryPair, Graph, ModelData, Shape } from "./base/graph";
import { blockAt } from "./base/names";
import { shapeOf } from "./base/nodes";
import { sizeOf } from "./base/shape";
import type { Term } from "./base/term";
import { Column, type Fill, NO_NUMBERS, OptionalColumn } from "./columns";
import { continueAs } from "./revisions";

/** The elements of a term, as rows between limits. */
export interface Rows {
  readonly term: Term;
  readonly lower: Fill;
  readonly upper: Fill;
  /** Whether the term stacks two sides, of which one must be 0 in each element. */
  readonly isComplementary?: boolean;
}

type RowData = Pick<
  ModelData,
  "constraints" | "rowNodes" | "rowLower" | "rowUpper" | "rowScale" | "startDuals" | "complementarity"
>;

export class RowStore {
  /** Every constraint that was added, removed or not. */
  readonly blocks: Block[];
  private readonly nodes: Column<Int32Array>;
  private readonly lower: Column<Float64Array>;
  private readonly upper: Column<Float64Array>;
  private readonly scale: OptionalColumn<Float64Array>;
  private readonly startDuals: OptionalColumn<Float64Array>;
  private readonly pairs: ComplementaryPair[];
  private readonly removed = new Set<Block>();

  constructor(origin?: RowData) {
    this.blocks = origin?.constraints.slice() ?? [];
    this.nodes = new Column(origin?.rowNodes ?? new Int32Array(0));
    this.lower = new Column(origin?.rowLower ?? NO_NUMBERS);
    this.upper = new Column(origin?.rowUpper ?? NO_NUMBERS);
    this.scale = new OptionalColumn(origin?.rowScale ?? NO_NUMBERS);
    this.startDuals = new OptionalColumn(origin?.startDuals ?? NO_NUMBERS);
    this.pairs = origin?.complementarity?.slice() ?? [];
  }

  /** The number of nodes that the rows are the elements of. */
  get partCount(): number {
    return this.nodes.length;
  }

  add(name: string, shape: Shape, parts: readonly Rows[], scale: Fill, record: (term: Term) => number): Block {
    const block = { name, offset: this.lower.length, shape, form: formOf(parts) };
    this.blocks.push(block);
    for (const { term, lower, upper, isComplementary } of parts) {
      const size = sizeOf(term.shape);
      this.nodes.append(record(term), 1);
      this.scale.write(this.lower.length, scale, size);
      this.lower.append(lower, size);
      this.upper.append(upper, size);
      if (isComplementary) for (const pair of pairHalves(block)) this.pairs.push(pair);
    }
    return block;
  }

  /** What `add` was given for `block`, whose parts began at `firstPart`. */
  read(block: Block, firstPart: number, count: number, view: (node: number) => Term): Rows[] {
    const isComplementary = block.form === "complements";
    return Array.from({ length: count }, (_, k) => {
      const term = view(this.nodes.array[firstPart + k]);
      const size = sizeOf(term.shape);
      const read = ({ array }: Column<Float64Array>): Fill => array.subarray(block.offset + k * size).subarray(0, size);
      return { term, lower: read(this.lower), upper: read(this.upper), isComplementary };
    });
  }

  remove(block: Block): void {
    this.removed.add(block);
  }

  isRemoved(block: Block): boolean {
    return this.removed.has(block);
  }

  data(graph: Graph): RowData {
    const all = {
      constraints: this.blocks.slice(),
      rowNodes: this.nodes.view(),
      rowLower: this.lower.view(),
      rowUpper: this.upper.view(),
      rowScale: this.scale.viewIfUsed(this.lower.length),
      startDuals: this.startDuals.viewIfUsed(this.lower.length),
      complementarity: this.pairs.length > 0 ? this.pairs.slice() : undefined,
    };
    return this.removed.size === 0 ? all : without(all, this.removed, graph);
  }
}

function formOf(parts: readonly Rows[]): Block["form"] {
  if (parts.length > 1) return "range";
  return parts[0].isComplementary ? "complements" : "tensor";
}

/** The pairs of a constraint that `complements` made. */
export function* pairHalves({ offset, shape }: Block): Generator<ComplementaryPair> {
  const half = sizeOf(shape) / 2;
  for (let row = offset; row < offset + half; row++) {
    yield { row, partner: row + half, partnerKind: "row", lower: 0, upper: Infinity };
  }
}

/** The rows that are left, moved up to close the gaps. No node has rows in two blocks. */
function without(all: RowData, removed: ReadonlySet<Block>, graph: Graph): RowData {
  const isKept = (row: number): boolean => !removed.has(blockAt(all.constraints, row));
  const keep = (values: Float64Array): Float64Array => values.filter((_, row) => isKept(row));
  const offsets = new Map<Block, number>();
  let rowCount = 0;
  for (const block of all.constraints) {
    if (removed.has(block)) continue;
    offsets.set(block, rowCount);
    rowCount += sizeOf(block.shape);
  }
  const placeOf = (row: number): number => {
    const block = blockAt(all.constraints, row);
    return row - block.offset + (offsets.get(block) as number);
  };
  let end = 0;
  const rowNodes = all.rowNodes.filter((node) => {
    end += sizeOf(shapeOf(graph, node));
    return isKept(end - 1);
  });
  const pairs = (all.complementarity ?? [])
    .filter(({ row }) => isKept(row))
    .map((pair) => {
      const partner = pair.partnerKind === "row" ? placeOf(pair.partner) : pair.partner;
      return { ...pair, row: placeOf(pair.row), partner };
    });
  return {
    constraints: Array.from(offsets, ([block, offset]) => continueAs({ ...block, offset }, block)),
    rowNodes,
    rowLower: keep(all.rowLower),
    rowUpper: keep(all.rowUpper),
    rowScale: all.rowScale && keep(all.rowScale),
    startDuals: all.startDuals && keep(all.startDuals),
    complementarity: pairs.length > 0 ? pairs : undefined,
  };
}
