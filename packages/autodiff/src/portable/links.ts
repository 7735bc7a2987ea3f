// How slots depend on one another: the patterns of their local first and second derivatives.

import type { Ints, int, Reals } from "@softwall/portable";
import { ints } from "@softwall/portable";
import { IntList } from "./lists";
import type { Lines } from "./patterns";

/** The rows of dense products. Row r is Σ entries[firstEntry[r] + j]·slot[sources[firstSource[r] + j]] for j < length[r]. */
export class DenseRows {
  readonly firstSource: Ints;
  readonly firstEntry: Ints;
  readonly length: Ints;
  readonly sources: Ints;
  readonly entries: Reals;

  constructor(firstSource: Ints, firstEntry: Ints, length: Ints, sources: Ints, entries: Reals) {
    this.firstSource = firstSource;
    this.firstEntry = firstEntry;
    this.length = length;
    this.sources = sources;
    this.entries = entries;
  }
}

export class Links {
  readonly variableCount: int;
  readonly slotCount: int;
  /** For each slot, those that it reads. An index of `slotCount + r` stands for dense row r. */
  readonly slopes: Lines;
  readonly dense: DenseRows;
  /** The lower triangle of W, the Lagrangian's second derivatives with respect to slots, by columns. */
  readonly curvatures: Lines;
  private readonly found: IntList = new IntList();

  constructor(variableCount: int, slotCount: int, slopes: Lines, dense: DenseRows, curvatures: Lines) {
    this.variableCount = variableCount;
    this.slotCount = slotCount;
    this.slopes = slopes;
    this.dense = dense;
    this.curvatures = curvatures;
  }

  /** The slots that a slot reads, with dense rows written out, in a list that the next call reuses. */
  sourcesOf(slot: int): IntList {
    const found = this.found;
    const dense = this.dense;
    found.length = 0;
    for (let k = this.slopes.start[slot]; k < this.slopes.start[slot + 1]; k++) {
      const row = this.slopes.index[k] - this.slotCount;
      if (row < 0) found.push(this.slopes.index[k]);
      else for (let j = 0; j < dense.length[row]; j++) found.push(dense.sources[dense.firstSource[row] + j]);
    }
    return found;
  }

  /** The intermediates that W or the given rows need, then those rows. Each comes after all that it reads. */
  neededSlots(firstRow: int, endRow: int, firstIntermediate: int): IntList {
    const start = this.curvatures.start;
    const needed = ints(this.slotCount);
    for (let k = 0; k < start[this.slotCount]; k++) needed[this.curvatures.index[k]] = 1;
    for (let row = firstRow; row < endRow; row++) this.markSources(row, needed);
    for (let slot = this.slotCount - 1; slot >= firstIntermediate; slot--) {
      if (start[slot] < start[slot + 1]) needed[slot] = 1;
      if (needed[slot] === 1) this.markSources(slot, needed);
    }
    const order = new IntList();
    for (let slot = firstIntermediate; slot < this.slotCount; slot++) if (needed[slot] === 1) order.push(slot);
    for (let row = firstRow; row < endRow; row++) order.push(row);
    return order;
  }

  private markSources(slot: int, marks: Ints): void {
    const sources = this.sourcesOf(slot);
    for (let k = 0; k < sources.length; k++) marks[sources.data[k]] = 1;
  }
}
