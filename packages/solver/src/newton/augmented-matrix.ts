// The matrix [H + D, Jᵀ; J, −E] of a Newton step, on one fixed pattern. JᵀWJ is never formed.
import type { Pattern } from "@softwall/autodiff";
import type { SymmetricPattern } from "@softwall/linalg";
import type { ScaledProblem } from "../problem/scaled-problem";

/** Holds the lower triangle. Column i of a variable has its diagonal, then H below it, then J. */
export class AugmentedMatrix {
  readonly pattern: SymmetricPattern;
  readonly values: Float64Array;
  /** The diagonal of H, which `values` holds only with D added. */
  readonly hessianDiagonal: Float64Array;
  /** Where J begins in each variable's column. */
  private readonly jacobianStart: Int32Array;
  /** Where each entry of J, taken by rows, lives in `values`. */
  private readonly jacobianSlot: Int32Array;
  private readonly jacobianPattern: Pattern;
  private readonly hessianPattern: Pattern;
  /** J or H as the evaluator writes it. */
  private readonly jacobianValues: Float64Array;
  private readonly hessianValues: Float64Array;

  constructor(private readonly problem: ScaledProblem) {
    const { size, rowCount } = problem;
    this.jacobianPattern = problem.program.evaluator.jacobianPattern();
    this.hessianPattern = problem.program.evaluator.hessianPattern();
    this.jacobianStart = new Int32Array(size);
    this.jacobianSlot = new Int32Array(this.jacobianPattern.index.length);
    const start = this.layOutColumns();
    this.pattern = { size: size + rowCount, start, index: new Int32Array(start[size + rowCount]) };
    this.placeEntries();
    this.values = new Float64Array(this.pattern.index.length);
    this.hessianDiagonal = new Float64Array(size);
    const work = new Float64Array(Math.max(this.jacobianSlot.length, this.hessianPattern.index.length));
    this.jacobianValues = work.subarray(0, this.jacobianSlot.length);
    this.hessianValues = work.subarray(0, this.hessianPattern.index.length);
  }

  /** Takes J at the problem's current point, and returns whether it is finite. Fixed variables' columns are zero. */
  loadJacobian(): boolean {
    const { rowCount, rowScale, lower, upper } = this.problem;
    if (rowCount === 0) return true;
    const { start, index } = this.jacobianPattern;
    const { values, jacobianSlot, jacobianValues } = this;
    this.problem.unscaledJacobian(jacobianValues);
    let total = 0;
    for (let j = 0; j < rowCount; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        const entry = lower[index[k]] === upper[index[k]] ? 0 : rowScale[j] * jacobianValues[k];
        values[jacobianSlot[k]] = entry;
        total += entry;
      }
    }
    return Number.isFinite(total);
  }

  /** Takes the Hessian of f + yᵀc at the current point. Curvature that is not finite counts as none. */
  loadHessian(y: Float64Array): void {
    const { start, index } = this.hessianPattern;
    const { values, hessianValues, hessianDiagonal } = this;
    this.problem.weigh(1, y);
    this.problem.hessian(hessianValues);
    for (let i = 0; i < hessianDiagonal.length; i++) {
      let slot = this.pattern.start[i] + 1;
      hessianDiagonal[i] = 0;
      for (let k = start[i]; k < start[i + 1]; k++) {
        const entry = Number.isFinite(hessianValues[k]) ? hessianValues[k] : 0;
        if (index[k] === i) hessianDiagonal[i] = entry;
        else values[slot++] = entry;
      }
    }
  }

  /** out ← g + Jᵀy, over the variables. */
  addJacobianTransposeProduct(g: Float64Array, y: Float64Array, out: Float64Array): void {
    const { start, index } = this.pattern;
    const { values, jacobianStart } = this;
    const size = jacobianStart.length;
    for (let i = 0; i < size; i++) {
      let total = g[i];
      for (let k = jacobianStart[i]; k < start[i + 1]; k++) total += values[k] * y[index[k] - size];
      out[i] = total;
    }
  }

  /** out ← Jv, where `v` begins with the variables. */
  jacobianProduct(v: Float64Array, out: Float64Array): void {
    const { start, index } = this.jacobianPattern;
    const { values, jacobianSlot } = this;
    for (let j = 0; j < out.length; j++) {
      let total = 0;
      for (let k = start[j]; k < start[j + 1]; k++) total += values[jacobianSlot[k]] * v[index[k]];
      out[j] = total;
    }
  }

  /** The product of the whole symmetric matrix with `v`. */
  multiply(v: Float64Array, out: Float64Array): void {
    const { size, start, index } = this.pattern;
    const { values } = this;
    for (let i = size - 1; i >= 0; i--) {
      const own = v[i];
      let total = values[start[i]] * own;
      for (let k = start[i] + 1; k < start[i + 1]; k++) {
        total += values[k] * v[index[k]];
        out[index[k]] += values[k] * own;
      }
      out[i] = total;
    }
  }

  private layOutColumns(): Int32Array {
    const { size, rowCount } = this.problem;
    const hessian = this.hessianPattern;
    const columns = this.jacobianPattern.index;
    const start = new Int32Array(size + rowCount + 1);
    for (let k = 0; k < columns.length; k++) start[columns[k] + 1]++;
    for (let i = 0; i < size; i++) {
      const count = hessian.start[i + 1] - hessian.start[i];
      const hasDiagonal = count > 0 && hessian.index[hessian.start[i]] === i;
      this.jacobianStart[i] = start[i] + (hasDiagonal ? count : count + 1);
      start[i + 1] += this.jacobianStart[i];
    }
    for (let i = size; i < size + rowCount; i++) start[i + 1] = start[i] + 1;
    return start;
  }

  private placeEntries(): void {
    const { size, rowCount } = this.problem;
    const { start, index } = this.pattern;
    const { hessianPattern: hessian, jacobianPattern: jacobian } = this;
    for (let i = 0; i < size + rowCount; i++) index[start[i]] = i;
    for (let i = 0; i < size; i++) {
      let slot = start[i] + 1;
      for (let k = hessian.start[i]; k < hessian.start[i + 1]; k++) {
        if (hessian.index[k] !== i) index[slot++] = hessian.index[k];
      }
    }
    const next = this.jacobianStart.slice();
    for (let j = 0; j < rowCount; j++) {
      for (let k = jacobian.start[j]; k < jacobian.start[j + 1]; k++) {
        const slot = next[jacobian.index[k]]++;
        index[slot] = size + j;
        this.jacobianSlot[k] = slot;
      }
    }
  }
}
