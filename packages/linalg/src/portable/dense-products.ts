// Products with a dense matrix A that is stored by rows. To the kernels, which take columns, that is Aᵀ.

import { greater, type int, lesser, type Reals, reals } from "@softwall/portable";
import {
  clear,
  copyScaled,
  MARGIN,
  MAX_DEPTH,
  subtractLowerProduct,
  subtractProduct,
  subtractTransposedProduct,
} from "./kernels";

export class DenseProducts {
  private readonly rows: int;
  private readonly columns: int;
  protected readonly values: Reals;
  /** The kernels subtract, so they are given the operand with its sign changed. */
  private readonly negated: Reals;
  /** Room for AᵀDA and for some rows of −DA, taken at the first use. */
  private gram: Reals = reals(0);
  private weighted: Reals = reals(0);
  private hasGram: boolean = false;

  constructor(rows: int, columns: int, values: Reals) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.negated = reals(greater(rows, columns));
  }

  multiply(v: Reals, out: Reals): void {
    copyScaled(this.negated, 0, v, 0, this.columns, -1);
    clear(out, 0, this.rows);
    subtractTransposedProduct(out, 0, this.values, 0, this.columns, this.negated, 0, this.columns, this.rows);
  }

  multiplyTransposed(u: Reals, out: Reals): void {
    copyScaled(this.negated, 0, u, 0, this.rows, -1);
    clear(out, 0, this.columns);
    subtractProduct(out, 0, this.values, 0, this.columns, this.negated, 0, 1, this.columns, this.rows);
  }

  weightedGram(weights: Reals, out: Reals): void {
    const size = this.columns;
    const stride = size + MARGIN;
    if (!this.hasGram) {
      this.gram = reals(stride * stride);
      this.weighted = reals(size * lesser(this.rows, MAX_DEPTH) + MARGIN);
      this.hasGram = true;
    }
    for (let j = 0; j < size; j++) clear(this.gram, j * stride + j, size - j);
    for (let first = 0; first < this.rows; first += MAX_DEPTH) {
      const depth = lesser(MAX_DEPTH, this.rows - first);
      for (let k = 0; k < depth; k++) {
        copyScaled(this.weighted, k * size, this.values, (first + k) * size, size, -weights[first + k]);
      }
      subtractLowerProduct(this.gram, 0, stride, this.values, first * size, this.weighted, 0, size, size, depth);
    }
    for (let j = 0, at = 0; j < size; at += size - j++) copyScaled(out, at, this.gram, j * stride + j, size - j, 1);
  }
}
