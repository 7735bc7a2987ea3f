// Where a multistart's solves begin.
import { leaveToSimulation } from "@softwall/dynamics";
import { type ModelData, NO_BOUND } from "@softwall/model";
import { sobolSequence } from "./sobol";

/** Where a bound is missing, starts reach this many times max(1, |start|) away: past zero and the start's mirror image. */
const REACH = 4;

/** Spreads points over the bounds, and around `centre` where there are none. A `radius` keeps all of them that near. */
export function spreadStarts(
  data: ModelData,
  centre: Float64Array,
  seed: number,
  radius?: number,
): (index: number) => Float64Array {
  const low = new Float64Array(centre.length);
  const high = new Float64Array(centre.length);
  for (let i = 0; i < centre.length; i++) {
    const [lower, upper] = [data.lower[i], data.upper[i]];
    const middle = Math.min(Math.max(centre[i], lower), upper);
    const reach = radius ?? REACH * Math.max(1, Math.abs(middle));
    low[i] = radius === undefined && lower > -NO_BOUND ? lower : Math.max(lower, middle - reach);
    high[i] = radius === undefined && upper < NO_BOUND ? upper : Math.min(upper, middle + reach);
  }
  for (const end of [low, high]) leaveToSimulation(data, end);
  const pointAt = sobolSequence(centre.length, seed);
  return (index) => pointAt(index).map((share, i) => low[i] + share * (high[i] - low[i]));
}
