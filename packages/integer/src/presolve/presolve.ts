// Makes a model's relaxation tighter and smaller before the search, with a way back for points and multipliers.
import { type Box, copyBox, rangesOf, type ScalarForm, Tightener } from "@softwall/reformulate";
import type { Estimate } from "@softwall/solver";
import { restore, substitute } from "./definitions";
import { removeDominated } from "./dominated";
import { probe } from "./probing";
import { roundLimits, wholeTerms, withoutImplied } from "./rows";

export interface Presolved {
  /** It has the same variables, an equally good whole point, and perhaps fewer rows. */
  readonly form: ScalarForm;
  /** A point of `form` and its multipliers, as those of the form that was given. */
  postsolve(estimate: Estimate): Estimate;
}

/** An interval this narrow, beside its ends or about zero, may be one point whose limits were moved outwards. */
const SLIVER = 1e-6;

/** A derived bound this large is true but of no use, and would only mislead the solver about the variable's size. */
const USELESS = 1e9;

/** A big-M of 1e9 is cut to within a few units, by the slack of the intervals, and a second round does the rest. */
const ROUNDS = 2;

/** Narrows the bounds in `box` to the intervals `tight`, but for those that are too narrow to have an inside. */
export function adoptBounds(box: Box, tight: Box, integer: Uint8Array): void {
  for (let i = 0; i < box.lower.length; i++) {
    const low = tight.lower[i];
    const high = tight.upper[i];
    const isExact = integer[i] === 1 || low === high;
    const size = low > 0 ? low : high < 0 ? -high : 1;
    if (!isExact && high - low <= SLIVER * size) continue;
    if (isExact || low > -USELESS) box.lower[i] = low;
    if (isExact || high < USELESS) box.upper[i] = high;
  }
}

function tighten(form: ScalarForm): ScalarForm | undefined {
  const tightener = new Tightener(form);
  tightener.begin();
  const rows = tightener.propagate() ? probe(form, tightener) : undefined;
  const box = copyBox(form);
  adoptBounds(box, tightener, form.integer);
  return rows && { ...form, ...box, rows };
}

/** The presolved `original`, or nothing if it is shown to have no whole point. The variables `kept` keep their meaning. */
export function presolve(original: ScalarForm, kept: ReadonlySet<number>): Presolved | undefined {
  const [substituted, definitions] = substitute(original, kept);
  const whole = wholeTerms(original);
  const reduced = removeDominated(substituted, kept, definitions);
  let form: ScalarForm = { ...reduced, rows: reduced.rows.map((row) => roundLimits(row, whole)) };
  for (let round = 0, changed = true; round < ROUNDS && changed; round++) {
    const next = tighten(form);
    if (!next) return undefined;
    changed = next.rows.some((row, j) => row !== form.rows[j]);
    form = next;
  }
  const ranges = rangesOf(form.terms, form);
  const rows = form.rows.map((row) => withoutImplied(row, ranges));
  const sources = [...rows.keys()].filter((j) => rows[j].lower > -Infinity || rows[j].upper < Infinity);
  return {
    form: { ...form, rows: sources.map((j) => rows[j]) },
    postsolve(estimate) {
      const restored = { x: estimate.x.slice(), multipliers: new Float64Array(rows.length) };
      for (const [k, j] of sources.entries()) restored.multipliers[j] = estimate.multipliers[k];
      restore(original, definitions, restored);
      return restored;
    },
  };
}
