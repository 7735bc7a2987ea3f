// From the solution of one branch to a point that no adjoining branch improves, which is a local optimum of the model.
// Branches adjoin where both sides of a pair are 0. One solve with all such pairs relaxed settles most points, those
// that are strongly stationary (Scheel and Scholtes, 2000). At the others the relaxation is split pair by pair.
import type { Steps } from "@softwall/solver";
import type { Solution } from "../answer/solution";
import { allWays, distancesAt, isDecided, nearestWays, split, waysWithin, worstPair } from "./branches";
import { isFeasible, MOST_SOLVES, NEAR } from "./first-branch";
import type { Subproblems } from "./subproblems";

/** Objectives that differ by this share differ by rounding. */
const ROUNDING = 1e-12;

type Verdict = { readonly better: Solution } | "none better" | "unsettled";

function* examineNeighbours(problems: Subproblems, point: Solution, lastSolve: number): Steps<Verdict> {
  const { data, settings } = problems;
  const sides = problems.sidesAt(point.x);
  const adjoining = waysWithin(distancesAt(data, allWays(data), sides), NEAR);
  if (adjoining.every(isDecided)) return "none better";
  const margin = settings.tolerance * Math.min(1, sides.objectiveSize) + ROUNDING * Math.abs(point.objective);
  const improves = (other: Solution): boolean =>
    isFeasible(other) && data.sense * (point.objective - other.objective) > margin;

  let isSettled = true;
  const open = [adjoining];
  for (let allowed = open.pop(); allowed; allowed = open.pop()) {
    if (problems.limit || problems.count >= lastSolve) return "unsettled";
    const relaxed = yield* problems.solve(allowed, point);
    if (relaxed.status === "infeasible" || (relaxed.status === "optimal" && !improves(relaxed))) continue;
    if (allowed.every(isDecided)) {
      if (improves(relaxed)) return { better: relaxed };
      isSettled = false;
      continue;
    }
    const distances = distancesAt(data, allowed, problems.sidesAt(relaxed.x));
    const pair = worstPair(distances);
    const gap = distances[pair][0].distance;
    // The nearest branch may change the ways of many pairs at once.
    if (allowed === adjoining || gap <= NEAR) {
      const branch = yield* problems.solve(nearestWays(distances), relaxed.status === "optimal" ? relaxed : point);
      if (improves(branch)) return { better: branch };
      if (gap <= settings.tolerance && relaxed.status === "optimal" && branch.status === "optimal") continue;
    }
    open.push(...split(allowed, distances, pair));
  }
  return isSettled ? "none better" : "unsettled";
}

/** The last branch's solution, and whether all the branches that adjoin it were shown to be no better. */
export function* descend(problems: Subproblems, first: Solution): Steps<{ solution: Solution; isSettled: boolean }> {
  const lastSolve = problems.count + MOST_SOLVES;
  for (let solution = first; ; ) {
    if (solution.status === "unbounded" || problems.data.objective < 0) return { solution, isSettled: true };
    const verdict = yield* examineNeighbours(problems, solution, lastSolve);
    if (typeof verdict === "string") return { solution, isSettled: verdict === "none better" };
    solution = verdict.better;
  }
}
