// `solve`, its options and its `Result`: what everything that solves a `Model` builds on.

export { compile } from "./compile";
export { fitStatistics } from "./fit-statistics";
export { OPTIONS, type SolveOptions, settingsOf } from "./options";
export { Result } from "./result";
export { sensitivity } from "./sensitivity";
export { type ShiftedResult, shifted } from "./shifted";
export { solve, solveAsync } from "./solve";
export { readStart, type StartOption, startFrom } from "./start-option";
