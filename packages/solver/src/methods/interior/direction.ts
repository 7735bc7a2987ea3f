// The interior method's primal-dual Newton direction, with the slacks eliminated from its system.
import type { NewtonSystem } from "../../newton/newton-system";
import type { Iterate } from "./iterate";
import { NewtonEquations } from "./portable/newton-equations";

/** Second-order smoothing has no stiffness at a wall's foot, so the model keeps at least this share of κ. */
const LEAST_STIFFNESS = 0.25;

export class Direction {
  /** The step in x and z. */
  readonly primal: Float64Array;
  /** The step in y. */
  readonly dual: Float64Array;
  readonly equations: NewtonEquations;

  constructor(
    private readonly iterate: Iterate,
    readonly system: NewtonSystem,
  ) {
    this.equations = iterate.problem.program.heap.create({ NewtonEquations }, iterate.vectors, system.stepScratch);
    this.primal = this.equations.primal;
    this.dual = this.equations.dual;
  }

  /**
   * Linearises y = ρh′(t) around the t̂ that would give the present y, not around the present t. A row far outside the
   * smoothed zone then keeps its stiffness, and the step resembles one of sequential quadratic programming.
   */
  findPrimalDual(damping: number): boolean {
    const { iterate } = this;
    this.system.matrix.loadHessian(iterate.y);
    this.equations.writePrimalDual(iterate.mu, LEAST_STIFFNESS * iterate.stiffness);
    return this.system.convexify(damping) && this.solve();
  }

  /** Sets y = ρh′(t) and uses the secant stiffness y/t. The right side is then −∇F̃, so this always leads downhill. */
  findPrimal(damping: number): boolean {
    const { iterate } = this;
    iterate.y.set(iterate.penaltySlopes());
    iterate.updateResidual();
    this.equations.writePrimal(iterate.mu, iterate.stiffness);
    return this.system.convexify(damping) && this.solve();
  }

  /** Points along the least curvature of the current factor's matrix, and returns whether that is not positive. */
  findFlat(): boolean {
    const found = this.system.findFlatDirection(this.primal, this.equations.right);
    this.equations.recoverSlacks(this.primal);
    this.dual.fill(0);
    return found;
  }

  /** Whether the direction came from a matrix that needed δ. */
  get convexified(): boolean {
    return this.system.delta > 0;
  }

  /** The derivative of F̃ along the direction. */
  slope(): number {
    return this.equations.slope(this.iterate.penaltySlopes());
  }

  /** Writes to `out` the move that undoes the rows' departure from their tangents, given their values after `move`. */
  findCorrection(move: Float64Array, constraints: Float64Array, out: Float64Array): boolean {
    const { equations } = this;
    equations.writeCorrection(move, constraints);
    if (!this.system.solve(equations.right, out)) return false;
    equations.recoverSlacks(out);
    return true;
  }

  private solve(): boolean {
    if (!this.system.solve(this.equations.right, this.primal)) return false;
    this.equations.readDirection();
    return true;
  }
}
