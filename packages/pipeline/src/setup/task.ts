// One solve's input, which each stage of the pipeline narrows and hands on to the next.
import { checkTimes, withSimulatedStates } from "@softwall/dynamics";
import type { ModelData } from "@softwall/model";
import type { Start } from "@softwall/solver";
import type { Settings } from "./options";

export interface Task {
  readonly data: ModelData;
  /** These stand in place of the data's own, and the solution keeps them. */
  readonly parameterValues: Float64Array;
  readonly start: Start;
  readonly settings: Settings;
  /** The time limit runs from here. */
  readonly started: number;
}

/** The start with the states of the model's trajectories filled in. A cold start also takes its units from them. */
export function simulatedStart(data: ModelData, start: Start): Start {
  checkTimes(data);
  const x = withSimulatedStates(data, start.x);
  return x === start.x ? start : { ...start, x, chosen: start.multipliers ? start.chosen : x };
}
