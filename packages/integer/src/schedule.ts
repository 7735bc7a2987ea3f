// How the work on one formulation is shared between its tree and the heuristics.
import type { Steps } from "@softwall/solver";
import { dive, searchBetween } from "./heuristics/diving";
import { enumerate, hasFewChoices } from "./heuristics/enumeration";
import { Restarts } from "./heuristics/restarts";
import type { Formulation } from "./tree/formulation";
import { Tree } from "./tree/tree";

export interface Plan {
  /** The ledger's work at which to give up. */
  readonly end?: number;
  /** Where the root's relaxation begins, if not at the model's start. */
  readonly from?: Float64Array;
  readonly restarts?: Restarts;
}

// Restarts that gain anything mostly do so in their first few rounds, and later only where rounds are cheap. So those
// rounds may take about a second's work without a gain, and further ones a fifth of that.
const FIRST_ROUNDS = 4;
const FIRST_ROUNDS_WORK = 1e7;
const RESTART_WORK = 2e6;

/** About a second's work, for the choices that relaxations may have been wrong to close. */
const ENUMERATION_WORK = 1e7;

/** The share of a tree's work that goes to heuristics that find nothing. */
const HEURISTIC_SHARE = 0.1;

/** A tree with more open nodes than this is worth beginning again with strong branching. */
const SMALL_TREE = 100;

/** Runs `tree` until it ends, a limit is reached or `isOver`, with a share of the work going to heuristics. */
function* run(formulation: Formulation, tree: Tree, isOver: () => boolean, restarts?: Restarts): Steps<void> {
  const { ledger } = formulation;
  let due = 2 * ledger.work;
  for (let turn = 0; tree.hasWork() && !isOver() && !ledger.mustStop(); ) {
    yield* tree.step();
    const { work, threshold, incumbent } = ledger;
    if (tree.last && tree.size > 0 && work >= due) {
      const { changes, verdict } = tree.last;
      turn++;
      if (turn % 3 === 0 && restarts) yield* restarts.round();
      else if (turn % 2 === 1 && incumbent) yield* searchBetween(formulation, verdict, incumbent.x);
      else yield* dive(formulation, changes, verdict);
      // A heuristic that succeeds has paid for itself.
      if (ledger.value >= threshold) due = work + (ledger.work - work) / HEURISTIC_SHARE;
    }
    ledger.report(tree.bound, tree.size);
  }
}

/**
 * Searches the whole of `formulation`. Most trees are small, and strong branching would double their cost. One that is
 * not small is begun again with it, since the first choices matter the most.
 */
export function* branchAndBound(formulation: Formulation, plan: Plan): Steps<Tree> {
  const { ledger } = formulation;
  const { end = Infinity, from = formulation.start, restarts } = plan;
  const verdict = ledger.mustStop() ? undefined : yield* formulation.solve(undefined, { x: from }, true);
  if (verdict) {
    // Plain rounding is the dive of one stage.
    yield* dive(formulation, undefined, verdict, 1);
    if (verdict.bound < ledger.threshold) yield* dive(formulation, undefined, verdict);
  }
  const root = { changes: undefined, move: 0, verdict, bound: verdict?.bound };
  const small = new Tree(formulation, root, "plain");
  yield* run(formulation, small, () => small.size > SMALL_TREE || ledger.work >= end, restarts);
  if (!small.hasWork() || ledger.work >= end || ledger.mustStop()) return small;
  const large = new Tree(formulation, { ...root, bound: small.bound }, "strong");
  yield* run(formulation, large, () => ledger.work >= end, restarts);
  return large;
}

function* restartUntilIdle({ ledger }: Formulation, restarts: Restarts, tree: Tree): Steps<void> {
  let [misses, since] = [0, ledger.work];
  while (!restarts.isExhausted && !ledger.mustStop()) {
    if (ledger.work - since > (misses < FIRST_ROUNDS ? FIRST_ROUNDS_WORK : RESTART_WORK)) return;
    const { threshold } = ledger;
    yield* restarts.round();
    [misses, since] = ledger.value < threshold ? [0, ledger.work] : [misses + 1, since];
    ledger.report(tree.bound, tree.size);
  }
}

/** Branch and bound with local bounds, and then restarts. A model `hasJumps` if its slopes do not show all of its changes. */
export function* searchLocally(formulation: Formulation, hasJumps: boolean): Steps<Tree> {
  const { ledger, box } = formulation;
  const restarts = new Restarts(formulation);
  const tree = yield* branchAndBound(formulation, { restarts });
  const wasEmpty = !ledger.incumbent;
  // Intervals hold globally, so no start can find what they rule out.
  if (formulation.enter(undefined) && box.bound < ledger.threshold)
    yield* restartUntilIdle(formulation, restarts, tree);
  if ((hasJumps || !ledger.incumbent) && hasFewChoices(formulation))
    yield* enumerate(formulation, ledger.work + ENUMERATION_WORK);
  if (!wasEmpty || !ledger.incumbent) return tree;
  // The tree was wrong to find no feasible point, so its bounds say nothing.
  return yield* branchAndBound(formulation, { restarts, from: formulation.extend(ledger.incumbent.x) });
}
