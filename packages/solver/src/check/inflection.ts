// Looks beside an answer for a way down that first and second derivatives cannot see, as there is from t³ at 0.

import type { ScaledProblem } from "../problem/scaled-problem";
import { clamp, scatter } from "../support/vector";
import type { Checked, OptimalityCheck } from "./optimality-check";

/** A variable that moved less than this many units had no slope all along. */
const UNMOVED = 1e-9;

/** Near enough to stay in the same basin, and far enough for a fifth power to show above rounding. */
const DISTANCE = 0.01;

/** Variables at zero may be far smaller than their units, so these shares of it are tried, for a gain up to this power. */
const SHARES = [1, 1e-3, 1e-6, 1e-9];
const POWER = 4;

/** Scattered moves, each tried both ways. A product of several variables falls along one in two. */
const DRAWS = 3;

/** A gain must be this share of the objective and its size, or it may be rounding. */
const CLEAR_GAIN = 1e-12;

/** A variable is moved this many units off its bound, to take the slope on the inner side. */
const INSIDE = 1e-9;

function unmovedVariables({ scales }: ScaledProblem, start: Float64Array, x: Float64Array): number[] {
  const unmoved: number[] = [];
  for (let k = 0, count = scales.listWithin(UNMOVED, x, start); k < count; k++) unmoved.push(scales.listed[k]);
  return unmoved;
}

/**
 * Those of the `unmoved` variables that no bound holds. At a kink on a bound the slope may be that of the outer side, so
 * it is taken again on the inner one.
 */
function idleVariables(problem: ScaledProblem, check: OptimalityCheck, answer: Checked, unmoved: number[]): number[] {
  const { lower, upper, unit } = problem;
  const { x } = answer;
  const inward = (i: number): number => Number(x[i] === lower[i]) - Number(x[i] === upper[i]);
  if (unmoved.every((i) => inward(i) === 0)) return unmoved;
  const inside = x.slice();
  for (const i of unmoved) inside[i] = clamp(x[i] + INSIDE * unit[i] * inward(i), lower[i], upper[i]);
  const slopes = check.lagrangianGradient(inside, answer.multipliers);
  return unmoved.filter((i) => inward(i) === 0 || inward(i) * slopes[i] <= 0);
}

/**
 * Such points attract no iteration, so only a symmetric start lands on one, and then some variables have never moved.
 * Returns a point that differs in those alone, and clearly lowers the Lagrangian, if there is one.
 */
export function betterPointBeside(
  problem: ScaledProblem,
  check: OptimalityCheck,
  start: Float64Array,
  answer: Checked,
): Float64Array | undefined {
  const { lower, upper, unit, magnitudes } = problem;
  const { x, multipliers } = answer;
  if (problem.isFlat || problem.isQuadratic) return undefined;
  problem.measureUnits(x);
  const idle = idleVariables(problem, check, answer, unmovedVariables(problem, start, x));
  if (idle.length === 0) return undefined;
  const moved = x.slice();
  const level = check.lagrangian(x, multipliers);
  let infeasible: Float64Array | undefined;
  for (const share of SHARES) {
    const least = CLEAR_GAIN * (Math.abs(level) + magnitudes.objective * share ** POWER);
    for (let trial = 0; trial < 2 * DRAWS; trial++) {
      const length = (trial % 2 === 0 ? share : -share) * DISTANCE;
      for (const i of idle) {
        const move = length * unit[i] * scatter(i, trial >> 1);
        const inward = x[i] === lower[i] ? Math.abs(move) : x[i] === upper[i] ? -Math.abs(move) : move;
        moved[i] = clamp(x[i] + inward, lower[i], upper[i]);
      }
      if (!(level - check.lagrangian(moved, multipliers) > least)) continue;
      const better = moved.slice();
      if (check.examinePoint(better).assessment.violation <= answer.assessment.violation) return better;
      infeasible ??= better;
    }
  }
  return infeasible;
}
