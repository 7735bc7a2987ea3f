// The whole search: which formulation is searched, and what may be claimed at the end.
import { isElementwise, type ModelData, OPERATIONS, RULES } from "@softwall/model";
import { Convexity, lineariseProducts, rangesOf, type ScalarForm, scalarForm } from "@softwall/reformulate";
import type { Reason, Steps } from "@softwall/solver";
import { tryStart } from "./heuristics/diving";
import { enumerate, hasFewChoices, isAllWhole, type Remainder } from "./heuristics/enumeration";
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
import { branchAndBound, searchLocally } from "./schedule";
import { Formulation } from "./tree/formulation";
import type { Tree } from "./tree/tree";

/** How a search ended. */
export interface SearchOutcome<T> {
  /** The best whole point, as the solve with its integers fixed left it. */
  readonly incumbent: T | undefined;
  readonly progress: SearchProgress;
  /** `"converged"` if the gap was closed or no node is left, and `"stalled"` if failed nodes keep it open. */
  readonly reason: Exclude<Reason, "undefined">;
  /** Whether the limit that ended it was `maxNodes`. Its reason is that of any other count, `"iterationLimit"`. */
  readonly isOutOfNodes: boolean;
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

/** The work, some seconds' worth, that the linear form of products may spend on a proof before bounds become local. */
const PROOF_WORK = 3e7;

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

/** Whether the model has an operation, such as `floor` or `where`, whose value jumps with an operand that gives it no slope. */
function hasJumps({ graph }: ModelData): boolean {
  return [...new Set(graph.code.subarray(0, graph.size))].some((code) => {
    const operation = OPERATIONS[code];
    return isElementwise(operation) && RULES[operation].partials.includes(null);
  });
}

function* searchPresolved(
  presolved: Presolved,
  data: ModelData,
  start: Float64Array,
  ledger: Ledger,
  kept: ReadonlySet<number>,
): Steps<[Remainder & Partial<Pick<Tree, "unsettled" | "last">>, boolean]> {
  const formulation = new Formulation(presolved, data, start, ledger);
  yield* tryStart(formulation);
  if (formulation.relaxation.isConvex) return [yield* branchAndBound(formulation, {}), true];
  const convex = convexify(presolved, kept);
  if (convex) {
    const tree = yield* branchAndBound(new Formulation(convex, data, start, ledger), { end: PROOF_WORK });
    if (!tree.hasWork() || ledger.mustStop()) return [tree, true];
  }
  if (isAllWhole(formulation) && hasFewChoices(formulation)) return [yield* enumerate(formulation), false];
  return [yield* searchLocally(formulation, hasJumps(data)), false];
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
    isOutOfNodes: ledger.nodes >= settings.maxNodes,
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
