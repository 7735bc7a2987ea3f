// The continuous model that is left when every choice has been made.
import { type ModelData, withLimits } from "@softwall/model";
import { WHOLE } from "@softwall/reformulate";
import { idleMembers } from "./tree/ordered-sets";

/** `data` with its integers fixed at the whole numbers nearest to `x`, and the idle members of its sets at zero. */
export function fixedAt(data: ModelData, x: Float64Array): ModelData {
  const [lower, upper] = [data.lower.slice(), data.upper.slice()];
  for (const [i, isInteger] of data.integer?.entries() ?? []) {
    if (!isInteger) continue;
    const value = Math.min(Math.max(Math.round(x[i]), Math.ceil(lower[i] - WHOLE)), Math.floor(upper[i] + WHOLE)) + 0;
    // Bounds with no whole number between them are made to cross.
    if (value >= lower[i] - WHOLE) lower[i] = value;
    upper[i] = value;
  }
  for (const i of data.orderedSets?.flatMap((set) => idleMembers(set, x)) ?? []) {
    lower[i] = Math.max(lower[i], 0);
    upper[i] = Math.min(upper[i], 0);
  }
  return withLimits(data, { lower, upper });
}
