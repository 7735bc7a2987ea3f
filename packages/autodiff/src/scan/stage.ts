// The sweeps over a scan, one step at a time. Its local matrices link each state to the one before, so they grow only as
// its length does.
import { type CallSite, type Estimator, once, type Recurrence, sizeOf } from "@softwall/model";
import type { Box } from "@softwall/reformulate";
import type { Pattern } from "../evaluator";
import type { CallPlan } from "../program";
import type { LocalPart, Stage, Workspace } from "../stages/stage";
import { addressesOf } from "../view";
import { type Step, stepsOf } from "./step";

/** One of the two matrices of a step, and how its entries go into the scan's. */
interface StepMatrix {
  pattern(step: Step): Pattern;
  /** The slot that a line of the pattern stands for at step `k`. */
  lineSlot(k: number, line: number): number;
  /** Writes the entries at step `k`, or returns false if they are all 0. */
  write(k: number, out: Float64Array): boolean;
}

export class ScanStage implements Stage {
  readonly role: number;
  readonly readsIntermediates = true;
  readonly slopes: LocalPart;
  readonly curvatures: LocalPart | null;
  readonly estimators: readonly Estimator[];
  private readonly steps: readonly Step[];
  /** The number of elements of a state, and the slot of the first that the scan makes. */
  private readonly size: number;
  private readonly first: number;
  private readonly tape: Float64Array;
  /** The slot of each place on the tape, or −1 for a constant. */
  private readonly slots: Int32Array;
  private readonly perState: Float64Array;
  /** Room for a vector over a step's variables. The first step may have fewer than the others. */
  private readonly perVariable: readonly Float64Array[];
  private readonly products: readonly Float64Array[];

  constructor(
    { role, site, operands, first }: CallPlan,
    private readonly workspace: Workspace,
    private readonly bounds: CallSite["bounds"],
  ) {
    const made = sizeOf(site.shape);
    this.role = role;
    this.steps = stepsOf(site.call as Recurrence, site.active);
    this.size = sizeOf(site.operands[0]);
    this.first = first;
    this.tape = new Float64Array(site.operands.reduce((total, shape) => total + sizeOf(shape), made));
    this.slots = new Int32Array(this.tape.length).fill(-1);
    let begin = 0;
    for (const { view, data } of operands) {
      const addresses = addressesOf(view);
      if (data === null) this.slots.set(addresses, begin);
      else for (let j = 0; j < addresses.length; j++) this.tape[begin + j] = data[addresses[j]];
      begin += addresses.length + (begin === 0 ? made : 0);
    }
    for (let j = 0; j < made; j++) this.slots[this.size + j] = first + j;

    const allocate = (): Float64Array[] =>
      this.steps.slice(0, 2).map((step) => new Float64Array(step.variables.first.length));
    [this.perVariable, this.products] = [allocate(), allocate()];
    this.perState = new Float64Array(this.size);
    const evaluators = [...new Set(this.steps)].map(({ evaluator }) => evaluator);
    this.estimators = evaluators.flatMap(({ estimators }) => estimators);
    this.slopes = this.part(this.jacobians());
    this.curvatures = evaluators.every(({ linearRows }) => linearRows) ? null : this.part(this.hessians());
  }

  addValues(): void {
    const { tape, slots, steps, size } = this;
    const { value } = this.workspace;
    for (let j = 0; j < slots.length; j++) if (slots[j] >= 0) tape[j] = value[slots[j]];
    if (this.bounds && this.estimators.length > 0) this.limitSteps(this.bounds());
    for (let k = 0; k < steps.length; k++) steps[k].advance(tape, k);
    value.set(tape.subarray(size, (steps.length + 1) * size), this.first);
  }

  /** Passes the bounds of the operands on to the steps. The states that the scan makes have none. */
  private limitSteps(operands: Box): void {
    const { size, steps } = this;
    const onTape = (bounds: Float64Array, none: number): Float64Array => {
      const tape = new Float64Array(this.tape.length).fill(none);
      tape.set(bounds.subarray(0, size));
      tape.set(bounds.subarray(size), (steps.length + 1) * size);
      return tape;
    };
    const box = { lower: onTape(operands.lower, -Infinity), upper: onTape(operands.upper, Infinity) };
    for (const [k, step] of steps.entries()) step.keepWithin(box, k);
  }

  addTangents(): void {
    const { steps, perState, size } = this;
    for (let k = 0; k < steps.length; k++) {
      const direction = this.directionAt(k);
      if (!direction) continue;
      steps[k].evaluate(this.tape, k);
      steps[k].evaluator.jacobianProduct(direction, perState);
      this.workspace.tangent.set(perState, this.first + k * size);
    }
  }

