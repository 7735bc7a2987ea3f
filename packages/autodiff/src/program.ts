// A model lowered to sums over one vector of slots: variables, parameters, the number 1, rows, the objective, then
// intermediates. Every slot after the 1 starts at zero, and each stage adds to some slots from the values of others.

import type { DenseMatrix } from "@softwall/linalg";
import type { CallSite } from "@softwall/model";
import type { View } from "./view";

/** A tensor of slots, or of the numbers in `data`. */
export interface Operand {
  readonly view: View;
  readonly data: Float64Array | null;
  /** Whether it depends on the variables. */
  readonly active: boolean;
}

/** A small scalar expression in prefix order, whose tokens portable/codes.ts describes, as it does roles. */
export interface Term {
  readonly tokens: ArrayLike<number>;
  readonly operands: readonly Operand[];
}

/** Adds the sum of `terms` to `target`, element by element. All views have the target's shape. */
export interface Family {
  readonly kind: "family";
  readonly role: number;
  readonly target: View;
  readonly terms: readonly Term[];
  /** Whether it is known that two different operands of a term never read one slot for the same element. */
  readonly distinctSlots: boolean;
}

/** Entry k adds coefficient[k]·slot[source[k]] to slot `target[k]`, and may read what an earlier entry wrote. */
export interface LinearEntries {
  readonly kind: "linear";
  readonly role: number;
  readonly target: Int32Array;
  readonly source: Int32Array;
  readonly coefficient: Float64Array;
}

/** A constant matrix, as its row-major entries and ready for the SIMD kernels. */
export interface ConstantMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly entries: Float64Array;
  readonly kernels: DenseMatrix;
}

/** Adds coefficient·matrix·source to target, for each of several vectors of slots laid end to end. */
export interface DenseProduct {
  readonly kind: "dense";
  readonly role: number;
  readonly matrix: ConstantMatrix;
  readonly coefficient: number;
  readonly source: Int32Array;
  readonly target: Int32Array;
}

/** Adds the result of a `call` node to the slots from `first` on. */
export interface CallPlan {
  readonly kind: "call";
  readonly role: number;
  readonly node: number;
  readonly site: CallSite;
  readonly operands: readonly Operand[];
  readonly first: number;
}

export type StagePlan = Family | LinearEntries | DenseProduct | CallPlan;

/** A stage with three numbers for each level at which it has work: the level, and where that work begins and ends. */
export interface Levelled<Plan> {
  readonly plan: Plan;
  readonly ranges: ArrayLike<number>;
}

/** Step k runs a stage from `begin[k]` up to `end[k]`: along its last axis, or over its entries or its vectors. */
export interface Schedule {
  readonly stage: Int32Array;
  readonly begin: Int32Array;
  readonly end: Int32Array;
}

/** Where each kind of slot lies. An intermediate is computed from variables, parameters and earlier intermediates. */
export interface Layout {
  readonly variableCount: number;
  readonly one: number;
  readonly firstRow: number;
  readonly rowCount: number;
  readonly objective: number;
  readonly slotCount: number;
}

/** Nothing here changes as the program runs, so any number of evaluators can share it. */
export interface Program {
  readonly layout: Layout;
  readonly stages: readonly StagePlan[];
  /** No step reads a slot that a later one adds to. */
  readonly schedule: Schedule;
  readonly linearRows: boolean;
  readonly quadraticObjective: boolean;
}
