// Says in the model's own names what a solve found, and what to try next.
import { explainUndefined } from "@softwall/autodiff";
import { elementName, type ModelData } from "@softwall/model";
import type { Reason } from "./progress";
import type { Outcome } from "./solve-program";

/** A message names this many rows or variables, the worst first. */
const MAX_NAMES = 8;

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

function listed(names: readonly string[], count: number): string {
  return count > names.length ? `${names.join(", ")} and ${count - names.length} more` : names.join(", ");
}

/** Names the elements whose size is above `threshold`, the largest first. */
function largestOf(sizes: Float64Array, threshold: number, name: (index: number) => string): string {
  const found = Array.from(sizes.keys()).filter((index) => sizes[index] > threshold);
  found.sort((a, b) => sizes[b] - sizes[a]);
  return listed(found.slice(0, MAX_NAMES).map(name), found.length);
}

function crossedLimits(data: ModelData): string | undefined {
  const variable = data.lower.findIndex((lower, i) => lower > data.upper[i]);
  const row = data.rowLower.findIndex((lower, j) => lower > data.rowUpper[j]);
  if (variable < 0 && row < 0) return undefined;
  const name = variable >= 0 ? elementName(data.variables, variable) : elementName(data.constraints, row);
  return `The lower limit of ${name} is above its upper limit. Correct one of them.`;
}

function infeasible(data: ModelData, rowViolations: Float64Array, tolerance: number): string {
  const rows = largestOf(rowViolations, tolerance, (j) => elementName(data.constraints, j));
  return (
    `No point near here is feasible. The least violated one still breaks ${rows}. ` +
    "Loosen those constraints or their variables' bounds, or try another start."
  );
}

function unbounded(data: ModelData, x: Float64Array): string {
  const sizes = x.map(Math.abs);
  // Halfway to the largest, in orders of magnitude, separates the variables that run from those that stay.
  const threshold = Math.sqrt(sizes.reduce((most, size) => Math.max(most, size), 0));
  const names = largestOf(sizes, Math.max(1, threshold), (i) => elementName(data.variables, i));
  return names
    ? `The objective improves without end as these variables run away: ${names}. Bound them, or add the constraint that is missing.`
    : "The objective improves without end near this point, where it has a pole. Add a bound that keeps clear of it.";
}

/** `rowViolations` is asked for only when the model is infeasible. */
export function messageFor(
  data: ModelData,
  outcome: Outcome,
  tolerance: number,
  rowViolations: () => Float64Array,
): string {
  const { status, reason, x } = outcome;
  if (status === "optimal") return data.objective < 0 ? "Found a feasible point." : "Found a local optimum.";
  if (status === "infeasible") return crossedLimits(data) ?? infeasible(data, rowViolations(), tolerance);
  if (status === "unbounded") return unbounded(data, x);
  if (reason === "undefined") {
    const cause = explainUndefined(data, x) ?? "A value or a derivative is not finite at the start.";
    return `${cause} No nearby point did better. Give a start or bounds that keep inside the domain.`;
  }
  const point =
    status === "feasible" ? "This point is feasible, but not shown to be optimal." : "No feasible point was found.";
  return `${point} ${NEXT[reason]}`;
}
