// Tells whether the violation is locally least at a point, which is the evidence for "infeasible".
import { overshoot } from "@softwall/penalty";
import type { ScaledProblem } from "../problem/scaled-problem";
import { clamp, dot } from "../support/vector";

/** The slope of the violation, per unit of any variable, below which it counts as level. */
export const LEVEL = 1e-6;

/** At that slope the violation must also be too large to vanish within this many units, unlike that of x² = 0. */
export const HORIZON_UNITS = 100;

/** A small conflict among large terms has a slope of rounding: this over the violation, for scaled rows, up to a cap. */
const SLOPE_ROUNDING = 1e5 * Number.EPSILON;
const MAX_ROUNDING = 1e-3;

/** Moves are tried this many powers of ten either side of a unit, for a violation below this share of the present one. */
const DECADES = 18;
const CLEARLY_LESS = 0.9;

/** The norm of the scaled violations at `x`, which it writes to `excess`. */
function violationAt(problem: ScaledProblem, x: Float64Array, excess: Float64Array): number {
  problem.evaluate(x, excess);
  for (let j = 0; j < excess.length; j++) excess[j] = overshoot(excess[j], problem.rowLower[j], problem.rowUpper[j]);
  return Math.sqrt(dot(excess, excess));
}

/** Whether, to first order, no move within the bounds lessens the norm of the scaled violations. */
export function isLeastViolated(problem: ScaledProblem, x: Float64Array): boolean {
  const { size, rowCount, lower, upper, unit } = problem;
  const excess = new Float64Array(rowCount);
  const gradient = new Float64Array(size);
  const norm = violationAt(problem, x, excess);
  problem.measureUnits(x);
  problem.jacobianTransposeProduct(excess, gradient);
  let slope = 0;
  for (let i = 0; i < size; i++) {
    const slack = gradient[i] > 0 ? x[i] - lower[i] : upper[i] - x[i];
    slope = Math.max(slope, (Math.abs(gradient[i]) * Math.min(unit[i], slack)) / norm);
  }
  const rounding = problem.program.evaluator.linearRows ? Math.min(SLOPE_ROUNDING / norm, MAX_ROUNDING) : 0;
  return slope <= Math.max(rounding, Math.min(LEVEL * Math.max(1, norm), norm / HORIZON_UNITS));
}

/**
 * A slope can look level only because the units are wrong. So this moves every variable down its slope by each power of
 * ten in turn, and returns the point with the least violation, if that is clearly less.
 */
export function lessViolatedPoint(problem: ScaledProblem, x: Float64Array): Float64Array | undefined {
  const { lower, upper, unit } = problem;
  const excess = new Float64Array(problem.rowCount);
  const gradient = new Float64Array(x.length);
  let least = CLEARLY_LESS * violationAt(problem, x, excess);
  problem.jacobianTransposeProduct(excess, gradient);
  let best: Float64Array | undefined;
  for (let power = -DECADES; power <= DECADES && !problem.program.evaluator.linearRows; power++) {
    const moved = x.map((value, i) =>
      clamp(value + (gradient[i] > 0 ? -1 : 1) * unit[i] * 10 ** power, lower[i], upper[i]),
    );
    const norm = violationAt(problem, moved, excess);
    if (norm < least) [best, least] = [moved, norm];
  }
  return best;
}
