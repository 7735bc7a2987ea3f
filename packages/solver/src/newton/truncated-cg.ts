// Newton directions by preconditioned conjugate gradients, from Hessian-vector products alone.
import type { PenalizedFunction } from "@softwall/penalty";
import { addScaled, dot, lengthInUnits, scatter } from "../support/vector";
import type { Descent, Request } from "./descent";
import type { Budget } from "./newton-system";

/** In exact arithmetic n steps would do. Rounding costs more on stiff walls, up to a point where a fresh gradient is worth more. */
const EXTRA_STEPS = 20;
const MAX_STEPS = 2000;

/** The products spent on the preconditioner at each Newton step. Four put most row norms within a factor of two. */
const PROBES = 4;

/** A row of zeros gets this share of the mean row, so that the preconditioner stays finite. */
const LEAST_ROW = 1e-8;

/** The search for negative curvature ends here, or at this residual: Lanczos finds the ends of a spectrum first. */
const CURVATURE_STEPS = 100;
const CURVATURE_FORCING = 1e-8;

export class TruncatedCg implements Descent {
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly product: Float64Array;
  /** The inverse of the diagonal preconditioner, with zeros for held variables. */
  private readonly weights: Float64Array;

  constructor(
    private readonly penalized: PenalizedFunction,
    private readonly unit: Float64Array,
    private readonly budget: Budget,
    private readonly preconditioned: boolean,
  ) {
    this.residual = new Float64Array(unit.length);
    this.direction = new Float64Array(unit.length);
    this.product = new Float64Array(unit.length);
    this.weights = new Float64Array(unit.length);
  }

  find(request: Request, out: Float64Array): boolean {
    this.precondition(request.held);
    for (let i = 0; i < out.length; i++) this.residual[i] = -request.gradient[i];
    if (!this.iterate(request.forcing, Math.min(2 * out.length + EXTRA_STEPS, MAX_STEPS), out)) {
      // The model falls without end along this direction, so add it to the progress so far (Steihaug, 1983).
      addScaled(out, out, request.radius / lengthInUnits(this.direction, this.unit), this.direction);
    }
    return true;
  }

  /** A patternless right side has a part along every eigenvector, so CG cannot converge without meeting a negative one. */
  findNegativeCurvature(request: Request, out: Float64Array): boolean {
    this.precondition(request.held);
    for (let i = 0; i < out.length; i++) {
      this.residual[i] = request.held[i] ? 0 : scatter(i, PROBES) / Math.sqrt(this.weights[i]);
    }
    if (this.iterate(CURVATURE_FORCING, Math.min(2 * out.length, CURVATURE_STEPS), out)) return false;
    out.set(this.direction);
    return true;
  }

  /** Solves for the right side in `residual`. It returns false on meeting a direction with no positive curvature. */
  private iterate(forcing: number, maxSteps: number, out: Float64Array): boolean {
    const { residual, direction, product, weights } = this;
    out.fill(0);
    for (let i = 0; i < out.length; i++) direction[i] = weights[i] * residual[i];
    let energy = dot(residual, direction);
    const goal = forcing * forcing * energy;
    for (let step = 0; step < maxSteps && energy > goal && (step === 0 || !this.budget.outOfTime()); step++) {
      this.penalized.hessianProduct(direction, product);
      const curvature = dot(direction, product);
      if (!(curvature > 0 && curvature < Number.POSITIVE_INFINITY)) return false;
      const length = energy / curvature;
      const last = energy;
      energy = 0;
      for (let i = 0; i < out.length; i++) {
        out[i] += length * direction[i];
        residual[i] -= length * product[i];
        energy += weights[i] * residual[i] * residual[i];
      }
      for (let i = 0; i < out.length; i++) direction[i] = weights[i] * residual[i] + (energy / last) * direction[i];
    }
    return true;
  }

  /**
   * Scales by the norms of the Hessian's rows, taken in units. For v of random signs, the mean of (Hv)ᵢ² is the square
   * of row i's norm, which unlike the diagonal is positive and needs no cancellation to estimate.
   */
  private precondition(held: Uint8Array): void {
    const { weights, direction, product, unit } = this;
    weights.fill(0);
    for (let probe = 0; probe < (this.preconditioned ? PROBES : 0); probe++) {
      for (let i = 0; i < unit.length; i++) direction[i] = held[i] ? 0 : unit[i] * Math.sign(scatter(i, probe));
      this.penalized.hessianProduct(direction, product);
      for (let i = 0; i < unit.length; i++) weights[i] += (unit[i] * product[i]) ** 2;
    }
    let mean = 0;
    for (let i = 0; i < unit.length; i++) mean += Math.sqrt(weights[i]) / unit.length;
    const usable = mean > 0 && Number.isFinite(mean);
    for (let i = 0; i < unit.length; i++) {
      const row = usable ? Math.max(Math.sqrt(weights[i]), LEAST_ROW * mean) : 1;
      weights[i] = held[i] ? 0 : (this.preconditioned ? unit[i] * unit[i] : 1) / row;
    }
  }
}
