// A point with all that the check has computed there, and its errors in the user's units.
import { type Reals, reals } from "@softwall/portable";
import { relativeExcess, slackOf } from "../../problem/portable/intervals";
import type { Limits } from "../../problem/portable/limits";
import type { SparseRows } from "../../problem/portable/sparse-rows";
import { largestOf, raised } from "../../support/portable/arithmetic";

export class Linearised {
  readonly x: Reals;
  readonly y: Reals;
  readonly rows: Reals;
  /** Each variable's typical size at the start. The methods may renew theirs, but one yardstick serves a whole solve. */
  readonly typical: Reals;
  readonly unit: Reals;
  /** Σ|∂cⱼ/∂xᵢ|·unitᵢ: how much each row changes over one unit. */
  readonly rowSizes: Reals;
  readonly gradient: Reals;
  /** sense·∇f + Jᵀy, which the bounds' multipliers must balance. */
  readonly residual: Reals;
  /** For each variable, the largest of |∂f/∂xᵢ| and every |yⱼ·∂cⱼ/∂xᵢ|. */
  readonly terms: Reals;

  constructor(
    readonly limits: Limits,
    readonly jacobian: SparseRows,
  ) {
    const { size, rowCount } = limits;
    this.x = reals(size);
    this.y = reals(rowCount);
    this.rows = reals(rowCount);
    this.typical = reals(size);
    this.unit = reals(size);
    this.rowSizes = reals(rowCount);
    this.gradient = reals(size);
    this.residual = reals(size);
    this.terms = reals(size);
  }

  /** Finds the units at x, and returns whether x and the rows are finite. */
  measureUnits(): boolean {
    const { x, unit, typical, limits } = this;
    for (let i = 0; i < limits.size; i++) unit[i] = raised(typical[i], Math.abs(x[i]));
    return largestOf(x, limits.size) < Infinity && largestOf(this.rows, limits.rowCount) < Infinity;
  }

  /** The largest distance outside a limit, divided by the limit where that exceeds 1. */
  violation(): number {
    const { rowLower, rowUpper, rowCount } = this.limits;
    let worst = this.limits.boundViolation(this.x);
    for (let j = 0; j < rowCount; j++) worst = raised(worst, relativeExcess(this.rows[j], rowLower[j], rowUpper[j], 1));
    return worst;
  }

  /** Adds sense·∇f and the entries of Jᵀy to the residual, and finds the size of those terms. */
  addTerms(sense: number): void {
    const { y, gradient, residual, terms, limits } = this;
    const { start, index, values } = this.jacobian;
    for (let i = 0; i < limits.size; i++) {
      residual[i] += sense * gradient[i];
      terms[i] = Math.abs(gradient[i]);
    }
    for (let j = 0; j < limits.rowCount; j++) {
      if (y[j] === 0) continue;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const term = y[j] * values[k];
        residual[index[k]] += term;
        if (Math.abs(term) > terms[index[k]]) terms[index[k]] = Math.abs(term);
      }
    }
  }

  /** The largest error in stationarity or complementarity, divided by the largest term where that exceeds 1. */
  optimality(): number {
    const { lower, upper, rowLower, rowUpper, size, rowCount } = this.limits;
    const { x, y, rows, residual, terms } = this;
    let worst = 0.0;
    let largestTerm = 1.0;
    for (let i = 0; i < size; i++) {
      if (lower[i] === upper[i]) continue;
      worst = raised(worst, Math.abs(residual[i]) * Math.min(1.0, slackOf(-residual[i], x[i], lower[i], upper[i])));
      largestTerm = raised(largestTerm, terms[i]);
    }
    for (let j = 0; j < rowCount; j++) {
      worst = raised(worst, Math.abs(y[j]) * Math.min(1.0, slackOf(y[j], rows[j], rowLower[j], rowUpper[j])));
    }
    return worst / largestTerm;
  }
}
