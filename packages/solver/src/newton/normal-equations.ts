// The damped normal equations (JᵀWJ + λD)v = −JᵀWe of a least-squares problem with few variables, held dense.
import { analyse, type Factor } from "@softwall/linalg";
import type { Jacobian } from "../problem/jacobian";

/** The damping of a variable may fall to this share of itself in a step. */
const DAMPING_MEMORY = 0.5;

export class NormalEquations {
  /** D: the largest that each diagonal entry has lately been, as in Moré (1978). It keeps a variable off a plateau. */
  readonly damping: Float64Array;
  /** The lower triangle of JᵀWJ by columns, and a copy with the damping added. */
  private readonly gram: Float64Array;
  private readonly damped: Float64Array;
  private readonly start: Int32Array;
  private readonly factors: Factor;

  constructor(
    private readonly jacobian: Jacobian,
    private readonly size: number,
  ) {
    this.start = new Int32Array(size + 1).map((_, i) => i * size - (i * (i - 1)) / 2);
    const index = new Int32Array(this.start[size]);
    for (let i = 0; i < size; i++) for (let k = i; k < size; k++) index[this.start[i] + k - i] = k;
    this.factors = analyse({ size, start: this.start, index }).createFactor();
    this.gram = new Float64Array(index.length);
    this.damped = new Float64Array(index.length);
    this.damping = new Float64Array(size);
  }

  /** Forms JᵀWJ from the entries of J as they stand. */
  load(weights: Float64Array): void {
    const { start, index, values } = this.jacobian;
    const { gram, damping } = this;
    gram.fill(0);
    for (let j = 0; j < weights.length; j++) {
      if (weights[j] === 0) continue;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const column = this.start[index[k]] - index[k];
        const entry = weights[j] * values[k];
        for (let l = k; l < end; l++) gram[column + index[l]] += entry * values[l];
      }
    }
    for (let i = 0; i < this.size; i++) damping[i] = Math.max(DAMPING_MEMORY * damping[i], gram[this.start[i]]);
  }

  /** Factors S(JᵀWJ + λD)S, where S = D^−½, and is 0 for `held` variables. It returns false if that is not definite. */
  factor(lambda: number, held: Uint8Array): boolean {
    const { size, start, gram, damped } = this;
    for (let i = 0; i < size; i++) {
      for (let k = i; k < size; k++) {
        const scale = this.scaleOf(i, held) * this.scaleOf(k, held);
        damped[start[i] + k - i] = scale === 0 ? 0 : scale * gram[start[i] + k - i];
      }
      damped[start[i]] += lambda;
    }
    return this.factors.factor(damped, 0) === 0;
  }

  /** Overwrites `right` with the solution. */
  solve(right: Float64Array, held: Uint8Array): void {
    for (let i = 0; i < this.size; i++) right[i] = held[i] ? 0 : right[i] * this.scaleOf(i, held);
    this.factors.solve(right);
    for (let i = 0; i < this.size; i++) right[i] *= this.scaleOf(i, held);
  }

  /** √(vᵀDv). */
  norm(v: Float64Array): number {
    let squares = 0;
    for (let i = 0; i < this.size; i++) if (v[i] !== 0) squares += this.damping[i] * v[i] * v[i];
    return Math.sqrt(squares);
  }

  private scaleOf(i: number, held: Uint8Array): number {
    return held[i] || this.damping[i] === 0 ? 0 : 1 / Math.sqrt(this.damping[i]);
  }
}
