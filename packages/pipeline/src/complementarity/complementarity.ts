// Solves a model with complementarity. Whatever it returns was checked on one branch, where each pair holds exactly.
import { elementName } from "@softwall/model";
import type { Start, Steps } from "@softwall/solver";
import { adviceAfter, listed } from "../answer/message";
import type { NextStage, Solution } from "../answer/solution";
import type { Task } from "../setup/task";
import { descend } from "./branch-descent";
import { allWays, type Distance, distancesAt, nearestWays, pairsOf } from "./branches";
import { findFirstPoint, isFeasible, NEAR } from "./first-branch";
import { Subproblems } from "./subproblems";

const UNSETTLED =
  "Both sides of some complementary pairs are 0 here, and not every way of moving off them was shown to be no better. " +
  "Try other starts, or give the sides a scale if they are far smaller than 1.";

function distancesFrom(problems: Subproblems, x: Float64Array): Distance[][] {
  return distancesAt(problems.data, allWays(problems.data), problems.sidesAt(x));
}

function* improved(problems: Subproblems, first: Solution): Steps<Solution> {
  const { solution, isSettled } = yield* descend(problems, first);
  if (isSettled || solution.status !== "optimal") return solution;
  const reason = problems.limit ?? "stalled";
  const message = `This point is feasible, but not shown to be optimal. ${problems.limit ? adviceAfter(reason) : UNSETTLED}`;
  return { ...solution, status: "feasible", reason, message };
}

/** After a small change to the model, the branch of its last solution usually leads to the next. */
function* continued(problems: Subproblems, start: Start): Steps<Solution | undefined> {
  const distances = distancesFrom(problems, start.x);
  const branch = yield* problems.solve(nearestWays(distances), start);
  const solution = isFeasible(branch) ? yield* improved(problems, branch) : undefined;
  return solution?.status === "optimal" || problems.limit ? solution : undefined;
}

/** No branch was solved. The model may fail even without its pairs, which is then the thing to tell. */
function* failure(problems: Subproblems, start: Start, x: Float64Array, isRefuted: boolean): Steps<Solution> {
  const { data, settings } = problems;
  if (!problems.limit) {
    const relaxed = yield* problems.solve(allWays(data), start);
    if (relaxed.status === "infeasible" || relaxed.reason === "undefined") return { ...relaxed, limits: undefined };
  }
  const distances = distancesFrom(problems, x);
  const checked = yield* problems.solve(nearestWays(distances), { x, chosen: start.chosen }, 0);
  const rows = pairsOf(data).flatMap(({ row }, k) => (distances[k][0].distance > NEAR ? [row] : []));
  const common = { ...checked, limits: undefined, suspects: undefined };
  if (isRefuted && !isFeasible(checked)) {
    const names = listed(rows, (row) => elementName(data.constraints, row)) || "its pairs";
    const message =
      `No point near here is feasible. The constraints hold only if both sides of ${names} may differ from 0, ` +
      "and no choice of the side that is 0 was feasible. Loosen the constraints, or try another start.";
    const suspects = { members: Int32Array.from(rows), tolerance: settings.tolerance };
    return { ...common, status: "infeasible", reason: "converged", message, suspects };
  }
  const reason = problems.limit ?? "stalled";
  const [status, point] = isFeasible(checked)
    ? (["feasible", "This point is feasible, but not shown to be optimal."] as const)
    : (["unknown", "No feasible point was found at which every complementary pair holds."] as const);
  return {
    ...common,
    status,
    reason,
    message: `${point} ${problems.limit ? adviceAfter(reason) : "Try another start."}`,
  };
}

export function* solveComplementary(task: Task, solveWithoutPairs: NextStage): Steps<Solution> {
  const { start } = task;
  const problems = new Subproblems(task, solveWithoutPairs);
  const warm = start.multipliers && (yield* continued(problems, start));
  if (warm) return problems.withTotals(warm);
  const finding = yield* findFirstPoint(problems, start.x);
  return problems.withTotals(
    finding.kind === "found"
      ? yield* improved(problems, finding.solution)
      : yield* failure(problems, start, finding.x, finding.kind === "refuted"),
  );
}
