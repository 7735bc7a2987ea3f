// Estimates each variable's size from the Jacobian and the Hessian: the size at which its terms match those beside it.
import type { Jacobian } from "./jacobian";
import type { Program } from "./program";

/** Each pass carries sizes across one more row. Beyond a few, the errors of the estimates outgrow what they add. */
const PASSES = 4;

/** At a start, a smaller estimate more likely comes from rounding, as that of sin π, and a larger from underflow. */
const SMALLEST = 1e-14;
const LARGEST = 1e40;

/** The Hessian is passed over if it has more entries, or takes more arithmetic, than this. */
const MAX_HESSIAN_WORK = 2e7;

/** For each variable, the least and the greatest estimate. With none, they are Infinity and 0. */
export class SizeEstimates {
  readonly least: Float64Array;
  readonly greatest: Float64Array;
  private readonly gradient: Float64Array;
  private readonly curvature: Float64Array;
  private readonly rows: Float64Array;
  private hessian: Float64Array | undefined;

  constructor(
    private readonly program: Program,
    private readonly jacobian: Jacobian,
  ) {
    const size = program.lower.length;
    this.least = new Float64Array(size);
    this.greatest = new Float64Array(size);
    this.gradient = new Float64Array(size);
    this.curvature = new Float64Array(size);
    this.rows = new Float64Array(program.rowLower.length);
  }

  /** Estimates at `x`. `sizes` holds what is known, and its zeros are filled in as far as the estimates reach. */
  estimate(x: Float64Array, sizes: Float64Array, withObjective: boolean): void {
    const { least, greatest } = this;
    const objective = this.differentiate(x);
    least.fill(Number.POSITIVE_INFINITY);
    greatest.fill(0);
    for (let pass = 0, found = true; pass < PASSES && found; pass++) {
      this.addRowEstimates(sizes);
      if (withObjective) this.addObjectiveEstimates(objective, sizes);
      found = false;
      for (let i = 0; i < sizes.length; i++) {
        if (sizes[i] > 0 || greatest[i] === 0) continue;
        sizes[i] = this.nearest(i, 1);
        found = true;
      }
    }
  }

  /** The size nearest to `guess` among those that lie between variable i's estimates. So they must agree to move it. */
  nearest(i: number, guess: number): number {
    return this.greatest[i] === 0 ? guess : Math.max(this.least[i], Math.min(guess, this.greatest[i]));
  }

  private differentiate(x: Float64Array): number {
    const { evaluator } = this.program;
    const objective = evaluator.evaluate(x, this.rows);
    evaluator.gradient(this.gradient);
    this.jacobian.load();
    const { hessianEntries, hessianFlops } = evaluator.cost();
    if (Math.max(hessianEntries, hessianFlops) > MAX_HESSIAN_WORK) return objective;
    const { start, index } = evaluator.hessianPattern();
    this.hessian ??= new Float64Array(index.length);
    evaluator.weigh(1, new Float64Array(this.rows.length));
    evaluator.hessian(this.hessian);
    for (let i = 0; i < x.length; i++) {
      this.curvature[i] = start[i] < start[i + 1] && index[start[i]] === i ? Math.abs(this.hessian[start[i]]) : 0;
    }
    return objective;
  }

  /** A row's size is its largest known term, or its distance from its limit. */
  private addRowEstimates(sizes: Float64Array): void {
    const { start, index, values } = this.jacobian;
    const { rowLower, rowUpper } = this.program;
    for (let j = 0; j < rowLower.length; j++) {
      let size = Math.min(Math.abs(this.rows[j] - rowLower[j]), Math.abs(this.rows[j] - rowUpper[j]));
      for (let k = start[j]; k < start[j + 1]; k++) size = Math.max(size, Math.abs(values[k]) * sizes[index[k]]);
      for (let k = start[j]; k < start[j + 1]; k++) this.add(index[k], size / Math.abs(values[k]));
    }
  }

  /** Newton's step in one variable, and the move that changes the objective by as much as the known variables do. */
  private addObjectiveEstimates(objective: number, sizes: Float64Array): void {
    const { gradient, curvature } = this;
    let change = 0;
    for (let i = 0; i < sizes.length; i++) {
      change = Math.max(change, (Math.abs(gradient[i]) + curvature[i] * sizes[i]) * sizes[i] || 0);
    }
    change ||= Math.abs(objective);
    for (let i = 0; i < sizes.length; i++) {
      this.add(i, Math.min(change / Math.abs(gradient[i]), Math.sqrt(change / curvature[i])), sizes[i] > 0);
      if (sizes[i] === 0) this.add(i, Math.abs(gradient[i]) / curvature[i]);
    }
  }

  private add(i: number, estimate: number, mayBeTiny = false): void {
    if (!(estimate > (mayBeTiny ? 0 : SMALLEST) && estimate <= LARGEST)) return;
    if (estimate < this.least[i]) this.least[i] = estimate;
    if (estimate > this.greatest[i]) this.greatest[i] = estimate;
  }
}
