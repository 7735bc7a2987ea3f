// Substitutes variables that only carry a row into the objective: min t subject to t ≥ f(x) becomes min f(x).
import {
  accumulate,
  type Box,
  countUses,
  type Row,
  rangesOf,
  type ScalarForm,
  sumOf,
  type Term,
} from "@softwall/reformulate";
import type { Estimate } from "@softwall/solver";
import { activity } from "./rows";

/** Row `row` holds with equality: weight·variable + rest = limit. */
export interface Definition {
  readonly variable: number;
  readonly row: number;
  readonly weight: number;
  readonly rest: Term;
  readonly limit: number;
  /** The row's multiplier while the variable is inside its bounds. */
  readonly multiplier: number;
  /** If given, the row is an inequality, and the variable need only go that far in this direction. */
  readonly direction?: number;
}

/** A total cost is defined by its parts, and those by theirs, but seldom more deeply than this. */
const PASSES = 4;

function entriesOf({ args, weights }: Term): Map<number, number> {
  return new Map(args.map((arg, e) => [arg, weights[e]]));
}

export function without(sum: Term, variable: number): Term {
  return sumOf(entriesOf(sum).set(variable, 0), sum.constant);
}

/** An opaque term may depend on any variable, so nothing can be concluded from where a variable is absent. */
export function hasOpaqueTerms({ terms }: ScalarForm, uses: Int32Array): boolean {
  return terms.some(({ kind }, k) => kind === "opaque" && uses[k] > 0);
}

/** The definition of `variable` by a row, if the objective's `cost` drives it onto a limit of that row. */
function definitionBy(form: ScalarForm, ranges: Box, row: number, variable: number, cost: number) {
  const { sum, lower, upper } = form.rows[row];
  const weight = sum.weights[sum.args.indexOf(variable)];
  const rest = without(sum, variable);
  const limit = cost * weight > 0 ? lower : upper;
  const ends = [form.lower[variable], form.upper[variable]].map((bound) => limit - weight * bound);
  const bounds: Row = { sum: rest, lower: Math.min(...ends), upper: Math.max(...ends) };
  const { least, most } = activity(rest, ranges);
  // Only an inequality lets the variable stop at its own bound instead.
  const mayStop = lower < upper && (cost * weight > 0 ? most > bounds.upper : least < bounds.lower);
  if (!Number.isFinite(limit) || mayStop) return undefined;
  return { definition: { variable, row, weight, rest, limit, multiplier: -cost / weight }, bounds };
}

function substituteOnce(form: ScalarForm, kept: ReadonlySet<number>, definitions: Definition[]): ScalarForm {
  const uses = countUses({ ...form, rows: form.rows.filter((row) => row.lower > -Infinity || row.upper < Infinity) });
  if (hasOpaqueTerms(form, uses)) return form;
  const ranges = rangesOf(form.terms, form);
  const costs = entriesOf(form.objective);
  const isCarrier = (i: number): boolean => form.integer[i] === 0 && uses[i] === 2 && !kept.has(i);
  const candidates = new Set(form.objective.args.filter(isCarrier));
  const [lower, upper] = [form.lower.slice(), form.upper.slice()];
  let { constant } = form.objective;
  const before = definitions.length;
  const rows = form.rows.map((row, j) => {
    const variable = row.sum.args.find((arg) => candidates.has(arg));
    const found = variable !== undefined && definitionBy(form, ranges, j, variable, costs.get(variable) as number);
    if (!found) return row;
    const { rest, limit, multiplier } = found.definition;
    definitions.push(found.definition);
    costs.delete(variable);
    constant += multiplier * (rest.constant - limit);
    for (const [e, arg] of rest.args.entries()) accumulate(costs, arg, multiplier * rest.weights[e]);
    lower[variable] = upper[variable] = 0;
    return found.bounds;
  });
  return definitions.length === before ? form : { ...form, lower, upper, rows, objective: sumOf(costs, constant) };
}

/** A substituted variable stays, fixed and unused, and its row becomes its bounds. None of `kept` is substituted. */
export function substitute(original: ScalarForm, kept: ReadonlySet<number>): [ScalarForm, Definition[]] {
  const definitions: Definition[] = [];
  let form = original;
  for (let pass = 0; pass < PASSES; pass++) {
    const next = substituteOnce(form, kept, definitions);
    if (next === form) break;
    form = next;
  }
  return [form, definitions];
}

/** The way back: gives the substituted variables their values, and their rows their multipliers. */
export function restore(form: ScalarForm, definitions: readonly Definition[], { x, multipliers }: Estimate): void {
  if (definitions.length === 0) return;
  const values = rangesOf(form.terms, { lower: x, upper: x }).lower;
  for (const { variable, row, weight, rest, limit, multiplier, direction } of definitions.toReversed()) {
    const value = (limit - activity(rest, { lower: values, upper: values }).least) / weight;
    const isMet = direction !== undefined && direction * (x[variable] - value) >= 0;
    if (Number.isFinite(value) && !isMet) x[variable] = values[variable] = value;
    multipliers[row] += multiplier;
  }
}
