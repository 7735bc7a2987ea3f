// H = GᵀWG a column at a time, where W holds the weighted second derivatives with respect to slots, and G their gradients.
import { withRoom } from "@softwall/model";
import type { Pattern } from "../evaluator";
import { sortRange } from "./assembler";
import { DensePanel, type PanelShape } from "./dense-panel";
import type { GradientPattern } from "./gradient-pattern";
import type { GradientRows } from "./gradient-rows";
import type { LocalMatrix } from "./local-matrix";

/** A pattern whose entries each have a position in the values of another matrix. */
interface Lookup extends Pattern {
  readonly position: Int32Array;
}

type Visit = (line: number, index: number, position: number) => void;

/** Sorts into lines the entries that `list` gives, which it must do the same way twice. */
function lookupOf(lines: number, list: (visit: Visit) => void): Lookup {
  const start = new Int32Array(lines + 2);
  list((line) => start[line + 2]++);
  for (let line = 2; line < start.length; line++) start[line] += start[line - 1];
  const index = new Int32Array(start[lines + 1]);
  const position = new Int32Array(index.length);
  list((line, own, at) => {
    const entry = start[line + 1]++;
    index[entry] = own;
    position[entry] = at;
  });
  return { start, index, position };
}

/** For each slot, its entries of W outside the panel. A pair of variables needs listing only under the lower. */
function partnersOf({ start, index }: Pattern, variableCount: number, panel: PanelShape | null): Lookup {
  const slotCount = start.length - 1;
  const inPanel = new Uint8Array(slotCount);
  for (const slot of panel?.slots ?? []) inPanel[slot] = 1;
  return lookupOf(slotCount, (visit) => {
    for (let slot = 0; slot < slotCount; slot++) {
      for (let k = start[slot] + inPanel[slot]; k < start[slot + 1]; k++) {
        visit(slot, index[k], k);
        if (index[k] !== slot && index[k] >= variableCount) visit(index[k], slot, k);
      }
    }
  });
}

/** For each variable, the slots with partners whose gradients hold it. */
function usersOf({ begin, end, index }: GradientPattern, partners: Pattern, variableCount: number): Lookup {
  return lookupOf(variableCount, (visit) => {
    for (let slot = 0; slot < begin.length; slot++) {
      if (partners.start[slot] === partners.start[slot + 1]) continue;
      for (let k = begin[slot]; k < end[slot]; k++) visit(index[k], slot, k);
    }
  });
}

export class ChainedHessian {
  readonly pattern: Pattern;
  private readonly partners: Lookup;
  private readonly users: Lookup;
  private readonly panel: DensePanel | null;
  /** Each variable's position among the panel's columns, or −1. */
  private readonly panelPosition: Int32Array;
  /** One column spread over all the variables. It is zero between uses. */
  private readonly spread: Float64Array;

  constructor(
    private readonly curvatures: LocalMatrix,
    private readonly rows: GradientRows,
    variableCount: number,
    panelShape: PanelShape | null,
  ) {
    const panelColumns = panelShape?.columns ?? new Int32Array(0);
    this.partners = partnersOf(curvatures.pattern, variableCount, panelShape);
    this.users = usersOf(rows.pattern, this.partners, variableCount);
    this.panel = panelShape && new DensePanel(panelShape, rows);
    this.panelPosition = new Int32Array(variableCount).fill(-1);
    for (let k = 0; k < panelColumns.length; k++) this.panelPosition[panelColumns[k]] = k;
    this.spread = new Float64Array(variableCount);
    this.pattern = this.findPattern(panelColumns);
  }

  /** W and G must be current. */
  write(out: Float64Array, parametersChanged: boolean): void {
    const { spread, panel, panelPosition } = this;
    const { start, index } = this.pattern;
    panel?.refresh(this.curvatures.pattern, this.curvatures.values, parametersChanged);
    for (let column = 0; column < spread.length; column++) {
      this.spreadColumn(column);
      if (panelPosition[column] >= 0) panel?.addColumn(panelPosition[column], spread);
      for (let k = start[column], last = start[column + 1]; k < last; k++) {
        out[k] = spread[index[k]];
        spread[index[k]] = 0;
      }
    }
  }

  /** Σ G[a, column]·W[a, b]·G[b, i] over slots a and b, for each variable i from `column` on. */
  private spreadColumn(column: number): void {
    const { users, partners, spread } = this;
    const { begin, end, index } = this.rows.pattern;
    const gradients = this.rows.values;
    const curvatures = this.curvatures.values;
    for (let user = users.start[column], lastUser = users.start[column + 1]; user < lastUser; user++) {
      const slot = users.index[user];
      const slope = gradients[users.position[user]];
      for (let partner = partners.start[slot], last = partners.start[slot + 1]; partner < last; partner++) {
        const curvature = curvatures[partners.position[partner]];
        // The gradient of a branch not taken may be NaN.
        if (curvature === 0) continue;
        const factor = slope * curvature;
        const other = partners.index[partner];
        for (let k = end[other] - 1, first = begin[other]; k >= first && index[k] >= column; k--) {
          spread[index[k]] += factor * gradients[k];
        }
      }
    }
  }

  private findPattern(panelColumns: Int32Array): Pattern {
    const size = this.spread.length;
    const start = new Int32Array(size + 1);
    const lastColumn = new Int32Array(size).fill(-1);
    let index = new Int32Array(2 * size + this.partners.index.length);
    for (let column = 0; column < size; column++) {
      let count = start[column];
      index = withRoom(index, count + size - column);
      for (let k = this.panelPosition[column]; k >= 0 && k < panelColumns.length; k++) {
        index[count++] = panelColumns[k];
        lastColumn[panelColumns[k]] = column;
      }
      start[column + 1] = this.listColumn(column, lastColumn, index, count);
      sortRange(index, start[column], start[column + 1]);
    }
    return { start, index: index.slice(0, start[size]) };
  }

  /** Appends the variables that `spreadColumn` reaches and the column still lacks, and returns the list's new length. */
  private listColumn(column: number, lastColumn: Int32Array, list: Int32Array, length: number): number {
    const { users, partners } = this;
    const { begin, end, index } = this.rows.pattern;
    let count = length;
    for (let user = users.start[column]; user < users.start[column + 1]; user++) {
      const slot = users.index[user];
      for (let partner = partners.start[slot]; partner < partners.start[slot + 1]; partner++) {
        const other = partners.index[partner];
        for (let k = end[other] - 1, first = begin[other]; k >= first && index[k] >= column; k--) {
          if (lastColumn[index[k]] === column) continue;
          lastColumn[index[k]] = column;
          list[count++] = index[k];
        }
      }
    }
    return count;
  }
}
