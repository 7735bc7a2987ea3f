// The interior variant's state: variables x, a slack z for each row, multipliers y, and the parameters of F̃.
import { LINEAR, Penalty } from "@softwall/penalty";
import type { AugmentedMatrix } from "../newton/augmented-matrix";
import type { Position } from "../run";
import type { ScaledProblem } from "../scaled-problem";
import { allFinite, clamp } from "../vector";
import { Barrier } from "./barrier";

/** Multipliers of this mean size or less leave the error unscaled; larger ones bring their own rounding. */
const ORDINARY_MULTIPLIER = 100;

/** `value`, at least `margin` inside each limit, or that share of the way between them if they are closer than `unit`. */
export function pushInside(value: number, lower: number, upper: number, margin: number, unit: number): number {
  const width = upper - lower;
  const above = Number.isFinite(lower) ? margin * Math.min(Math.max(unit, Math.abs(lower)), width) : 0;
  const below = Number.isFinite(upper) ? margin * Math.min(Math.max(unit, Math.abs(upper)), width) : 0;
  return clamp(value, lower + above, upper - below);
}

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
  mu = 0;
  /** κ. */
  stiffness = 0;
  /** The largest multiplier that the penalty can balance. It is ρ itself for g = t. */
  force = 0;
  objective = 0;
  userObjective = 0;
  readonly constraints: Float64Array;
  readonly gradient: Float64Array;
  /** The gradient of f + yᵀ(c − z). */
  readonly residual: Float64Array;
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
    this.lower.set(problem.lower);
    this.upper.set(problem.upper);
    this.copyRowLimits();
    this.barrier = new Barrier(this.lower, this.upper, size);
  }

  /** Starts at `start` moved `margin` inside its limits, with y = 0, and returns whether the model is defined there. */
  begin(start: Float64Array, margin: number, mu: number): boolean {
    const { problem, point, lower, upper } = this;
    const { size, unit } = problem;
    this.copyRowLimits();
    problem.measureUnits(start);
    for (let i = 0; i < size; i++) point[i] = pushInside(start[i], lower[i], upper[i], margin, unit[i]);
    this.y.fill(0);
    this.estimate.fill(0);
    if (!this.evaluate() || !this.differentiate()) return false;
    for (let i = size; i < point.length; i++) {
      point[i] = pushInside(this.constraints[i - size], lower[i], upper[i], margin, 1);
    }
    this.mu = mu;
    this.barrier.begin(point, unit, mu);
    this.updateResidual();
    return true;
  }

  /** Brings the problem to x, and returns whether its values are finite. */
  evaluate(): boolean {
    this.objective = this.problem.evaluate(this.x, this.constraints);
    this.userObjective = this.problem.userObjective;
    return Number.isFinite(this.objective) && allFinite(this.constraints);
  }

  /** Takes ∇f and J at the problem's current point, and returns whether they are finite. */
  differentiate(): boolean {
    this.problem.gradient(this.gradient);
    return this.matrix.loadJacobian() && allFinite(this.gradient);
  }

  updateResidual(): void {
    const { size } = this.problem;
    this.matrix.addJacobianTransposeProduct(this.gradient, this.y, this.residual);
    for (let j = 0; j < this.y.length; j++) this.residual[size + j] = -this.y[j];
  }

  /** Sets ρ, γ and the shifts so that the penalty can balance multipliers up to `force`. */
  tune(force: number): void {
    this.force = force;
    this.penalty.tune(force, this.stiffness, this.mismatch());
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
    this.barrier.addForces(work);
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
    const scale = total > ORDINARY_MULTIPLIER * y.length ? total / (ORDINARY_MULTIPLIER * y.length) : 1;
    return Math.max(primal, dual / scale, this.barrier.centrality(this.mu));
  }

  private copyRowLimits(): void {
    this.lower.set(this.problem.rowLower, this.problem.size);
    this.upper.set(this.problem.rowUpper, this.problem.size);
  }
}
