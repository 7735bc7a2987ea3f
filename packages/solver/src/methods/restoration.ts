// Minimises the violation alone. That either finds a feasible point, or shows that there is none nearby.
import { LINEAR, overshoot, Penalty } from "@softwall/penalty";
import type { ScaledProblem } from "../problem/scaled-problem";
import type { Position, Run } from "../strategy/run";
import type { Steps } from "../support/drivers";
import { dot } from "../support/vector";
import type { Ending } from "./algorithm-a";
import type { Goal, InteriorMinimiser } from "./interior/minimiser";
import { projectedMinimiser } from "./projected/rounds";

/** Where the search ended, and what that point is. */
export interface Search {
  readonly found: "feasible" | "infeasible" | "nothing";
  readonly x: Float64Array;
}

/** With the smoothed zone this many times the violation, h is a parabola, and F̃ a sum of squares. */
const WIDTH = 1e9;

/** The search starts close to where it is told, and ends where μ no longer moves the point. */
const MARGIN = 1e-4;
const FIRST_MU = 1e-2;
const MU_FALL = 1e-2;
const LAST_MU = 1e-16;

/** The Newton steps that the search may take, and the rounds into which the matrix-free one divides them. */
const PATIENCE = 600;
const MATRIX_FREE_ROUNDS = 6;

/** The slope of the violation, per unit of any variable, below which it counts as level. */
const LEVEL = 1e-6;

/** At that slope the violation must also be too large to vanish within this many units, unlike that of x² = 0. */
const HORIZON_UNITS = 100;

/** Whether, to first order, no move within the bounds lessens the norm of the scaled violations. */
function isLeastViolated(problem: ScaledProblem, x: Float64Array): boolean {
  const { size, rowCount, lower, upper, rowLower, rowUpper, unit } = problem;
  const excess = new Float64Array(rowCount);
  const gradient = new Float64Array(size);
  problem.evaluate(x, excess);
  problem.measureUnits(x);
  for (let j = 0; j < rowCount; j++) excess[j] = overshoot(excess[j], rowLower[j], rowUpper[j]);
  problem.jacobianTransposeProduct(excess, gradient);
  const norm = Math.sqrt(dot(excess, excess));
  let slope = 0;
  for (let i = 0; i < size; i++) {
    const room = gradient[i] > 0 ? x[i] - lower[i] : upper[i] - x[i];
    slope = Math.max(slope, (Math.abs(gradient[i]) * Math.min(unit[i], room)) / norm);
  }
  return slope <= Math.min(LEVEL * Math.max(1, norm), norm / HORIZON_UNITS);
}

function verdictAt(problem: ScaledProblem, run: Run, position: Position, ending: Ending): Search["found"] {
  if (run.judge(position).strictViolation <= run.settings.tolerance) return "feasible";
  return ending === "converged" && isLeastViolated(problem, position.x) ? "infeasible" : "nothing";
}

/** A stiffness that follows the violation down, and so keeps the multipliers near 1. */
function stiffnessFor(violation: number, run: Run): number {
  return 1 / Math.max(violation, run.aim * run.aim);
}

function* searchInside(minimiser: InteriorMinimiser, run: Run, start: Float64Array): Steps<Search> {
  const { iterate } = minimiser;
  const { problem } = iterate;
  if (!iterate.begin(start, MARGIN, FIRST_MU)) return { found: "nothing", x: start };
  iterate.barrier.anchor(problem.unit);
  minimiser.begin(run, WIDTH, PATIENCE);
  iterate.penalty = new Penalty(LINEAR, 1, 1, 1);
  iterate.stiffness = 0;
  const goal: Goal = {
    tolerance: () => Math.min(iterate.mu, 1 / iterate.stiffness / HORIZON_UNITS),
    mindsSaddles: () => true,
    review: () => (problem.violation(iterate.constraints) === 0 ? "converged" : undefined),
  };
  let found: Search["found"] = "nothing";
  let ending: Ending = "converged";
  for (; found === "nothing" && ending === "converged" && iterate.mu >= LAST_MU; iterate.mu *= MU_FALL) {
    iterate.stiffness = Math.max(iterate.stiffness, stiffnessFor(Math.max(iterate.mismatch(), iterate.mu), run));
    iterate.tune(WIDTH);
    ending = yield* minimiser.minimise(goal);
    found = verdictAt(problem, run, iterate, ending);
  }
  run.noteRound(iterate, iterate.penalty, iterate.penalized(0, iterate.constraints, iterate.point));
  return { found, x: iterate.x.slice() };
}

function* searchProjected(problem: ScaledProblem, run: Run, start: Float64Array): Steps<Search> {
  const minimiser = projectedMinimiser(problem, run, { growthFunction: LINEAR, smoothing: 1 }, start, undefined);
  let found: Search["found"] = "nothing";
  let ending: Ending = minimiser.refresh() ? "converged" : "stalled";
  for (let round = 0; found === "nothing" && ending === "converged" && round < MATRIX_FREE_ROUNDS; round++) {
    const violation = problem.violation(minimiser.constraints);
    minimiser.penalty.tune(WIDTH, stiffnessFor(violation, run), 0);
    ending = yield* minimiser.minimise(Math.min(LEVEL, violation) / HORIZON_UNITS, PATIENCE / MATRIX_FREE_ROUNDS, true);
    found = verdictAt(problem, run, minimiser, ending);
  }
  run.noteRound(minimiser, minimiser.penalty, minimiser.merit);
  return { found, x: minimiser.x };
}

/** Searches from `start` with the interior variant, or without matrices where there is no `interior`. */
export function* seekFeasibility(
  problem: ScaledProblem,
  run: Run,
  start: Float64Array,
  interior: InteriorMinimiser | undefined,
): Steps<Search> {
  const { objectiveScale } = problem;
  problem.objectiveScale = 0;
  const search = yield* interior ? searchInside(interior, run, start) : searchProjected(problem, run, start);
  problem.objectiveScale = objectiveScale;
  return search;
}
