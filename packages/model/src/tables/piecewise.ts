// A table as a piecewise polynomial: a tensor product of Hermite cubics, or of straight lines.
import { stridesOf } from "../base/shape";
import { slopesAlong, type Table } from "./grid";
import { monotoneGradient } from "./monotone";
import { splineSlopes } from "./slopes";

/**
 * With t from 0 to 1 across an interval of width h, f = f₀ + a(t)·(f₁ − f₀) + h·b(t)·f₀′ + h·c(t)·f₁′. These are the
 * coefficients of a, b and c, from the constant up. Beyond its ends, a table goes on along its tangent.
 */
type Basis = readonly [a: readonly number[], b: readonly number[], c: readonly number[]];
const STRAIGHT: Basis = [[0, 1], [], []];
const HERMITE: Basis = [
  [0, 0, 3, -2],
  [0, 1, -2, 1],
  [0, 0, -1, 1],
];
const BELOW: Basis = [[], [0, 1], []];
const ABOVE: Basis = [[1], [], [-1, 1]];

/** The derivative of a polynomial, of the given order, at t. */
function polynomial(coefficients: readonly number[], order: number, t: number): number {
  let total = 0;
  for (let power = coefficients.length - 1; power >= order; power--) {
    let factor = coefficients[power];
    for (let k = 0; k < order; k++) factor *= power - k;
    total = total * t + factor;
  }
  return total;
}

/** The last interval that begins at or before x, or else the first, by bisection. */
function intervalOf(knots: Float64Array, x: number): number {
  let low = 0;
  for (let high = knots.length - 1; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Entry m is the table differentiated once along each axis whose bit is set in m. One that is absent is 0. */
function derivativesAtKnots(table: Table): (Float64Array | undefined)[] {
  const derivatives = [table.values];
  if (table.method === "monotone") {
    for (const [axis, slopes] of monotoneGradient(table).entries()) derivatives[1 << axis] = slopes;
  } else if (table.method === "cubic") {
    for (const axis of table.shape.keys()) {
      derivatives.push(...derivatives.map((values) => slopesAlong(table, values, axis, splineSlopes)));
    }
  }
  return derivatives;
}

export class Piecewise {
  private readonly derivatives: readonly (Float64Array | undefined)[];
  private readonly strides: readonly number[];
  /** For each axis at the present point: whether f₀ counts, and the factors of f₁ − f₀, f₀′ and f₁′. */
  private readonly weights: readonly Float64Array[];

  constructor(private readonly table: Table) {
    this.derivatives = derivativesAtKnots(table);
    this.strides = stridesOf(table.shape);
    this.weights = table.shape.map(() => new Float64Array(4));
  }

  /** The derivative of the given order along each axis, at points whose coordinates are given one axis after another. */
  evaluate(coordinates: Float64Array, orders: readonly number[], out: Float64Array): Float64Array {
    for (let point = 0; point < out.length; point++) {
      let corner = 0;
      for (let axis = 0; axis < orders.length; axis++) {
        corner += this.strides[axis] * this.weigh(axis, coordinates[axis * out.length + point], orders[axis]);
      }
      out[point] = this.blend(0, 0, corner);
    }
    return out;
  }

  /** Sets the weights of one axis, and returns the interval that x lies in. */
  private weigh(axis: number, x: number, order: number): number {
    const [knots, weights] = [this.table.knots[axis], this.weights[axis]];
    const interval = intervalOf(knots, x);
    const width = knots[interval + 1] - knots[interval];
    const t = (x - knots[interval]) / width;
    const basis = this.table.method === "linear" ? STRAIGHT : t < 0 ? BELOW : t > 1 ? ABOVE : HERMITE;
    let scale = 1;
    for (let k = 0; k < order; k++) scale /= width;
    weights[0] = order === 0 ? 1 : 0;
    weights[1] = scale * polynomial(basis[0], order, t);
    weights[2] = scale * width * polynomial(basis[1], order, t);
    weights[3] = scale * width * polynomial(basis[2], order, t);
    return interval;
  }

  /** Interpolates `derivatives[mixed]` along the axes from `axis` on, in the cell whose first knot is at `corner`. */
  private blend(axis: number, mixed: number, corner: number): number {
    const values = this.derivatives[mixed];
    if (!values || axis === this.strides.length) return values ? values[corner] : 0;
    const weights = this.weights[axis];
    const [next, far, sloped] = [axis + 1, corner + this.strides[axis], mixed | (1 << axis)];
    const [first, second] = [this.blend(next, mixed, corner), this.blend(next, mixed, far)];
    // Written so, a level stretch and the last knot are both reproduced to the bit.
    const chord = weights[0] * weights[1] === 1 ? second : weights[0] * first + weights[1] * (second - first);
    return chord + weights[2] * this.blend(next, sloped, corner) + weights[3] * this.blend(next, sloped, far);
  }
}
