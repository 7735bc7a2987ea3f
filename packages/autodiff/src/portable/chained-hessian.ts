// H = GᵀWG a column at a time, where W holds the second derivatives with respect to slots, and G their gradients.

import type { Ints, int, Reals } from "@softwall/portable";
import { ints, reals } from "@softwall/portable";
import type { GradientPattern } from "./gradient-pattern";
import type { Links } from "./links";
import { IntList } from "./lists";
import type { Panel } from "./panel";
import { sortMarked } from "./sorting";

/** A pattern whose entries each have a position in another matrix. They are added twice: to count, then to place. */
class Lookup {
  readonly start: Ints;
  index: Ints = ints(0);
  position: Ints = ints(0);
  private readonly lineCount: int;
  private counting: boolean = true;

  constructor(lineCount: int) {
    this.lineCount = lineCount;
    this.start = ints(lineCount + 2);
  }

  add(line: int, index: int, position: int): void {
    if (this.counting) {
      this.start[line + 2] += 1;
      return;
    }
    const entry = this.start[line + 1];
    this.start[line + 1] = entry + 1;
    this.index[entry] = index;
    this.position[entry] = position;
  }

  endCount(): void {
    for (let line = 0; line < this.lineCount; line++) this.start[line + 2] += this.start[line + 1];
    this.index = ints(this.start[this.lineCount + 1]);
    this.position = ints(this.start[this.lineCount + 1]);
    this.counting = false;
  }
}

export class ChainedHessian {
  /** The lower triangle by columns. */
  readonly start: Ints;
  readonly index: IntList = new IntList();
  private readonly links: Links;
  private readonly rows: GradientPattern;
  private readonly panel: Panel;
  /** For each slot, its entries of W outside the panel. A pair of variables is listed only under the lower. */
  private readonly partners: Lookup;
  /** For each variable, the slots with partners whose gradients hold it. */
  private readonly users: Lookup;
  /** One column spread over all the variables. It is zero between uses. */
  private readonly spread: Reals;

  constructor(links: Links, rows: GradientPattern, panel: Panel) {
    this.links = links;
    this.rows = rows;
    this.panel = panel;
    this.start = ints(links.variableCount + 1);
    this.partners = new Lookup(links.slotCount);
    this.users = new Lookup(links.variableCount);
    this.spread = reals(links.variableCount);
    this.listPartners();
    this.partners.endCount();
    this.listPartners();
    this.listUsers();
    this.users.endCount();
    this.listUsers();
    this.findPattern();
  }

  /** `gram` is the lower triangle of the panel's GᵀDG, packed by columns. */
  write(gradients: Reals, curvatures: Reals, gram: Reals, out: Reals): void {
    const spread = this.spread;
    const index = this.index.data;
    const panelColumns = this.panel.columns.data;
    const panelWidth = this.panel.columns.length;
    for (let column = 0, inPanel = 0, packed = 0; column < this.links.variableCount; column++) {
      this.spreadColumn(column, gradients, curvatures);
      if (inPanel < panelWidth && panelColumns[inPanel] === column) {
        for (let k = inPanel++; k < panelWidth; k++, packed++) spread[panelColumns[k]] += gram[packed];
      }
      for (let k = this.start[column], end = this.start[column + 1]; k < end; k++) {
        out[k] = spread[index[k]];
        spread[index[k]] = 0;
      }
    }
  }

  /** Σ G[a, column]·W[a, b]·G[b, i] over slots a and b, for each variable i from `column` on. */
  private spreadColumn(column: int, gradients: Reals, curvatures: Reals): void {
    const users = this.users;
    const partners = this.partners;
    const index = this.rows.index.data;
    const spread = this.spread;
    for (let user = users.start[column], endUser = users.start[column + 1]; user < endUser; user++) {
      const slot = users.index[user];
      const slope = gradients[users.position[user]];
      for (let partner = partners.start[slot], end = partners.start[slot + 1]; partner < end; partner++) {
        const curvature = curvatures[partners.position[partner]];
        // The gradient of a branch not taken may be NaN.
        if (curvature === 0) continue;
        const factor = slope * curvature;
        const other = partners.index[partner];
        for (let k = this.rows.end[other] - 1, first = this.rows.begin[other]; k >= first && index[k] >= column; k--) {
          spread[index[k]] += factor * gradients[k];
        }
      }
    }
  }

  private listPartners(): void {
    const curvatures = this.links.curvatures;
    for (let slot = 0; slot < this.links.slotCount; slot++) {
      for (let k = curvatures.start[slot] + this.panel.taken[slot]; k < curvatures.start[slot + 1]; k++) {
        const other = curvatures.index[k];
        this.partners.add(slot, other, k);
        if (other !== slot && other >= this.links.variableCount) this.partners.add(other, slot, k);
      }
    }
  }

  private listUsers(): void {
    const index = this.rows.index.data;
    for (let slot = 0; slot < this.links.slotCount; slot++) {
      if (this.partners.start[slot] === this.partners.start[slot + 1]) continue;
      for (let k = this.rows.begin[slot]; k < this.rows.end[slot]; k++) this.users.add(index[k], slot, k);
    }
  }

  private findPattern(): void {
    const size = this.links.variableCount;
    const panelColumns = this.panel.columns;
    // For each variable, one more than the last column that took it.
    const taken = ints(size);
    for (let column = 0, inPanel = 0; column < size; column++) {
      if (inPanel < panelColumns.length && panelColumns.data[inPanel] === column) {
        for (let k = inPanel++; k < panelColumns.length; k++) this.take(panelColumns.data[k], column, taken);
      }
      this.takeReached(column, taken);
      this.start[column + 1] = this.index.length;
      sortMarked(this.index.data, this.start[column], this.index.length, taken, column + 1);
    }
  }

  /** Takes the variables that `spreadColumn` reaches. */
  private takeReached(column: int, taken: Ints): void {
    const index = this.rows.index.data;
    for (let user = this.users.start[column]; user < this.users.start[column + 1]; user++) {
      const slot = this.users.index[user];
      for (let partner = this.partners.start[slot]; partner < this.partners.start[slot + 1]; partner++) {
        const other = this.partners.index[partner];
        for (let k = this.rows.end[other] - 1, first = this.rows.begin[other]; k >= first && index[k] >= column; k--) {
          if (taken[index[k]] <= column) this.take(index[k], column, taken);
        }
      }
    }
  }

  private take(variable: int, column: int, taken: Ints): void {
    taken[variable] = column + 1;
    this.index.push(variable);
  }
}
