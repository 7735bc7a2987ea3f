// Runs a program: values and tangents forwards through its schedule, and adjoints backwards.

import type { Estimator, ModelData } from "@softwall/model";
import type { Pattern, SparseCost, SparseEvaluator } from "../evaluator";
import type { KernelMemory } from "../kernels/kernel-memory";
import { FEEDS_OBJECTIVE, FEEDS_ROWS, INTERMEDIATE, PASSIVE } from "../portable/codes";
import { triangle } from "../portable/cost";
import type { Layout, Program, StagePlan } from "../program";
import { DenseRows } from "../sparse/dense-rows";
import { ProductMatrices } from "../sparse/product-matrices";
import { SparseMatrices } from "../sparse/sparse-matrices";
import { CallStage, createCallStage } from "../stages/call-stage";
import { DenseStage } from "../stages/dense-stage";
import { FamilyStage } from "../stages/family-stage";
import { LinearStage } from "../stages/linear-stage";
import { type Stage, Workspace } from "../stages/stage";
import { Sweep } from "../stages/sweep";
import { isEqual } from "./equality";
import { InputBounds } from "./input-bounds";

/** Calls with fewer local derivatives than this cost little either way, and the model keeps its sparsity. */
const FEW_CALL_ENTRIES = 10_000;

function createStage(plan: StagePlan, workspace: Workspace, denseRows: DenseRows, bounds: InputBounds): Stage {
  if (plan.kind === "family") return new FamilyStage(plan, workspace);
  if (plan.kind === "linear") return new LinearStage(plan, workspace);
  if (plan.kind === "call") return createCallStage(plan, workspace, bounds.of(plan));
  return new DenseStage(plan, workspace, denseRows.firstId(plan));
}

/** Whether the local derivatives of the calls outnumber the entries of a dense J and H. */
function outgrowDense(calls: readonly CallStage[], { variableCount, rowCount }: Layout): boolean {
  const entries = calls.reduce((total, { slopes, curvatures }) => total + slopes.count + (curvatures?.count ?? 0), 0);
  return entries > Math.max(FEW_CALL_ENTRIES, triangle(variableCount) + variableCount * rowCount);
}

export class ProgramEvaluator implements SparseEvaluator {
  readonly linearRows: boolean;
  readonly quadraticObjective: boolean;
  readonly estimators: readonly Estimator[];
  private readonly layout: Layout;
  private readonly workspace: Workspace;
  private readonly matrices: SparseMatrices | ProductMatrices;
  private readonly everything: Sweep;
  /** The gradient comes from the fusible stages first, so that it has the same bits whether or not they are fused. */
  private readonly fusible: Sweep;
  private readonly towardObjective: Sweep;
  private readonly towardRows: Sweep;
  private readonly intermediates: Sweep;
  private readonly towardWeights: Sweep;
  private readonly secondOrder: Sweep;
  /** Parts of the workspace's vectors, made once so that no call allocates. */
  private readonly point: Float64Array;
  private readonly parameterValues: Float64Array;
  private readonly rowValues: Float64Array;
  private readonly rowTangents: Float64Array;
  private readonly variableAdjoints: Float64Array;
  private readonly intermediateAdjoints: Float64Array;

  private readonly parameters: Float64Array;
  /** False before the first point, and after a user's function has thrown. */
  private hasValues = false;

  /** The data's `parameterValues` are read again at every `evaluate`. */
  constructor(program: Program, data: ModelData, memory: KernelMemory) {
    const { variableCount, firstRow, objective } = program.layout;
    const workspace = new Workspace(program.layout, memory);
    const denseRows = new DenseRows(program);
    const bounds = new InputBounds(data, workspace);
    const stages = program.stages.map((plan) => createStage(plan, workspace, denseRows, bounds));
    const calls = stages.filter((stage) => stage instanceof CallStage);
    const sweep = (takes: (stage: Stage) => boolean): Sweep => new Sweep(program.schedule, stages, takes);
    const isIntermediate = ({ role }: Stage): boolean => (role & INTERMEDIATE) !== 0;
    const needsWeights = stages.some((stage) => isIntermediate(stage) && stage.curvatures !== null);
    this.linearRows = program.linearRows;
    this.quadraticObjective = program.quadraticObjective;
    this.estimators = stages.flatMap(({ estimators }) => estimators ?? []);
    this.layout = program.layout;
    this.workspace = workspace;
    this.parameters = data.parameterValues;
    this.matrices = outgrowDense(calls, program.layout)
      ? new ProductMatrices(this, program.layout)
      : new SparseMatrices(stages, denseRows, workspace);
    this.everything = sweep(() => true);
    this.fusible = sweep(({ isFusible }) => isFusible === true);
    this.towardObjective = sweep(({ role, isFusible }) => (role & FEEDS_OBJECTIVE) !== 0 && !isFusible);
    this.towardRows = sweep(({ role }) => (role & FEEDS_ROWS) !== 0);
    this.intermediates = sweep(isIntermediate);
    this.towardWeights = sweep((stage) => needsWeights && stage.role !== PASSIVE && stage.readsIntermediates);
    this.secondOrder = sweep((stage) => isIntermediate(stage) || stage.curvatures !== null);
    this.point = workspace.value.subarray(0, variableCount);
    this.parameterValues = workspace.value.subarray(variableCount, variableCount + this.parameters.length);
    this.rowValues = workspace.value.subarray(firstRow, objective);
    this.rowTangents = workspace.tangent.subarray(firstRow, objective);
    this.variableAdjoints = workspace.adjoint.subarray(0, variableCount);
    this.intermediateAdjoints = workspace.adjoint.subarray(objective + 1);
  }

