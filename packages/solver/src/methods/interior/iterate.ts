// The interior method's state: variables x, a slack z for each row, multipliers y, and the parameters of F̃.
import { LINEAR, Penalty } from "@softwall/penalty";
import type { AugmentedMatrix } from "../../newton/augmented-matrix";
import type { Position, ScaledProblem } from "../../problem/scaled-problem";
import { Barrier } from "./portable/barrier";
import { PrimalDual } from "./portable/primal-dual";
import { RowPenalty } from "./portable/row-penalty";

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
  readonly vectors: PrimalDual;
  /** x and then z. */
  readonly point: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly constraints: Float64Array;
  readonly barrier: Barrier;
  /** A new one takes effect at the next `tune`. */
  penalty = new Penalty(LINEAR, 1, 1, 1);
  mu = Number.NaN;
  /** κ. */
  stiffness = Number.NaN;
  /** The penalty's weight: the largest multiplier that it can balance. It is ρ itself for g = t. */
  weight = Number.NaN;
  objective = Number.NaN;
  userObjective = Number.NaN;
  /** The objective's largest slope, per unit of a variable. */
  private steepness = Number.NaN;
  private readonly rowPenalty: RowPenalty;
  /** A scratch vector over the rows. */
  private readonly rowWork: Float64Array;

  constructor(
    readonly problem: ScaledProblem,
    private readonly matrix: AugmentedMatrix,
  ) {
    const { size, rowCount, scales } = problem;
    const { heap, scratch } = problem.program;
    this.barrier = heap.create({ Barrier }, scales);
    this.rowPenalty = heap.create({ RowPenalty }, rowCount);
    this.vectors = heap.create({ PrimalDual }, scales, matrix.entries, this.barrier, this.rowPenalty);
    ({ point: this.point, y: this.y, constraints: this.constraints } = this.vectors);
    this.x = this.point.subarray(0, size);
    this.rowWork = scratch.first.subarray(0, rowCount);
  }

  /** Starts at `start` moved `margin` inside its limits, with y = 0, and returns whether the model is defined there. */
  begin(start: Float64Array, margin: number, mu: number): boolean {
    const { problem, vectors } = this;
    this.x.set(start);
    problem.measureUnits(this.x);
    vectors.placeVariables(margin);
    this.y.fill(0);
    vectors.estimate.fill(0);
    if (!this.restore()) return false;
    vectors.placeSlacks(margin);
    this.mu = mu;
    this.barrier.begin(this.point, problem.unit, mu);
    this.updateResidual();
    return true;
  }

  /** Takes y, λ and the limits' duals from `multipliers`, which are in the user's units. */
  adopt(multipliers: Float64Array): void {
    this.problem.scaleMultipliers(multipliers, this.y);
    this.vectors.estimate.set(this.y);
    this.updateResidual();
    this.barrier.carry(this.vectors.residual);
  }

  /** Brings the problem back to x, and returns whether its values and derivatives are finite there. */
  restore(): boolean {
    this.objective = this.problem.evaluate(this.x, this.constraints);
    this.userObjective = this.problem.userObjective;
    this.problem.measureUnits(this.x);
    return Number.isFinite(this.objective) && this.problem.allFinite(this.constraints) && this.differentiate();
  }

  /** Takes ∇f and J at the problem's current point, and returns whether they are finite. */
  differentiate(): boolean {
    const { gradient } = this.vectors;
    this.problem.gradient(gradient);
    return this.matrix.loadJacobian() && this.problem.allFinite(gradient);
  }

  updateResidual(): void {
    this.steepness = this.vectors.updateResidual();
  }

  /** Sets ρ, γ and the shifts so that the penalty can balance multipliers up to `weight`, and y and λ in any case. */
  tune(weight: number): void {
    const { problem, penalty, vectors } = this;
    const multiplier = Math.max(problem.largest(this.y), problem.largest(vectors.estimate));
    this.weight = Math.max(weight, WEIGHT_MARGIN * multiplier);
    penalty.tune(this.weight, this.stiffness, this.isLinear ? 0 : this.mismatch());
    const { gamma, c2, c3, c4, c5 } = penalty.wall.polynomial;
    this.rowPenalty.set(penalty.rho, gamma, c2, c3, c4, c5);
    vectors.updateShifts();
  }

  /** The largest |c − z|. */
  mismatch(): number {
    return this.vectors.mismatch();
  }

  /** f plus the penalty, at any point. */
  penalized(objective: number, constraints: Float64Array, point: Float64Array): number {
    const { rowWork, penalty } = this;
    this.vectors.writeArguments(constraints, point, rowWork);
    if (this.isLinear) return objective + this.rowPenalty.linearTotal(rowWork);
    return objective + rowWork.reduce((total, t) => total + penalty.value(t), 0);
  }

  /** The penalty's slope in each row, in a scratch vector. */
  penaltySlopes(): Float64Array {
    const { rowWork, penalty } = this;
    this.vectors.writeArguments(this.constraints, this.point, rowWork);
    if (this.isLinear) this.rowPenalty.toLinearSlopes(rowWork);
    else for (let j = 0; j < rowWork.length; j++) rowWork[j] = penalty.slope(rowWork[j]);
    return rowWork;
  }

  merit(): number {
    return this.penalized(this.objective, this.constraints, this.point) + this.mu * this.barrier.value();
  }

  /** How far the iterate is from a minimiser of F̃, by the worst of its primal-dual conditions. */
  error(): number {
    const { vectors, mu, y } = this;
    const terms = Math.max(this.steepness, y.length > 0 ? vectors.multiplierSum(0) / y.length : 0);
    const dual = vectors.dualError(mu, this.problem.program.scratch.first) / Math.max(1, terms / ORDINARY_SIZE);
    return Math.max(vectors.primalError(), dual, this.barrier.centrality(mu));
  }

  /** Scales the objective down, with all that balances it, if it has grown steep other than by running away. */
  restrainObjective(): void {
    if (this.steepness <= STEEP || this.problem.largest(this.x) > STEEP) return;
    const factor = ORDINARY_SIZE / this.steepness;
    this.problem.objectiveScale *= factor;
    this.objective *= factor;
    this.steepness *= factor;
    this.vectors.scaleDuals(factor);
    this.tune(factor * this.weight);
  }

  /** A mismatch that rounding alone could explain, going by the sizes of the variables and slacks. */
  rowRounding(): number {
    return ROW_ROUNDING * Math.min(1, this.problem.largest(this.point) ** 2);
  }

  private get isLinear(): boolean {
    return this.penalty.wall.growth === LINEAR;
  }
}
