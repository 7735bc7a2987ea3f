// Algorithm A and its extensions, the optimality check, and results.
export type { Steps } from "./algorithm-a";
export type { DiagnoseOptions, Diagnosis, Runaway } from "./diagnosis/diagnose";
export type { Requirement } from "./diagnosis/requirements";
export { drive, driveAsync } from "./drivers";
export { type Executor, OPTIONS, type SolveOptions, settingsOf } from "./options";
export type { Iteration, Reason, Round, Status, Times } from "./progress";
export { Result, type Solution } from "./result";
export { type Sensitivity, SolutionMap, sensitivity } from "./sensitivity";
export { solve, solveAsync } from "./solve";
export { solveData } from "./solve-data";
export type { Start } from "./solve-program";
export { readStart, type StartOption, startFrom } from "./start-option";
