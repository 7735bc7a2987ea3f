// AMPL's `solve_result_num`, whose hundreds say how a solve ended.
import type { Result } from "@softwall/core";

const CODES = {
  optimal: 0,
  feasible: 100,
  /** Optimal at a kink. A reader that takes plain derivatives cannot confirm that, so it is not among 0 to 99. */
  optimalAtKink: 101,
  infeasible: 200,
  unbounded: 300,
  limit: 400,
  failure: 500,
} as const;

const LIMITS: readonly Result["reason"][] = ["iterationLimit", "timeLimit", "aborted"];

export function resultCode({ status, reason, nonsmooth }: Pick<Result, "status" | "reason" | "nonsmooth">): number {
  if (status === "optimal") return nonsmooth ? CODES.optimalAtKink : CODES.optimal;
  if (status === "infeasible" || status === "unbounded") return CODES[status];
  if (LIMITS.includes(reason)) return CODES.limit;
  return status === "feasible" ? CODES.feasible : CODES.failure;
}
