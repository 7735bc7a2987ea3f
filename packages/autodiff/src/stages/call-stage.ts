// The sweeps over a call, and its local matrices, from the products that its rule gives.
import {
  type CallDerivatives,
  type CallEvaluator,
  type CallSite,
  type Estimator,
  ruleOf,
  sizeOf,
} from "@softwall/model";
import type { CallPlan } from "../program";
import { addressesOf } from "../view";
import { DiagonalParts } from "./diagonal-parts";
import type { LocalPart, Stage, Workspace } from "./stage";

type StageMaker = (plan: CallPlan, workspace: Workspace, bounds: CallSite["bounds"]) => Stage;

const ownStages = new Map<string, StageMaker>();

/** Gives a kind of call a stage of its own, for derivatives whose structure a block of products would lose. */
export function registerStage(kind: string, make: StageMaker): void {
  ownStages.set(kind, make);
}

export function createCallStage(plan: CallPlan, workspace: Workspace, bounds: CallSite["bounds"]): Stage {
  return ownStages.get(plan.site.call.kind)?.(plan, workspace, bounds) ?? new CallStage(plan, workspace, bounds);
}

/** The places of one operand's elements in the input. */
interface Run {
  readonly begin: number;
  readonly end: number;
}

const isZero = (vector: Float64Array): boolean => vector.every((entry) => entry === 0);

export class CallStage implements Stage {
  readonly role: number;
  readonly readsIntermediates: boolean;
  readonly slopes: LocalPart;
  readonly curvatures: LocalPart | null;
  readonly estimators: readonly Estimator[];
  private readonly evaluator: CallEvaluator;
  private readonly derivatives: CallDerivatives;
  /** The slot of each element of the input, or −1 for a constant. */
  private readonly slots: Int32Array;
  /** The places in the input of the active operands' elements. */
  private readonly active: number[] = [];
  private readonly input: Float64Array;
  private readonly direction: Float64Array;
  private readonly perInput: Float64Array;
  private readonly perOutput: Float64Array;

  constructor(
    private readonly plan: CallPlan,
    private readonly workspace: Workspace,
    bounds: CallSite["bounds"],
  ) {
    const { site, operands } = plan;
    const size = site.operands.reduce((total, shape) => total + sizeOf(shape), 0);
    this.role = plan.role;
    this.evaluator = ruleOf(site.call).open({ ...site, bounds });
    this.derivatives = this.evaluator.derivatives as CallDerivatives;
    this.estimators = this.evaluator.estimator ? [this.evaluator.estimator] : [];
    this.slots = new Int32Array(size).fill(-1);
    [this.input, this.direction, this.perInput] = Array.from({ length: 3 }, () => new Float64Array(size));
    this.perOutput = new Float64Array(sizeOf(site.shape));
    const runs: Run[] = [];
    for (const [k, { view, data }] of operands.entries()) {
      const [addresses, begin] = [addressesOf(view), runs.at(-1)?.end ?? 0];
      runs.push({ begin, end: begin + addresses.length });
      if (data === null) this.slots.set(addresses, begin);
      else
        this.input.set(
          Float64Array.from(addresses, (address) => data[address]),
          begin,
        );
      if (site.active[k]) for (let j = 0; j < addresses.length; j++) this.active.push(begin + j);
    }
    this.readsIntermediates = workspace.holdsIntermediates(Int32Array.from(this.active, (k) => this.slots[k]));
    const diagonal = ruleOf(site.call).elementwise && new DiagonalParts(plan, this.derivatives, this.slots);
    this.slopes = diagonal ? diagonal.slopes() : this.slopePart(runs.filter((_, k) => site.active[k]));
    this.curvatures = diagonal ? diagonal.curvatures(workspace) : this.curvaturePart(runs);
  }

  addValues(): void {
    const { input, slots, perOutput } = this;
    const { value } = this.workspace;
    for (let k = 0; k < slots.length; k++) if (slots[k] >= 0) input[k] = value[slots[k]];
    this.evaluator.evaluate(input, perOutput);
    value.set(perOutput, this.plan.first);
  }

  addTangents(): void {
    if (this.loadDirection()) this.derivatives.jacobianProduct(this.direction, this.targets(this.workspace.tangent));
  }

