// The vectors of conjugate gradients on the augmented matrix. The caller applies the preconditioner.
import type { Reals } from "@softwall/portable";
import type { Scales } from "../../problem/portable/scales";
import { addScaledTo, copy, dotOf, raised } from "../../support/portable/arithmetic";
import type { Scratch } from "../../support/portable/scratch";
import type { AugmentedEntries } from "./augmented-entries";

/** Residuals and solutions are measured with each variable in its unit. */
export class ConjugateGradients {
  readonly iterate: Reals;
  readonly residual: Reals;
  /** The preconditioned residual, before each step. */
  readonly work: Reals;
  private readonly direction: Reals;
  private readonly unit: Reals;
  private lastProduct: number = 0.0;

  constructor(
    private readonly matrix: AugmentedEntries,
    scales: Scales,
    scratch: Scratch,
  ) {
    this.unit = scales.unit;
    this.work = scratch.first;
    this.residual = scratch.second;
    this.iterate = scratch.third;
    this.direction = scratch.fourth;
  }

  /** Finds the residual of `solution`, and returns its norm. */
  begin(right: Reals, solution: Reals): number {
    const { matrix, residual } = this;
    matrix.multiply(solution, residual);
    addScaledTo(residual, right, -1, residual, matrix.order);
    return this.residualNorm(residual);
  }

  /** Moves the iterate, and returns the norm of its residual. */
  step(isFirst: boolean): number {
    const { matrix, iterate, residual, direction, work } = this;
    const { order } = matrix;
    const product = dotOf(residual, work, order);
    if (isFirst) copy(direction, work, order);
    else addScaledTo(direction, work, product / this.lastProduct, direction, order);
    this.lastProduct = product;
    matrix.multiply(direction, work);
    const length = product / dotOf(direction, work, order);
    addScaledTo(iterate, iterate, length, direction, order);
    addScaledTo(residual, residual, -length, work, order);
    return this.residualNorm(residual);
  }

  residualNorm(v: Reals): number {
    const { unit } = this;
    const { size, order } = this.matrix;
    let most = 0.0;
    for (let i = 0; i < order; i++) most = raised(most, Math.abs(i < size ? v[i] * unit[i] : v[i]));
    return most;
  }

  solutionNorm(v: Reals): number {
    const { unit } = this;
    const { size, order } = this.matrix;
    let most = 0.0;
    for (let i = 0; i < order; i++) most = raised(most, Math.abs(i < size ? v[i] / unit[i] : v[i]));
    return most;
  }
}
