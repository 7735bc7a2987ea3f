// From a model's plain data to a solution's: reformulate, compile, solve, and put the answer in the model's terms.

export type { SearchProgress } from "@softwall/integer";
export { CompiledModel } from "./compiled-model";
export { listed } from "./message";
export { type Executor, METHOD_OPTIONS, type MethodOptions, type Settings, settingsFrom } from "./options";
export * from "./requirements";
export { type SearchSummary, type Solution, type Summary, summaryOf } from "./solution";
export { solveData } from "./solve-data";
export { crossedLimits, runawaysAt, type Suspects } from "./suspects";
