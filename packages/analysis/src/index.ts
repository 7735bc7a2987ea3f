// Questions about a solution: its values, its derivatives, why it failed, and a report of it.

export type { DiscretisationError } from "@softwall/dynamics";
export { BoundDuals } from "./bound-duals";
export { checkedData } from "./checked-form";
export { type DiagnoseOptions, type Diagnosis, diagnose, type Runaway } from "./diagnosis/diagnose";
export { type FitStatistics, statisticsOf } from "./fit/statistics";
export { formatReport } from "./report/report";
export { type Sensitivity, sensitivityOf } from "./sensitivity/sensitivity";
export { SolutionMap } from "./sensitivity/solution-map";
export { type Solved, valueAt } from "./solved";
