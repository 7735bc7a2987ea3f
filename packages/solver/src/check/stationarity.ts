// Judges the optimality conditions for each variable by its own terms, and by what a Newton step still gains or moves.
import type { Jacobian } from "../problem/jacobian";
import type { Program } from "../problem/program";
import { lengthInUnits, scatter } from "../support/vector";

/** An error below this share of the tolerance needs no further excuse, which saves a Hessian product. */
const CLEARLY_SMALL = 1e-2;

/** A variable at zero has no magnitude to be accurate to, so it counts as this many units. */
const LEAST_MAGNITUDE = 1e-6;

/** Times the tolerance, this share of a value is near its rounding. */
const ROUNDING = 1e-7;

/** A move is lost in the objective's rounding if it is this share, times the tolerance, of one that doubles it. */
const UNSEEN_MOVE = 1e-4;

/** A multiplier that is worth less than this share of the objective's size may be noise, and may be taken as zero. */
const MULTIPLIER_NOISE = 1e-9;

/** A slope that is a product of roundings has no terms to be judged by, so each has this share of the objective's. */
const LEAST_SLOPE = 1e-16;

/** An objective whose least value is zero is judged by this share of its change over one unit. */
const LEAST_OBJECTIVE = 1e-4;

/** That change counts between these multiples of the change at the start. Beyond them lie a flat x⁴ and a pole. */
const MAX_FLATTENING = 1e-6;
const MAX_STEEPENING = 1e4;

/** A variable within this many units of a bound adds to the duality gap. */
const NEAR_BOUND = 1e-3;

/** After a Newton step of this many units, the error is about its square. */
const SHORT_STEP = 3e-4;

/** A step within the tolerance of each variable needs no such argument. One at zero counts as this many units. */
const LEAST_STEP_MAGNITUDE = 1e-2;

/** A step that gains no more than this share of the objective may be of any length, as along a valley of minima. */
const NO_GAIN = 1e-15;

/** A point with all that the check has computed there. The evaluator and J are at `x`. */
export interface Linearised {
  x: Float64Array;
  y: Float64Array;
  objective: number;
  readonly unit: Float64Array;
  readonly rows: Float64Array;
  /** How much each row changes over one unit. */
  readonly rowSizes: Float64Array;
  readonly gradient: Float64Array;
  /** sense·∇f + Jᵀy, which the bounds' multipliers must balance. */
  readonly residual: Float64Array;
  /** For each variable, the largest of |∂f/∂xᵢ| and every |yⱼ·∂cⱼ/∂xᵢ|. */
  readonly terms: Float64Array;
}

/** The distance to the limit that a multiplier belongs to: the upper one when it is positive. */
export function slackOf(multiplier: number, value: number, lower: number, upper: number): number {
  return Math.max(0, multiplier > 0 ? upper - value : value - lower);
}

