// `fitStatistics`: the uncertainty of a result, once it is known to be a fit.
import { type FitStatistics, statisticsOf } from "@softwall/analysis";
import { describeValue, type Operand } from "@softwall/model";
import { Result } from "./result";

/**
 * Standard errors, covariances and confidence intervals for a result that minimises the sum of the squares of
 * `residuals`, from s²(JᵀJ)⁻¹. Active bounds and constraints are held.
 *
 * @example
 * model.minimize(residuals.square().sum());
 * const statistics = fitStatistics(solve(model), residuals);
 * statistics.standardError(b);
 * statistics.interval(b, 0.95);
 */
export function fitStatistics(result: Result, residuals: Operand): FitStatistics {
  if (!(result instanceof Result)) {
    throw new TypeError(`fitStatistics takes a result, but got ${describeValue(result)}. Pass what solve returned.`);
  }
  if (residuals === undefined) {
    throw new TypeError("fitStatistics needs the residuals too. Pass the expression whose squares the objective sums.");
  }
  if (result.status !== "optimal" && result.status !== "feasible") {
    throw new RangeError(`A result with status "${result.status}" is not a fit. ${result.message}`);
  }
  return statisticsOf(result, residuals);
}
