// The interior method's primal-dual Newton direction, with the slacks eliminated from its system.
import { DECOUPLED, type NewtonSystem } from "../../newton/newton-system";
import type { Iterate } from "./iterate";

/** Second-order smoothing has no stiffness at a wall's foot, so the model keeps at least this share of κ. */
const LEAST_STIFFNESS = 0.25;

export class Direction {
  /** The step in x and z. */
  readonly primal: Float64Array;
  /** The step in y. */
  readonly dual: Float64Array;
  /** The gradient and the curvature of the barrier term. */
  private readonly barrierGradient: Float64Array;
  private readonly barrierCurvature: Float64Array;
  private readonly right: Float64Array;
  private readonly rowWork: Float64Array;

  constructor(
    private readonly iterate: Iterate,
    private readonly system: NewtonSystem,
  ) {
    const { length } = iterate.point;
    this.primal = new Float64Array(length);
    this.barrierGradient = new Float64Array(length);
    this.barrierCurvature = new Float64Array(length);
    this.right = new Float64Array(length);
    this.dual = new Float64Array(iterate.y.length);
    this.rowWork = new Float64Array(iterate.y.length);
  }

  /**
   * Linearises y = ρh′(t) around the t̂ that would give the present y, not around the present t. A row far outside the
   * smoothed zone then keeps its stiffness, and the step resembles one of sequential quadratic programming.
   */
  findPrimalDual(damping: number): boolean {
    const { iterate } = this;
    const { penalty, y } = iterate;
    this.system.matrix.loadHessian(y);
    this.writeVariables();
    for (let j = 0; j < y.length; j++) {
      const balanced = penalty.shift(y[j]);
      const stiffness = Math.max(penalty.stiffness(balanced), LEAST_STIFFNESS * iterate.stiffness);
      this.writeRow(j, stiffness, iterate.argument(j) - balanced);
    }
    return this.system.convexify(damping) && this.solve();
  }

  /** Sets y = ρh′(t) and uses the secant stiffness y/t. The right side is then −∇F̃, so this always leads downhill. */
  findPrimal(damping: number): boolean {
    const { iterate } = this;
    const { penalty, y } = iterate;
    for (let j = 0; j < y.length; j++) y[j] = penalty.slope(iterate.argument(j));
    iterate.updateResidual();
    this.writeVariables();
    for (let j = 0; j < y.length; j++) this.writeRow(j, y[j] / iterate.argument(j) || iterate.stiffness, 0);
    return this.system.convexify(damping) && this.solve();
  }

  /** Points along the least curvature of the current factor's matrix, and returns whether that is not positive. */
  findFlat(): boolean {
    const found = this.system.findFlatDirection(this.primal, this.right);
    this.recoverSlacks(this.primal, false);
    this.dual.fill(0);
    return found;
  }

  /** Whether the direction came from a matrix that needed δ. */
  get convexified(): boolean {
    return this.system.delta > 0;
  }

  /** The derivative of F̃ along the direction. */
  slope(): number {
    const { iterate, primal, rowWork, barrierGradient } = this;
    const { gradient, penalty } = iterate;
    const size = gradient.length;
    let total = 0;
    for (let i = 0; i < size; i++) total += (gradient[i] + barrierGradient[i]) * primal[i];
    this.system.matrix.jacobianProduct(primal, rowWork);
    for (let j = 0; j < rowWork.length; j++) {
      const slackStep = primal[size + j];
      total += barrierGradient[size + j] * slackStep + penalty.slope(iterate.argument(j)) * (rowWork[j] - slackStep);
    }
    return total;
  }

  /** The largest |y + Δy|. */
  largestMultiplier(): number {
    const { y } = this.iterate;
    let most = 0;
    for (let j = 0; j < y.length; j++) most = Math.max(most, Math.abs(y[j] + this.dual[j]));
    return most;
  }

  /** Writes to `out` the move that undoes the rows' departure from their tangents, given their values after `move`. */
  findCorrection(move: Float64Array, constraints: Float64Array, out: Float64Array): boolean {
    const { right, rowWork, iterate } = this;
    const size = iterate.x.length;
    this.system.matrix.jacobianProduct(move, rowWork);
    right.fill(0);
    for (let j = 0; j < rowWork.length; j++) right[size + j] = iterate.constraints[j] + rowWork[j] - constraints[j];
    if (!this.system.solve(right, out)) return false;
    this.recoverSlacks(out, false);
    return true;
  }

  private writeVariables(): void {
    const { iterate, barrierGradient, barrierCurvature, right } = this;
    const { lower, upper, residual } = iterate;
    const { diagonal } = this.system;
    barrierGradient.fill(0);
    barrierCurvature.fill(0);
    iterate.barrier.addDerivatives(iterate.mu, barrierGradient, barrierCurvature);
    for (let i = 0; i < iterate.x.length; i++) {
      diagonal[i] = lower[i] === upper[i] ? DECOUPLED : barrierCurvature[i];
      right[i] = -residual[i] - barrierGradient[i];
    }
  }

  /** The slack's own equation gives Δz = (Δy − ∂/∂z)/curvature, which softens its row by 1/curvature. */
  private writeRow(j: number, stiffness: number, error: number): void {
    const { iterate } = this;
    const i = iterate.x.length + j;
    const compliance = this.compliance(i);
    this.system.diagonal[i] = 1 / stiffness + compliance;
    this.right[i] = -error - (iterate.residual[i] + this.barrierGradient[i]) * compliance;
  }

  /** The inverse of the barrier's curvature in slack i. */
  private compliance(i: number): number {
    if (this.iterate.lower[i] === this.iterate.upper[i]) return 0;
    return Math.min(1 / this.barrierCurvature[i], DECOUPLED);
  }

  private solve(): boolean {
    if (!this.system.solve(this.right, this.primal)) return false;
    const size = this.iterate.x.length;
    for (let j = 0; j < this.dual.length; j++) this.dual[j] = this.primal[size + j];
    this.recoverSlacks(this.primal, true);
    return true;
  }

  /** Turns a solution (Δx, Δy) into (Δx, Δz). `loaded` says whether the right side held the slacks' own gradient. */
  private recoverSlacks(solution: Float64Array, loaded: boolean): void {
    const { lower, upper, residual, x } = this.iterate;
    for (let i = 0; i < x.length; i++) if (lower[i] === upper[i]) solution[i] = 0;
    for (let i = x.length; i < solution.length; i++) {
      solution[i] = (solution[i] - (loaded ? residual[i] + this.barrierGradient[i] : 0)) * this.compliance(i);
    }
  }
}
