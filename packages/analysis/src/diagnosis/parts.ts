// The parts of a model that a diagnosis solves. A user's function is not called outside its bounds, so those stay in each.
import type { ModelData } from "@softwall/model";
import { decode, restrictedTo, type Suspects } from "@softwall/pipeline";
import { inputsOfExternals } from "@softwall/reformulate";
import type { Conflict } from "./deletion-filter";

/** The model with only these rows and bounds, and the bounds on the inputs of the rows' externals. */
export function partOf(data: ModelData, members: readonly number[]): ModelData {
  const part = restrictedTo(data, members);
  for (const i of inputsOfExternals(part)) {
    part.lower[i] = data.lower[i];
    part.upper[i] = data.upper[i];
  }
  return part;
}

/** Adds the suspected bounds that no trial went without. They were thus not shown to be needed. */
export function withGuardingBounds(data: ModelData, found: Conflict, suspects: Suspects): Conflict {
  const inputs = new Set(inputsOfExternals(restrictedTo(data, found.members)));
  const guards = Array.from(suspects.members).filter((member) => {
    const [kind, position] = decode(data, member);
    return kind !== "constraint" && inputs.has(position);
  });
  return guards.length > 0 ? { members: [...new Set([...found.members, ...guards])], minimal: false } : found;
}
