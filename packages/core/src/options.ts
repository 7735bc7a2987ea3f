// The options of `solve`: those of the method, and a start, which may be an earlier result.
import { checkOptions, type OptionTable } from "@softwall/model";
import { METHOD_OPTIONS, type MethodOptions, type Settings, settingsFrom } from "@softwall/pipeline";
import type { StartOption } from "./start-option";

/** How to solve. Every option may be left out. */
export interface SolveOptions extends MethodOptions {
  /** Where to begin: an earlier result, values by variable or by name, or one flat array. */
  start?: StartOption;
}

/** Every option of `solve`. */
export const OPTIONS: OptionTable<SolveOptions> = {
  ...METHOD_OPTIONS,
  start: {
    description: "where to begin",
    kind: "other",
    expected: "a result, values by variable or by name, or a flat array",
    accepts: (value) => typeof value === "object" && value !== null,
  },
};

/** Checks `options`, and fills in their defaults. */
export function settingsOf(options: SolveOptions): Settings {
  checkOptions(OPTIONS, options);
  return settingsFrom(options);
}
