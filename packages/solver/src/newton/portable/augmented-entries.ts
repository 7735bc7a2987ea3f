// The entries of the matrix [H + D, Jᵀ; J, −E] of a Newton step, on one fixed pattern. JᵀWJ is never formed.
import { type Ints, type int, ints, type Reals, reals } from "@softwall/portable";
import type { Scales } from "../../problem/portable/scales";
import type { SparseRows } from "../../problem/portable/sparse-rows";

/** As an entry of D this holds a variable still, and as an entry of E it frees a row, with no change of pattern. */
export const DECOUPLED = 1e40;

function hasDiagonal(hessian: SparseRows, i: int): boolean {
  return hessian.start[i] < hessian.start[i + 1] && hessian.index[hessian.start[i]] === i;
}

/** Where each column begins, and where J begins in each variable's column. */
function layOutColumns(hessian: SparseRows, jacobian: SparseRows, jacobianStart: Ints): Ints {
  const size = hessian.rowCount;
  const start = ints(size + jacobian.rowCount + 1);
  for (let k = 0; k < jacobian.start[jacobian.rowCount]; k++) start[jacobian.index[k] + 1]++;
  for (let i = 0; i < size; i++) {
    jacobianStart[i] = start[i] + hessian.start[i + 1] - hessian.start[i] + (hasDiagonal(hessian, i) ? 0 : 1);
    start[i + 1] += jacobianStart[i];
  }
  for (let i = size; i < size + jacobian.rowCount; i++) start[i + 1] = start[i] + 1;
  return start;
}

/** Holds the lower triangle. Column i of a variable has its diagonal, then H below it, then J. */
export class AugmentedEntries {
  readonly start: Ints;
  readonly index: Ints;
  readonly values: Reals;
  /** The diagonal of H, which `values` holds only with D added. */
  readonly hessianDiagonal: Reals;
  /** D for each variable and then E for each row, both non-negative. */
  readonly diagonal: Reals;
  /** The numbers of variables, and of variables and rows. */
  readonly size: int;
  readonly order: int;
  /** Where J begins in each variable's column. */
  private readonly jacobianStart: Ints;
  /** Where each entry of J, taken by rows, lives in `values`. */
  private readonly jacobianSlot: Ints;

  /** `hessian` has H's upper triangle by rows, which is its lower one by columns. */
  constructor(
    private readonly scales: Scales,
    private readonly hessian: SparseRows,
    private readonly jacobian: SparseRows,
  ) {
    const order = hessian.rowCount + jacobian.rowCount;
    const jacobianStart = ints(hessian.rowCount);
    const start = layOutColumns(hessian, jacobian, jacobianStart);
    this.size = hessian.rowCount;
    this.order = order;
    this.start = start;
    this.index = ints(start[order]);
    this.values = reals(start[order]);
    this.hessianDiagonal = reals(hessian.rowCount);
    this.diagonal = reals(order);
    this.jacobianStart = jacobianStart;
    this.jacobianSlot = ints(jacobian.start[jacobian.rowCount]);
    this.placeHessian();
    this.placeJacobian();
  }

