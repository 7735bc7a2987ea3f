// Tells whether the violation is locally least at a point, which is the evidence for "infeasible".
import { overshoot } from "@softwall/penalty";
import type { ScaledProblem } from "../problem/scaled-problem";
import { dot } from "../support/vector";

/** The slope of the violation, per unit of any variable, below which it counts as level. */
export const LEVEL = 1e-6;

/** At that slope the violation must also be too large to vanish within this many units, unlike that of x² = 0. */
export const HORIZON_UNITS = 100;

/** A small conflict among large terms has a slope of rounding: this over the violation, for scaled rows, up to a cap. */
const SLOPE_ROUNDING = 1e5 * Number.EPSILON;
const MAX_ROUNDING = 1e-3;

/** Whether, to first order, no move within the bounds lessens the norm of the scaled violations. */
export function isLeastViolated(problem: ScaledProblem, x: Float64Array): boolean {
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
    const slack = gradient[i] > 0 ? x[i] - lower[i] : upper[i] - x[i];
    slope = Math.max(slope, (Math.abs(gradient[i]) * Math.min(unit[i], slack)) / norm);
  }
  const rounding = problem.program.evaluator.linearRows ? Math.min(SLOPE_ROUNDING / norm, MAX_ROUNDING) : 0;
  return slope <= Math.max(rounding, Math.min(LEVEL * Math.max(1, norm), norm / HORIZON_UNITS));
}
