// Judges the optimality conditions for each variable by its own terms, and by what a Newton step still gains or moves.
import type { WorkingProgram } from "../problem/working-program";
import type { Linearised } from "./portable/linearised";
import { Residuals } from "./portable/residuals";

/** An error below this share of the tolerance needs no further excuse, which saves a Hessian product. */
const CLEARLY_SMALL = 1e-2;

/** A variable at zero has no magnitude to be accurate to, so it counts as this many units. */
const LEAST_MAGNITUDE = 1e-6;

/** An objective whose least value is zero is judged by this share of its change over one unit. */
const LEAST_OBJECTIVE = 1e-4;

/** That change counts between these multiples of the change at the start. Beyond them lie a flat x⁴ and a pole. */
const MAX_FLATTENING = 1e-6;
const MAX_STEEPENING = 1e4;

/** After a Newton step of this many units, the error is about its square. */
const SHORT_STEP = 3e-4;

/** A step that gains no more than this share of the objective may be of any length, as along a valley of minima. */
const NO_GAIN = 1e-15;

export class StationarityTest {
  /** How much the objective changes over one unit, at the start. */
  startSize = 1;
  /** The same at the point last measured. */
  private size = 1;
  /** How much each variable's slope changes as all move by one unit, at that point. */
  readonly curvature: Float64Array;
  private objective = Number.NaN;
  private readonly residuals: Residuals;
  private readonly ownCurvature: Float64Array;
  private readonly probe: Float64Array;

  constructor(
    private readonly program: WorkingProgram,
    private readonly point: Linearised,
  ) {
    const { heap, limits, scratch, lower } = program;
    this.residuals = heap.create({ Residuals }, limits, point, scratch);
    this.curvature = this.residuals.curvature;
    this.ownCurvature = this.residuals.ownCurvature.subarray(0, lower.length);
    this.probe = scratch.first.subarray(0, lower.length);
  }

  /** The largest relative error of a variable, or the relative duality gap. The evaluator and J must be at the point. */
  measure(objective: number, tolerance: number): number {
    const { evaluator, sense } = this.program;
    const { residuals } = this;
    this.objective = objective;
    evaluator.weigh(sense, this.point.y);
    this.probeCurvature(1, this.curvature);
    this.size = this.objectiveSize();
    const gap = residuals.weighMultipliers(this.size) + residuals.boundGap();
    this.ownCurvature.fill(0);
    let worst = residuals.largestError(objective, this.size);
    if (worst > CLEARLY_SMALL * tolerance) {
      this.probeCurvature(LEAST_MAGNITUDE, this.ownCurvature);
      worst = residuals.largestError(objective, this.size);
    }
    return Math.max(worst, gap === 0 ? 0 : gap / this.objectiveScale());
  }

  /**
   * Whether the Newton `step` that led to the point last measured, and promised `gain`, shows it to be accurate. In a
   * flat valley each variable can be stationary by itself while all of them together still have far to go.
   */
  isSettled(step: Float64Array, gain: number, tolerance: number): boolean {
    const { residuals } = this;
    if (gain <= NO_GAIN * Math.abs(this.objective) || residuals.relativeLength(step) <= tolerance) return true;
    const isShort = residuals.lengthInUnits(step) <= Math.max(SHORT_STEP, Math.sqrt(tolerance) / 3);
    return isShort && gain <= tolerance * this.objectiveScale();
  }

  private objectiveScale(): number {
    return Math.max(Math.abs(this.objective), LEAST_OBJECTIVE * this.size);
  }

  /** Writes |Hv|, where each vᵢ is about xᵢ's magnitude, and at least `least` units. */
  private probeCurvature(least: number, out: Float64Array): void {
    this.residuals.drawMove(least, this.probe);
    this.program.evaluator.hessianProduct(this.probe, out);
    this.residuals.keepMagnitudes(out);
  }

  private objectiveSize(): number {
    const level = Math.abs(this.objective);
    let size = this.residuals.objectiveChange();
    // Only an objective that vanishes beside its own change needs the start's size, which may be that of a pole.
    if (level <= LEAST_OBJECTIVE * size || size === 0) size = Math.max(size, MAX_FLATTENING * this.startSize);
    return Math.min(size, MAX_STEEPENING * Math.max(this.startSize, level));
  }
}
