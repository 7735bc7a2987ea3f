// Algorithm A and its extensions, the optimality check, and results.
export { type Executor, OPTIONS, type SolveOptions } from "./options";
export type { Iteration, Reason, Round, Status, Times } from "./progress";
export { Result } from "./result";
export { solve, solveAsync } from "./solve";
export type { StartOption } from "./start-option";
