// Finds whole points early: from the start, by diving from a relaxation, and between that and the incumbent.
import { copyBox } from "@softwall/reformulate";
import type { Steps } from "@softwall/solver";
import { fraction, isNearlyWhole, NEARLY_WHOLE } from "../tree/branching";
import type { Change, Formulation } from "../tree/formulation";
import { Tree } from "../tree/tree";
import type { Verdict } from "../tree/verdict";
import { settle } from "./enumeration";

/** Each stage of a dive rounds this share of the fractional integers, so a dive takes only a few solves. */
const STAGE_SHARE = 0.25;

/** The nodes that the search of a neighbourhood may take. */
const NEIGHBOURHOOD_NODES = 30;

/** Tightening after each variable is quadratic in the model. After this much, some hundredths of a second, it stops. */
const ROUNDING_WORK = 5e6;

/** An interior solution stays a little off the whole number that it agrees with. */
const AGREED = 0.1;

/** Fixes `variables` at the whole numbers nearest to `x`. */
export function fixing(variables: readonly number[], x: Float64Array): Change | undefined {
  const fix = (previous: Change | undefined, variable: number): Change => {
    return { variable, lower: Math.round(x[variable]), upper: Math.round(x[variable]), previous };
  };
  return variables.reduce(fix, undefined);
}

/** Searches the part that `changes` leave for a few nodes, from the solution `verdict` of its relaxation. */
export function* explore(formulation: Formulation, changes: Change | undefined, verdict: Verdict): Steps<void> {
  if (verdict.kind !== "solved") return;
  const tree = new Tree(formulation, { changes, move: 0, verdict }, "heuristic");
  for (let k = 0; k < NEIGHBOURHOOD_NODES && tree.hasWork() && !formulation.ledger.mustStop(); k++) yield* tree.step();
}

/** Makes the start the first incumbent, if its integers are whole and allow a feasible point. */
export function* tryStart(formulation: Formulation): Steps<void> {
  const { start, integers } = formulation;
  if (!isNearlyWhole(formulation, start)) return;
  const changes = fixing(integers, start);
  if (formulation.enter(changes)) yield* settle(formulation, changes);
}

/** Fixes `variable` at a whole number beside `value` that tightening does not refute, and returns it, if there is one. */
function roundOne({ box }: Formulation, variable: number, value: number): number | undefined {
  const saved = copyBox(box);
  const nearer = Math.min(Math.max(Math.round(value), box.lower[variable]), box.upper[variable]);
  return [nearer, nearer + Math.sign(value - nearer)].find((whole) => {
    box.restore(saved);
    box.narrow(variable, whole, whole);
    return box.propagate();
  });
}

/** Rounds `variables` in turn, each within what the earlier ones leave it. It gives nothing if one has no value left. */
function round(formulation: Formulation, changes: Change | undefined, variables: number[], x: Float64Array) {
  const { box } = formulation;
  const end = box.work + ROUNDING_WORK;
  let rounded = changes;
  for (const [k, variable] of variables.entries()) {
    if (box.lower[variable] === box.upper[variable]) continue;
    const isAffordable = box.work + k * box.lower.length < end;
    const value = isAffordable ? roundOne(formulation, variable, x[variable]) : Math.round(x[variable]);
    if (value === undefined) return undefined;
    rounded = { variable, lower: value, upper: value, previous: rounded };
  }
  return rounded;
}

/** Rounds a `share` of the fractional integers of a relaxation and solves it again, until it is whole or closed. */
export function* dive(
  formulation: Formulation,
  from: Change | undefined,
  first: Verdict,
  share = STAGE_SHARE,
): Steps<void> {
  const { integers, ledger } = formulation;
  let [changes, verdict] = [from, first];
  while (verdict.kind === "solved" && !ledger.mustStop() && formulation.enter(changes)) {
    const { x } = verdict;
    const fractional = integers.filter((i) => fraction(x[i]) > NEARLY_WHOLE);
    if (fractional.length === 0) return void (yield* formulation.offer(verdict));
    // Those that are nearest to rounding up go first: a choice that is made settles more than one that is ruled out.
    fractional.sort((a, b) => Math.ceil(x[a]) - x[a] - (Math.ceil(x[b]) - x[b]));
    const stage = fractional.slice(0, Math.ceil(share * fractional.length));
    const rounded = round(formulation, changes, stage, x);
    if (!rounded || rounded === changes) return;
    changes = rounded;
    verdict = yield* formulation.solve(changes, verdict, false);
  }
}

/** Searches the integers on which a relaxation and the incumbent disagree (Danna, Rothberg and Le Pape, 2005). */
export function* searchBetween(formulation: Formulation, relaxed: Verdict, incumbent: Float64Array): Steps<void> {
  const agreed = formulation.integers.filter((i) => Math.abs(relaxed.x[i] - incumbent[i]) < AGREED);
  const changes = fixing(agreed, incumbent);
  yield* explore(formulation, changes, yield* formulation.solve(changes, relaxed, false));
}
