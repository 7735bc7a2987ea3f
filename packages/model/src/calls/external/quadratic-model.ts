// A quadratic model of each output of a function: its tangent at one point, and a Hessian by secant updates.

/** The numbers that the updates may take together, 80 MB of them, and the most for one output, which a product visits. */
const CAPACITY = 1e7;
const MOST_UPDATES = 300;
/** A rank-one update grows as its residual turns away from the step. Below this cosine, a bounded one takes its place. */
const LEAST_COSINE = 0.01;

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/** Adds Jᵀw to `out`, for a J by rows. A row whose weight is 0 may be undefined. */
export function addTransposeProduct(jacobian: Float64Array, weights: Float64Array, out: Float64Array): Float64Array {
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] !== 0)
      for (let k = 0; k < out.length; k++) out[k] += weights[row] * jacobian[row * out.length + k];
  }
  return out;
}

/** A function's value and Jacobian at a point. */
export interface Tangent {
  readonly point: Float64Array;
  readonly value: Float64Array;
  readonly jacobian: Float64Array;
}

/** A term ruuᵀ of a Hessian. */
interface Update {
  readonly r: number;
  readonly u: Float64Array;
}

function addUpdates(
  updates: readonly Update[],
  direction: Float64Array,
  weight: number,
  out: Float64Array,
): Float64Array {
  for (const { r, u } of updates) {
    const factor = weight * r * dot(u, direction);
    for (let k = 0; k < out.length; k++) out[k] += factor * u[k];
  }
  return out;
}

/** Terms whose sum takes `step` to `residual`: the symmetric rank-one update, or Powell's symmetric Broyden update. */
function secantUpdates(step: Float64Array, residual: Float64Array, scale: Float64Array): Update[] {
  const toward = step.map((length, k) => length / scale[k] ** 2);
  const [along, squared] = [dot(residual, step), dot(toward, step)];
  const ratio = Math.sqrt(residual.reduce((total, entry, k) => total + (entry * scale[k]) ** 2, 0) / squared);
  if (Math.abs(along) >= LEAST_COSINE * ratio * squared) return [{ r: 1 / along, u: residual }];
  // It is (vtᵀ + tvᵀ)/(t·s), for t = `toward` and v as below, written as a difference of squares.
  const v = residual.map((entry, k) => entry - (along * toward[k]) / (2 * squared));
  return [1, -1].map((sign) => ({
    r: sign / (2 * ratio * squared),
    u: v.map((entry, k) => entry + sign * ratio * toward[k]),
  }));
}

/** Each output has a Hessian of its own, so that none is tied to the multipliers of an earlier step. */
export class QuadraticModel {
  private readonly hessians: Update[][];

  constructor(public tangent: Tangent) {
    this.hessians = Array.from(tangent.value, () => []);
  }

  /** Takes a new tangent. Where `learns`, each Hessian is made to agree with the change in its gradient. */
  moveTo(next: Tangent, scale: Float64Array, learns: boolean): void {
    const step = this.stepTo(next.point);
    const predicted = learns ? this.jacobianAt(next.point) : next.jacobian;
    for (const row of this.hessians.keys()) {
      const u = step.map((_, k) => next.jacobian[row * step.length + k] - predicted[row * step.length + k]);
      for (const update of secantUpdates(step, u, scale)) this.add(row, update);
    }
    this.tangent = next;
  }

  /** Changes the curvature toward `point`, so that the model has `value` there. */
  interpolate(point: Float64Array, value: Float64Array, scale: Float64Array): void {
    const step = this.stepTo(point);
    const u = step.map((length, k) => length / scale[k] ** 2);
    for (const [row, predicted] of this.valueAt(point).entries()) {
      this.add(row, { r: (2 * (value[row] - predicted)) / dot(u, step) ** 2, u });
    }
  }

  /** Each output's second derivative along one input. */
  curvaturesAlong(input: number): Float64Array {
    return Float64Array.from(this.hessians, (updates) =>
      updates.reduce((total, { r, u }) => total + r * u[input] ** 2, 0),
    );
  }

  /** Puts measured second derivatives along one input in place of estimates that are larger than `limits`. */
  measure(input: number, curvatures: Float64Array, limits: Float64Array): void {
    for (const [row, estimate] of this.curvaturesAlong(input).entries()) {
      if (!(Math.abs(estimate) > limits[row])) continue;
      this.add(row, { r: curvatures[row] - estimate, u: this.tangent.point.map((_, k) => Number(k === input)) });
    }
  }

  valueAt(point: Float64Array): Float64Array {
    const { value, jacobian } = this.tangent;
    const step = this.stepTo(point);
    return value.map((level, row) => {
      const meanSlope = jacobian.slice(row * step.length, (row + 1) * step.length);
      return level + dot(addUpdates(this.hessians[row], step, 0.5, meanSlope), step);
    });
  }

  jacobianAt(point: Float64Array): Float64Array {
    const [jacobian, step] = [this.tangent.jacobian.slice(), this.stepTo(point)];
    for (const [row, updates] of this.hessians.entries()) {
      addUpdates(updates, step, 1, jacobian.subarray(row * step.length, (row + 1) * step.length));
    }
    return jacobian;
  }

  /** Adds Σ weightsᵢ∇²fᵢ·direction to `out`. */
  addHessianProduct(weights: Float64Array, direction: Float64Array, out: Float64Array): void {
    for (const [row, weight] of weights.entries())
      if (weight !== 0) addUpdates(this.hessians[row], direction, weight, out);
  }

  private stepTo(point: Float64Array): Float64Array {
    return point.map((value, k) => value - this.tangent.point[k]);
  }

  /** A full Hessian starts again, since each of its updates corrects those before it. */
  private add(row: number, update: Update): void {
    if (!Number.isFinite(update.r) || update.r === 0) return;
    if (this.hessians[row].length >= Math.min(MOST_UPDATES, CAPACITY / this.tangent.jacobian.length))
      this.hessians[row] = [];
    else this.hessians[row].push(update);
  }
}
