// What a failed solve's last point says of the cause, at no more than the cost of one derivative.
import type { Evaluator } from "@softwall/autodiff";
import type { ModelData } from "@softwall/model";
import { divergenceThreshold, firstCrossed, scatter } from "@softwall/solver";
import { boundNumber } from "./requirements";

/** The rows that the least violated point breaks, the worst first, and then the bounds that hold it back. */
export interface Suspects {
  /** Numbered as in `requirements.ts`. */
  readonly members: Int32Array;
  readonly tolerance: number;
  /** Set, with no members, where only the integers make the model infeasible. */
  readonly whole?: boolean;
}

/** The search for feasibility ends about this many units from an active bound, or nearer. */
const ACTIVE = 1e-4;

/** The bound that a variable is within `share` of a unit of, if there is one. */
function boundAt(data: ModelData, x: Float64Array, i: number, share: number): "lower" | "upper" | undefined {
  const { lower, upper } = data;
  const reach = share * Math.min(Math.max(1, Math.abs(x[i])), upper[i] - lower[i]);
  if (x[i] - lower[i] <= reach) return "lower";
  return upper[i] - x[i] <= reach ? "upper" : undefined;
}

/** A lower limit above its upper one, which is a whole conflict by itself. */
export function crossedLimits(data: ModelData): number[] | undefined {
  const variable = firstCrossed(data.lower, data.upper);
  if (variable >= 0) return [boundNumber(data, variable, "lower"), boundNumber(data, variable, "upper")];
  const row = firstCrossed(data.rowLower, data.rowUpper);
  return row >= 0 ? [row] : undefined;
}

/**
 * Where the sum of the squared violations is least, the gradients of the broken rows and of the active bounds
 * balance. So those alone allow no feasible point nearby. The evaluator must be at `x`.
 */
export function suspectsAt(
  data: ModelData,
  evaluator: Evaluator,
  x: Float64Array,
  violations: Float64Array,
  tolerance: number,
): Suspects {
  const members: number[] = [];
  for (let j = 0; j < violations.length; j++) if (violations[j] > tolerance) members.push(j);
  members.sort((a, b) => violations[b] - violations[a]);
  // Scattered weights do not cancel, so the product is zero only for a variable that no broken row depends on.
  const slopes = new Float64Array(x.length);
  const weights = violations.map((violation, j) => (violation > tolerance ? scatter(j, 0) : 0));
  evaluator.jacobianTransposeProduct(weights, slopes);
  for (let i = 0; i < x.length; i++) {
    const side = slopes[i] === 0 ? undefined : boundAt(data, x, i, ACTIVE);
    if (side) members.push(boundNumber(data, i, side));
    if (side && data.lower[i] === data.upper[i]) members.push(boundNumber(data, i, "upper"));
  }
  return { members: Int32Array.from(crossedLimits(data) ?? members), tolerance };
}

/** The variables that diverge at the far point of an unbounded solve, the furthest first. */
export function divergingAt({ lower, upper }: ModelData, x: Float64Array): number[] {
  const threshold = divergenceThreshold(x);
  const found: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(x[i]) > threshold && !Number.isFinite(x[i] > 0 ? upper[i] : lower[i])) found.push(i);
  }
  return found.sort((a, b) => Math.abs(x[b]) - Math.abs(x[a]));
}
