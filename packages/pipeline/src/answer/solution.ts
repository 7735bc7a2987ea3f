// What a solve found, as plain data that can cross between threads.
import type { SearchProgress } from "@softwall/integer";
import type { Limits } from "@softwall/model";
import type { Estimate, Reason, Round, Status, Steps, Times } from "@softwall/solver";
import type { Task } from "../setup/task";
import type { Suspects } from "./suspects";

/** The fields that a result shows. */
export interface Summary {
  /** What the point is. */
  readonly status: Status;
  /** Why the run stopped. */
  readonly reason: Reason;
  /** What happened, and what to try next. */
  readonly message: string;
  /** The objective as written, or 0 if the model has none. */
  readonly objective: number;
  /** The largest distance outside a bound or a limit, divided by that limit where it exceeds 1. */
  readonly violation: number;
  /** The largest error in stationarity or complementarity, divided by the largest term where that exceeds 1. */
  readonly optimality: number;
  /** Whether the point is on a kink of `abs`, `max`, `norm` or their kin, and was shown optimal by subgradients. */
  readonly nonsmooth: boolean;
  /** Whether the slopes of an `external` came from finite differences. `optimality` is then at least their error. */
  readonly differenced: boolean;
  /** Newton steps, over all rounds. */
  readonly iterations: number;
  /** How often a Newton matrix was factored. */
  readonly factorizations: number;
  /** Where the time went. */
  readonly times: Times;
  /** A record for each round. */
  readonly history: readonly Round[];
  /** Every variable, flat, in order of declaration. */
  readonly x: Float64Array;
  /** Every row's dual, flat, in order of declaration. */
  readonly duals: Float64Array;
}

/** What a search over integers adds. `Result` describes the fields. */
export interface SearchSummary {
  readonly bound: number;
  readonly gap: number;
  readonly nodes: number;
  readonly proven: boolean;
  readonly progress: readonly SearchProgress[];
}

/** All that a result knows. */
export interface Solution extends Summary {
  /** The parameters as they were when the solve began. */
  readonly parameterValues: Float64Array;
  /** The point and the multipliers of the model's epigraph form, where it has kinks. Saved under this name. */
  readonly lifted?: Estimate;
  /** The limits that the point was checked against, where they are narrower than the model's, as on a branch. */
  readonly limits?: Limits;
  /** The rows and bounds at fault, where the status is `"infeasible"`. */
  readonly suspects?: Suspects;
  /** Present if there was a search. The point and its duals are then those of the model with its integers fixed. */
  readonly search?: SearchSummary;
}

/** The rest of the pipeline, as an earlier stage sees it. */
export type NextStage = (task: Task) => Steps<Solution>;

/** The fields are spelt out, because a rest pattern takes microseconds that a small solve would notice. */
export function summaryOf(solution: Solution): Summary {
  return {
    status: solution.status,
    reason: solution.reason,
    message: solution.message,
    objective: solution.objective,
    violation: solution.violation,
    optimality: solution.optimality,
    nonsmooth: solution.nonsmooth,
    differenced: solution.differenced,
    iterations: solution.iterations,
    factorizations: solution.factorizations,
    times: solution.times,
    history: solution.history,
    x: solution.x,
    duals: solution.duals,
  };
}