export class StationarityTest {
  /** How much the objective changes over one unit, at the start. */
  startSize = 1;
  /** The same at the point last measured. */
  private size = 1;
  /** How much each variable's slope changes as all move by one unit, at that point. */
  readonly curvature: Float64Array;
  /** The same as all move by their own magnitudes. */
  private readonly ownCurvature: Float64Array;
  /** What each residual owes to multipliers that may be noise, and to rows that are not active, by the same two kinds. */
  private readonly noise: Float64Array;
  private readonly unfounded: Float64Array;
  private readonly unfoundedNoise: Float64Array;
  private readonly probe: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly jacobian: Jacobian,
    private readonly point: Linearised,
  ) {
    const size = program.lower.length;
    this.curvature = new Float64Array(size);
    this.ownCurvature = new Float64Array(size);
    this.unfounded = new Float64Array(size);
    this.unfoundedNoise = new Float64Array(size);
    this.noise = new Float64Array(size);
    this.probe = new Float64Array(size);
  }

  /** The largest relative error of a variable, or the relative duality gap. */
  measure(tolerance: number): number {
    const { evaluator, sense } = this.program;
    evaluator.weigh(sense, this.point.y);
    this.probeCurvature(1, this.curvature);
    this.size = this.objectiveSize();
    const gap = this.weighMultipliers() + this.boundGap();
    this.ownCurvature.fill(0);
    let worst = this.largestError();
    if (worst > CLEARLY_SMALL * tolerance) {
      this.probeCurvature(LEAST_MAGNITUDE, this.ownCurvature);
      worst = this.largestError();
    }
    return Math.max(worst, gap === 0 ? 0 : gap / this.objectiveScale());
  }

  /**
   * Whether the Newton `step` that led to the point last measured, and promised `gain`, shows it to be accurate. In a
   * flat valley each variable can be stationary by itself while all of them together still have far to go.
   */
  isSettled(step: Float64Array, gain: number, tolerance: number): boolean {
    const { x, unit, objective } = this.point;
    if (gain <= NO_GAIN * Math.abs(objective)) return true;
    let move = 0;
    for (let i = 0; i < x.length; i++) {
      move = Math.max(move, Math.abs(step[i]) / Math.max(Math.abs(x[i]), LEAST_STEP_MAGNITUDE * unit[i]));
    }
    return (
      move <= tolerance ||
      (lengthInUnits(step, unit) <= Math.max(SHORT_STEP, Math.sqrt(tolerance) / 3) &&
        gain <= tolerance * this.objectiveScale())
    );
  }

  private largestError(): number {
    let worst = 0;
    for (let i = 0; i < this.probe.length; i++) worst = Math.max(worst, this.errorOf(i));
    return worst;
  }

  private objectiveScale(): number {
    return Math.max(Math.abs(this.point.objective), LEAST_OBJECTIVE * this.size);
  }

  /** Curvature near a bound may be that of a pole, and says nothing of what lies further off than the bound. */
  private reachOf(i: number): number {
    const { x } = this.point;
    return Math.max(Math.min(x[i] - this.program.lower[i], this.program.upper[i] - x[i]), ROUNDING * Math.abs(x[i]));
  }

  /** Writes |Hv|, where each vᵢ is about xᵢ's magnitude, and at least `least` units. */
  private probeCurvature(least: number, out: Float64Array): void {
    const { x, unit } = this.point;
    for (let i = 0; i < x.length; i++) {
      this.probe[i] = scatter(i, 0) * Math.min(Math.max(Math.abs(x[i]), least * unit[i]), this.reachOf(i));
    }
    this.program.evaluator.hessianProduct(this.probe, out);
    for (let i = 0; i < x.length; i++) out[i] = Number.isFinite(out[i]) ? Math.abs(out[i]) : 0;
  }

  private objectiveSize(): number {
    const { lower, upper } = this.program;
    const { unit, gradient, objective } = this.point;
    let size = 0;
    for (let i = 0; i < unit.length; i++) {
      if (lower[i] !== upper[i]) size = Math.max(size, unit[i] * (Math.abs(gradient[i]) + this.curvature[i]));
    }
    // Only an objective that vanishes beside its own change needs the start's size, which may be that of a pole.
    if (Math.abs(objective) <= LEAST_OBJECTIVE * size || size === 0)
      size = Math.max(size, MAX_FLATTENING * this.startSize);
    return Math.min(size, MAX_STEEPENING * Math.max(this.startSize, Math.abs(objective)));
  }

  /** Fills `unfounded` and `noise`, and returns the rows' part of the duality gap. */
  private weighMultipliers(): number {
    const { rowLower, rowUpper } = this.program;
    const { y, rows, rowSizes } = this.point;
    const { start, index, values } = this.jacobian;
    const { unfounded, unfoundedNoise, noise } = this;
    unfoundedNoise.fill(0);
    unfounded.fill(0);
    noise.fill(0);
    let gap = 0;
    for (let j = 0; j < y.length; j++) {
      if (y[j] === 0) continue;
      const multiplier = Math.abs(y[j]);
      const slack =
        rowLower[j] === rowUpper[j] ? 0 : Math.min(slackOf(y[j], rows[j], rowLower[j], rowUpper[j]), rowSizes[j]);
      gap += multiplier * slack;
      const isNoise = multiplier * rowSizes[j] < MULTIPLIER_NOISE * this.size;
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (isNoise) noise[index[k]] += values[k] * y[j];
        if (slack > 0)
          (isNoise ? unfoundedNoise : unfounded)[index[k]] += (Math.abs(values[k]) * multiplier * slack) / rowSizes[j];
      }
    }
    return gap;
  }

  private boundGap(): number {
    const { lower, upper } = this.program;
    const { x, unit, residual } = this.point;
    let gap = 0;
    for (let i = 0; i < x.length; i++) {
      const slack = slackOf(-residual[i], x[i], lower[i], upper[i]);
      if (slack > 0 && slack < NEAR_BOUND * unit[i]) gap += Math.abs(residual[i]) * slack;
    }
    return gap;
  }

  /** What is left of `residual` in variable i, unless an active bound balances it. */
  private unbalanced(i: number, residual: number, unfounded: number): number {
    const { lower, upper } = this.program;
    const { x, unit } = this.point;
    const freedom = Math.min(1, slackOf(-residual, x[i], lower[i], upper[i]) / Math.min(unit[i], upper[i] - lower[i]));
    return Math.max(freedom * Math.abs(residual), unfounded - (1 - freedom) * Math.abs(residual));
  }

  /** Variable i's residual, with or without the noise, over its terms and its curvature. */
  private errorOf(i: number): number {
    const { unit, residual, terms, objective } = this.point;
    const { noise, unfounded } = this;
    if (this.program.lower[i] === this.program.upper[i]) return 0;
    let unbalanced = this.unbalanced(i, residual[i], unfounded[i] + this.unfoundedNoise[i]);
    if (noise[i] !== 0 || this.unfoundedNoise[i] !== 0)
      unbalanced = Math.min(unbalanced, this.unbalanced(i, residual[i] - noise[i], unfounded[i]));
    if (unbalanced <= 0) return 0;
    const second = this.curvature[i] / unit[i];
    const unseen = Math.min(UNSEEN_MOVE * Math.sqrt(Math.abs(objective) * second), second * this.reachOf(i));
    return unbalanced / (terms[i] + this.ownCurvature[i] + (unseen || 0) + (LEAST_SLOPE * this.size) / unit[i]);
  }
}
