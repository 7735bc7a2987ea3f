// A model as a graph of scalars in a few canonical kinds, on which bounds, curvature and products are analysed.
import type { ElementwiseOperation } from "@softwall/model";
import type { Element } from "../nodes";

/**
 * - `"variable"`: the first terms of a form are its variables, in order.
 * - `"sum"`: `constant` + Σ weights·args. No argument is itself a sum.
 * - `"product"`: of two arguments.
 * - `"power"`: one argument raised to `constant`.
 * - `"max"`: the greatest argument.
 * - `"opaque"`: the element `origin` of the graph, of which nothing is known.
 * - Any other kind is that function of one argument.
 */
export type Kind = "variable" | "sum" | "product" | "power" | "max" | "opaque" | ElementwiseOperation;

export interface Term {
  readonly kind: Kind;
  /** Positions of earlier terms. */
  readonly args: readonly number[];
  readonly weights: readonly number[];
  readonly constant: number;
  /** The element of the model's graph that has this value, where one is known. */
  readonly origin: Element | undefined;
}

/** The requirement lower ≤ sum ≤ upper. */
export interface Row {
  readonly sum: Term;
  readonly lower: number;
  readonly upper: number;
}

/** An interval for each variable, or for each term. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Minimise the sum `objective`, whatever the model's sense, within the bounds and subject to the rows. */
export interface ScalarForm extends Box {
  readonly terms: readonly Term[];
  readonly objective: Term;
  readonly rows: readonly Row[];
  /** 1 for each variable that must be a whole number. */
  readonly integer: Uint8Array;
}

export function newTerm(
  kind: Kind,
  args: readonly number[] = [],
  weights: readonly number[] = [],
  constant = 0,
  origin?: Element,
): Term {
  return { kind, args, weights, constant, origin };
}

/** Adds `weight` to the entry `key` of a linear combination. */
export function accumulate(entries: Map<number, number>, key: number, weight: number): void {
  entries.set(key, (entries.get(key) ?? 0) + weight);
}

/** The sum with these weights, in rising order of its arguments and without those that have cancelled. */
export function sumOf(entries: ReadonlyMap<number, number>, constant: number, origin?: Element): Term {
  const args = [...entries.keys()].filter((arg) => entries.get(arg) !== 0).sort((a, b) => a - b);
  const weights = args.map((arg) => entries.get(arg) as number);
  return newTerm("sum", args, weights, constant, origin);
}

/** Term `index` as a sum, which it may be already. */
export function asSum(terms: readonly Term[], index: number): Term {
  return terms[index].kind === "sum" ? terms[index] : newTerm("sum", [index], [1]);
}

/** Whether a sum has only variables for its arguments, given that the form has `size` of them. */
export function isLinear(sum: Term, size: number): boolean {
  return sum.args.every((arg) => arg < size);
}

/** How often each term is an argument of the objective, of a row, or of a term that they need. */
export function countUses({ terms, rows, objective }: ScalarForm): Int32Array {
  const uses = new Int32Array(terms.length);
  for (const arg of objective.args) uses[arg]++;
  for (const { sum } of rows) for (const arg of sum.args) uses[arg]++;
  for (let k = terms.length - 1; k >= 0; k--) if (uses[k] > 0) for (const arg of terms[k].args) uses[arg]++;
  return uses;
}

export function copyBox({ lower, upper }: Box, size = lower.length): Box {
  return { lower: lower.slice(0, size), upper: upper.slice(0, size) };
}
