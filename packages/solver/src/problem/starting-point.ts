// Finds points near a start at which the model and its first derivatives are defined.

import { scatter } from "../support/vector";
import { pushInside } from "./portable/intervals";
import type { ScaledProblem } from "./scaled-problem";

/** Moved points keep this many units from the bounds, where a domain often ends too. */
const MARGIN = 0.01;

/** How far from the start to look, in units, nearest first. */
const RADII = [0, 0.01, 0.1, 1, 10];

/** At each radius: all variables up, which mends logarithms and roots; all down; and then scattered moves. */
const MOVES_PER_RADIUS = 8;

function isDefinedAt(problem: ScaledProblem, x: Float64Array): boolean {
  const { first } = problem.program.scratch;
  const [slopes, rows] = [first.subarray(0, problem.size), first.subarray(problem.size)];
  if (!Number.isFinite(problem.evaluate(x, rows)) || !problem.allFinite(rows)) return false;
  problem.gradient(slopes);
  if (!problem.allFinite(slopes)) return false;
  problem.jacobianTransposeProduct(rows.fill(1), slopes);
  return problem.allFinite(slopes);
}

export function withinBounds(problem: ScaledProblem, start: Float64Array): Float64Array {
  const x = start.slice();
  problem.program.limits.project(x);
  return x;
}

/** `start` moved by about `radius` units in each variable, inside the bounds. Each `move` goes another way. */
export function displaced(problem: ScaledProblem, start: Float64Array, radius: number, move: number): Float64Array {
  const { lower, upper, unit } = problem;
  problem.measureUnits(start);
  return start.map((value, i) => {
    const share = move > 1 ? scatter(i, move) : Math.abs(scatter(i, move)) * (move === 0 ? 1 : -1);
    const reach = Math.min(radius * unit[i], (upper[i] - lower[i]) / 2);
    return pushInside(value + share * reach, lower[i], upper[i], MARGIN, unit[i]);
  });
}

/** `start`, or else the nearest point tried at which the model is defined, if there is one. */
export function definedStart(problem: ScaledProblem, start: Float64Array): Float64Array | undefined {
  if (isDefinedAt(problem, start)) return start;
  for (const radius of RADII) {
    for (let move = 0; move < (radius === 0 ? 1 : MOVES_PER_RADIUS); move++) {
      const x = displaced(problem, start, radius, move);
      if (isDefinedAt(problem, x)) return x;
    }
  }
  return undefined;
}
