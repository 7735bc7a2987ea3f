// Estimates each variable's size from the Jacobian and the Hessian: the size at which its terms match those beside it.
import type { int, Reals } from "@softwall/portable";
import { fill, raised } from "../../support/portable/arithmetic";
import type { Scratch } from "../../support/portable/scratch";
import type { Limits } from "./limits";
import type { SparseRows } from "./sparse-rows";

/** Each pass carries sizes across one more row. Beyond a few, the errors of the estimates outgrow what they add. */
const PASSES = 4;

/** At a start, a smaller estimate more likely comes from rounding, as that of sin π, and a larger from underflow. */
const SMALLEST = 1e-14;
const LARGEST = 1e40;

export class SizeEstimates {
  /** The sizes that are known, with 0 for the rest. They are filled in as far as the estimates reach. */
  readonly known: Reals;
  /** The objective's slopes, and the magnitudes of its second derivatives by one variable. */
  readonly gradient: Reals;
  readonly curvature: Reals;
  /** For each variable, the least and the greatest estimate. With none, they are Infinity and 0. */
  private readonly least: Reals;
  private readonly greatest: Reals;

  constructor(
    private readonly limits: Limits,
    private readonly jacobian: SparseRows,
    scratch: Scratch,
  ) {
    this.known = scratch.second;
    this.gradient = scratch.third;
    this.curvature = scratch.fourth;
    this.least = scratch.fifth;
    this.greatest = scratch.sixth;
  }

  /** Estimates at a point where the functions have these values, and where the derivatives have been taken. */
  estimate(objective: number, rows: Reals, withObjective: boolean): void {
    const { known, greatest, limits } = this;
    fill(this.least, limits.size, Infinity);
    fill(greatest, limits.size, 0.0);
    let found = true;
    for (let pass = 0; pass < PASSES && found; pass++) {
      this.addRowEstimates(rows);
      if (withObjective) this.addObjectiveEstimates(objective);
      found = false;
      for (let i = 0; i < limits.size; i++) {
        if (known[i] > 0 || greatest[i] === 0) continue;
        known[i] = this.nearest(i, 1);
        found = true;
      }
    }
  }

  /** The size nearest to `guess` among those that lie between variable i's estimates. So they must agree to move it. */
  nearest(i: int, guess: number): number {
    return this.greatest[i] === 0 ? guess : Math.max(this.least[i], Math.min(guess, this.greatest[i]));
  }

  /** A row's size is its largest known term, or its distance from its limit. */
  private addRowEstimates(rows: Reals): void {
    const { start, index, values } = this.jacobian;
    const { rowLower, rowUpper, rowCount } = this.limits;
    for (let j = 0; j < rowCount; j++) {
      let size = Math.min(Math.abs(rows[j] - rowLower[j]), Math.abs(rows[j] - rowUpper[j]));
      for (let k = start[j]; k < start[j + 1]; k++) size = raised(size, Math.abs(values[k]) * this.known[index[k]]);
      for (let k = start[j]; k < start[j + 1]; k++) this.add(index[k], size / Math.abs(values[k]), SMALLEST);
    }
  }

  /** Newton's step in one variable, and the move that changes the objective by as much as the known variables do. */
  private addObjectiveEstimates(objective: number): void {
    const { gradient, curvature, known, limits } = this;
    let change = 0.0;
    for (let i = 0; i < limits.size; i++) {
      const own = (Math.abs(gradient[i]) + curvature[i] * known[i]) * known[i];
      if (own > change) change = own;
    }
    if (change === 0) change = Math.abs(objective);
    for (let i = 0; i < limits.size; i++) {
      const slope = Math.abs(gradient[i]);
      this.add(i, Math.min(change / slope, Math.sqrt(change / curvature[i])), known[i] > 0 ? 0.0 : SMALLEST);
      if (known[i] === 0) this.add(i, slope / curvature[i], SMALLEST);
    }
  }

  private add(i: int, estimate: number, floor: number): void {
    if (!(estimate > floor && estimate <= LARGEST)) return;
    if (estimate < this.least[i]) this.least[i] = estimate;
    if (estimate > this.greatest[i]) this.greatest[i] = estimate;
  }
}
