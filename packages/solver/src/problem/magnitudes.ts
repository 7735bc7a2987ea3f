// How large a problem's variables, objective and rows are, so that nothing else depends on the user's units.
import { overshoot } from "@softwall/penalty";
import { clamp, scatter } from "../support/vector";
import type { Program } from "./program";

/** One draw can cancel in a row such as a − b; the largest of three rarely does. */
const DRAWS = 3;

/** Derivatives are sampled again this many units away, in case the first point is stationary. */
const PROBE_DISTANCE = 0.01;

/** A slope that more than doubles over that distance was near a zero, and says nothing of the function's size. */
const STATIONARY_GROWTH = 2;

/** A start or a range below this is taken as a sign of small units; above it, as an ordinary number near zero. */
const SMALL = 0.01;

/** A small start is taken to be at least this share of its variable's size. */
const START_SHARE = 0.1;

/** A variable's typical size, going by its start and bounds. */
function typicalSize(start: number, lower: number, upper: number): number {
  const size = Math.abs(clamp(start, lower, upper));
  const width = upper - lower;
  if (size > 1) return size;
  if (width > 0 && width < SMALL) return width;
  return size > 0 && size < SMALL ? size / START_SHARE : 1;
}

/** How much the objective and each row change when the variables move by one unit. */
export class Magnitudes {
  /** Each variable's typical size. */
  readonly typical: Float64Array;
  objective = Number.NaN;
  /** Whether the objective is a constant, so that any feasible point is optimal. */
  flat = false;
  readonly rows: Float64Array;
  /** f and c at the point measured. */
  readonly constraints: Float64Array;
  objectiveValue = Number.NaN;
  private readonly unit: Float64Array;
  private readonly probe: Float64Array;
  private readonly work: Float64Array;
  private readonly nearbyRows: Float64Array;
  private readonly rowWork: Float64Array;

  constructor(private readonly program: Program) {
    const size = program.lower.length;
    const rowCount = program.rowLower.length;
    this.typical = new Float64Array(size);
    this.unit = new Float64Array(size);
    this.probe = new Float64Array(size);
    this.work = new Float64Array(size);
    this.rows = new Float64Array(rowCount);
    this.constraints = new Float64Array(rowCount);
    this.nearbyRows = new Float64Array(rowCount);
    this.rowWork = new Float64Array(rowCount);
  }

  /** Takes the variables' sizes from a start that the user chose. */
  sizeVariables(start: Float64Array): void {
    const { lower, upper } = this.program;
    for (let i = 0; i < start.length; i++) this.typical[i] = typicalSize(start[i], lower[i], upper[i]);
  }

  /** Variable i's unit at `x`: the larger of its typical size and its magnitude there. */
  unitAt(x: Float64Array, i: number): number {
    return Math.max(this.typical[i], Math.abs(x[i]));
  }

  /** Sizes the objective and the rows at `x`, which must be within the bounds. */
  sizeFunctions(x: Float64Array): void {
    const { evaluator, lower, upper } = this.program;
    for (let i = 0; i < x.length; i++) {
      this.unit[i] = lower[i] === upper[i] ? 0 : this.unitAt(x, i);
      const moved = x[i] + PROBE_DISTANCE * this.unit[i] * scatter(i, DRAWS);
      this.probe[i] = clamp(moved, (x[i] + lower[i]) / 2, (x[i] + upper[i]) / 2);
    }
    evaluator.evaluate(this.probe, this.constraints);
    const nearby = this.objectiveSlope();
    if (!evaluator.linearRows) this.rowSlopes(this.nearbyRows);
    this.objectiveValue = evaluator.evaluate(x, this.constraints);
    const slope = this.objectiveSlope();
    this.flat = slope === 0 && nearby === 0 && evaluator.quadraticObjective;
    this.objective = trusted(slope, nearby, 0);
    this.rowSlopes(this.rows);
    for (let j = 0; j < this.rows.length; j++) {
      this.rows[j] = trusted(this.rows[j], this.nearbyRows[j], this.distanceToLimit(j));
    }
  }

  private objectiveSlope(): number {
    this.program.evaluator.gradient(this.work);
    let most = 0;
    for (let i = 0; i < this.work.length; i++) {
      const slope = Math.abs(this.work[i]) * this.unit[i];
      if (slope > most) most = slope;
    }
    return most;
  }

  private rowSlopes(out: Float64Array): void {
    if (out.length === 0) return;
    out.fill(0);
    for (let draw = 0; draw < DRAWS; draw++) {
      for (let i = 0; i < this.work.length; i++) this.work[i] = this.unit[i] * scatter(i, draw);
      this.program.evaluator.jacobianProduct(this.work, this.rowWork);
      for (let j = 0; j < out.length; j++) if (Math.abs(this.rowWork[j]) > out[j]) out[j] = Math.abs(this.rowWork[j]);
    }
  }

  private distanceToLimit(row: number): number {
    const value = this.constraints[row];
    const lower = this.program.rowLower[row];
    const upper = this.program.rowUpper[row];
    const distance = Math.abs(overshoot(value, lower, upper)) || Math.min(value - lower, upper - value);
    return Number.isFinite(distance) ? distance : 0;
  }
}

/** A function's size from its slope, its slope nearby, and how far it is known to travel. */
function trusted(slope: number, nearby: number, travel: number): number {
  const stationary = slope === 0 || (nearby > STATIONARY_GROWTH * slope && Number.isFinite(nearby));
  const size = stationary ? Math.max(nearby / PROBE_DISTANCE, travel) : slope;
  return size > 0 && Number.isFinite(size) ? size : 1;
}
