import { type Ints, type int, type Reals, reals } from "@softwall/portable";

/** A matrix by rows. Row j has the entries from `start[j]` up to `start[j + 1]`. */
export class SparseRows {
  readonly values: Reals;

  constructor(
    readonly rowCount: int,
    readonly start: Ints,
    readonly index: Ints,
  ) {
    this.values = reals(start[rowCount]);
  }

  /** out ← |J|·|v|, without the terms that are not finite. */
  absoluteProduct(v: Reals, out: Reals): void {
    const { rowCount, start, index, values } = this;
    for (let j = 0; j < rowCount; j++) {
      let total = 0.0;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const term = Math.abs(values[k] * v[index[k]]);
        if (term < Infinity) total += term;
      }
      out[j] = total;
    }
  }

  /** Adds row j times `multiplier` to `out`. A multiplier of 0 adds nothing, even if the row is not finite. */
  addRow(j: int, multiplier: number, out: Reals): void {
    const { start, index, values } = this;
    if (multiplier !== 0) for (let k = start[j]; k < start[j + 1]; k++) out[index[k]] += multiplier * values[k];
  }

  /** out ← out + Jᵀy. */
  addRows(y: Reals, out: Reals): void {
    for (let j = 0; j < this.rowCount; j++) this.addRow(j, y[j], out);
  }
}
