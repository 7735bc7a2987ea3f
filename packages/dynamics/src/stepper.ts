// Follows a differential equation by Radau's implicit method, which stiffness does not upset.
import { type RadauScheme, radauScheme } from "@softwall/model";
import { NewtonMatrix } from "./newton-matrix";
import type { CompiledSlope } from "./slope";
import { largestMagnitude, rowsOf } from "./vectors";

/** Old factors serve for a step whose length is within this share of theirs, while each correction shrinks this much. */
const LENGTH_CHANGE = 0.2;
const SLOWEST_CONTRACTION = 0.25;
/** Far from a root, Newton's method only halves the error of a quadratic term. A shorter step is then the quicker way. */
const MOST_ITERATIONS = 20;
/** A step is halved at most this often, which makes it about a millionth of its length. */
const MOST_HALVINGS = 20;
/** An element is judged by its own size, or by this share of the largest, whose rounding errors reach it. */
const SMALLEST_SHARE = 1e-4;
/** A first correction this far below the tolerance is trusted without a second to show that they shrink. */
const NEGLIGIBLE = 1e-3;

export class RadauStepper {
  readonly scheme: RadauScheme;
  /** The states at the collocation points of the last step, laid end to end, and one by one. */
  readonly stages: Float64Array;
  readonly states: readonly Float64Array[];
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
    this.defects = new Float64Array(this.stages.length);
    this.rate = new Float64Array(slope.size);
  }

  /** Moves `state` on from `t` by `length`, in shorter steps where one fails. Returns false if it cannot be followed. */
  advance(state: Float64Array, t: number, length: number, halvings = 0): boolean {
    if (this.step(state, t, length)) {
      state.set(this.states[this.states.length - 1]);
      return true;
    }
    const half = (from: number): boolean => this.advance(state, from, length / 2, halvings + 1);
    return halvings < MOST_HALVINGS && half(t) && half(t + length / 2);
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
    const { matrix, tolerance } = this;
    for (const state of this.states) state.set(start);
    for (let iteration = 0, last = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      const correction = this.defectsAt(start, t, length, afresh ? matrix : undefined);
      if (afresh) this.factoredLength = matrix.factor() ? length : Number.NaN;
      if (Number.isNaN(this.factoredLength)) return false;
      matrix.solve(correction);
      const change = this.correct(start, correction);
      if (!Number.isFinite(change) || (!afresh && change > SLOWEST_CONTRACTION * last)) return false;
      if (change <= (iteration === 0 ? NEGLIGIBLE * tolerance : tolerance)) return true;
      last = change;
    }
    return false;
  }

  /** Subtracts the correction from the stages, and returns its largest size relative to the state. */
  private correct(start: Float64Array, correction: Float64Array): number {
    const { stages } = this;
    for (let k = 0; k < stages.length; k++) stages[k] -= correction[k];
    const least = SMALLEST_SHARE * largestMagnitude(stages) + Number.MIN_VALUE;
    let change = 0;
    for (let k = 0; k < stages.length; k++) {
      const size = Math.max(Math.abs(stages[k]), Math.abs(start[k % start.length]), least);
      change = Math.max(change, Math.abs(correction[k]) / size);
    }
    return change;
  }
}
