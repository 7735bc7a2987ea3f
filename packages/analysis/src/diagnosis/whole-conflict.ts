// Narrows down a model that only its integers make infeasible. Each trial is a search of its own.
import type { ModelData } from "@softwall/model";
import { allRequirements, decode, type Solution, settingsFrom, solveData } from "@softwall/pipeline";
import { drive, now } from "@softwall/solver";
import { type Conflict, deletionFilter, type Trial } from "./deletion-filter";
import { partOf } from "./parts";

/** Without some of its bounds a search may never end, and a trial this long is left undecided. */
const TRIAL_NODES = 1000;

/** The rows and bounds that conflict, and the variables that must be whole for them to. */
export function findWholeConflict(data: ModelData, solution: Solution, tolerance: number, seconds: number): Conflict {
  const deadline = now() + 1000 * seconds;
  const start = { x: data.start, chosen: data.start };
  const trySolving = (members: readonly number[], integers: readonly number[]): ReturnType<Trial> => {
    const timeLimit = (deadline - now()) / 1000;
    if (timeLimit <= 0) return undefined;
    const integer = new Uint8Array(data.lower.length);
    for (const i of integers) integer[i] = 1;
    const part = { ...partOf(data, members), integer };
    const settings = { ...settingsFrom({ tolerance, timeLimit, maxNodes: TRIAL_NODES }), remembers: true };
    const { status, reason } = drive(solveData(part, solution.parameterValues, start, settings));
    if (status === "optimal" || status === "feasible") return "feasible";
    return reason === "timeLimit" ? undefined : status === "infeasible" ? status : "unknown";
  };
  // The bounds of a binary are part of what it is.
  const isInherent = (member: number): boolean => {
    const [kind, i] = decode(data, member);
    return kind !== "constraint" && data.integer?.[i] === 1 && data.lower[i] === 0 && data.upper[i] === 1;
  };
  const all = allRequirements(data);
  const inherent = all.filter(isInherent);
  const integers = [...data.lower.keys()].filter((i) => data.integer?.[i]);
  const others = all.filter((member) => !isInherent(member));
  const needed = deletionFilter(others, (members) => trySolving(inherent.concat(members), integers));
  const whole = deletionFilter(integers, (kept) => trySolving(inherent.concat(needed.members), kept));
  return { members: needed.members, minimal: needed.minimal && whole.minimal, integers: whole.members };
}
