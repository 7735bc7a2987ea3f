// Bounds from any point and any multipliers. Where the Lagrangian is convex it lies above its tangent plane, whose
// least value over a box is found one variable at a time. So a node can be closed long before its solve would end.
import { AGREEMENT, type Box, CONCAVE, CONVEX } from "@softwall/reformulate";
import type { Program, Snapshot } from "@softwall/solver";

/** A variable with no bound is taken to stay within this many times its present size, or of 1 if that is more. */
const REACH = 1e6;

/** A slope this small beside the objective's own is what is left of two terms that cancel. */
const CANCELLED = 1e-9;

/** What the sums lose, as a share of their terms. */
const ROUNDING = 1e3 * Number.EPSILON;

/** A refutation must keep this share of the violations that it is made of, or it may be their rounding. */
const MARGIN = 1e-6;

/** The tangent plane of the Lagrangian at a point. */
export class Lagrangian {
  /** The plane's least value over the box. */
  bound = Number.NaN;
  /** Whether the rows' part alone is positive all over the box, which no feasible point allows (Farkas's lemma). */
  isRefuted = false;
  /** Whether each row with a multiplier bends the right way, so that a refutation holds globally. */
  hasConvexRows = false;
  /** The plane's slopes, which are the reduced costs. */
  readonly slopes: Float64Array;
  private readonly gradient: Float64Array;
  private readonly y: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly rowCurvatures: Uint8Array,
    private readonly objectiveCurvature: number,
  ) {
    this.slopes = new Float64Array(program.lower.length);
    this.gradient = new Float64Array(program.lower.length);
    this.y = new Float64Array(program.rowLower.length);
  }

  get isGlobalBound(): boolean {
    return this.hasConvexRows && (this.objectiveCurvature & CONVEX) > 0;
  }

  /** The evaluator must be at the point. */
  measure({ x, multipliers, objective, constraints }: Snapshot, box: Box): void {
    const { program, slopes, gradient, y } = this;
    let excess = 0;
    let spread = 0;
    let size = 0;
    this.hasConvexRows = true;
    for (let j = 0; j < y.length; j++) {
      const limit = multipliers[j] > 0 ? program.rowUpper[j] : program.rowLower[j];
      y[j] = Number.isFinite(limit) ? multipliers[j] : 0;
      if (y[j] === 0) continue;
      excess += y[j] * (constraints[j] - limit);
      spread += Math.abs(y[j] * (constraints[j] - limit));
      size += Math.abs(y[j] * limit);
      if (!(this.rowCurvatures[j] & (y[j] > 0 ? CONVEX : CONCAVE))) this.hasConvexRows = false;
    }
    program.evaluator.gradient(gradient);
    program.evaluator.jacobianTransposeProduct(y, slopes);
    let rowsFall = 0;
    let fall = 0;
    for (let i = 0; i < x.length; i++) {
      size += Math.abs(slopes[i] * x[i]) || 0;
      if (box.lower[i] === box.upper[i]) {
        slopes[i] = 0;
        continue;
      }
      rowsFall += fallAlong(slopes[i], x[i], box.lower[i], box.upper[i]);
      slopes[i] += gradient[i];
      if (Math.abs(slopes[i]) <= CANCELLED * Math.abs(gradient[i])) slopes[i] = 0;
      fall += fallAlong(slopes[i], x[i], box.lower[i], box.upper[i]);
    }
    this.isRefuted = excess - rowsFall > MARGIN * spread + AGREEMENT * size;
    this.bound = objective + excess - fall - ROUNDING * size;
  }
}

/** How far a line of this slope through `value` can fall between the bounds. */
function fallAlong(slope: number, value: number, lower: number, upper: number): number {
  const room = slope > 0 ? value - lower : upper - value;
  return Math.abs(slope) * (room < Infinity ? room : REACH * Math.max(1, Math.abs(value)));
}
