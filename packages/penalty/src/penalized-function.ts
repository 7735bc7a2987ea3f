// F̃ = f + ρ Σ h(c_j + s_j) on an evaluator, with its gradient and Hessian products.
import type { Evaluator } from "@softwall/autodiff";
import type { Penalty } from "./penalty";
import { overshoot } from "./portable/overshoot";

/** A lower and an upper limit for each element of a vector. */
export interface Limits {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The walls around one vector: the rows, or the variables. */
export class Walls {
  /** Added to each value before it meets its limits. All zero in the paper's F̃. */
  readonly shift: Float64Array;
  /** y = ρh′, as of the last `differentiate`. */
  readonly multipliers: Float64Array;
  /** W = ρh″, as of the last `differentiate`. */
  readonly stiffness: Float64Array;

  constructor(
    private readonly limits: Limits,
    private readonly penalty: Penalty,
  ) {
    const count = limits.lower.length;
    this.shift = new Float64Array(count);
    this.multipliers = new Float64Array(count);
    this.stiffness = new Float64Array(count);
  }

  value(values: Float64Array): number {
    const { lower, upper } = this.limits;
    let total = 0;
    for (let j = 0; j < values.length; j++) {
      total += this.penalty.value(overshoot(values[j] + this.shift[j], lower[j], upper[j]));
    }
    return total;
  }

  differentiate(values: Float64Array): void {
    const { lower, upper } = this.limits;
    for (let j = 0; j < values.length; j++) {
      const t = overshoot(values[j] + this.shift[j], lower[j], upper[j]);
      this.multipliers[j] = this.penalty.slope(t);
      // An equality is between two walls even where it holds exactly.
      this.stiffness[j] = t !== 0 || lower[j] === upper[j] ? this.penalty.stiffness(t) : 0;
    }
  }
}

/** F̃ at the point last given to `value`. Nothing here allocates. */
export class PenalizedFunction {
  readonly rows: Walls;
  /** f and c at the current point. */
  objective = 0;
  readonly constraints: Float64Array;
  private readonly bounds: Walls | undefined;
  private readonly point: Float64Array;
  private readonly rowWork: Float64Array;
  private readonly work: Float64Array;
  private weighed = false;

  /** `weight` multiplies f. Where `bounds` are given they get walls too; otherwise they are the caller's to keep. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly weight: number,
    penalty: Penalty,
    size: number,
    rowLimits: Limits,
    bounds?: Limits,
  ) {
    this.rows = new Walls(rowLimits, penalty);
    this.bounds = bounds && new Walls(bounds, penalty);
    this.constraints = new Float64Array(rowLimits.lower.length);
    this.rowWork = new Float64Array(rowLimits.lower.length);
    this.point = new Float64Array(bounds ? size : 0);
    this.work = new Float64Array(size);
  }

  /** Moves to `x`. */
  value(x: Float64Array): number {
    this.objective = this.evaluator.evaluate(x, this.constraints);
    const total = this.weight * this.objective + this.rows.value(this.constraints);
    if (!this.bounds) return total;
    this.point.set(x);
    return total + this.bounds.value(x);
  }

  /** Finds each wall's multiplier and stiffness at the current point. */
  differentiateWalls(): void {
    this.rows.differentiate(this.constraints);
    this.bounds?.differentiate(this.point);
    this.weighed = false;
  }

  /** ∇f + Jᵀy. */
  gradient(out: Float64Array): void {
    const { evaluator, work, weight } = this;
    this.differentiateWalls();
    evaluator.gradient(out);
    evaluator.jacobianTransposeProduct(this.rows.multipliers, work);
    for (let i = 0; i < out.length; i++) out[i] = weight * out[i] + work[i];
    if (!this.bounds) return;
    for (let i = 0; i < out.length; i++) out[i] += this.bounds.multipliers[i];
  }

  /** (∇²f + Σ y_j ∇²c_j)v + JᵀWJv. It must follow `gradient` or `differentiateWalls` at the same point. */
  hessianProduct(v: Float64Array, out: Float64Array): void {
    const { evaluator, work, rowWork } = this;
    if (!this.weighed) evaluator.weigh(this.weight, this.rows.multipliers);
    this.weighed = true;
    evaluator.hessianProduct(v, out);
    if (rowWork.length > 0) {
      evaluator.jacobianProduct(v, rowWork);
      for (let j = 0; j < rowWork.length; j++) rowWork[j] *= this.rows.stiffness[j];
      evaluator.jacobianTransposeProduct(rowWork, work);
      for (let i = 0; i < out.length; i++) out[i] += work[i];
    }
    if (!this.bounds) return;
    for (let i = 0; i < out.length; i++) out[i] += this.bounds.stiffness[i] * v[i];
  }
}