  evaluate(x: Float64Array, constraints: Float64Array): number {
    const objective = this.moveTo(x);
    this.constraints(constraints);
    return objective;
  }

  /** `evaluate`, without the copy of the rows. */
  moveTo(x: Float64Array): number {
    this.clearAt(x);
    this.everything.addValues();
    this.hasValues = true;
    return this.objective();
  }

  /** `moveTo` and then `gradient`, in fewer passes. */
  gradientAt(x: Float64Array, out: Float64Array): void {
    this.clearAt(x);
    this.workspace.adjoint.fill(0);
    this.everything.addValuesAndFusedAdjoints();
    this.hasValues = true;
    this.finishGradient(out);
  }

  /** Whether the last `evaluate` was at this point, with the parameters as they are now. */
  isAt(x: Float64Array): boolean {
    return this.hasValues && this.hasParameters() && isEqual(this.point, x);
  }

  objective(): number {
    return this.workspace.value[this.layout.objective];
  }

  constraints(out: Float64Array): void {
    out.set(this.rowValues);
  }

  gradient(out: Float64Array): void {
    this.workspace.adjoint.fill(0);
    this.fusible.addAdjointsForwards();
    this.finishGradient(out);
  }

  jacobianProduct(v: Float64Array, out: Float64Array): void {
    this.pushForward(v, this.towardRows);
    out.set(this.rowTangents);
  }

  jacobianTransposeProduct(y: Float64Array, out: Float64Array): void {
    this.workspace.adjoint.fill(0).set(y, this.layout.firstRow);
    this.towardRows.addAdjoints();
    out.set(this.variableAdjoints);
  }

  weigh(weight: number, y: Float64Array): void {
    const { firstRow, objective } = this.layout;
    const { adjoint, weight: weights } = this.workspace;
    weights.set(y, firstRow);
    weights[objective] = weight;
    if (this.towardWeights.isEmpty) return;
    adjoint.fill(0).set(y, firstRow);
    adjoint[objective] = weight;
    this.towardWeights.addAdjoints();
    weights.set(this.intermediateAdjoints, objective + 1);
  }

  hessianProduct(v: Float64Array, out: Float64Array): void {
    this.pushForward(v, this.intermediates);
    this.workspace.adjoint.fill(0);
    this.secondOrder.addSecondAdjoints();
    out.set(this.variableAdjoints);
  }

  cost(): SparseCost {
    return this.matrices.cost();
  }

  jacobianPattern(): Pattern {
    return this.matrices.jacobianPattern();
  }

  jacobian(out: Float64Array): void {
    this.matrices.jacobian(out);
  }

  hessianPattern(): Pattern {
    return this.matrices.hessianPattern();
  }

  hessian(out: Float64Array): void {
    this.matrices.hessian(out);
  }

  private clearAt(x: Float64Array): void {
    const { workspace, layout } = this;
    workspace.pointVersion++;
    if (!this.hasParameters()) {
      workspace.parameterVersion++;
      this.parameterValues.set(this.parameters);
    }
    this.point.set(x);
    workspace.value.fill(0, layout.firstRow);
    this.hasValues = false;
  }

  private finishGradient(out: Float64Array): void {
    this.workspace.adjoint[this.layout.objective] = 1;
    this.towardObjective.addAdjoints();
    out.set(this.variableAdjoints);
  }

  private hasParameters(): boolean {
    return isEqual(this.parameterValues, this.parameters);
  }

  private pushForward(v: Float64Array, sweep: Sweep): void {
    this.workspace.tangent.fill(0, this.layout.firstRow).set(v);
    sweep.addTangents();
  }
}
