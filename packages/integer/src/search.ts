// The whole search: which formulation is searched, what runs beside its tree, and what may be claimed at the end.
import type { ModelData } from "@softwall/model";
import { Convexity, lineariseProducts, rangesOf, type ScalarForm, scalarForm } from "@softwall/reformulate";
import type { Reason, Steps } from "@softwall/solver";
import { dive, searchBetween, tryStart } from "./heuristics/diving";
import { Restarts } from "./heuristics/restarts";
import {
  type FixedOutcome,
  type FixedSolver,
  Ledger,
  type ObjectiveScale,
  type SearchProgress,
  type SearchSettings,
} from "./ledger/ledger";
import { type Presolved, presolve } from "./presolve/presolve";
import { activity, spacingOf, wholeTerms } from "./presolve/rows";
import { Formulation } from "./tree/formulation";
import { Tree } from "./tree/tree";

/** How a search ended. */
export interface SearchOutcome<T> {
  /** The best whole point, as the solve with its integers fixed left it. */
  readonly incumbent: T | undefined;
  readonly progress: SearchProgress;
  /** `"converged"` if the gap was closed or no node is left, and `"stalled"` if failed nodes keep it open. */
  readonly reason: Exclude<Reason, "undefined">;
  /** Whether the bound holds globally. */
  readonly proven: boolean;
  readonly isUnbounded: boolean;
  /** Nodes with every integer fixed whose solves failed. */
  readonly unsettled: number;
  /** A relaxation's point, for a search that has nothing better to show. */
  readonly relaxed: Float64Array | undefined;
  readonly iterations: number;
  readonly factorizations: number;
  /** Seconds, as in a result. */
  readonly times: Ledger["times"];
  readonly history: readonly SearchProgress[];
}

// Work is counted as in `Ledger.work`, of which 1e7 take about a second.

/** What the linear form of products may spend on a proof, before the search settles for local bounds. */
const PROOF_WORK = 3e7;

/** What restarts may spend after the tree, without finding a better point. */
const RESTART_WORK = 1e7;

/** The share of a tree's work that goes to heuristics that find nothing. */
const HEURISTIC_SHARE = 0.1;

/** A tree with more open nodes than this is worth beginning again with strong branching. */
const SMALL_TREE = 100;

function scaleOf(form: ScalarForm, data: ModelData, tolerance: number): ObjectiveScale {
  // The objective's range as each variable moves by its own size about the start.
  const centre = data.start.map((value, i) => Math.min(Math.max(value, form.lower[i]), form.upper[i]));
  const lower = centre.map((value, i) => Math.max(form.lower[i], value - Math.max(1, Math.abs(value))));
  const upper = centre.map((value, i) => Math.min(form.upper[i], value + Math.max(1, Math.abs(value))));
  const { least, most } = activity(form.objective, rangesOf(form.terms, { lower, upper }));
  const spacing = spacingOf(form.objective, wholeTerms(form));
  return { sense: data.sense, spacing, zero: tolerance * Math.min(1, most - least || 1) };
}

/** The linear form of the products of `presolved`, if that is convex. */
function convexify(presolved: Presolved, kept: ReadonlySet<number>): Presolved | undefined {
  const { lower, rows } = presolved.form;
  const linear = lineariseProducts(presolved.form);
  const inner = linear && new Convexity(linear).holdsFor(linear) ? presolve(linear, kept) : undefined;
  if (!inner) return undefined;
  return {
    form: inner.form,
    postsolve(estimate) {
      const { x, multipliers } = inner.postsolve(estimate);
      return presolved.postsolve({ x: x.slice(0, lower.length), multipliers: multipliers.slice(0, rows.length) });
    },
  };
}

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
 * Searches the whole of `formulation`, unless the ledger's work passes `end`. Most trees are small, and strong branching
 * would double their cost. One that is not small is begun again with it, since the first choices matter the most.
 */
function* branchAndBound(formulation: Formulation, end: number, restarts?: Restarts): Steps<Tree> {
  const { ledger, start } = formulation;
  const verdict = ledger.mustStop() ? undefined : yield* formulation.solve(undefined, { x: start }, true);
  if (verdict) {
    // Plain rounding is the dive of one stage.
    yield* dive(formulation, undefined, verdict, 1);
    if (verdict.bound < ledger.threshold) yield* dive(formulation, undefined, verdict);
  }
  const root = { changes: undefined, move: 0, verdict };
  const small = new Tree(formulation, root, "plain");
  yield* run(formulation, small, () => small.size > SMALL_TREE || ledger.work >= end, restarts);
  if (!small.hasWork() || ledger.work >= end || ledger.mustStop()) return small;
  const large = new Tree(formulation, { ...root, bound: small.bound }, "strong");
  yield* run(formulation, large, () => ledger.work >= end, restarts);
  return large;
}

function* searchLocally(formulation: Formulation): Steps<Tree> {
  const { ledger } = formulation;
  const restarts = new Restarts(formulation);
  const tree = yield* branchAndBound(formulation, Infinity, restarts);
  const begun = ledger.work;
  for (let end = begun + RESTART_WORK; !restarts.isExhausted && ledger.work < end && !ledger.mustStop(); ) {
    const { threshold } = ledger;
    yield* restarts.round();
    if (ledger.value < threshold) end = ledger.work + RESTART_WORK;
    ledger.report(tree.bound, tree.size);
  }
  return tree;
}

function* searchPresolved(
  presolved: Presolved,
  data: ModelData,
  start: Float64Array,
  ledger: Ledger,
  kept: ReadonlySet<number>,
): Steps<[Tree, boolean]> {
  const formulation = new Formulation(presolved, data, start, ledger);
  yield* tryStart(formulation);
  if (formulation.relaxation.isConvex) return [yield* branchAndBound(formulation, Infinity), true];
  const convex = convexify(presolved, kept);
  if (convex) {
    const tree = yield* branchAndBound(new Formulation(convex, data, start, ledger), PROOF_WORK);
    if (!tree.hasWork() || ledger.mustStop()) return [tree, true];
  }
  return [yield* searchLocally(formulation), false];
}

/** Branch and bound over the integers and the ordered sets of `data`, which must be smooth. */
export function* searchIntegers<T extends FixedOutcome>(
  data: ModelData,
  start: Float64Array,
  settings: SearchSettings,
  started: number,
  solveFixed: FixedSolver<T>,
): Steps<SearchOutcome<T>> {
  const form = scalarForm(data);
  // The form knows nothing of sets or of complementarity, so presolve must not move what they may hold back.
  const kept = new Set(
    data.complementarity ? data.lower.keys() : data.orderedSets?.flatMap(({ members }) => [...members]),
  );
  const presolved = presolve(form, kept);
  const ledger = new Ledger(settings, started, scaleOf(presolved?.form ?? form, data, settings.tolerance), solveFixed);
  const [tree, proven] = presolved ? yield* searchPresolved(presolved, data, start, ledger, kept) : [undefined, true];
  const bound = tree?.bound ?? Infinity;
  ledger.report(bound, tree?.size ?? 0, true);
  const { incumbent, iterations, factorizations, history } = ledger;
  const isUnbounded = ledger.value === -Infinity;
  return {
    incumbent,
    progress: ledger.progress(bound, tree?.size ?? 0),
    reason: isUnbounded ? "diverged" : bound >= ledger.threshold ? "converged" : (ledger.limit ?? "stalled"),
    proven,
    isUnbounded,
    unsettled: tree?.unsettled ?? 0,
    relaxed: tree?.last?.verdict.x,
    iterations,
    factorizations,
    times: ledger.times,
    history,
  };
}
