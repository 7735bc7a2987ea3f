// Writes the variables and rows that take the place of kinks.
import {
  CODE,
  type Graph,
  type ModelData,
  operandsOf,
  operationOf,
  type Shape,
  shapeOf,
  sizeOf,
} from "@softwall/model";
import type { Kink } from "./kinks";
import { Rewriter, type Tensor } from "./rewriter";
import { Sources } from "./sources";

/** The variables that stand for one kink. */
export interface Auxiliary {
  readonly kink: Kink;
  /** Where they begin in the new vector of variables. */
  readonly offset: number;
  /** A node of the new graph with the kink's own value, in terms of the variables that come before these. */
  readonly exact: number;
  /** They are at least this if the kink's side is 1, and at most this if it is −1. */
  readonly bound: number;
}

/** The kinks that are the greatest, or the least, of a few pieces at each element. */
const PIECEWISE: readonly number[] = [CODE.abs, CODE.relu, CODE.maximum, CODE.minimum];

function isWhole(graph: Graph, { node, positions }: Kink): boolean {
  return positions.length === sizeOf(shapeOf(graph, node));
}

/** Kinks that need no variables, since their one user can bound their pieces: max |r| ≤ t is −t ≤ r ≤ t. */
function findMerged(graph: Graph, kinks: ReadonlyMap<number, Kink>): Set<number> {
  const merged = new Set<number>();
  for (const outer of kinks.values()) {
    if (!isWhole(graph, outer) || [CODE.abs, CODE.norm, CODE.sqrt].includes(graph.code[outer.node])) continue;
    for (const operand of operandsOf(graph, outer.node)) {
      const inner = kinks.get(operand);
      if (inner?.uses === 1 && isWhole(graph, inner) && PIECEWISE.includes(graph.code[operand])) merged.add(operand);
    }
  }
  return merged;
}

class Epigraph {
  readonly auxiliaries: Auxiliary[] = [];
  /** Each element of these must be at most 0. */
  readonly rows: Tensor[] = [];
  readonly rewriter: Rewriter;
  size: number;
  private readonly graph: Graph;
  private readonly merged: Set<number>;
  private readonly sources: Sources;

  constructor(data: ModelData, kinks: readonly Kink[]) {
    const byNode = new Map(kinks.map((kink) => [kink.node, kink]));
    this.graph = data.graph;
    this.size = data.lower.length;
    this.merged = findMerged(data.graph, byNode);
    this.sources = new Sources(data.graph);
    this.rewriter = new Rewriter(data);
    this.rewriter.run((node) => {
      const kink = byNode.get(node);
      return kink && !this.merged.has(node) ? this.replace(kink) : undefined;
    });
  }

  private replace(kink: Kink): Tensor {
    const exact = { node: this.rewriter.copy(kink.node), shape: shapeOf(this.graph, kink.node) };
    const t = this.standIn(kink, exact);
    const isLength = this.graph.code[kink.node] === CODE.norm || this.graph.code[kink.node] === CODE.sqrt;
    const bound = isLength ? this.boundLength(kink, t) : this.boundPieces(kink, t);
    this.auxiliaries.push({ kink, offset: this.size, exact: exact.node, bound });
    this.size += kink.positions.length;
    return t;
  }

  /** New variables at the positions that are replaced, and the kink's own elements at the others. */
  private standIn(kink: Kink, exact: Tensor): Tensor {
    const { rewriter } = this;
    if (isWhole(this.graph, kink)) return rewriter.add(CODE.variable, [], exact.shape, this.size);
    const [size, count] = [sizeOf(exact.shape), kink.positions.length];
    const variables = rewriter.add(CODE.variable, [], [count], this.size);
    const both = rewriter.add(CODE.concat, [rewriter.reshape(exact, [size]), variables], [size + count]);
    const choice = Array.from({ length: size }, (_, position) => position);
    for (const [k, position] of kink.positions.entries()) choice[position] = size + k;
    return rewriter.reshape(this.pick(both, choice), exact.shape);
  }

  private pick(tensor: Tensor, positions: readonly number[]): Tensor {
    const { rewriter } = this;
    const indices = new Int32Array(positions.length + 1);
    indices.set(positions, 1);
    const flat = rewriter.reshape(tensor, [sizeOf(tensor.shape)]);
    return rewriter.add(CODE.gather, [flat], [positions.length], rewriter.builder.storeIndices(indices));
  }

