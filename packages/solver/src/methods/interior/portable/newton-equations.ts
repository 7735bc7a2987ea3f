// Writes the interior method's Newton system with the slacks eliminated, and reads a direction from its solution.
import { type int, type Reals, reals } from "@softwall/portable";
import { DECOUPLED } from "../../../newton/portable/augmented-entries";
import { fill, raised } from "../../../support/portable/arithmetic";
import type { Scratch } from "../../../support/portable/scratch";
import type { PrimalDual } from "./primal-dual";

export class NewtonEquations {
  readonly right: Reals;
  /** The step in x and z. */
  readonly primal: Reals;
  /** The step in y. */
  readonly dual: Reals;
  private readonly barrierGradient: Reals;
  /** The inverse of the barrier's curvature in each slack. */
  private readonly compliance: Reals;

  constructor(
    private readonly iterate: PrimalDual,
    scratch: Scratch,
  ) {
    const { size, rowCount } = iterate;
    this.right = scratch.first;
    this.primal = reals(size + rowCount);
    this.barrierGradient = scratch.second;
    this.dual = reals(rowCount);
    this.compliance = scratch.sixth;
  }

  /** Linearises y = ρh′(t) around the t̂ that would give the present y, with at least this `stiffness`. */
  writePrimalDual(mu: number, stiffness: number): void {
    const { iterate } = this;
    const { penalty, y, rowCount } = iterate;
    this.writeBarrier(mu);
    for (let j = 0; j < rowCount; j++) {
      const balanced = penalty.shift(y[j]);
      this.writeRow(j, raised(stiffness, penalty.stiffness(balanced)), iterate.argument(j) - balanced);
    }
  }

  /** For y = ρh′(t), uses the secant stiffness y/t, or where there is none, `stiffness`. */
  writePrimal(mu: number, stiffness: number): void {
    const { iterate } = this;
    this.writeBarrier(mu);
    for (let j = 0; j < iterate.rowCount; j++) this.writeRow(j, iterate.y[j] / iterate.argument(j) || stiffness, 0);
  }

  /** The right side that undoes the rows' departure from their tangents, given their values after `move`. */
  writeCorrection(move: Reals, constraints: Reals): void {
    const { right, iterate } = this;
    const { matrix, size, rowCount } = iterate;
    fill(right, size, 0.0);
    for (let j = 0; j < rowCount; j++)
      right[size + j] = iterate.constraints[j] + matrix.rowProduct(j, move) - constraints[j];
  }

  /** Turns the solution (Δx, Δy) in `primal` into the direction. */
  readDirection(): void {
    const { primal, dual, barrierGradient } = this;
    const { residual, size, rowCount } = this.iterate;
    for (let j = 0, i = size; j < rowCount; j++, i++) {
      dual[j] = primal[i];
      primal[i] -= residual[i] + barrierGradient[i];
    }
    this.recoverSlacks(primal);
  }

  /** Turns a solution (Δx, Δy) into (Δx, Δz), where the right side did not hold the slacks' own gradient. */
  recoverSlacks(solution: Reals): void {
    const { compliance } = this;
    const { isFixed, size, rowCount } = this.iterate;
    for (let i = 0; i < size; i++) if (isFixed[i] === 1) solution[i] = 0.0;
    for (let j = 0; j < rowCount; j++) solution[size + j] *= compliance[j];
  }

  /** The derivative of F̃ along the direction, where the penalty has these `slopes`. */
  slope(slopes: Reals): number {
    const { primal, barrierGradient } = this;
    const { gradient, matrix, size, rowCount } = this.iterate;
    let total = 0.0;
    for (let i = 0; i < size; i++) total += (gradient[i] + barrierGradient[i]) * primal[i];
    for (let j = 0, i = size; j < rowCount; j++, i++) {
      total += barrierGradient[i] * primal[i] + slopes[j] * (matrix.rowProduct(j, primal) - primal[i]);
    }
    return total;
  }

  /** The largest |y + Δy|. */
  largestMultiplier(): number {
    const { y, rowCount } = this.iterate;
    let most = 0.0;
    for (let j = 0; j < rowCount; j++) most = raised(most, Math.abs(y[j] + this.dual[j]));
    return most;
  }

  private writeBarrier(mu: number): void {
    const { barrierGradient, right, compliance } = this;
    const { isFixed, residual, barrier, matrix, size, rowCount } = this.iterate;
    const { diagonal } = matrix;
    fill(barrierGradient, size + rowCount, 0.0);
    fill(diagonal, size + rowCount, 0.0);
    barrier.addDerivatives(mu, barrierGradient, diagonal);
    for (let i = 0; i < size; i++) {
      if (isFixed[i] === 1) diagonal[i] = DECOUPLED;
      right[i] = -residual[i] - barrierGradient[i];
    }
    for (let j = 0, i = size; j < rowCount; j++, i++) {
      compliance[j] = isFixed[i] === 1 ? 0.0 : Math.min(1 / diagonal[i], DECOUPLED);
    }
  }

  /** The slack's own equation gives Δz = (Δy − ∂/∂z)/curvature, which softens its row by 1/curvature. */
  private writeRow(j: int, stiffness: number, error: number): void {
    const { matrix, residual, size } = this.iterate;
    const i = size + j;
    matrix.diagonal[i] = 1 / stiffness + this.compliance[j];
    this.right[i] = -error - (residual[i] + this.barrierGradient[i]) * this.compliance[j];
  }
}
