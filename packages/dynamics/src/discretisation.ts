// How far the states at a solution are from those of the differential equations, and whether the grid is too coarse.
import { type Call, CODE, formatNumber, isRecurrence, type ModelData } from "@softwall/model";
import { Interpreter, visitNeeded } from "@softwall/reformulate";
import { collocationErrors } from "./collocation-error";
import { Path, partsOf } from "./path";
import { rungeKuttaComparison } from "./runge-kutta-error";
import { type Comparison, largestMagnitude } from "./vectors";

/** The discretisation error of one `trajectory` or `integrate`. */
export interface DiscretisationError {
  /** The trajectory's name. Calls of `integrate` are `integrate#1`, `integrate#2` and so on, in order of use. */
  readonly name: string;
  /**
   * The estimated error of the worst element of the state, divided by that element's largest size. It is infinite where
   * the equation cannot be followed.
   */
  readonly error: number;
  /** The interval in which most of it arises, counted from 0. */
  readonly interval: number;
  /** What to change. It is there only if the error is above 0.001, or the times do not rise. */
  readonly advice?: string;
}

/** About what shows in a picture of the states. */
const LARGEST_ACCEPTED = 1e-3;
/** An element of the state that stays below this share of the largest is rounding, so its own size is not used. */
const NEGLIGIBLE_SHARE = 1e-9;

function worstElement({ times, states, errors }: Comparison): { error: number; interval: number } {
  const size = states.length / times.length;
  const least = NEGLIGIBLE_SHARE * largestMagnitude(states) + Number.MIN_VALUE;
  let worst = { error: 0, interval: 0 };
  for (let i = 0; i < size; i++) {
    let [total, magnitude, interval] = [0, least, 0];
    for (let k = i; k < states.length; k += size) magnitude = Math.max(magnitude, Math.abs(states[k]));
    for (let k = 0; k < times.length - 1; k++) {
      total += errors[k * size + i];
      if (errors[k * size + i] > errors[interval * size + i]) interval = k;
    }
    // A state that the grid has missed altogether is measured against its error.
    const error = Number.isFinite(total + magnitude) ? total / Math.max(magnitude, total) : Infinity;
    if (error > worst.error) worst = { error, interval };
  }
  return worst;
}

function summarise(name: string, comparison: Comparison, remedy: string): DiscretisationError {
  const { error, interval } = worstElement(comparison);
  const { times } = comparison;
  const span = (k: number): string => [k, k + 1].map((j) => formatNumber(Number(times[j].toPrecision(4)))).join(" to ");
  const backwards = times.findIndex((time, k) => times[k + 1] < time);
  if (backwards >= 0) {
    const advice = `Its times run backwards, from ${span(backwards)}. Bound the variables in them so that they rise.`;
    return { name, error, interval, advice };
  }
  if (error <= LARGEST_ACCEPTED) return { name, error, interval };
  const fault = error < Infinity ? "The grid is too coarse, most of all" : "The equation cannot be followed";
  return { name, error, interval, advice: `${fault} from t = ${span(interval)}. ${remedy}` };
}

/** The nodes of the calls of `integrate` that the objective or the rows depend on. */
function integrationsOf({ graph, objective, rowNodes }: ModelData): number[] {
  const isIntegration = (call: Call): boolean => isRecurrence(call) && call.steps !== undefined;
  if (!graph.calls.some(isIntegration)) return [];
  const used = new Set<number>();
  for (const root of objective < 0 ? rowNodes : [objective, ...rowNodes]) {
    visitNeeded(
      graph,
      root,
      (node) => used.has(node),
      (node) => used.add(node),
    );
  }
  return [...used]
    .filter((node) => graph.code[node] === CODE.call && isIntegration(graph.calls[graph.data[node]]))
    .sort((a, b) => a - b);
}

/** An estimate for each differential equation of the model, at a point that meets its constraints. */
export function discretisationErrors(data: ModelData, x: Float64Array): DiscretisationError[] {
  const integrations = integrationsOf(data);
  if (!data.trajectories && integrations.length === 0) return [];
  const values = new Interpreter(data.graph, x, data.parameterValues);
  const collocated = (data.trajectories ?? []).map((trajectory) => {
    const path = new Path(data, trajectory, values);
    const parts = partsOf(data, trajectory, x);
    const errors = collocationErrors(path, trajectory.degree, parts);
    const remedy = 'Refine "times" there, or raise "degree", and solve again.';
    return summarise(trajectory.name, { times: path.times, states: parts.states, errors }, remedy);
  });
  const integrated = integrations.map((node, k) => {
    const remedy = 'Refine it by raising "steps", or use trajectory if the equation is stiff, and solve again.';
    return summarise(`integrate#${k + 1}`, rungeKuttaComparison(data.graph, node, values), remedy);
  });
  return [...collocated, ...integrated];
}
