// What every kind of stage does, and the vectors over slots on which stages work.
import type { Estimator } from "@softwall/model";
import type { KernelMemory } from "../kernels/kernel-memory";
import type { Layout } from "../program";

/**
 * The numbers in 4 KB. A processor stalls a load that is a whole number of pages from a recent store, so long vectors,
 * which loops walk in step, start a quarter of a page apart.
 */
const PAGE = 512;

/** One evaluator's state. A vector that its caller never needs is never touched, and so costs no memory. */
export class Workspace {
  readonly value: Float64Array;
  /** Each slot's derivative along a direction. */
  readonly tangent: Float64Array;
  /** What a reverse sweep is gathering: the derivative of some sum of outputs with respect to each slot. */
  readonly adjoint: Float64Array;
  /** The Lagrangian's derivative with respect to each output and intermediate. */
  readonly weight: Float64Array;
  /** These rise whenever the point moves, and whenever a parameter changes. */
  pointVersion = 0;
  parameterVersion = 0;

  constructor(
    readonly layout: Layout,
    /** Where every vector that a kernel writes must come from. */
    readonly memory: KernelMemory,
  ) {
    const spacing = layout.slotCount < PAGE ? layout.slotCount : (Math.ceil(layout.slotCount / PAGE) + 1 / 4) * PAGE;
    const all = memory.reals(4 * spacing);
    const vector = (k: number): Float64Array => all.subarray(k * spacing, k * spacing + layout.slotCount);
    [this.value, this.tangent, this.adjoint, this.weight] = [vector(0), vector(1), vector(2), vector(3)];
    this.value[layout.one] = 1;
  }

  holdsIntermediates(slots: Int32Array): boolean {
    const { objective, slotCount } = this.layout;
    if (slotCount > objective + 1) for (let k = 0; k < slots.length; k++) if (slots[k] > objective) return true;
    return false;
  }
}

/** One stage's entries of a local matrix. */
export interface LocalPart {
  readonly count: number;
  /** Whether they change only when a parameter does. */
  readonly steady: boolean;
  /** Writes where each entry lies. */
  list(lines: Int32Array, indices: Int32Array): void;
  /** Makes a function that adds the entries to `values`. `positions` has their places, in the order of `list`. */
  bind(positions: Int32Array, values: Float64Array): () => void;
}

/** Each sweep covers one range of the stage, as the schedule gives it. A passive stage is asked only for values. */
export interface Stage {
  readonly role: number;
  /** Whether a derivative passes from this stage to an intermediate. */
  readonly readsIntermediates: boolean;
  /** Its first derivatives, as entries (target, source). */
  readonly slopes: LocalPart;
  /** Its second derivatives times its targets' weights, as entries (source, source), or null if it has none. */
  readonly curvatures: LocalPart | null;
  /** Those of the users' functions that it calls. */
  readonly estimators?: readonly Estimator[];
  /** Whether it adds only to the objective, and straight from the variables, in a loop that is cheap for each element. */
  readonly isFusible?: boolean;
  addValues(begin: number, end: number): void;
  /** For a fusible stage: `addValues`, and the gradient's `addAdjoints`, in one pass. */
  addValuesAndAdjoints?(begin: number, end: number): void;
  /** Adds to the targets' tangents. */
  addTangents(begin: number, end: number): void;
  /** Adds to the sources' adjoints. */
  addAdjoints(begin: number, end: number): void;
  /** The same, and also the second derivatives times the targets' weights and the sources' tangents. */
  addSecondAdjoints(begin: number, end: number): void;
}
