// Ruiz's symmetric scaling, which brings the largest entry of every row near 1.
//
// Threshold pivoting compares the entries of a column, which belong to rows with unrelated units. Once those are scaled
// alike, far fewer sound pivots fail the test.
import { type Ints, type int, type Reals, reals } from "@softwall/portable";

/** Each pass about halves the logarithm of a row's distance from 1, and pivoting needs only the order of magnitude. */
const PASSES: int = 3;
const EPSILON = 2.220446049250313e-16;

export class Equilibration {
  private readonly size: int;
  private readonly start: Ints;
  private readonly index: Ints;
  /** The diagonal of S. */
  private readonly scale: Reals;
  private readonly largest: Reals;
  private readonly scaled: Reals;

  constructor(size: int, start: Ints, index: Ints) {
    this.size = size;
    this.start = start;
    this.index = index;
    this.scale = reals(size);
    this.largest = reals(size);
    this.scaled = reals(start[size]);
  }

  /** Chooses S for the matrix A with these values, and returns those of SAS, which has the same inertia. */
  scaleMatrix(values: Reals): Reals {
    const scale = this.scale;
    for (let i = 0; i < this.size; i++) scale[i] = 1;
    for (let pass = 0; pass < PASSES; pass++) this.improve(values);
    for (let j = 0; j < this.size; j++) {
      for (let p = this.start[j]; p < this.start[j + 1]; p++)
        this.scaled[p] = values[p] * scale[j] * scale[this.index[p]];
    }
    return this.scaled;
  }

  /** x ← Sx */
  scaleVector(x: Reals): void {
    for (let i = 0; i < this.size; i++) x[i] *= this.scale[i];
  }

  private improve(values: Reals): void {
    const index = this.index;
    const scale = this.scale;
    const largest = this.largest;
    for (let j = 0; j < this.size; j++) {
      let own = largest[j];
      for (let p = this.start[j], end = this.start[j + 1]; p < end; p++) {
        const magnitude = Math.abs(values[p]) * scale[j] * scale[index[p]];
        if (magnitude > own) own = magnitude;
        if (magnitude > largest[index[p]]) largest[index[p]] = magnitude;
      }
      // Row j has no entry in a later column of the lower triangle, so it is complete.
      largest[j] = 0;
      if (own > 0) scale[j] *= powerOfTwoNear(1 / Math.sqrt(own));
    }
  }
}

/** Scaling by a power of two adds no rounding error, so a matrix that is exactly singular stays so. */
function powerOfTwoNear(x: number): number {
  // Rump's formula: with q = (2⁵² + 1)y, the rounded q − (1 − 2⁻⁵³)q is the leading bit of y.
  const spread = Math.SQRT2 * x * (1 / EPSILON + 1);
  return spread - spread * (1 - EPSILON / 2);
}
