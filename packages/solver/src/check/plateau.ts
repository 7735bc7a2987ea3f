// Finds the variables on which the objective has stopped depending, and those that are far smaller than was assumed.
import type { ScaledProblem } from "../problem/scaled-problem";
import { clamp } from "../support/vector";
import type { Checked, OptimalityCheck } from "./optimality-check";

/** A variable is tested if it changes the objective by less than this share of its value, or of what it did at first. */
const FADED = 1e-11;

/** The test moves it by this share of its unit, each way. */
const MOVE = 0.5;

/** No more variables are tested than a message can name. */
const MAX_TESTS = 8;

/** A rate or a length that starts at 1 may be this many powers of ten too large. */
const DECADES = 20;

/** Within this many units of zero, the check takes a variable to be zero but for an error. */
const NEAR_ZERO = 1e-4;

/** Such variables are more than that if they are worth this share of the objective. */
const SIGNIFICANT = 1e-6;

/** The variables that mattered at the start, and that can now move far, one way at least, at no cost. */
export function plateauVariables(
  problem: ScaledProblem,
  check: OptimalityCheck,
  startSlopes: Float64Array,
  point: Checked,
): number[] {
  const { lower, upper } = problem;
  const { x, multipliers, assessment } = point;
  const found: number[] = [];
  let level = Number.NaN;
  if (problem.isQuadratic) return found;
  const next = (from: number): number =>
    check.influences.nextFaded(from, startSlopes, FADED, Math.abs(assessment.objective));
  for (let i = next(0), tests = 0; i >= 0 && tests < MAX_TESTS; i = next(i + 1)) {
    if (tests++ === 0) level = check.lagrangian(x, multipliers);
    const isFree = (sign: number): boolean => {
      const value = x[i] + sign * MOVE * problem.magnitudes.unitAt(x, i);
      return (
        value > lower[i] &&
        value < upper[i] &&
        check.lagrangian(x.with(i, value), multipliers) <= level + Number.EPSILON * Math.abs(level)
      );
    };
    if (isFree(1) || isFree(-1)) found.push(i);
  }
  return found;
}

/** The variables that look like zeros beside their assumed sizes, if the objective shows that they are not. */
export function undersizedVariables(
  problem: ScaledProblem,
  check: OptimalityCheck,
  { x, multipliers, assessment }: Checked,
): number[] {
  const { lower, upper, magnitudes } = problem;
  const enough = SIGNIFICANT * Math.abs(assessment.objective);
  const small: number[] = [];
  const next = (from: number): number => check.influences.nextUndersized(from, magnitudes.typical, NEAR_ZERO, enough);
  for (let i = next(0); i >= 0; i = next(i + 1)) small.push(i);
  if (small.length === 0) return small;
  const zeroed = x.slice();
  for (const i of small) zeroed[i] = clamp(0, lower[i], upper[i]);
  const level = check.lagrangian(zeroed, multipliers);
  const loss = level - check.lagrangian(x, multipliers);
  if (!(loss <= enough && Number.isFinite(loss))) return small;
  // Zero is better than the point, but it may be no minimum either.
  const slopes = check.lagrangianGradient(zeroed, multipliers);
  return small.filter((i) => -slopes[i] * x[i] > SIGNIFICANT * Math.abs(level) + Number.EPSILON ** 2 * Math.abs(loss));
}

/** A clearly better point that differs in one variable of no influence, which is set to its start over a power of ten. */
export function betterPointOffPlateau(
  problem: ScaledProblem,
  check: OptimalityCheck,
  start: Float64Array,
  { x, multipliers, assessment }: Checked,
): Float64Array | undefined {
  const { lower, upper } = problem;
  if (problem.isQuadratic || problem.isFlat) return undefined;
  const next = (from: number): number => check.influences.nextBelow(from, FADED * Math.abs(assessment.objective));
  let i = next(0);
  if (i < 0) return undefined;
  const trial = x.slice();
  let best: Float64Array | undefined;
  let least = check.lagrangian(x, multipliers) - SIGNIFICANT * Math.abs(assessment.objective);
  for (let tests = 0; i >= 0 && tests < MAX_TESTS; tests++, i = next(i + 1)) {
    for (let decade = 1; decade <= DECADES; decade++) {
      trial[i] = clamp((start[i] || 1) / 10 ** decade, lower[i], upper[i]);
      const value = check.lagrangian(trial, multipliers);
      if (value < least) [best, least] = [trial.slice(), value];
    }
    trial[i] = x[i];
  }
  return best;
}