  /** A call in a branch not taken has adjoints and weights of 0, and derivatives that may be NaN. */
  addAdjoints(): void {
    const adjoints = this.targets(this.workspace.adjoint);
    if (isZero(adjoints)) return;
    this.derivatives.jacobianTransposeProduct(adjoints, this.perInput.fill(0));
    this.passOn();
  }

  addSecondAdjoints(): void {
    this.addAdjoints();
    const weights = this.targets(this.workspace.weight);
    if (!this.curvatures || isZero(weights) || !this.loadDirection()) return;
    this.derivatives.hessianProduct(weights, this.direction, this.perInput.fill(0));
    this.passOn();
  }

  private targets(vector: Float64Array): Float64Array {
    return vector.subarray(this.plan.first, this.plan.first + this.perOutput.length);
  }

  /** Returns whether the direction is other than 0. */
  private loadDirection(): boolean {
    for (const k of this.active) this.direction[k] = this.workspace.tangent[this.slots[k]];
    return !isZero(this.direction);
  }

  private passOn(): void {
    for (const k of this.active) this.workspace.adjoint[this.slots[k]] += this.perInput[k];
  }

  private unit(input: number): Float64Array {
    return this.direction.fill(0).fill(1, input, input + 1);
  }

  /** The Jacobian a column at a time. The elements of one operand all have as many dependents. */
  private slopePart(runs: readonly Run[]): LocalPart {
    const { derivatives, active, slots, perOutput } = this;
    const everyOutput = new Int32Array(perOutput.length).map((_, k) => k);
    const dependents = (input: number): ArrayLike<number> => derivatives.dependents?.(input) ?? everyOutput;
    const forEachEntry = (
      visit: (entry: number, output: number, input: number) => void,
      before?: (input: number) => void,
    ): void => {
      let entry = 0;
      for (const input of active) {
        before?.(input);
        const outputs = dependents(input);
        for (let k = 0; k < outputs.length; k++) visit(entry++, outputs[k], input);
      }
    };
    return {
      count: runs.reduce((total, { begin, end }) => total + (end - begin) * dependents(begin).length, 0),
      steady: false,
      list: (lines, indices) =>
        forEachEntry((entry, output, input) => {
          lines[entry] = this.plan.first + output;
          indices[entry] = slots[input];
        }),
      bind: (positions, values) => () =>
        forEachEntry(
          (entry, output) => {
            values[positions[entry]] += perOutput[output];
          },
          (input) => derivatives.jacobianProduct(this.unit(input), perOutput.fill(0)),
        ),
    };
  }

  /** The lower triangle of the Hessian a column at a time, in a block for each pair of operands that is coupled. */
  private curvaturePart(runs: readonly Run[]): LocalPart | null {
    const { derivatives, slots, perInput } = this;
    const { active } = this.plan.site;
    const blocks = runs.map((_, a) =>
      runs.filter((_, b) => a <= b && active[a] && active[b] && (derivatives.couples?.(a, b) ?? true)),
    );
    let count = 0;
    for (const [a, columns] of runs.entries()) {
      const width = columns.end - columns.begin;
      for (const rows of blocks[a]) count += width * (rows === columns ? (width + 1) / 2 : rows.end - rows.begin);
    }
    const forEachEntry = (
      visit: (entry: number, row: number, column: number) => void,
      before?: (column: number) => void,
    ): void => {
      let entry = 0;
      for (const [a, columns] of runs.entries()) {
        for (let column = columns.begin; column < columns.end && blocks[a].length > 0; column++) {
          before?.(column);
          for (const { begin, end } of blocks[a]) {
            for (let row = Math.max(begin, column); row < end; row++) visit(entry++, row, column);
          }
        }
      }
    };
    if (count === 0) return null;
    return {
      count,
      steady: false,
      list: (lines, indices) =>
        forEachEntry((entry, row, column) => {
          lines[entry] = slots[row];
          indices[entry] = slots[column];
        }),
      bind: (positions, values) => () => {
        const weights = this.targets(this.workspace.weight);
        if (isZero(weights)) return;
        forEachEntry(
          (entry, row, column) => {
            // Where two different inputs are one slot, their second derivative counts twice on the diagonal.
            values[positions[entry]] += (row !== column && slots[row] === slots[column] ? 2 : 1) * perInput[row];
          },
          (column) => derivatives.hessianProduct(weights, this.unit(column), perInput.fill(0)),
        );
      },
    };
  }
}
