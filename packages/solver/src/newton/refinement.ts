// Conjugate gradients on the augmented matrix, preconditioned by the factor of a matrix close to it.
import type { Factor } from "@softwall/linalg";
import type { ScaledProblem } from "../problem/scaled-problem";
import type { AugmentedMatrix } from "./augmented-matrix";
import { ConjugateGradients } from "./portable/conjugate-gradients";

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
  private readonly gradients: ConjugateGradients;

  constructor({ entries }: AugmentedMatrix, { program, scales }: ScaledProblem) {
    this.gradients = program.heap.create({ ConjugateGradients }, entries, scales, program.scratch);
  }

  /** Writes the best solution found to `out`, and returns its residual as a multiple of the goal. */
  solve(factor: Factor, right: Float64Array, out: Float64Array): number {
    const { gradients } = this;
    const { iterate, residual, work } = gradients;
    out.set(right);
    factor.solve(out);
    let best = gradients.begin(right, out);
    const size = gradients.residualNorm(right);
    if (best <= GOAL * size) return best === 0 ? 0 : best / (GOAL * size);
    const goal = GOAL * size + ROUNDING * Math.min(gradients.solutionNorm(out), size / GOAL);
    if (best > goal) iterate.set(out);
    for (let step = 0, setbacks = 0; step < MAX_STEPS && best > goal && setbacks < 2; step++) {
      work.set(residual);
      factor.solve(work);
      const error = gradients.step(step === 0);
      setbacks = error < best / 2 ? 0 : setbacks + 1;
      if (error < best) {
        best = error;
        out.set(iterate);
      }
    }
    return best / goal;
  }
}
