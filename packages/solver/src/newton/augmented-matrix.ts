// The matrix [H + D, Jᵀ; J, −E] of a Newton step, filled from the problem's derivatives.
import type { SymmetricPattern } from "@softwall/linalg";
import { SparseRows } from "../problem/portable/sparse-rows";
import type { ScaledProblem } from "../problem/scaled-problem";
import { AugmentedEntries } from "./portable/augmented-entries";

export class AugmentedMatrix {
  readonly entries: AugmentedEntries;
  readonly pattern: SymmetricPattern;
  private readonly hessian: SparseRows;

  constructor(private readonly problem: ScaledProblem) {
    const { heap, evaluator, jacobian } = problem.program;
    const { start, index } = evaluator.hessianPattern();
    this.hessian = heap.create({ SparseRows }, problem.size, start, index);
    this.entries = heap.create({ AugmentedEntries }, problem.scales, this.hessian, jacobian.rows);
    this.pattern = { size: problem.size + problem.rowCount, start: this.entries.start, index: this.entries.index };
  }

  /** Takes J at the problem's current point, and returns whether it is finite. */
  loadJacobian(): boolean {
    if (this.problem.rowCount === 0) return true;
    this.problem.loadJacobian();
    return this.entries.takeJacobian(this.problem.fixedCount);
  }

  /** Takes the Hessian of f + yᵀc at the current point. */
  loadHessian(y: Float64Array): void {
    this.problem.weigh(1, y);
    this.problem.hessian(this.hessian.values);
    this.entries.takeHessian();
  }
}
