// Which variables each slot depends on: the pattern of G, whose row for a slot is that slot's gradient.
import { withRoom } from "@softwall/model";
import type { Pattern } from "../evaluator";
import type { Layout } from "../program";
import { sortRange } from "./assembler";
import type { DenseRows } from "./dense-rows";

/** The slopes of slots on slots and on dense rows. */
export interface Links {
  readonly layout: Layout;
  readonly pattern: Pattern;
  readonly denseRows: DenseRows;
}

/** Calls `visit` on each slot from which the slope with this source comes. */
export function forEachSource({ layout, denseRows }: Links, source: number, visit: (slot: number) => void): void {
  if (source < layout.slotCount) {
    visit(source);
    return;
  }
  const product = denseRows.productOf(source);
  const first = denseRows.firstSource(source);
  for (let k = 0; k < product.matrix.columns; k++) visit(product.source[first + k]);
}

/** The intermediates whose gradients J or H needs, then the rows if `withRows`. Each comes after those that it reads. */
export function neededSlots(links: Links, curvatures: Pattern, withRows: boolean): Int32Array {
  const { firstRow, rowCount, objective, slotCount } = links.layout;
  const { start, index } = links.pattern;
  const needed = new Uint8Array(slotCount);
  const need = (slot: number): void => {
    needed[slot] = 1;
  };
  const needSources = (slot: number): void => {
    for (let k = start[slot]; k < start[slot + 1]; k++) forEachSource(links, index[k], need);
  };
  for (let k = 0; k < curvatures.index.length; k++) need(curvatures.index[k]);
  for (let row = 0; withRows && row < rowCount; row++) needSources(firstRow + row);
  const order = new Int32Array(slotCount - firstRow);
  let first = order.length;
  for (let row = rowCount - 1; withRows && row >= 0; row--) order[--first] = firstRow + row;
  for (let slot = slotCount - 1; slot > objective; slot--) {
    if (needed[slot] === 0 && curvatures.start[slot] === curvatures.start[slot + 1]) continue;
    needSources(slot);
    order[--first] = slot;
  }
  return order.subarray(first);
}

/** The row of slot s runs from `begin[s]` up to `end[s]`, in rising index. A variable's row holds only itself. */
export interface GradientPattern {
  readonly begin: Int32Array;
  readonly end: Int32Array;
  readonly index: Int32Array;
}

/** The rows of the variables, then of the slots in `order`, or null as soon as they have more than `limit` entries. */
export function findGradientPattern(links: Links, order: Int32Array, limit: number): GradientPattern | null {
  const { variableCount, slotCount } = links.layout;
  const { start, index: sources } = links.pattern;
  const begin = new Int32Array(slotCount);
  const end = new Int32Array(slotCount);
  const lastUser = new Int32Array(variableCount);
  let index = new Int32Array(2 * variableCount + sources.length + links.denseRows.entryCount);
  let count = 0;
  let user = 0;
  for (; count < variableCount; count++) {
    index[count] = count;
    begin[count] = count;
    end[count] = count + 1;
  }
  const merge = (slot: number): void => {
    for (let k = begin[slot], last = end[slot]; k < last; k++) {
      if (lastUser[index[k]] === user) continue;
      lastUser[index[k]] = user;
      index[count++] = index[k];
    }
  };
  for (let next = 0; next < order.length; next++) {
    user = order[next];
    index = withRoom(index, count + variableCount);
    begin[user] = count;
    for (let k = start[user]; k < start[user + 1]; k++) forEachSource(links, sources[k], merge);
    end[user] = count;
    if (count > limit) return null;
    sortRange(index, begin[user], count);
  }
  return { begin, end, index: index.subarray(0, count) };
}
