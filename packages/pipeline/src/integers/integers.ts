// Solves a model with integer variables or ordered sets: a search, each of whose whole points is an ordinary solve.
import { fixedAt, type SearchOutcome, searchIntegers } from "@softwall/integer";
import type { ModelData } from "@softwall/model";
import { epigraphForm } from "@softwall/reformulate";
import type { Estimate, Steps } from "@softwall/solver";
import type { NextStage, Solution } from "../answer/solution";
import { timesSince } from "../answer/times";
import { showing } from "../continuous/kinks";
import type { Settings } from "../setup/options";
import { simulatedStart, type Task } from "../setup/task";
import { searchMessage } from "./search-message";

/** The steps that are spent on a point to show, when the search has found none. */
const SHOWING_STEPS = 200;

/** What to return with no incumbent: the relaxation's own failure, or else the whole point nearest to its solution. */
function* withoutIncumbent(task: Task, search: SearchOutcome<Solution>, solve: NextStage): Steps<Solution> {
  const { data, start, settings } = task;
  const hasEnded = search.reason === "converged" || search.reason === "stalled";
  const brief = { ...settings, verbose: false, onIteration: undefined, maxIterations: hasEnded ? SHOWING_STEPS : 0 };
  const near = { x: search.relaxed?.slice(0, start.x.length) ?? start.x, chosen: start.chosen };
  const relaxed = hasEnded ? yield* solve({ ...task, settings: brief }) : undefined;
  if (relaxed?.status === "infeasible" || relaxed?.reason === "undefined") return relaxed;
  const x = relaxed?.x ?? near.x;
  const rounded = yield* solve({ ...task, data: fixedAt(data, x), start: { ...near, x }, settings: brief });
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

/** `solve` solves a model with its integers relaxed. */
export function* solveIntegers(
  given: Task,
  options: NonNullable<Settings["search"]>,
  solve: NextStage,
): Steps<Solution> {
  const { data, parameterValues, started } = given;
  const start = simulatedStart({ ...data, parameterValues }, given.start);
  const settings = { ...given.settings, ...options };
  const task = { ...given, start, settings };
  const [size, rowCount] = [data.lower.length, data.rowLower.length];
  const own = { ...data, parameterValues, start: start.chosen };
  const epigraph = epigraphForm(own);
  const solveFixed = (estimate: Estimate, limits: Partial<Settings>): Steps<Solution> => {
    const [x, multipliers] = [estimate.x.slice(0, size), estimate.multipliers.slice(0, rowCount)];
    const from = { x, multipliers, chosen: start.chosen, lifted: epigraph && estimate };
    return solve({ ...task, data: fixedAt(data, x), start: from, settings: { ...settings, ...limits } });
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
  const solution = incumbent ? withIncumbent(data, search, incumbent) : yield* withoutIncumbent(task, search, solve);
  const times = timesSince(started, search.times);
  const { bound, gap, nodes } = progress;
  return { ...solution, iterations, factorizations, times, search: { bound, gap, nodes, proven, progress: history } };
}
