// Says in the model's own names what a solve found, and what to try next.

import { elementName, type ModelData } from "@softwall/model";
import { explainUndefined } from "@softwall/reformulate";
import type { Outcome, Reason } from "@softwall/solver";
import { nameOf, requirementOf } from "./requirements";
import { crossedLimits, divergingAt, type Suspects } from "./suspects";

/** A message names this many rows or variables, the worst first. */
const MAX_NAMES = 8;

/** A variable that has grown to this multiple of its start, with no bound ahead of it, is running away. */
const RUN_AWAY = 10;

const NEXT: Record<Exclude<Reason, "undefined">, string> = {
  converged:
    'The method stopped short of the optimality conditions. Try method "auto", or continue with { start: result }.',
  iterationLimit: "The limit on steps was reached. Raise maxIterations, or continue with { start: result }.",
  timeLimit: "The time limit was reached. Raise timeLimit, or continue with { start: result }.",
  aborted: "The solve was stopped. Continue with { start: result }.",
  stalled:
    "No step made further progress. Try another start, a larger tolerance, or a form of the model without kinks or jumps.",
  diverged: "The iterates ran off to infinity. Bound the variables, or try another start.",
};

const ROUNDED = " It is right to rounding, which at this model's magnitudes leaves errors above the tolerance.";

/** What to try after a solve that ended for this reason. */
export const adviceAfter = (reason: Exclude<Reason, "undefined">): string => NEXT[reason];

/** The names of the first few members, and a count of the rest. */
export function listed(members: readonly number[] | Int32Array, name: (member: number) => string): string {
  const names = Array.from(members.slice(0, MAX_NAMES), name).join(", ");
  return members.length > MAX_NAMES ? `${names} and ${members.length - MAX_NAMES} more` : names;
}

function infeasible(data: ModelData, { members }: Suspects, proof: readonly number[] | undefined): string {
  if (crossedLimits(data)) {
    const { label } = requirementOf(data, members[0]);
    return `The lower limit of ${label} is above its upper limit. Correct one of them.`;
  }
  const name = (member: number): string => nameOf(data, member);
  const rows = members.filter((member) => member < data.rowLower.length);
  const bounds = members.subarray(rows.length);
  const held =
    bounds.length > 0 ? `, held back by ${bounds.length > 1 ? "the bounds" : "the bound"} ${listed(bounds, name)}` : "";
  const broken = `No point near here is feasible. The least violated one still breaks ${listed(rows, name)}${held}. `;
  const loosen = members.length > 1 ? "Loosen some of these" : "Loosen it";
  if (!proof) return `${broken}${loosen}, or try another start.`;
  const proven = `${listed(proof, name)} cannot ${proof.length > 1 ? "all " : ""}hold anywhere.`;
  return rows.length > 0 ? `${broken}${loosen}. No other start can help: ${proven}` : `No point is feasible: ${proven}`;
}

export function unbounded(data: ModelData, x: Float64Array): string {
  const names = listed(divergingAt(data, x), (i) => `${elementName(data.variables, i)} → ${x[i] > 0 ? "∞" : "-∞"}`);
  return names
    ? `The objective improves without end as these variables run away: ${names}. Bound them, or add the constraint that is missing.`
    : "The objective improves without end near this point, where it has a pole. Add a bound that keeps clear of it.";
}

function onPlateau(data: ModelData, { status, x }: Outcome, plateau: readonly number[]): string {
  const names = listed(plateau, (i) => elementName(data.variables, i));
  const runsAway = plateau.some(
    (i) =>
      Math.abs(x[i]) > RUN_AWAY * Math.max(1, Math.abs(data.start[i])) &&
      !Number.isFinite((x[i] > 0 ? data.upper : data.lower)[i]),
  );
  const point = status === "optimal" ? "No move from here gains anything" : "This point is feasible";
  const [it, runs] = plateau.length > 1 ? ["them", "run"] : ["it", "runs"];
  return runsAway
    ? `${point}, but the objective levels off as ${names} ${runs} away, so there may be no optimum. Bound ${it}, or add a term that holds ${it} back.`
    : `${point}, but the objective has stopped depending on ${names}, so the model does not determine ${it} here. Try another start, or bound ${it}.`;
}

/** An infeasible outcome has `suspects`, and no other has. It may also have a `proof`: rows and bounds that conflict. */
export function messageFor(
  data: ModelData,
  outcome: Outcome,
  suspects: Suspects | undefined,
  tolerance: number,
  proof?: readonly number[],
): string {
  const { status, reason, x } = outcome;
  const plateau = outcome.plateau?.filter((i) => i < x.length) ?? [];
  if (plateau.length > 0) return onPlateau(data, outcome, plateau);
  if (status === "optimal") {
    const isRounded = Math.max(outcome.assessment.violation, outcome.assessment.optimality) > tolerance;
    return `${data.objective < 0 ? "Found a feasible point." : "Found a local optimum."}${isRounded ? ROUNDED : ""}`;
  }
  if (suspects) return infeasible(data, suspects, proof);
  if (status === "unbounded") return unbounded(data, x);
  if (reason === "undefined") {
    const cause = explainUndefined(data, x) ?? "A value or a derivative is not finite at the start.";
    return `${cause} No nearby point did better. Give a start or bounds that keep inside the domain.`;
  }
  const point =
    status === "feasible" ? "This point is feasible, but not shown to be optimal." : "No feasible point was found.";
  return `${point} ${NEXT[reason]}`;
}
