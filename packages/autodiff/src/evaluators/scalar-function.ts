// A function of one variable with its first two derivatives, as a user's own penalty needs.
import type { ModelData } from "@softwall/model";
import { createEvaluator } from "./compile";

/** g, g′ and g″. */
export interface ScalarFunction {
  value(t: number): number;
  slope(t: number): number;
  curvature(t: number): number;
}

/** The objective of a model that has one scalar variable and no rows. Calls in a row at one t share their work. */
export function differentiateScalar(data: ModelData): ScalarFunction {
  const evaluator = createEvaluator(data);
  const point = Float64Array.of(Number.NaN);
  const direction = Float64Array.of(1);
  const result = new Float64Array(1);
  const noRows = new Float64Array(0);
  let current = Number.NaN;
  const value = (t: number): number => {
    if (t !== point[0]) {
      point[0] = t;
      current = evaluator.evaluate(point, noRows);
    }
    return current;
  };
  return {
    value,
    slope(t) {
      value(t);
      evaluator.gradient(result);
      return result[0];
    },
    curvature(t) {
      value(t);
      evaluator.weigh(1, noRows);
      evaluator.hessianProduct(direction, result);
      return result[0];
    },
  };
}
