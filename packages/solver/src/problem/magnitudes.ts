// How large a problem's variables, objective and rows are, so that nothing else depends on the user's units.
import { overshoot } from "@softwall/penalty";
import { CLOSED_IN, DRAWS, FunctionSizes, MAX_NEARBY, trusted } from "./portable/function-sizes";
import { SizeEstimates } from "./portable/size-estimates";
import { AGREEMENT, VariableSizes } from "./portable/variable-sizes";
import type { WorkingProgram } from "./working-program";

/** The estimates pass over a Hessian that has more entries, or takes more arithmetic, than this. */
const MAX_HESSIAN_WORK = 2e7;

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
  private readonly variables: VariableSizes;
  private readonly functions: FunctionSizes;
  private readonly estimates: SizeEstimates;
  /** Scratch vectors over the variables, and over the rows. */
  private readonly point: Float64Array;
  private readonly work: Float64Array;
  private readonly nearbyRows: Float64Array;
  private readonly rowWork: Float64Array;
  private hessian: Float64Array | undefined;

  constructor(private readonly program: WorkingProgram) {
    const { heap, limits, jacobian, scratch, lower, rowLower } = program;
    this.estimates = heap.create({ SizeEstimates }, limits, jacobian.rows, scratch);
    this.variables = heap.create({ VariableSizes }, limits, this.estimates);
    this.functions = heap.create({ FunctionSizes }, limits, scratch);
    this.typical = this.variables.typical;
    ({ rows: this.rows, constraints: this.constraints, slopes: this.slopes } = this.functions);
    this.point = scratch.first.subarray(0, lower.length);
    this.rowWork = scratch.first.subarray(lower.length);
    this.work = scratch.second.subarray(0, lower.length);
    this.nearbyRows = scratch.third.subarray(0, rowLower.length);
  }

  /** Takes the variables' sizes from the user's scales, or from a start that the user chose and the bounds. */
  sizeVariables(start: Float64Array): void {
    this.variables.takeFrom(start);
  }

  /** The same, but derivatives size the variables of which start and bounds say nothing, and may raise a tiny start. */
  estimateVariables(start: Float64Array): void {
    const { variables, point } = this;
    point.set(start);
    variables.takeFrom(point);
    this.program.limits.project(point);
    if (!variables.hasDoubts(point)) return;
    variables.declareKnown(point, true);
    this.estimateAt(point, true);
    variables.settleDoubts(point);
  }

  /** Shrinks the sizes that the derivatives at `x` agree are too large. Growth needs no renewal, since units follow x. */
  shrinkVariables(x: Float64Array): void {
    this.resize(x, true);
  }

  /** Shrinks each variable to the size that the rows with these `violations` need, whatever the other rows say. */
  shrinkToRows(x: Float64Array, violations: Float64Array): void {
    const { typical, constraints } = this;
    const { evaluator, rowLower, rowUpper, scale, jacobian } = this.program;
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
    this.resize(x, false);
  }

  /** Variable i's unit at `x`: the larger of its typical size and its magnitude there. */
  unitAt(x: Float64Array, i: number): number {
    return Math.max(this.typical[i], Math.abs(x[i]));
  }

  /** Sizes the objective and the rows at `x`, which must be within the bounds. */
  sizeFunctions(x: Float64Array): void {
    const { evaluator } = this.program;
    this.functions.begin(x, this.typical, this.point);
    evaluator.evaluate(this.point, this.constraints);
    const nearby = this.objectiveSlope();
    this.nearbyRows.fill(0);
    if (!evaluator.linearRows) this.raiseRowSlopes(this.nearbyRows);
    this.objectiveValue = evaluator.evaluate(x, this.constraints);
    const slope = this.objectiveSlope();
    this.flat = slope === 0 && nearby === 0 && evaluator.quadraticObjective;
    const steepest = MAX_NEARBY * Math.max(slope, Math.abs(this.objectiveValue)) || nearby;
    this.objective = trusted(slope, Math.min(nearby, steepest), 0);
    this.raiseRowSlopes(this.rows.fill(0));
    this.functions.sizeRows(this.nearbyRows);
  }

  /** The objective has a say only in what `shrinks`. */
  private resize(x: Float64Array, shrinks: boolean): void {
    this.variables.declareKnown(x, false);
    this.estimateAt(x, shrinks);
    this.variables.revise(shrinks);
  }

  private estimateAt(x: Float64Array, withObjective: boolean): void {
    const { evaluator, jacobian } = this.program;
    const { estimates, rowWork } = this;
    const objective = evaluator.evaluate(x, rowWork);
    evaluator.gradient(estimates.gradient.subarray(0, x.length));
    jacobian.load();
    this.takeCurvature(estimates.curvature);
    estimates.estimate(objective, rowWork, withObjective);
  }

  /** Writes the magnitudes on the diagonal of the objective's Hessian at the current point. */
  private takeCurvature(out: Float64Array): void {
    const { evaluator, lower, rowLower } = this.program;
    const { hessianEntries, hessianFlops } = evaluator.cost();
    out.fill(0);
    if (Math.max(hessianEntries, hessianFlops) > MAX_HESSIAN_WORK) return;
    const { start, index } = evaluator.hessianPattern();
    this.hessian ??= new Float64Array(index.length);
    const { hessian } = this;
    evaluator.weigh(1, new Float64Array(rowLower.length));
    evaluator.hessian(hessian);
    for (let i = 0; i < lower.length; i++) {
      if (start[i] < start[i + 1] && index[start[i]] === i) out[i] = Math.abs(hessian[start[i]]);
    }
  }

  private objectiveSlope(): number {
    this.program.evaluator.gradient(this.work);
    return this.functions.noteGradient(this.work);
  }

  private raiseRowSlopes(slopes: Float64Array): void {
    for (let draw = 0; draw < DRAWS && slopes.length > 0; draw++) {
      this.functions.drawMove(draw, this.work);
      this.program.evaluator.jacobianProduct(this.work, this.rowWork);
      this.functions.noteChanges(this.rowWork, slopes);
    }
  }
}
