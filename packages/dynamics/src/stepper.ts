// Takes one step along a differential equation by Radau's implicit method, which stiffness does not upset.
import { type RadauScheme, radauScheme } from "@softwall/model";
import { NewtonMatrix } from "./newton-matrix";
import type { CompiledSlope } from "./slope";
import { relativeSize, rowsOf } from "./vectors";

/** Old factors serve for a step whose length is within this share of theirs, while each correction shrinks this much. */
const LENGTH_CHANGE = 0.2;
const SLOWEST_CONTRACTION = 0.25;
/** Far from a root, Newton's method only halves the error of a quadratic term. A shorter step is then the quicker way. */
const MOST_ITERATIONS = 20;
/** A first correction this far below the tolerance is trusted without a second to show that they shrink. */
const NEGLIGIBLE = 1e-3;

export class RadauStepper {
  readonly scheme: RadauScheme;
  /** The states at the collocation points of the last step, laid end to end, and one by one. */
  readonly stages: Float64Array;
  readonly states: readonly Float64Array[];
  /** The last of them. */
  readonly end: Float64Array;
  private readonly defects: Float64Array;
  private readonly rate: Float64Array;
  private matrix: NewtonMatrix | undefined;
  /** The length of step for which the matrix is factored, or NaN. */
  private factoredLength = Number.NaN;

  /** Newton's method stops at corrections that are `tolerance` times the state. */
  constructor(
    private readonly slope: CompiledSlope,
    degree: number,
    private readonly tolerance: number,
  ) {
    this.scheme = radauScheme(degree);
    this.stages = new Float64Array(degree * slope.size);
    this.states = rowsOf(this.stages, slope.size);
    this.end = this.states[degree - 1];
    this.defects = new Float64Array(this.stages.length);
    this.rate = new Float64Array(slope.size);
  }

  /** Solves one step's collocation equations for `stages`. Returns false if Newton's method does not converge. */
  step(start: Float64Array, t: number, length: number): boolean {
    const canReuse = Math.abs(length - this.factoredLength) <= LENGTH_CHANGE * Math.abs(length);
    return (canReuse && this.iterate(start, t, length, false)) || this.iterate(start, t, length, true);
  }

  /** The residuals of those equations at `stages` as they stand. With `matrix`, it takes their derivative too. */
  defectsAt(start: Float64Array, t: number, length: number, matrix?: NewtonMatrix): Float64Array {
    const { scheme, stages, defects, rate } = this;
    const size = start.length;
    for (let j = 0; j < scheme.points.length; j++) {
      const weights = scheme.slopes[j];
      this.slope.evaluate(this.states[j], t + scheme.points[j] * length, rate);
      matrix?.update(j, length);
      for (let i = 0; i < size; i++) {
        let rise = 0;
        for (let k = 1; k < weights.length; k++) rise += weights[k] * (stages[(k - 1) * size + i] - start[i]);
        defects[j * size + i] = rise - length * rate[i];
      }
    }
    return defects;
  }

  /** Newton's method from a constant state: with new factors at each iteration if `afresh`, or else with the old ones. */
  private iterate(start: Float64Array, t: number, length: number, afresh: boolean): boolean {
    this.matrix ??= new NewtonMatrix(this.slope, this.scheme);
    const { matrix, stages, tolerance } = this;
    for (const state of this.states) state.set(start);
    for (let iteration = 0, last = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      const correction = this.defectsAt(start, t, length, afresh ? matrix : undefined);
      if (afresh) this.factoredLength = matrix.factor() ? length : Number.NaN;
      if (Number.isNaN(this.factoredLength)) return false;
      matrix.solve(correction);
      for (let k = 0; k < stages.length; k++) stages[k] -= correction[k];
      const change = relativeSize(correction, stages);
      if (!Number.isFinite(change) || (!afresh && change > SLOWEST_CONTRACTION * last)) return false;
      if (change <= (iteration === 0 ? NEGLIGIBLE * tolerance : tolerance)) return true;
      last = change;
    }
    return false;
  }
}