  addAdjoints(): void {
    for (let k = this.steps.length - 1; k >= 0; k--) {
      if (!this.readState(this.workspace.adjoint, k)) continue;
      this.steps[k].evaluate(this.tape, k);
      this.pullBack(k);
    }
  }

  addSecondAdjoints(): void {
    for (let k = this.steps.length - 1; k >= 0; k--) {
      const { evaluator } = this.steps[k];
      this.steps[k].evaluate(this.tape, k);
      if (this.readState(this.workspace.adjoint, k)) this.pullBack(k);
      const direction = this.curvatures && this.directionAt(k);
      if (!direction || !this.readState(this.workspace.weight, k)) continue;
      evaluator.weigh(0, this.perState);
      evaluator.hessianProduct(direction, this.products[Math.min(k, 1)]);
      this.passOn(k);
    }
  }

  private slotOf(k: number, variable: number): number {
    return this.slots[this.steps[k].variables.at(k, variable)];
  }

  /**
   * Copies the part of a vector that belongs to the result of step `k`, and returns whether it is other than 0. A state
   * that nothing uses has adjoints and weights of 0, and derivatives that may be NaN.
   */
  private readState(vector: Float64Array, k: number): boolean {
    const { perState, size } = this;
    let isUsed = false;
    for (let i = 0; i < size; i++) {
      perState[i] = vector[this.first + k * size + i];
      isUsed ||= perState[i] !== 0;
    }
    return isUsed;
  }

  /** The tangents of the variables of step `k`, unless they are all 0. */
  private directionAt(k: number): Float64Array | undefined {
    const direction = this.perVariable[Math.min(k, 1)];
    let moves = false;
    for (let j = 0; j < direction.length; j++) {
      direction[j] = this.workspace.tangent[this.slotOf(k, j)];
      moves ||= direction[j] !== 0;
    }
    return moves ? direction : undefined;
  }

  private pullBack(k: number): void {
    this.steps[k].evaluator.jacobianTransposeProduct(this.perState, this.products[Math.min(k, 1)]);
    this.passOn(k);
  }

  private passOn(k: number): void {
    const product = this.products[Math.min(k, 1)];
    for (let j = 0; j < product.length; j++) this.workspace.adjoint[this.slotOf(k, j)] += product[j];
  }

  private jacobians(): StepMatrix {
    return {
      pattern: ({ evaluator }) => evaluator.jacobianPattern(),
      lineSlot: (k, row) => this.first + k * this.size + row,
      write: (k, out) => {
        this.steps[k].evaluate(this.tape, k);
        this.steps[k].evaluator.jacobian(out);
        return true;
      },
    };
  }

  private hessians(): StepMatrix {
    return {
      pattern: ({ evaluator }) => evaluator.hessianPattern(),
      lineSlot: (k, column) => this.slotOf(k, column),
      write: (k, out) => {
        if (!this.readState(this.workspace.weight, k)) return false;
        const { evaluator } = this.steps[k];
        this.steps[k].evaluate(this.tape, k);
        evaluator.weigh(0, this.perState);
        evaluator.hessian(out);
        this.doubleShared(k, out);
        return true;
      },
    };
  }

  /** Where two different variables of a step are one slot, their second derivative counts twice on the diagonal. */
  private doubleShared(k: number, entries: Float64Array): void {
    const { start, index } = this.steps[k].evaluator.hessianPattern();
    for (let column = 0; column + 1 < start.length; column++) {
      const slot = this.slotOf(k, column);
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        if (index[entry] !== column && this.slotOf(k, index[entry]) === slot) entries[entry] *= 2;
      }
    }
  }

  /** The steps' matrices one after another. No pattern is made until the count is asked for. */
  private part({ pattern, lineSlot, write }: StepMatrix): LocalPart {
    const { steps } = this;
    const count = once(() => steps.reduce((total, step) => total + pattern(step).index.length, 0));
    return {
      get count() {
        return count();
      },
      steady: false,
      list: (lines, indices) => {
        for (let k = 0, next = 0; k < steps.length; k++) {
          const { start, index } = pattern(steps[k]);
          for (let line = 0; line + 1 < start.length; line++) {
            for (let entry = start[line]; entry < start[line + 1]; entry++, next++) {
              lines[next] = lineSlot(k, line);
              indices[next] = this.slotOf(k, index[entry]);
            }
          }
        }
      },
      bind: (positions, values) => {
        const buffers = steps.slice(0, 2).map((step) => new Float64Array(pattern(step).index.length));
        return () => {
          for (let k = 0, next = 0; k < steps.length; k++) {
            const entries = buffers[Math.min(k, 1)];
            if (write(k, entries)) for (let j = 0; j < entries.length; j++) values[positions[next + j]] += entries[j];
            next += entries.length;
          }
        };
      },
    };
  }
}
