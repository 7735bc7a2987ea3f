// AMPL's `solve_result_num`, whose hundreds say how a solve ended.
import type { Result } from "@softwall/core";

/** Pyomo and JuMP take 100 to 199 for solved, or for an error, so no code lies there. */
const CODES = {
  optimal: 0,
  /** At a kink, or where rounding keeps the slopes above the tolerance, a reader cannot confirm it by derivatives. */
  optimalUnconfirmed: 1,
  infeasible: 200,
  unbounded: 300,
  limit: 400,
  feasible: 410,
  /** A reader that tests the rows to the tolerance would reject it. */
  optimalButForRounding: 420,
  failure: 500,
} as const;

const LIMITS: readonly Result["reason"][] = ["iterationLimit", "timeLimit", "aborted"];

type Verdict = Pick<Result, "status" | "reason" | "nonsmooth" | "violation" | "optimality">;

export function resultCode({ status, reason, nonsmooth, violation, optimality }: Verdict, tolerance: number): number {
  if (status === "optimal" && violation > tolerance) return CODES.optimalButForRounding;
  if (status === "optimal") return nonsmooth || optimality > tolerance ? CODES.optimalUnconfirmed : CODES.optimal;
  if (status === "infeasible" || status === "unbounded") return CODES[status];
  if (LIMITS.includes(reason)) return CODES.limit;
  return status === "feasible" ? CODES.feasible : CODES.failure;
}
