// Feasibility restoration: minimises the violation alone, which finds a feasible point or shows that none is near.
import { LINEAR, Penalty } from "@softwall/penalty";
import { HORIZON_UNITS, isLeastViolated, LEVEL, lessViolatedPoint } from "../../check/least-violation";
import type { Position } from "../../problem/scaled-problem";
import type { Steps } from "../../support/drivers";
import type { Ending } from "../algorithm-a";
import type { Goal, InteriorMinimiser } from "../interior/minimiser";
import { aimOf, type MethodOutcome, outcomeOf, type Task } from "../method";
import { projectedMinimiser } from "../projected/rounds";

/** With the smoothed zone this many times the violation, h is a parabola, and F̃ a sum of squares. */
const WIDTH = 1e9;

/** It starts close to where it is told, and ends where μ no longer moves the point. */
const MARGIN = 1e-4;
const FIRST_MU = 1e-2;
const MU_FALL = 1e-2;
const LAST_MU = 1e-16;

/** The Newton steps that it may take, and the rounds into which the matrix-free one divides them. */
const MAX_STEPS = 600;
const MATRIX_FREE_ROUNDS = 6;

/** How the restoration ends, after a round that ended at `position`. It goes on if there is no outcome. */
function outcomeAfter(task: Task, ending: Ending, position: Position, isLast: boolean): MethodOutcome | undefined {
  const outcome = outcomeOf(task, ending === "diverged" ? "stalled" : ending, position);
  const { point } = outcome;
  if (!point || ending !== "converged" || point.assessment.infeasibility <= task.settings.tolerance) return outcome;
  if (isLeastViolated(task.problem, point.x)) {
    const better = lessViolatedPoint(task.problem, point.x);
    return better ? { ending: "stalled", point: task.check.examinePoint(better) } : { ending: "infeasible", point };
  }
  return isLast ? { ending: "stalled", point } : undefined;
}

/** A stiffness that follows the violation down, and so keeps the multipliers near 1. */
function stiffnessFor(violation: number, task: Task): number {
  return 1 / Math.max(violation, aimOf(task) ** 2);
}

function* restoreInside(task: Task, minimiser: InteriorMinimiser, start: Float64Array): Steps<MethodOutcome> {
  const { iterate } = minimiser;
  const { problem } = task;
  if (!iterate.begin(start, MARGIN, FIRST_MU)) return { ending: "stalled", point: task.check.examinePoint(start) };
  iterate.barrier.anchor(problem.unit);
  minimiser.begin(task, WIDTH, MAX_STEPS);
  iterate.penalty = new Penalty(LINEAR, 1, 1, 1);
  iterate.stiffness = 0;
  const goal: Goal = {
    tolerance: () => Math.min(iterate.mu, 1 / iterate.stiffness / HORIZON_UNITS),
    mindsSaddles: () => true,
    review: () => (problem.violation(iterate.constraints) === 0 ? "converged" : undefined),
  };
  let outcome: MethodOutcome | undefined;
  for (; !outcome; iterate.mu *= MU_FALL) {
    iterate.stiffness = Math.max(iterate.stiffness, stiffnessFor(Math.max(iterate.mismatch(), iterate.mu), task));
    iterate.tune(WIDTH);
    outcome = outcomeAfter(task, yield* minimiser.minimise(goal), iterate, iterate.mu * MU_FALL < LAST_MU);
  }
  task.monitor.noteRound(iterate, iterate.penalty, iterate.penalized(0, iterate.constraints, iterate.point));
  return outcome;
}

function* restoreProjected(task: Task, start: Float64Array): Steps<MethodOutcome> {
  const minimiser = projectedMinimiser(task, { growthFunction: LINEAR, smoothing: 1 }, start, undefined);
  if (!minimiser.refresh()) return { ending: "stalled", point: task.check.examinePoint(start) };
  let outcome: MethodOutcome | undefined;
  for (let round = 1; !outcome; round++) {
    const violation = task.problem.violation(minimiser.constraints);
    minimiser.penalty.tune(WIDTH, stiffnessFor(violation, task), 0);
    const ending = yield* minimiser.minimise(
      Math.min(LEVEL, violation) / HORIZON_UNITS,
      MAX_STEPS / MATRIX_FREE_ROUNDS,
      true,
    );
    outcome = outcomeAfter(task, ending, minimiser, round === MATRIX_FREE_ROUNDS);
  }
  task.monitor.noteRound(minimiser, minimiser.penalty, minimiser.merit);
  return outcome;
}

/** Runs from `start` with the interior method, or without matrices where there is no `interior`. */
export function* restoreFeasibility(
  task: Task,
  start: Float64Array,
  interior: InteriorMinimiser | undefined,
): Steps<MethodOutcome> {
  const { problem } = task;
  const { objectiveScale } = problem;
  problem.objectiveScale = 0;
  const outcome = yield* interior ? restoreInside(task, interior, start) : restoreProjected(task, start);
  problem.objectiveScale = objectiveScale;
  return outcome;
}
