// Narrows an infeasible model down to a few rows and bounds.
import type { Pattern } from "@softwall/autodiff";
import type { ModelData } from "@softwall/model";
import {
  allRequirements,
  CompiledModel,
  crossedLimits,
  type Solution,
  type Suspects,
  settingsFrom,
  solveData,
} from "@softwall/pipeline";
import { drive, now, type Start } from "@softwall/solver";
import { smallestCluster } from "./clusters";
import { type Conflict, deletionFilter, type Trial } from "./deletion-filter";
import { partOf, withGuardingBounds } from "./parts";
import { findWholeConflict } from "./whole-conflict";

/** A trial that takes more Newton steps than this has settled its verdict long before, or will not. */
const TRIAL_STEPS = 500;

/** A larger pattern of the Jacobian would take too long to build for a report. */
const MAX_PATTERN_ENTRIES = 2e7;

/** Solves parts of one model until its time is up. */
class Trials {
  constructor(
    private readonly data: ModelData,
    private readonly parameterValues: Float64Array,
    private readonly start: Start,
    private readonly tolerance: number,
    private readonly deadline: number,
  ) {}

  /** One descent of the violation. It can mistake a saddle for a minimum. */
  readonly quick: Trial = (members) => {
    const verdict = this.trySolving(members, true);
    return verdict === "unknown" ? this.thorough(members) : verdict;
  };

  /** A whole solve, with all its attempts. */
  readonly thorough: Trial = (members) => this.trySolving(members, false);

  private trySolving(members: readonly number[], violationOnly: boolean): ReturnType<Trial> {
    const { data, parameterValues, start, tolerance } = this;
    if (members.every((member) => member >= data.rowLower.length)) return "feasible";
    const timeLimit = (this.deadline - now()) / 1000;
    if (timeLimit <= 0) return undefined;
    const settings = {
      ...settingsFrom({ tolerance, timeLimit, maxIterations: TRIAL_STEPS, relax: true }),
      violationOnly,
      remembers: true,
    };
    const { status, reason } = drive(solveData(partOf(data, members), parameterValues, start, settings));
    if (status === "optimal" || status === "feasible") return "feasible";
    if (reason === "timeLimit") return undefined;
    return status === "infeasible" ? status : "unknown";
  }
}

function structureOf(data: ModelData, parameterValues: Float64Array): { linear: boolean; pattern?: Pattern } {
  const compiled = CompiledModel.acquire(data, parameterValues);
  const { evaluator } = compiled.workspace.program;
  const pattern = evaluator.cost().jacobianEntries <= MAX_PATTERN_ENTRIES ? evaluator.jacobianPattern() : undefined;
  compiled.release();
  return { linear: evaluator.linearRows, pattern };
}

/** Every row and bound, with `seed` last. */
function endingWith(data: ModelData, seed: readonly number[]): number[] {
  const isSeed = new Set(seed);
  const others = allRequirements(data).filter((member) => !isSeed.has(member));
  return others.concat(seed);
}

function narrow(data: ModelData, solution: Solution, { members, tolerance }: Suspects, seconds: number): Conflict {
  const suspects = Array.from(members);
  if (crossedLimits(data)) return { members: suspects, minimal: true };
  const deadline = now() + 1000 * seconds;
  const { linear, pattern } = structureOf(data, solution.parameterValues);
  // Linear rows conflict from everywhere or nowhere, so their trials begin where the numbers are of the user's size.
  const start = { x: linear ? data.start : solution.x, chosen: data.start };
  const { quick, thorough } = new Trials(data, solution.parameterValues, start, tolerance, deadline);
  // Clusters that share no variable balance separately, so each is a conflict by itself. The filter drops the first
  // members first, so the bounds and the least violated rows lead.
  const seed = (pattern ? smallestCluster(data, pattern, suspects) : suspects).toReversed();
  const verdict = quick(seed);
  if (verdict === undefined) return { members: seed, minimal: false };
  // The seed may lack something, such as a bound at a kink or a row that is broken by less than the tolerance.
  const found = deletionFilter(verdict === "infeasible" ? seed : endingWith(data, seed), quick);
  return linear || thorough(found.members) !== "feasible" ? found : deletionFilter(endingWith(data, seed), thorough);
}

/** The smallest conflict found in `seconds`, in rising order. With no time at all, that is a cluster of the suspects. */
export function findConflict(data: ModelData, solution: Solution, suspects: Suspects, seconds: number): Conflict {
  const found = suspects.whole
    ? findWholeConflict(data, solution, suspects.tolerance, seconds)
    : withGuardingBounds(data, narrow(data, solution, suspects, seconds), suspects);
  return { ...found, members: found.members.toSorted((a, b) => a - b) };
}
