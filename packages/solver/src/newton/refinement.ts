// Conjugate gradients on the augmented matrix, preconditioned by the factor of a matrix close to it.
import type { Factor } from "@softwall/linalg";
import { addScaled, dot } from "../support/vector";
import type { AugmentedMatrix } from "./augmented-matrix";

/** A residual this small, beside the right-hand side, leaves Newton's convergence untouched. */
const GOAL = 1e-9;

/** No arithmetic can bring the residual much below this share of the solution. */
const ROUNDING = 1e-14;

/** A good factor needs one or two steps. Past this many, a better factor is cheaper. */
const MAX_STEPS = 10;

/**
 * The matrix is indefinite, but the factor has its inertia and nearly its entries, so the preconditioned eigenvalues
 * cluster at 1. Working on the augmented form yields the multipliers as accurately as the step; on the condensed
 * form they would be a rounding error times the stiffness.
 */
export class Refinement {
  private readonly iterate: Float64Array;
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly work: Float64Array;

  /** Residuals and solutions are measured with each variable in its `unit`. */
  constructor(
    private readonly matrix: AugmentedMatrix,
    private readonly unit: Float64Array,
  ) {
    const { size } = matrix.pattern;
    this.iterate = new Float64Array(size);
    this.residual = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.work = new Float64Array(size);
  }

  /** Writes the best solution found to `out`, and returns its residual as a multiple of the goal. */
  solve(factor: Factor, right: Float64Array, out: Float64Array): number {
    const { matrix, iterate, residual, direction, work } = this;
    out.set(right);
    factor.solve(out);
    matrix.multiply(out, work);
    addScaled(residual, right, -1, work);
    const size = this.residualNorm(right);
    const goal = GOAL * size + ROUNDING * Math.min(this.solutionNorm(out), size / GOAL);
    let best = this.residualNorm(residual);
    if (!(best > goal)) return best === 0 ? 0 : best / goal;

    iterate.set(out);
    let lastProduct = 0;
    for (let step = 0, setbacks = 0; step < MAX_STEPS && best > goal && setbacks < 2; step++) {
      work.set(residual);
      factor.solve(work);
      const product = dot(residual, work);
      if (step === 0) direction.set(work);
      else addScaled(direction, work, product / lastProduct, direction);
      lastProduct = product;
      matrix.multiply(direction, work);
      const length = product / dot(direction, work);
      addScaled(iterate, iterate, length, direction);
      addScaled(residual, residual, -length, work);
      const error = this.residualNorm(residual);
      setbacks = error < best / 2 ? 0 : setbacks + 1;
      if (error < best) {
        best = error;
        out.set(iterate);
      }
    }
    return best / goal;
  }

  private residualNorm(v: Float64Array): number {
    const { unit } = this;
    let most = 0;
    for (let i = 0; i < v.length; i++) most = Math.max(most, Math.abs(i < unit.length ? v[i] * unit[i] : v[i]));
    return most;
  }

  private solutionNorm(v: Float64Array): number {
    const { unit } = this;
    let most = 0;
    for (let i = 0; i < v.length; i++) most = Math.max(most, Math.abs(i < unit.length ? v[i] / unit[i] : v[i]));
    return most;
  }
}
