// The interior method's state: variables x, a slack z for each row, multipliers y, and the parameters of F̃.
import { LINEAR, Penalty } from "@softwall/penalty";
import type { AugmentedMatrix } from "../../newton/augmented-matrix";
import type { Position, ScaledProblem } from "../../problem/scaled-problem";
import { pushInside } from "../../problem/starting-point";
import { allFinite, largest, scale } from "../../support/vector";
import { Barrier } from "./barrier";

/** The penalty is exact once its weight exceeds the multipliers, and this margin keeps it so through a step. */
export const WEIGHT_MARGIN = 1.5;

/** Slopes and mean multipliers up to this size leave the error unscaled; larger ones bring their own rounding. */
const ORDINARY_SIZE = 100;

/** An objective that has grown this steep was sized at too flat a start, and would drown the barrier. */
const STEEP = 1e4;

/** A row is known to about this share of its terms. */
const ROW_ROUNDING = 1e3 * Number.EPSILON;

/** F̃ = f(x) + ρ Σ h(|c(x) − z + s|) − μ Σ log(gap). An equality's slack is fixed at its limit. */
export class Iterate implements Position {
  /** x and then z. `lower`, `upper` and `residual` are laid out alike. */
  readonly point: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** λ, the multipliers of the last round, and the shifts s with ρh′(s) = λ. */
  readonly estimate: Float64Array;
  readonly shift: Float64Array;
  readonly barrier: Barrier;
  penalty = new Penalty(LINEAR, 1, 1, 1);
  mu = Number.NaN;
  /** κ. */
  stiffness = Number.NaN;
  /** The penalty's weight: the largest multiplier that it can balance. It is ρ itself for g = t. */
  weight = Number.NaN;
  objective = Number.NaN;
  userObjective = Number.NaN;
  readonly constraints: Float64Array;
  readonly gradient: Float64Array;
  /** The gradient of f + yᵀ(c − z). */
  readonly residual: Float64Array;
  /** The objective's largest slope, per unit of a variable. */
  private steepness = Number.NaN;
  private readonly work: Float64Array;

  constructor(
    readonly problem: ScaledProblem,
    private readonly matrix: AugmentedMatrix,
  ) {
    const { size, rowCount } = problem;
    this.point = new Float64Array(size + rowCount);
    this.lower = new Float64Array(size + rowCount);
    this.upper = new Float64Array(size + rowCount);
    this.residual = new Float64Array(size + rowCount);
    this.work = new Float64Array(size + rowCount);
    this.x = this.point.subarray(0, size);
    this.gradient = new Float64Array(size);
    this.y = new Float64Array(rowCount);
    this.estimate = new Float64Array(rowCount);
    this.shift = new Float64Array(rowCount);
    this.constraints = new Float64Array(rowCount);
    this.barrier = new Barrier(this.lower, this.upper, size);
  }

  /** Starts at `start` moved `margin` inside its limits, with y = 0, and returns whether the model is defined there. */
  begin(start: Float64Array, margin: number, mu: number): boolean {
    const { problem, point, lower, upper } = this;
    const { size, unit } = problem;
    this.copyLimits();
    problem.measureUnits(start);
    for (let i = 0; i < size; i++) point[i] = pushInside(start[i], lower[i], upper[i], margin, unit[i]);
    this.y.fill(0);
    this.estimate.fill(0);
    if (!this.restore()) return false;
    for (let i = size; i < point.length; i++) {
      point[i] = pushInside(this.constraints[i - size], lower[i], upper[i], margin, 1);
    }
    this.mu = mu;
    this.barrier.begin(point, unit, mu);
    this.updateResidual();
    return true;
  }

  /** Takes y, λ and the limits' duals from `multipliers`, which are in the user's units. */
  adopt(multipliers: Float64Array): void {
    this.problem.scaleMultipliers(multipliers, this.y);
    this.estimate.set(this.y);
    this.updateResidual();
    this.barrier.carry(this.residual);
  }

  /** Brings the problem back to x, and returns whether its values and derivatives are finite there. */
  restore(): boolean {
    this.objective = this.problem.evaluate(this.x, this.constraints);
    this.userObjective = this.problem.userObjective;
    this.problem.measureUnits(this.x);
    return Number.isFinite(this.objective) && allFinite(this.constraints) && this.differentiate();
  }

