// From a model's plain data to a solution's: reformulate, compile, solve, and put the answer in the model's terms.

export type { SearchProgress } from "@softwall/integer";
export { listed } from "./answer/message";
export * from "./answer/requirements";
export { type SearchSummary, type Solution, type Summary, summaryOf } from "./answer/solution";
export { crossedLimits, divergingAt, type Suspects } from "./answer/suspects";
export { CompiledModel } from "./setup/compiled-model";
export { type Executor, METHOD_OPTIONS, type MethodOptions, type Settings, settingsFrom } from "./setup/options";
export { solveData } from "./solve-data";
