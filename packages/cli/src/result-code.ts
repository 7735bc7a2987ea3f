// AMPL's `solve_result_num`, whose hundreds say how a solve ended.
import type { Result } from "@softwall/core";

/** Pyomo and JuMP take 100 to 199 for solved, or for an error, so no code lies there. */
const CODES = {
  optimal: 0,
  /** A reader that takes plain derivatives cannot confirm it. */
  optimalAtKink: 1,
  infeasible: 200,
  unbounded: 300,
  limit: 400,
  feasible: 410,
  failure: 500,
} as const;

const LIMITS: readonly Result["reason"][] = ["iterationLimit", "timeLimit", "nodeLimit", "aborted"];

export function resultCode({ status, reason, nonsmooth }: Pick<Result, "status" | "reason" | "nonsmooth">): number {
  if (status === "optimal") return nonsmooth ? CODES.optimalAtKink : CODES.optimal;
  if (status === "infeasible" || status === "unbounded") return CODES[status];
  if (LIMITS.includes(reason)) return CODES.limit;
  return status === "feasible" ? CODES.feasible : CODES.failure;
}