  /** Takes ∇f and J at the problem's current point, and returns whether they are finite. */
  differentiate(): boolean {
    this.problem.gradient(this.gradient);
    return this.matrix.loadJacobian() && allFinite(this.gradient);
  }

  updateResidual(): void {
    const { size, unit } = this.problem;
    let steepness = 0;
    for (let i = 0; i < size; i++) steepness = Math.max(steepness, Math.abs(this.gradient[i]) * unit[i]);
    this.steepness = steepness;
    this.matrix.addJacobianTransposeProduct(this.gradient, this.y, this.residual);
    for (let j = 0; j < this.y.length; j++) this.residual[size + j] = -this.y[j];
  }

  /** Sets ρ, γ and the shifts so that the penalty can balance multipliers up to `weight`, and y and λ in any case. */
  tune(weight: number): void {
    this.weight = Math.max(weight, WEIGHT_MARGIN * largest(this.y), WEIGHT_MARGIN * largest(this.estimate));
    this.penalty.tune(this.weight, this.stiffness, this.mismatch());
    for (let j = 0; j < this.shift.length; j++) this.shift[j] = this.penalty.shift(this.estimate[j]);
  }

  /** The argument of row j's penalty: c − z + s. */
  argument(j: number): number {
    return this.constraints[j] - this.point[this.x.length + j] + this.shift[j];
  }

  /** The largest |c − z|. */
  mismatch(): number {
    const { constraints, point } = this;
    const size = this.x.length;
    let worst = 0;
    for (let j = 0; j < constraints.length; j++) worst = Math.max(worst, Math.abs(constraints[j] - point[size + j]));
    return worst;
  }

  /** f plus the penalty, at any point. */
  penalized(objective: number, constraints: Float64Array, point: Float64Array): number {
    const { penalty, shift } = this;
    const size = this.x.length;
    let total = 0;
    for (let j = 0; j < constraints.length; j++) total += penalty.value(constraints[j] - point[size + j] + shift[j]);
    return objective + total;
  }

  merit(): number {
    return this.penalized(this.objective, this.constraints, this.point) + this.mu * this.barrier.value();
  }

  /** How far the iterate is from a minimiser of F̃, by the worst of its primal-dual conditions. */
  error(): number {
    const { work, lower, upper, y, penalty } = this;
    const { size, unit } = this.problem;
    work.set(this.residual);
    this.barrier.addDuals(this.mu, work);
    let dual = 0;
    for (let i = 0; i < work.length; i++) {
      if (lower[i] !== upper[i]) dual = Math.max(dual, Math.abs(work[i]) * (i < size ? unit[i] : 1));
    }
    let primal = 0;
    let total = 0;
    for (let j = 0; j < y.length; j++) {
      primal = Math.max(primal, Math.abs(this.argument(j) - penalty.shift(y[j])));
      total += Math.abs(y[j]);
    }
    const terms = Math.max(this.steepness, y.length > 0 ? total / y.length : 0);
    return Math.max(primal, dual / Math.max(1, terms / ORDINARY_SIZE), this.barrier.centrality(this.mu));
  }

  /** Scales the objective down, with all that balances it, if it has grown steep other than by running away. */
  restrainObjective(): void {
    if (this.steepness <= STEEP || largest(this.x) > STEEP) return;
    const factor = ORDINARY_SIZE / this.steepness;
    this.problem.objectiveScale *= factor;
    this.objective *= factor;
    this.steepness *= factor;
    for (const vector of [this.gradient, this.y, this.estimate, this.residual]) scale(vector, factor);
    this.barrier.scaleDuals(factor);
    this.tune(factor * this.weight);
  }

  /** A mismatch that rounding alone could explain, going by the sizes of the variables and slacks. */
  rowRounding(): number {
    return ROW_ROUNDING * Math.min(1, largest(this.point) ** 2);
  }

  private copyLimits(): void {
    this.lower.set(this.problem.lower);
    this.upper.set(this.problem.upper);
    this.lower.set(this.problem.rowLower, this.problem.size);
    this.upper.set(this.problem.rowUpper, this.problem.size);
  }
}
