// Bounds on the size of J and H and on the work of filling them, in time linear in the size of G.

import type { Ints, int, Reals } from "@softwall/portable";
import { greater, ints, real, reals } from "@softwall/portable";
import type { GradientPattern } from "./gradient-pattern";
import type { Links } from "./links";
import { Parcel } from "./lists";
import type { Panel } from "./panel";

export function triangle(size: int): number {
  return (real(size) * real(size + 1)) / 2;
}

/** Σ length(a)·length(b) over the entries (a, b) of the symmetric W: the operations in the lower half of GᵀWG. */
function productFlops(links: Links, lengths: Reals): number {
  const curvatures = links.curvatures;
  let flops = 0.0;
  for (let slot = 0; slot < links.slotCount; slot++) {
    for (let k = curvatures.start[slot]; k < curvatures.start[slot + 1]; k++) {
      flops += (curvatures.index[k] === slot ? 1.0 : 2.0) * lengths[slot] * lengths[curvatures.index[k]];
    }
  }
  return flops;
}

/** For each slot or variable, how many entries the rows of G that it reaches have, and one past the last of them. */
class Reach {
  readonly entries: Reals;
  readonly end: Ints;

  constructor(count: int) {
    this.entries = reals(count);
    this.end = ints(count);
  }

  add(owner: int, entries: number, end: int): void {
    this.entries[owner] += entries;
    this.end[owner] = greater(this.end[owner], end);
  }

  addRow(owner: int, rows: GradientPattern, slot: int): void {
    if (rows.lengthOf(slot) > 0) this.add(owner, real(rows.lengthOf(slot)), rows.index.data[rows.end[slot] - 1] + 1);
  }
}

/** A column of H has no more entries than the rows of G that reach it have, and none past the last of theirs. */
function hessianEntries(links: Links, rows: GradientPattern, panel: Panel): number {
  const curvatures = links.curvatures;
  const bySlot = new Reach(links.slotCount);
  for (let slot = 0; slot < links.slotCount; slot++) {
    for (let k = curvatures.start[slot] + panel.taken[slot]; k < curvatures.start[slot + 1]; k++) {
      bySlot.addRow(slot, rows, curvatures.index[k]);
      if (curvatures.index[k] !== slot) bySlot.addRow(curvatures.index[k], rows, slot);
    }
  }
  const byColumn = new Reach(links.variableCount);
  for (let slot = 0; slot < links.slotCount; slot++) {
    for (let k = rows.begin[slot]; bySlot.end[slot] > 0 && k < rows.end[slot]; k++) {
      byColumn.add(rows.index.data[k], bySlot.entries[slot], bySlot.end[slot]);
    }
  }
  let entries = triangle(panel.columns.length);
  for (let column = 0; column < links.variableCount; column++) {
    entries += Math.min(byColumn.entries[column], real(greater(0, byColumn.end[column] - column)));
  }
  return Math.min(entries, triangle(links.variableCount));
}

/**
 * Gives the entries of J's chained rows, the entries of H, and the flops. Without a panel, the pattern is incomplete
 * and the lengths of its rows are bounded instead; H then counts G's entries too, since it cannot be had without them.
 */
export function estimateCost(links: Links, rows: GradientPattern, panel: Panel | null, firstIntermediate: int): Parcel {
  const lengths = reals(links.slotCount);
  for (let variable = 0; variable < links.variableCount; variable++) lengths[variable] = 1;
  let chainFlops = 0.0;
  let rowEntries = 0.0;
  let otherEntries = 0.0;
  for (let next = 0; next < rows.order.length; next++) {
    const slot = rows.order.data[next];
    const sources = links.sourcesOf(slot);
    let gathered = 0.0;
    for (let k = 0; k < sources.length; k++) gathered += lengths[sources.data[k]];
    chainFlops += 2 * gathered;
    lengths[slot] = rows.end[slot] > 0 ? real(rows.lengthOf(slot)) : Math.min(gathered, real(links.variableCount));
    if (slot < firstIntermediate) rowEntries += lengths[slot];
    else otherEntries += lengths[slot];
  }
  const flops = productFlops(links, lengths);
  const cost = reals(3);
  cost[0] = rowEntries;
  cost[1] =
    panel !== null ? hessianEntries(links, rows, panel) : Math.min(flops, triangle(links.variableCount)) + otherEntries;
  cost[2] = chainFlops + flops;
  const parcel = new Parcel();
  parcel.putReals(cost, 3);
  return parcel;
}