  /** Requires low ≤ high, at those elements that belong to the positions of the kink that are replaced. */
  private require(kink: Kink, low: Tensor, high: Tensor): void {
    const { node, positions } = kink;
    const row = this.rewriter.apply("sub", low, high);
    if (isWhole(this.graph, kink)) {
      this.rows.push(row);
    } else if (this.isReduction(node)) {
      const sources = positions.flatMap((position) => this.sources.of({ node, position }));
      const reduced = sources.map(({ position }) => position);
      this.rows.push(this.pick(row, reduced));
    } else {
      this.rows.push(this.pick(row, positions));
    }
  }

  private isReduction(node: number): boolean {
    return this.graph.code[node] === CODE.max || this.graph.code[node] === CODE.min;
  }

  /** ‖r‖ ≤ t as r·r/t ≤ t with t ≥ 0. Unlike r·r ≤ t², this row keeps a gradient, and so a multiplier, at r = 0. */
  private boundLength(kink: Kink, t: Tensor): number {
    const { graph, rewriter } = this;
    const squares =
      graph.code[kink.node] === CODE.norm
        ? rewriter.squaresOfNorm(kink.node)
        : rewriter.current(operandsOf(graph, kink.node)[0]);
    this.require(kink, rewriter.apply("div", squares, t), t);
    return 0;
  }

  /** A row between t and each piece of the kink. Pieces that are numbers become the bound, which is returned. */
  private boundPieces(kink: Kink, t: Tensor): number {
    const { graph, rewriter } = this;
    const { node, side } = kink;
    const keptAxis = (): Shape => t.shape.toSpliced(graph.data[node], 0, 1);
    const spread = this.isReduction(node) && t.shape.length > 0 ? rewriter.reshape(t, keptAxis()) : t;
    const addRow = (piece: Tensor): void =>
      side === 1 ? this.require(kink, piece, spread) : this.require(kink, spread, piece);
    const tighter = side === 1 ? Math.max : Math.min;
    let bound = side === 1 && kink.isNonnegative ? 0 : -side * Infinity;
    const pending = [node];
    for (let whole = pending.pop(); whole !== undefined; whole = pending.pop()) {
      const operation = operationOf(graph, whole);
      const operands = operandsOf(graph, whole);
      if (operation === "relu") bound = tighter(bound, 0);
      if (operation === "abs") addRow(rewriter.apply("neg", rewriter.current(operands[0])));
      for (const operand of operands) {
        if (this.merged.has(operand)) pending.push(operand);
        else if (graph.code[operand] === CODE.number) bound = tighter(bound, graph.data[operand]);
        else addRow(rewriter.current(operand));
      }
    }
    return bound;
  }
}

/** `values` and then `fill`, up to `length`. */
export function extended(values: Float64Array, length: number, fill: number): Float64Array {
  const longer = new Float64Array(length).fill(fill, values.length);
  longer.set(values);
  return longer;
}

/** The model with variables and rows in place of `kinks`, after its own. The new variables start at 0. */
export function writeEpigraph(
  original: ModelData,
  kinks: readonly Kink[],
): { data: ModelData; auxiliaries: Auxiliary[] } {
  const { auxiliaries, rows, rewriter, size } = new Epigraph(original, kinks);
  const data = rewriter.finish();
  const [oldSize, oldRows] = [data.lower.length, data.rowLower.length];
  const rowCount = rows.reduce((count, { shape }) => count + sizeOf(shape), oldRows);
  const lower = extended(data.lower, size, -Infinity);
  const upper = extended(data.upper, size, Infinity);
  for (const { kink, offset, bound } of auxiliaries) {
    (kink.side === 1 ? lower : upper).fill(bound, offset, offset + kink.positions.length);
  }
  const rowNodes = new Int32Array(data.rowNodes.length + rows.length);
  rowNodes.set(data.rowNodes);
  for (const [k, { node }] of rows.entries()) rowNodes[data.rowNodes.length + k] = node;
  return {
    auxiliaries,
    data: {
      ...data,
      variables: [...data.variables, { name: "auxiliary", offset: oldSize, shape: [size - oldSize] }],
      lower,
      upper,
      start: extended(data.start, size, 0),
      constraints: [...data.constraints, { name: "epigraph", offset: oldRows, shape: [rowCount - oldRows] }],
      rowNodes,
      rowLower: extended(data.rowLower, rowCount, -Infinity),
      rowUpper: extended(data.rowUpper, rowCount, 0),
      startDuals: data.startDuals && extended(data.startDuals, rowCount, 0),
    },
  };
}
