// The rows and bounds that bind at an optimal point, with their duals.
import type { ModelData } from "@softwall/model";
import { boundNumber, CompiledModel, type Solution } from "@softwall/pipeline";

/** Requirements, numbered as in `requirements.ts`, and the dual of each. */
export interface Binding {
  readonly members: number[];
  readonly duals: number[];
}

/** Within this share of a limit, a value is on it. */
const ON = 1e-9;

/** Within this share, it is on the limit if the dual is larger than the gap, since a solve drives their product to 0. */
const NEAR = 1e-3;

function binds(gap: number, limit: number, dual: number): boolean {
  const share = gap / Math.max(1, Math.abs(limit));
  return share <= ON || (share <= NEAR && gap < Math.abs(dual));
}

/** The rows at the point, and ∇f − Jᵀ·duals, which is the dual of each variable's bound. */
function evaluateAt(data: ModelData, { x, duals, parameterValues }: Solution): readonly [Float64Array, Float64Array] {
  const rows = new Float64Array(duals.length);
  const gradient = new Float64Array(x.length);
  const balance = new Float64Array(x.length);
  const compiled = CompiledModel.acquire(data, parameterValues);
  const { evaluator } = compiled.workspace.program;
  evaluator.evaluate(x, rows);
  evaluator.gradient(gradient);
  evaluator.jacobianTransposeProduct(duals, balance);
  compiled.release();
  return [rows, gradient.map((slope, i) => slope - balance[i])];
}

/** On a kink the gradient is one subgradient of many, so the bounds' duals are not known there, and are NaN. */
export function activeAt(data: ModelData, solution: Solution): { rows: Binding; bounds: Binding } {
  const { lower, upper, rowLower, rowUpper } = data;
  const { x, duals, nonsmooth } = solution;
  const [values, reduced] = evaluateAt(data, solution);
  const rows: Binding = { members: [], duals: [] };
  for (let j = 0; j < values.length; j++) {
    const [low, high] = [rowLower[j], rowUpper[j]];
    if (low !== high && !binds(values[j] - low, low, duals[j]) && !binds(high - values[j], high, duals[j])) continue;
    rows.members.push(j);
    rows.duals.push(duals[j]);
  }
  const bounds: Binding = { members: [], duals: [] };
  for (let i = 0; i < x.length; i++) {
    const side = x[i] - lower[i] <= upper[i] - x[i] ? "lower" : "upper";
    const limit = side === "lower" ? lower[i] : upper[i];
    if (lower[i] === upper[i] || !binds(Math.abs(x[i] - limit), limit, nonsmooth ? 0 : reduced[i])) continue;
    bounds.members.push(boundNumber(data, i, side));
    bounds.duals.push(nonsmooth ? Number.NaN : reduced[i]);
  }
  return { rows, bounds };
}
