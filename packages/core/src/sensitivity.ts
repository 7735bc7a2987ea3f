// `sensitivity`: the derivatives of a result, once it is known to have any.
import { type Sensitivity, sensitivityOf } from "@softwall/analysis";
import { describeValue } from "@softwall/model";
import { Result } from "./result";

/**
 * The derivatives of an optimal result with respect to the model's parameters, at the values that it was solved with.
 *
 * @example
 * const slopes = sensitivity(solve(model));
 * slopes.objectiveGradient(radius);
 * slopes.jacobian(x, radius);
 */
export function sensitivity(result: Result): Sensitivity {
  if (!(result instanceof Result)) {
    throw new TypeError(`sensitivity takes a result, but got ${describeValue(result)}. Pass what solve returned.`);
  }
  if (result.status !== "optimal") {
    throw new RangeError(
      `Only an optimal result has derivatives, and this one has status "${result.status}". ${result.message}`,
    );
  }
  return sensitivityOf(result);
}
