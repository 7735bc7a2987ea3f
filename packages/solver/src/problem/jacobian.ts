// The entries of J in the user's units, for the parts that judge each term of a row by itself.
import type { Pattern, SparseEvaluator } from "@softwall/autodiff";
import type { Heap } from "@softwall/portable";
import { scatter } from "../support/vector";
import { SparseRows } from "./portable/sparse-rows";

/** Above this many entries J is not written out, and its rows count as having none. */
const MAX_ENTRIES = 5e7;

/** How many entries the `Jacobian` of an evaluator has. */
export function jacobianEntries(evaluator: SparseEvaluator, rowCount: number): number {
  const entries = rowCount > 0 ? evaluator.cost().jacobianEntries : 0;
  return entries > 0 && entries <= MAX_ENTRIES ? evaluator.jacobianPattern().index.length : 0;
}

/** One buffer serves all its users, so each loads it before use. */
export class Jacobian implements Pattern {
  readonly rows: SparseRows;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly values: Float64Array;
  readonly isComplete: boolean;

  constructor(
    private readonly evaluator: SparseEvaluator,
    rowCount: number,
    heap: Heap,
  ) {
    this.isComplete = rowCount === 0 || evaluator.cost().jacobianEntries <= MAX_ENTRIES;
    const { start, index } =
      rowCount > 0 && this.isComplete
        ? evaluator.jacobianPattern()
        : { start: new Int32Array(rowCount + 1), index: new Int32Array(0) };
    this.rows = heap.create({ SparseRows }, rowCount, start, index);
    ({ start: this.start, index: this.index, values: this.values } = this.rows);
  }

  /** Takes J at the evaluator's current point. */
  load(): void {
    if (this.values.length > 0) this.evaluator.jacobian(this.values);
  }

  /** out ← |J|·|v|, without the terms that are not finite. If J is incomplete, it is an estimate from below. */
  absoluteProduct(v: Float64Array, out: Float64Array): void {
    if (this.isComplete) this.rows.absoluteProduct(v, out);
    else this.estimateProduct(v, out);
  }

  private estimateProduct(v: Float64Array, out: Float64Array): void {
    const probe = v.map((value, i) => value * scatter(i, 0));
    this.evaluator.jacobianProduct(probe, out);
    for (let j = 0; j < out.length; j++) out[j] = Math.abs(out[j]);
  }
}
