// Tries every choice of the integers that intervals do not rule out. Unlike a relaxation, those cannot mislead.
import type { Steps } from "@softwall/solver";
import type { Change, Formulation } from "../tree/formulation";

/** A search with local bounds evaluates even the smallest model about this often. */
const FEW_CHOICES = 2000;

/** What is left of a search. */
export interface Remainder {
  /** No open node is below this. */
  readonly bound: number;
  /** The number of open nodes. */
  readonly size: number;
}

/** Whether the integers, within what the incumbent leaves them, have few enough choices to try each. */
export function hasFewChoices(formulation: Formulation): boolean {
  const { box, integers, sets } = formulation;
  if (sets.length > 0 || !formulation.enter(undefined)) return false;
  return integers.reduce((count, i) => count * (box.upper[i] - box.lower[i] + 1), 1) <= FEW_CHOICES;
}

/** Whether a choice of the integers leaves nothing to solve for. */
export function isAllWhole({ form }: Formulation): boolean {
  return form.lower.every((lower, i) => form.integer[i] || lower === form.upper[i]);
}

/** Offers the best point of a node whose integers are all fixed, and whose intervals are in the formulation's box. */
export function* settle(formulation: Formulation, changes: Change | undefined): Steps<void> {
  const { box, form, start } = formulation;
  if (isAllWhole(formulation)) {
    const x = box.lower.slice(0, start.length);
    yield* formulation.offer({ x, multipliers: new Float64Array(form.rows.length) });
    return;
  }
  const verdict = yield* formulation.solve(changes, { x: start }, false);
  if (verdict.kind === "solved") yield* formulation.offer(verdict);
}

/** Halves the integers' ranges, depth first, until none is left, a limit is reached, or the ledger's work is at `end`. */
export function* enumerate(formulation: Formulation, end = Infinity): Steps<Remainder> {
  const { box, integers, ledger } = formulation;
  const open: { changes?: Change; bound: number }[] = formulation.enter(undefined) ? [{ bound: box.bound }] : [];
  // The deepest node is the last, so the first has the bound of the oldest ancestor.
  const leastBound = (): number => open[0]?.bound ?? Infinity;
  while (open.length > 0 && ledger.work < end && !ledger.mustStop()) {
    const [{ changes }] = open.splice(-1);
    ledger.nodes++;
    if (formulation.enter(changes) && box.bound < ledger.cutoff) {
      const variable = integers.find((i) => box.lower[i] < box.upper[i]);
      if (variable === undefined) yield* settle(formulation, changes);
      else {
        const middle = Math.floor((box.lower[variable] + box.upper[variable]) / 2);
        open.push({ changes: { variable, lower: middle + 1, upper: Infinity, previous: changes }, bound: box.bound });
        open.push({ changes: { variable, lower: -Infinity, upper: middle, previous: changes }, bound: box.bound });
      }
    }
    ledger.report(leastBound(), open.length);
  }
  return { bound: leastBound(), size: open.length };
}
