// The entries of J in the user's units, for the parts that judge each term of a row by itself.
import type { Pattern, SparseEvaluator } from "@softwall/autodiff";
import { scatter } from "../support/vector";

/** Above this many entries J is not written out, and its rows count as having none. */
const MAX_ENTRIES = 5e7;

/** One buffer serves all its users, so each loads it before use. */
export class Jacobian implements Pattern {
  start: Int32Array = new Int32Array(0);
  index: Int32Array = new Int32Array(0);
  values = new Float64Array(0);
  isComplete = true;

  constructor(
    private readonly evaluator: SparseEvaluator,
    private readonly rowCount: number,
  ) {}

  /** Takes J at the evaluator's current point. */
  load(): void {
    if (this.start.length === 0) this.layOut();
    if (this.values.length > 0) this.evaluator.jacobian(this.values);
  }

  /** out ← |J|·|v|, without the terms that are not finite. If J is incomplete, it is an estimate from below. */
  absoluteProduct(v: Float64Array, out: Float64Array): void {
    const { start, index, values } = this;
    if (!this.isComplete)
      this.evaluator.jacobianProduct(
        v.map((value, i) => value * scatter(i, 0)),
        out,
      );
    for (let j = 0; j < out.length; j++) {
      let total = this.isComplete ? 0 : Math.abs(out[j]);
      for (let k = start[j]; k < start[j + 1]; k++) {
        const term = Math.abs(values[k] * v[index[k]]);
        if (term < Number.POSITIVE_INFINITY) total += term;
      }
      out[j] = total;
    }
  }

  private layOut(): void {
    this.isComplete = this.rowCount === 0 || this.evaluator.cost().jacobianEntries <= MAX_ENTRIES;
    if (this.rowCount > 0 && this.isComplete)
      ({ start: this.start, index: this.index } = this.evaluator.jacobianPattern());
    else this.start = new Int32Array(this.rowCount + 1);
    this.values = new Float64Array(this.index.length);
  }
}
