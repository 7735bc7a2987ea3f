// The values of G by the chain rule: a slot's gradient is the sum of its slopes times its sources' gradients.
import { forEachSource, type GradientPattern, type Links } from "./gradient-pattern";
import type { LocalMatrix } from "./local-matrix";

export class GradientRows {
  readonly values: Float64Array;
  /** A 1 for each slot whose gradient can change from point to point. */
  readonly moving: Uint8Array;
  private readonly movingOrder: Int32Array;
  /** One row spread over all the variables. It is zero between uses. */
  private readonly spread: Float64Array;

  constructor(
    private readonly links: Links,
    private readonly slopes: LocalMatrix,
    private readonly order: Int32Array,
    readonly pattern: GradientPattern,
  ) {
    const { variableCount } = links.layout;
    this.values = new Float64Array(pattern.index.length).fill(1, 0, variableCount);
    this.spread = new Float64Array(variableCount);
    this.moving = this.markMoving();
    this.movingOrder = order.filter((slot) => this.moving[slot] === 1);
  }

  /** Follows the slopes' current values, in every row or only in those that move. */
  refresh(everyRow: boolean): void {
    const order = everyRow ? this.order : this.movingOrder;
    for (let k = 0; k < order.length; k++) this.refreshRow(order[k]);
  }

  private refreshRow(slot: number): void {
    const { start, index: sources } = this.links.pattern;
    const { variableCount, slotCount } = this.links.layout;
    const { begin, end, index } = this.pattern;
    const { values, spread } = this;
    const slopes = this.slopes.values;
    for (let k = start[slot]; k < start[slot + 1]; k++) {
      const source = sources[k];
      if (source < variableCount) spread[source] += slopes[k];
      else if (source < slotCount) this.addRow(source, slopes, k);
      else this.addDenseRow(source, slopes[k]);
    }
    for (let k = begin[slot], last = end[slot]; k < last; k++) {
      values[k] = spread[index[k]];
      spread[index[k]] = 0;
    }
  }

  private addRow(slot: number, slopes: Float64Array, entry: number): void {
    const { begin, end, index } = this.pattern;
    const { values, spread } = this;
    const slope = slopes[entry];
    // The gradient of a branch not taken may be NaN.
    if (slope === 0) return;
    for (let k = begin[slot], last = end[slot]; k < last; k++) spread[index[k]] += slope * values[k];
  }

  private addDenseRow(id: number, scale: number): void {
    const { denseRows } = this.links;
    const { begin, end, index } = this.pattern;
    const { values, spread } = this;
    const { matrix, source } = denseRows.productOf(id);
    const firstSource = denseRows.firstSource(id);
    const firstEntry = denseRows.firstEntry(id);
    for (let j = 0; j < matrix.columns; j++) {
      const slot = source[firstSource + j];
      const slope = scale * matrix.entries[firstEntry + j];
      for (let k = begin[slot], last = end[slot]; k < last; k++) spread[index[k]] += slope * values[k];
    }
  }

  private markMoving(): Uint8Array {
    const { links, order } = this;
    const { start, index } = links.pattern;
    const movingSlopes = this.slopes.markMoving();
    const moving = new Uint8Array(links.layout.slotCount);
    let user = 0;
    const inherit = (slot: number): void => {
      moving[user] |= moving[slot];
    };
    for (let next = 0; next < order.length; next++) {
      user = order[next];
      for (let k = start[user]; k < start[user + 1] && moving[user] === 0; k++) {
        moving[user] = movingSlopes[k];
        forEachSource(links, index[k], inherit);
      }
    }
    return moving;
  }
}
