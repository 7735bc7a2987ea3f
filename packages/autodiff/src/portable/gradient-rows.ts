// The values of G by the chain rule: a slot's gradient is the sum of its slopes times its sources' gradients.

import type { Ints, int, Reals } from "@softwall/portable";
import { ints, reals } from "@softwall/portable";
import type { GradientPattern } from "./gradient-pattern";
import type { Links } from "./links";
import { IntList } from "./lists";

export class GradientRows {
  readonly pattern: GradientPattern;
  readonly values: Reals;
  /** A 1 for each slot whose gradient can change from point to point. */
  readonly moving: Ints;
  private readonly links: Links;
  private readonly movingOrder: IntList = new IntList();
  /** One row spread over all the variables. It is zero between uses. */
  private readonly spread: Reals;

  /** `movingSlopes` lists, perhaps with repeats, the positions of the slopes that can change from point to point. */
  constructor(links: Links, pattern: GradientPattern, values: Reals, movingSlopes: Ints, movingCount: int) {
    this.links = links;
    this.pattern = pattern;
    this.values = values;
    this.moving = ints(links.slotCount);
    this.spread = reals(links.variableCount);
    for (let variable = 0; variable < links.variableCount; variable++) values[variable] = 1;
    const slopeMoves = ints(links.slopes.start[links.slotCount]);
    for (let k = 0; k < movingCount; k++) slopeMoves[movingSlopes[k]] = 1;
    for (let k = 0; k < pattern.order.length; k++) {
      const slot = pattern.order.data[k];
      if (!this.moves(slot, slopeMoves)) continue;
      this.moving[slot] = 1;
      this.movingOrder.push(slot);
    }
  }

  /** Follows the slopes' values, in every row or only in those that move. */
  refresh(slopes: Reals, everyRow: boolean): void {
    const order = everyRow ? this.pattern.order : this.movingOrder;
    for (let k = 0; k < order.length; k++) this.refreshRow(order.data[k], slopes);
  }

  private moves(slot: int, slopeMoves: Ints): boolean {
    const start = this.links.slopes.start;
    for (let k = start[slot]; k < start[slot + 1]; k++) if (slopeMoves[k] === 1) return true;
    const sources = this.links.sourcesOf(slot);
    for (let k = 0; k < sources.length; k++) if (this.moving[sources.data[k]] === 1) return true;
    return false;
  }

  private refreshRow(slot: int, slopes: Reals): void {
    const links = this.links;
    const spread = this.spread;
    for (let k = links.slopes.start[slot], end = links.slopes.start[slot + 1]; k < end; k++) {
      const source = links.slopes.index[k];
      if (source < links.variableCount) spread[source] += slopes[k];
      else if (source >= links.slotCount) this.addDenseRow(source - links.slotCount, slopes[k]);
      // The gradient of a branch not taken may be NaN.
      else if (slopes[k] !== 0) this.addRow(source, slopes[k]);
    }
    const index = this.pattern.index.data;
    const values = this.values;
    for (let k = this.pattern.begin[slot], end = this.pattern.end[slot]; k < end; k++) {
      values[k] = spread[index[k]];
      spread[index[k]] = 0;
    }
  }

  private addRow(slot: int, slope: number): void {
    const index = this.pattern.index.data;
    const values = this.values;
    const spread = this.spread;
    for (let k = this.pattern.begin[slot], end = this.pattern.end[slot]; k < end; k++)
      spread[index[k]] += slope * values[k];
  }

  private addDenseRow(row: int, scale: number): void {
    const dense = this.links.dense;
    for (let j = 0; j < dense.length[row]; j++) {
      this.addRow(dense.sources[dense.firstSource[row] + j], scale * dense.entries[dense.firstEntry[row] + j]);
    }
  }
}
