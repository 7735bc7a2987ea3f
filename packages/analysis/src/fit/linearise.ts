// Expressions and active constraints near a fit, as values and sparse gradients.
import { createEvaluator, type SparseEvaluator } from "@softwall/autodiff";
import { graphOf, type ModelData, type Operand, type Shape, shapeOf, sizeOf } from "@softwall/model";
import { withCheckedForm } from "../checked-form";
import { type Solved, valueAt } from "../solved";
import type { SparseVector } from "./null-space";

export interface Linearised {
  readonly values: Float64Array;
  readonly gradients: readonly SparseVector[];
  /** The relative error of the gradients where a user's function was differenced, and otherwise 0. */
  readonly error: number;
}

/** The rows and the bounds that hold a fit. */
export interface ActiveSet {
  readonly gradients: readonly SparseVector[];
  /** For each variable, whether it is fixed or on a bound. Those that stand for kinks follow the model's own. */
  readonly held: readonly boolean[];
  readonly error: number;
}

/** A value within this share of a limit, or of the variables that it is made of, is on the limit. */
const ON = 1e-7;

/** Central differences are no better than this, whatever the estimate of their error. */
const LEAST_DIFFERENCE_ERROR = 1e-10;

function rowsAt(evaluator: SparseEvaluator, x: Float64Array, count: number): Linearised {
  const values = new Float64Array(count);
  evaluator.evaluate(x, values);
  const { start, index } = evaluator.jacobianPattern();
  const entries = new Float64Array(index.length);
  evaluator.jacobian(entries);
  const gradients = Array.from(values, (_, row) => {
    const gradient: SparseVector = new Map();
    for (let k = start[row]; k < start[row + 1]; k++) if (entries[k] !== 0) gradient.set(index[k], entries[k]);
    return gradient;
  });
  const errors = evaluator.estimators.map(({ isDifferenced, error }) =>
    isDifferenced ? Math.max(LEAST_DIFFERENCE_ERROR, error) : 0,
  );
  return { values, gradients, error: errors.reduce((most, error) => Math.max(most, error), 0) };
}

/** The expression is compiled as the rows of a model with the same variables and parameters. */
export function linearise(result: Solved, expression: Operand): Linearised & { readonly shape: Shape } {
  const { x, parameterValues } = result.solution;
  // This refuses an expression that is newer than the result.
  valueAt(result, expression);
  const { graph, node } = graphOf(result.model, expression);
  const shape = shapeOf(graph, node);
  const limits = new Float64Array(sizeOf(shape));
  const rows = { rowNodes: Int32Array.of(node), rowLower: limits, rowUpper: limits };
  const data: ModelData = { ...result.data, ...rows, graph, parameterValues, objective: -1 };
  return { shape, ...rowsAt(createEvaluator(data), x, limits.length) };
}

/** `reaches` says how near a variable must be to a limit to count as on it, where the residuals can tell. */
export function activeSetOf({ data, solution }: Solved, reaches: readonly (number | undefined)[]): ActiveSet {
  return withCheckedForm(data, solution, ({ data: form, x, workspace }) => {
    const reachOf = (i: number): number => reaches[i] ?? ON * (data.scale?.[i] || Math.max(1, Math.abs(x[i])));
    const isOn = (value: number, lower: number, upper: number, reach: number): boolean =>
      lower === upper || Math.min(value - lower, upper - value) <= reach;
    const { values, gradients, error } = rowsAt(workspace.program.evaluator, x, form.rowLower.length);
    const isActive = (gradient: SparseVector, row: number): boolean => {
      let reach = 0;
      for (const [i, slope] of gradient) if (form.lower[i] < form.upper[i]) reach += Math.abs(slope) * reachOf(i);
      return isOn(values[row], form.rowLower[row], form.rowUpper[row], reach);
    };
    return {
      error,
      gradients: gradients.filter(isActive),
      held: Array.from(x, (value, i) => isOn(value, form.lower[i], form.upper[i], reachOf(i))),
    };
  });
}
