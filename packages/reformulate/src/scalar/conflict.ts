// Proves by bound tightening that a model has no feasible point, and says which rows and bounds the proof needs.
import type { ModelData } from "@softwall/model";
import { copyBox, type ScalarForm } from "./form";
import { scalarForm } from "./from-graph";
import { AGREEMENT } from "./intervals";
import { Tightener } from "./tightener";

/** Rows, and the variables whose lower and upper bounds count, that cannot all hold anywhere. */
export interface ProvenConflict {
  readonly rows: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** A proof cannot be interrupted, so it reads only as much of a model as takes about half a second. */
const UNROLLING_WORK = 5e5;

/** The terms, summed over all trials, that may be spent on shortening a proof: some hundredths of a second. */
const SHORTENING_WORK = 1e6;

/** Every row and variable that the last entry of `trail` depends on. */
function trace(form: ScalarForm, trail: readonly number[]): ProvenConflict {
  const { terms, rows } = form;
  const needed = new Set([trail[trail.length - 2]]);
  for (let k = trail.length - 2; k >= 0; k -= 2) {
    const cause = trail[k + 1];
    if (cause < 0 || !needed.has(trail[k])) continue;
    needed.add(cause);
    for (const arg of (terms[cause] ?? rows[cause - terms.length].sum).args) needed.add(arg);
  }
  const sorted = [...needed].sort((a, b) => a - b);
  return {
    rows: sorted.map((k) => k - terms.length).filter((j) => j >= 0),
    lower: sorted.filter((i) => Number.isFinite(form.lower[i])),
    upper: sorted.filter((i) => Number.isFinite(form.upper[i])),
  };
}

/** Whether these rows and bounds alone are shown to conflict. */
function refutes(form: ScalarForm, conflict: ProvenConflict, slack: number): boolean {
  const { lower, upper } = copyBox(form);
  lower.fill(-Infinity);
  upper.fill(Infinity);
  for (const i of conflict.lower) lower[i] = form.lower[i];
  for (const i of conflict.upper) upper[i] = form.upper[i];
  const tightener = new Tightener({ ...form, lower, upper, rows: conflict.rows.map((j) => form.rows[j]) }, slack);
  tightener.begin();
  return !tightener.propagate();
}

/** Drops each member in turn that the proof can do without. */
function shorten(form: ScalarForm, whole: ProvenConflict, slack: number): ProvenConflict {
  let conflict = whole;
  let trials = SHORTENING_WORK / (form.terms.length + whole.rows.length + whole.lower.length + whole.upper.length);
  for (const part of ["rows", "lower", "upper"] as const) {
    for (const member of whole[part]) {
      if (trials-- < 1) return conflict;
      const rest = { ...conflict, [part]: conflict[part].filter((other) => other !== member) };
      if (refutes(form, rest, slack)) conflict = rest;
    }
  }
  return conflict;
}

/**
 * A conflict among the rows and bounds of `data`, with its integers relaxed, if intervals show one. It remains a
 * conflict when every number is moved by the share `slack` of itself. Finding none proves nothing.
 */
export function proveConflict(data: ModelData, slack = AGREEMENT): ProvenConflict | undefined {
  const exact = scalarForm({ ...data, objective: -1, integer: undefined }, UNROLLING_WORK);
  const lower = exact.lower.map((bound) => bound - slack * Math.abs(bound));
  const upper = exact.upper.map((bound) => bound + slack * Math.abs(bound));
  const form = { ...exact, lower, upper };
  const tightener = new Tightener(form, slack);
  const trail: number[] = [];
  tightener.trail = trail;
  tightener.begin();
  return tightener.propagate() ? undefined : shorten(form, trace(form, trail), slack);
}
