// J and H as dense matrices, by one product for each variable. That is the smaller job where few variables feed a large call.
import { once } from "@softwall/model";
import type { Evaluator, Pattern, SparseCost } from "../evaluator";
import { triangle } from "../portable/cost";
import type { Layout } from "../program";

/** Roughly the operations that a product spends on a slot. */
const FLOPS_PER_SLOT = 10;

/** Line k holds every index from `first(k)` up to `end`. */
function densePattern(lineCount: number, first: (line: number) => number, end: number): Pattern {
  const start = new Int32Array(lineCount + 1);
  for (let line = 0; line < lineCount; line++) start[line + 1] = start[line] + end - first(line);
  const index = new Int32Array(start[lineCount]);
  for (let line = 0, k = 0; line < lineCount; line++) for (let j = first(line); j < end; j++) index[k++] = j;
  return { start, index };
}

export class ProductMatrices {
  constructor(
    private readonly products: Evaluator,
    private readonly layout: Layout,
  ) {}

  readonly jacobianPattern = once(() => densePattern(this.layout.rowCount, () => 0, this.layout.variableCount));

  readonly hessianPattern = once(() =>
    densePattern(this.layout.variableCount, (column) => column, this.layout.variableCount),
  );

  cost(): SparseCost {
    const { variableCount, rowCount, slotCount } = this.layout;
    const hessianFlops = FLOPS_PER_SLOT * variableCount * slotCount;
    return { jacobianEntries: rowCount * variableCount, hessianEntries: triangle(variableCount), hessianFlops };
  }

  jacobian(out: Float64Array): void {
    const { variableCount, rowCount } = this.layout;
    const [unit, column] = [new Float64Array(variableCount), new Float64Array(rowCount)];
    for (let j = 0; j < variableCount && rowCount > 0; j++) {
      this.products.jacobianProduct(unit.fill(0).fill(1, j, j + 1), column);
      for (let row = 0; row < rowCount; row++) out[row * variableCount + j] = column[row];
    }
  }

  hessian(out: Float64Array): void {
    const { variableCount } = this.layout;
    const [unit, column] = [new Float64Array(variableCount), new Float64Array(variableCount)];
    for (let j = 0; j < variableCount; j++) {
      this.products.hessianProduct(unit.fill(0).fill(1, j, j + 1), column);
      out.set(column.subarray(j), this.hessianPattern().start[j]);
    }
  }
}
