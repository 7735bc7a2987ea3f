// The rows and bounds that bind at an optimal point, with their duals.
import type { ModelData } from "@softwall/model";
import { boundNumber, type Solution } from "@softwall/pipeline";
import { checkedData, NEAR, reducedGradient, withCheckedForm } from "../checked-form";

/** Requirements, numbered as in `requirements.ts`, and the dual of each. */
export interface Binding {
  readonly members: number[];
  readonly duals: number[];
}

/** Within this share of a limit, a value is on it. */
const ON = 1e-9;

/** A value that is near its limit is on it if the dual is larger than the gap, since a solve drives their product to 0. */
function binds(gap: number, limit: number, dual: number): boolean {
  const share = gap / Math.max(1, Math.abs(limit));
  return share <= ON || (share <= NEAR && gap < Math.abs(dual));
}

function rowsAt(data: ModelData, solution: Solution): Float64Array {
  return withCheckedForm(data, solution, ({ x, multipliers, workspace }) => {
    const rows = new Float64Array(multipliers.length);
    workspace.program.evaluator.evaluate(x, rows);
    return rows;
  });
}

export function activeAt(data: ModelData, solution: Solution): { rows: Binding; bounds: Binding } {
  const { lower, upper } = data;
  const { rowLower, rowUpper } = checkedData(data, solution);
  const { x, duals } = solution;
  const [values, reduced] = [rowsAt(data, { ...solution, lifted: undefined }), reducedGradient(data, solution)];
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
    if (lower[i] === upper[i] || !binds(Math.abs(x[i] - limit), limit, reduced[i])) continue;
    bounds.members.push(boundNumber(data, i, side));
    bounds.duals.push(reduced[i]);
  }
  return { rows, bounds };
}
