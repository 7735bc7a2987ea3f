// Picks the best of many solutions, and groups those that reached the same local minimum.
import type { ModelData } from "@softwall/model";
import type { Solution } from "@softwall/pipeline";

/** The best solution at one minimum, by its position among all, and how many solutions are there. */
export interface Group {
  readonly index: number;
  count: number;
}

/** Objectives agree within this many tolerances, since each constraint may give way by one. */
const OBJECTIVE_SLACK = 100;

/** Points agree within this share of a unit: a solve leaves a flat minimum such as x⁴ that uncertain. */
const NEAR = 1e-2;

/** Large coordinates agree within this share of themselves. */
const NEAR_RELATIVE = 1e-5;

function sameObjective(a: Solution, b: Solution, tolerance: number): boolean {
  return Math.abs(a.objective - b.objective) <= OBJECTIVE_SLACK * tolerance * Math.max(1, Math.abs(a.objective));
}

function samePoint({ lower, upper }: ModelData, a: Float64Array, b: Float64Array): boolean {
  return a.every(
    (value, i) =>
      Math.abs(value - b[i]) <= Math.max(NEAR * Math.min(1, upper[i] - lower[i]), NEAR_RELATIVE * Math.abs(value)),
  );
}

/** The positions of the solutions with a status, the best objective first. */
function ranked(data: ModelData, solutions: readonly Solution[], status: Solution["status"]): number[] {
  return Array.from(solutions.keys())
    .filter((index) => solutions[index].status === status)
    .sort((a, b) => data.sense * (solutions[a].objective - solutions[b].objective));
}

/** The distinct points among the optimal solutions, the best first. */
export function groupMinima(data: ModelData, solutions: readonly Solution[], tolerance: number): Group[] {
  const groups: Group[] = [];
  // Objectives come in order, so the groups before this one can gain no more members.
  let open = 0;
  for (const index of ranked(data, solutions, "optimal")) {
    const solution = solutions[index];
    while (open < groups.length && !sameObjective(solutions[groups[open].index], solution, tolerance)) open++;
    let k = open;
    while (k < groups.length && !samePoint(data, solutions[groups[k].index].x, solution.x)) k++;
    groups[k] ??= { index, count: 0 };
    groups[k].count++;
  }
  return groups;
}

/** An unbounded solution wins, then the best objective that is feasible, then the least violation. */
export function bestOf(data: ModelData, solutions: readonly Solution[], tolerance: number): number {
  const [unbounded, optimal, feasible] = (["unbounded", "optimal", "feasible"] as const).map((status) =>
    ranked(data, solutions, status).at(0),
  );
  if (unbounded !== undefined) return unbounded;
  if (optimal === undefined) return feasible ?? leastViolated(solutions, tolerance);
  if (feasible === undefined) return optimal;
  const [shown, unshown] = [solutions[optimal], solutions[feasible]];
  const isClearlyBetter =
    data.sense * (unshown.objective - shown.objective) < 0 && !sameObjective(shown, unshown, tolerance);
  return isClearlyBetter ? feasible : optimal;
}

/** Between violations that are much the same, a solution that explains itself wins. */
function leastViolated(solutions: readonly Solution[], tolerance: number): number {
  const measure = ({ status, violation }: Solution): number =>
    violation * (status === "infeasible" ? 1 - OBJECTIVE_SLACK * tolerance : 1);
  return solutions.reduce((best, each, index) => (measure(each) < measure(solutions[best]) ? index : best), 0);
}
