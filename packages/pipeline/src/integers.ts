// Solves a model with integer variables or ordered sets: a search, each of whose whole points is an ordinary solve.
import { fixedAt, type SearchOutcome, type SearchSettings, searchIntegers } from "@softwall/integer";
import type { ModelData } from "@softwall/model";
import { epigraphForm } from "@softwall/reformulate";
import { type Estimate, now, type Start, type Steps } from "@softwall/solver";
import { showing } from "./kinks";
import type { Settings } from "./options";
import { searchMessage } from "./search-message";
import type { Solution } from "./solution";

/** Solves `data` with its integers relaxed. */
export type ContinuousSolver = (data: ModelData, start: Start, settings: Settings) => Steps<Solution>;

/** The steps that are spent on a point to show, when the search has found none. */
const SHOWING_STEPS = 200;

/** What to return with no incumbent: the relaxation's own failure, or else the whole point nearest to its solution. */
function* withoutIncumbent(
  data: ModelData,
  start: Start,
  settings: Settings,
  search: SearchOutcome<Solution>,
  solve: ContinuousSolver,
): Steps<Solution> {
  const hasEnded = search.reason === "converged" || search.reason === "stalled";
  const brief = { ...settings, verbose: false, onIteration: undefined, maxIterations: hasEnded ? SHOWING_STEPS : 0 };
  const near = { x: search.relaxed?.slice(0, start.x.length) ?? start.x, chosen: start.chosen };
  const relaxed = hasEnded ? yield* solve(data, start, brief) : undefined;
  if (relaxed?.status === "infeasible" || relaxed?.reason === "undefined") return relaxed;
  const x = relaxed?.x ?? near.x;
  const rounded = yield* solve(fixedAt(data, x), { ...near, x }, brief);
  const isFeasible = rounded.status === "optimal" || rounded.status === "feasible";
  const status = isFeasible ? "feasible" : search.reason === "converged" ? "infeasible" : "unknown";
  const suspects =
    status === "infeasible" ? { members: new Int32Array(0), tolerance: settings.tolerance, whole: true } : undefined;
  const reason = isFeasible && hasEnded ? "stalled" : search.reason;
  return { ...rounded, status, reason, suspects, message: searchMessage(data, { ...search, reason }, status, x) };
}

function withIncumbent(data: ModelData, search: SearchOutcome<Solution>, incumbent: Solution): Solution {
  const { isUnbounded, reason } = search;
  const isOptimal = reason === "converged" && incumbent.status === "optimal";
  const status = isUnbounded ? "unbounded" : isOptimal ? "optimal" : "feasible";
  // The search has ended, but the solve with its integers fixed fell short of the check.
  if (reason === "converged" && !isOptimal) return incumbent;
  return { ...incumbent, status, reason, message: searchMessage(data, search, status, incumbent.x) };
}

/** The time limit runs from `started`. */
export function* solveIntegers(
  data: ModelData,
  parameterValues: Float64Array,
  start: Start,
  settings: Settings & SearchSettings,
  started: number,
  solve: ContinuousSolver,
): Steps<Solution> {
  const [size, rowCount] = [data.lower.length, data.rowLower.length];
  const own = { ...data, parameterValues, start: start.chosen };
  const epigraph = epigraphForm(own);
  const solveFixed = (estimate: Estimate, limits: Partial<Settings>): Steps<Solution> => {
    const [x, multipliers] = [estimate.x.slice(0, size), estimate.multipliers.slice(0, rowCount)];
    const from = { x, multipliers, chosen: start.chosen, lifted: epigraph && estimate };
    return solve(fixedAt(data, x), from, { ...settings, ...limits });
  };
  const first = epigraph?.startFrom(start.x) ?? start.x;
  const found = yield* searchIntegers(
    epigraph?.data ?? own,
    first,
    { ...settings, ...showing(size, settings) },
    started,
    solveFixed,
  );
  // Relaxations leave complementarity out, and the solves of whole points settle it only locally.
  const search = { ...found, proven: found.proven && !data.complementarity };
  const { incumbent, iterations, factorizations, proven, history, progress } = search;
  const solution = incumbent
    ? withIncumbent(data, search, incumbent)
    : yield* withoutIncumbent(data, start, settings, search, solve);
  const total = (now() - started) / 1000;
  const { setup, evaluation, linearAlgebra } = search.times;
  const times = {
    total,
    setup,
    evaluation,
    linearAlgebra,
    other: Math.max(0, total - setup - evaluation - linearAlgebra),
  };
  const { bound, gap, nodes } = progress;
  return { ...solution, iterations, factorizations, times, search: { bound, gap, nodes, proven, progress: history } };
}
