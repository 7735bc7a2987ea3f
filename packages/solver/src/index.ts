// The numerical solver: a program and a start go in, and a checked outcome comes out. It sees no model.
export type { Assessment } from "./check/optimality-check";
export { divergenceThreshold } from "./check/unbounded";
export type { NewtonSystem } from "./newton/newton-system";
export { DECOUPLED } from "./newton/portable/augmented-entries";
export { type Backend, type Estimate, firstCrossed, flipSign, type Program, type Residuals } from "./problem/program";
export type { ScaledProblem } from "./problem/scaled-problem";
export { withinBounds } from "./problem/starting-point";
export { type Snapshot, solveRelaxation } from "./strategy/relaxation";
export { type Outcome, type Start, solveProgram } from "./strategy/solve-program";
export { Workspace } from "./strategy/workspace";
export { drive, driveAsync, type Steps } from "./support/drivers";
export type { Iteration, Reason, Round, Status, Times } from "./support/progress";
export { PAPER_SCHEDULE, type Settings } from "./support/settings";
export { now, type Stopwatch } from "./support/stopwatch";
export { addScaled, allFinite, largest, scale, scatter } from "./support/vector";
