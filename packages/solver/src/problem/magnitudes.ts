// How large a problem's variables, objective and rows are, so that nothing else depends on the user's units.
import { overshoot } from "@softwall/penalty";
import { clamp, scatter } from "../support/vector";
import type { Jacobian } from "./jacobian";
import type { Program } from "./program";
import { SizeEstimates } from "./size-estimates";

/** One draw can cancel in a row such as a − b; the largest of three rarely does. */
const DRAWS = 3;

/** Derivatives are sampled again this many units away, in case the first point is stationary. */
const PROBE_DISTANCE = 0.01;

/** A slope that more than doubles over that distance was near a zero, and says nothing of the function's size. */
const STATIONARY_GROWTH = 2;

/** A slope nearby counts up to this multiple of the slope and the value at the point. More is the wall of a narrow valley. */
const MAX_NEARBY = 1e4;

/** A row that is violated by less than this share of its slope already holds. */
const CLOSED_IN = 1e-6;

/** A start or a range below this is taken as a sign of small units; above it, as an ordinary number near zero. */
const SMALL = 0.01;

/** A small start is taken to be at least this share of its variable's size. */
const START_SHARE = 0.1;

/** An estimate within this factor of a variable's present size is no reason to change that. */
const AGREEMENT = 1000;

/** A variable's typical size going by its start and bounds, or 0 if they say nothing. */
function typicalSize(start: number, lower: number, upper: number): number {
  const size = Math.abs(clamp(start, lower, upper));
  const width = upper - lower;
  if (size > 1) return size;
  if (width > 0 && width < SMALL) return width;
  return size === 0 ? 0 : size < SMALL ? size / START_SHARE : 1;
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
  /** How much the objective changes over each variable's unit, at or near that point. */
  readonly slopes: Float64Array;
  private estimates: SizeEstimates | undefined;
  private readonly unit: Float64Array;
  private readonly probe: Float64Array;
  private readonly work: Float64Array;
  private readonly nearbyRows: Float64Array;
  private readonly rowWork: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly jacobian: Jacobian,
  ) {
    const size = program.lower.length;
    const rowCount = program.rowLower.length;
    this.typical = new Float64Array(size);
    this.slopes = new Float64Array(size);
    this.unit = new Float64Array(size);
    this.probe = new Float64Array(size);
    this.work = new Float64Array(size);
    this.rows = new Float64Array(rowCount);
    this.constraints = new Float64Array(rowCount);
    this.nearbyRows = new Float64Array(rowCount);
    this.rowWork = new Float64Array(rowCount);
  }

  /** Takes the variables' sizes from the user's scales, or from a start that the user chose and the bounds. */
  sizeVariables(start: Float64Array): void {
    const { lower, upper, scale } = this.program;
    for (let i = 0; i < start.length; i++)
      this.typical[i] = scale?.[i] || typicalSize(start[i], lower[i], upper[i]) || 1;
  }

  /** The same, but derivatives size the variables of which start and bounds say nothing, and may raise a tiny start. */
  estimateVariables(start: Float64Array): void {
    const { lower, upper, scale } = this.program;
    const { typical, work: known, probe: x } = this;
    this.sizeVariables(start);
    const isInDoubt = (i: number): boolean => Math.abs(x[i]) < SMALL && lower[i] < upper[i] && !scale?.[i];
    for (let i = 0; i < x.length; i++) {
      x[i] = clamp(start[i], lower[i], upper[i]);
      known[i] = scale?.[i] || Math.abs(x[i]);
    }
    if (!x.some((_, i) => isInDoubt(i))) return;
    const estimates = this.estimateAt(x, known);
    for (let i = 0; i < x.length; i++) {
      if (isInDoubt(i)) typical[i] = Math.max(this.revised(estimates, i, typical[i]), x[i] === 0 ? 0 : typical[i]);
    }
  }

  /** Shrinks the sizes that the derivatives at `x` agree are too large. Growth needs no renewal, since units follow x. */
  shrinkVariables(x: Float64Array): void {
    this.resize(x, true, Math.min);
  }

  /** Shrinks each variable to the size that the rows with these `violations` need, whatever the other rows say. */
  shrinkToRows(x: Float64Array, violations: Float64Array): void {
    const { typical, constraints, jacobian } = this;
    const { evaluator, rowLower, rowUpper, scale } = this.program;
    evaluator.evaluate(x, constraints);
    jacobian.load();
    jacobian.absoluteProduct(x, this.rowWork);
    const { start, index, values } = jacobian;
    for (let j = 0; j < violations.length; j++) {
      if (violations[j] < CLOSED_IN) continue;
      const size = this.rowWork[j] + Math.abs(overshoot(constraints[j], rowLower[j], rowUpper[j]));
      for (let k = start[j]; k < start[j + 1]; k++) {
        const estimate = size / Math.abs(values[k]);
        if (!scale?.[index[k]] && estimate > 0 && estimate < typical[index[k]] / AGREEMENT)
          typical[index[k]] = estimate;
      }
    }
  }

  /** Raises the sizes that the rows at `x` agree are too small to change them. */
  growVariables(x: Float64Array): void {
    this.resize(x, false, Math.max);
  }

  /** Variable i's unit at `x`: the larger of its typical size and its magnitude there. */
  unitAt(x: Float64Array, i: number): number {
    return Math.max(this.typical[i], Math.abs(x[i]));
  }

  /** Sizes the objective and the rows at `x`, which must be within the bounds. */
  sizeFunctions(x: Float64Array): void {
    const { evaluator, lower, upper, rowScale } = this.program;
    for (let i = 0; i < x.length; i++) {
      this.unit[i] = lower[i] === upper[i] ? 0 : this.unitAt(x, i);
      const moved = x[i] + PROBE_DISTANCE * this.unit[i] * scatter(i, DRAWS);
      this.probe[i] = clamp(moved, (x[i] + lower[i]) / 2, (x[i] + upper[i]) / 2);
    }
    this.slopes.fill(0);
    evaluator.evaluate(this.probe, this.constraints);
    const nearby = this.objectiveSlope();
    if (!evaluator.linearRows) this.rowSlopes(this.nearbyRows);
    this.objectiveValue = evaluator.evaluate(x, this.constraints);
    const slope = this.objectiveSlope();
    this.flat = slope === 0 && nearby === 0 && evaluator.quadraticObjective;
    const steepest = MAX_NEARBY * Math.max(slope, Math.abs(this.objectiveValue)) || nearby;
    this.objective = trusted(slope, Math.min(nearby, steepest), 0);
    this.rowSlopes(this.rows);
    for (let j = 0; j < this.rows.length; j++) {
      this.rows[j] = rowScale?.[j] || this.rowSize(j);
    }
  }

  /** A row whose slope vanishes just where it comes to hold, as that of x² = 0 does, can only be solved on that slope. */
  private rowSize(j: number): number {
    const slope = this.rows[j];
    const excess = Math.abs(overshoot(this.constraints[j], this.program.rowLower[j], this.program.rowUpper[j]));
    const isClosingIn = excess > CLOSED_IN * slope && excess < PROBE_DISTANCE * slope;
    if (isClosingIn) return slope;
    const distance = this.distanceToLimit(j);
    const size = trusted(slope, this.nearbyRows[j], distance);
    const scale = Math.max(distance, Math.abs(this.constraints[j]));
    // A small disc far from the origin is vastly steeper one unit away than anywhere that matters.
    return scale > 0 ? Math.min(size, Math.max(slope, (MAX_NEARBY * scale) / PROBE_DISTANCE)) : size;
  }

  private resize(x: Float64Array, withObjective: boolean, choose: (a: number, b: number) => number): void {
    const { typical, work: known } = this;
    for (let i = 0; i < x.length; i++) known[i] = Math.abs(x[i]);
    const estimates = this.estimateAt(x, known, withObjective);
    for (let i = 0; i < x.length; i++) {
      typical[i] = this.program.scale?.[i] || choose(typical[i], this.revised(estimates, i, typical[i]));
    }
  }

  private estimateAt(x: Float64Array, known: Float64Array, withObjective = true): SizeEstimates {
    this.estimates ??= new SizeEstimates(this.program, this.jacobian);
    this.estimates.estimate(x, known, withObjective);
    return this.estimates;
  }

  private revised(estimates: SizeEstimates, i: number, size: number): number {
    const width = this.program.upper[i] - this.program.lower[i];
    const estimate = Math.min(estimates.nearest(i, size), width || size);
    return estimate > AGREEMENT * size || estimate < size / AGREEMENT ? estimate : size;
  }

  private objectiveSlope(): number {
    this.program.evaluator.gradient(this.work);
    let most = 0;
    for (let i = 0; i < this.work.length; i++) {
      const slope = Math.abs(this.work[i]) * this.unit[i];
      if (slope > most) most = slope;
      if (slope > this.slopes[i]) this.slopes[i] = slope;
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