  /** Copies J and scales it, and returns whether it is finite. The columns of the `fixedCount` fixed variables are zero. */
  takeJacobian(fixedCount: int): boolean {
    const { rowScale, limits } = this.scales;
    const { start, rowCount } = this.jacobian;
    const { values, jacobianSlot } = this;
    const source = this.jacobian.values;
    let total = 0.0;
    for (let j = 0; j < rowCount; j++) {
      const scale = rowScale[j];
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const entry = scale * source[k];
        values[jacobianSlot[k]] = entry;
        total += entry;
      }
    }
    for (let f = 0; f < fixedCount; f++) {
      const i = limits.fixed[f];
      for (let k = this.jacobianStart[i]; k < this.start[i + 1]; k++) values[k] = 0.0;
    }
    return Number.isFinite(total) || (fixedCount > 0 && this.hasFiniteJacobian());
  }

  /** Copies H. Curvature that is not finite counts as none. */
  takeHessian(): void {
    const { values, hessianDiagonal, jacobianStart, start, size } = this;
    const ends = this.hessian.start;
    const source = this.hessian.values;
    for (let i = 0; i < size; i++) {
      const shift = jacobianStart[i] - ends[i + 1];
      values[start[i]] = 0.0;
      for (let k = ends[i], end = ends[i + 1]; k < end; k++) {
        values[k + shift] = Math.abs(source[k]) < Infinity ? source[k] : 0.0;
      }
      hessianDiagonal[i] = values[start[i]];
    }
  }

  /** Writes H + D + δM and −E on the diagonal, each at least `floor` in magnitude. M = diag(1/unit²). */
  writeDiagonal(delta: number, floor: number): void {
    const { values, hessianDiagonal, diagonal, start, size, order } = this;
    const { unit } = this.scales;
    for (let i = 0; i < size; i++) {
      const metric = 1 / (unit[i] * unit[i]);
      const entry = hessianDiagonal[i] + diagonal[i] + delta * metric;
      values[start[i]] = Math.abs(entry) < floor * metric ? floor * metric : entry;
    }
    for (let i = size; i < order; i++) values[start[i]] = diagonal[i] < floor ? -floor : -diagonal[i];
  }

  /** out ← g + Jᵀy, over the variables. */
  addJacobianTransposeProduct(g: Reals, y: Reals, out: Reals): void {
    const { start, index, values, jacobianStart, size } = this;
    for (let i = 0; i < size; i++) {
      let total = g[i];
      for (let k = jacobianStart[i], end = start[i + 1]; k < end; k++) total += values[k] * y[index[k] - size];
      out[i] = total;
    }
  }

  /** Element i of Jᵀy, where y begins at position `first` of `v`. */
  columnProduct(i: int, v: Reals, first: int): number {
    const { index, values, size } = this;
    let total = 0.0;
    for (let k = this.jacobianStart[i]; k < this.start[i + 1]; k++) total += values[k] * v[first + index[k] - size];
    return total;
  }

  /** Row j of Jv, where `v` begins with the variables. */
  rowProduct(j: int, v: Reals): number {
    const { start, index } = this.jacobian;
    const { values, jacobianSlot } = this;
    let total = 0.0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) total += values[jacobianSlot[k]] * v[index[k]];
    return total;
  }

  /** The product of the whole symmetric matrix with `v`. */
  multiply(v: Reals, out: Reals): void {
    const { start, index, values } = this;
    for (let i = this.order - 1; i >= 0; i--) {
      const own = v[i];
      let total = values[start[i]] * own;
      for (let k = start[i] + 1, end = start[i + 1]; k < end; k++) {
        const other = index[k];
        const entry = values[k];
        total += entry * v[other];
        out[other] += entry * own;
      }
      out[i] = total;
    }
  }

  private hasFiniteJacobian(): boolean {
    let total = 0.0;
    for (let k = 0; k < this.jacobian.start[this.jacobian.rowCount]; k++) total += this.values[this.jacobianSlot[k]];
    return Number.isFinite(total);
  }

  private placeHessian(): void {
    const { start, index, hessian } = this;
    for (let i = 0; i < this.order; i++) index[start[i]] = i;
    for (let i = 0; i < this.size; i++) {
      const shift = this.jacobianStart[i] - hessian.start[i + 1];
      for (let k = hessian.start[i]; k < hessian.start[i + 1]; k++) index[k + shift] = hessian.index[k];
    }
  }

  /** From the last entry back, while `jacobianStart` serves as each column's cursor. */
  private placeJacobian(): void {
    const { jacobian, jacobianStart, size } = this;
    for (let i = 0; i < size; i++) jacobianStart[i] = this.start[i + 1];
    for (let j = jacobian.rowCount - 1; j >= 0; j--) {
      for (let k = jacobian.start[j + 1] - 1; k >= jacobian.start[j]; k--) {
        const slot = --jacobianStart[jacobian.index[k]];
        this.index[slot] = size + j;
        this.jacobianSlot[k] = slot;
      }
    }
  }
}
