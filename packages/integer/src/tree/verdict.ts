// Judges a node's relaxation from its iterates, so that its solve ends as soon as the search knows what to do with it.
import type { Box } from "@softwall/reformulate";
import type { Estimate, Outcome, Snapshot } from "@softwall/solver";
import type { Lagrangian } from "./lagrangian";

/** What a node's relaxation showed. */
export interface Verdict extends Estimate {
  /** `"closed"` has no point below the threshold, `"solved"` has its optimum at about `x`, and `"failed"` says nothing. */
  readonly kind: "closed" | "solved" | "unbounded" | "failed";
  /** No point of the node is below this. It is infinite for an infeasible node. */
  readonly bound: number;
  /** The objective at `x`, or NaN if the model could not be evaluated. */
  readonly value: number;
  /** Reduced costs: moving a variable off the bound that its cost favours raises `bound` at this rate, or faster. */
  readonly slopes?: Float64Array;
}

/** A node is solved once its bound is known to this share of its distance from the threshold, which is enough to branch. */
const PRECISION = 0.02;

/** With no incumbent, the distance is taken to be this share of the objective. */
const BLIND_DISTANCE = 0.05;

/** Scaled rows that hold to this are near enough to branch on, and rows that hold to `ROUNDING` refute nothing. */
const NEARLY_FEASIBLE = 1e-4;
const ROUNDING = 1e-7;

/** Nonconvex rows whose tangents conflict for this many steps, while the violation fails to halve, are locally infeasible. */
const STUCK_STEPS = 6;

/** The verdict of a solve that ran to its end. */
export function verdictOf({ status, reason, x, multipliers, assessment }: Outcome, threshold: number): Verdict {
  const point = { x, multipliers, value: reason === "undefined" ? Number.NaN : assessment.objective };
  if (status === "optimal")
    return { ...point, kind: point.value < threshold ? "solved" : "closed", bound: point.value };
  if (status === "infeasible") return { ...point, kind: "closed", bound: Infinity };
  return { ...point, kind: status === "unbounded" ? status : "failed", bound: -Infinity };
}

/** Looks at each step of one solve within `box`. A node whose bound reaches `threshold` is closed. */
export class Judge {
  verdict: Verdict | undefined;
  private stuckSteps = 0;
  private stuckAt = Infinity;

  constructor(
    private readonly lagrangian: Lagrangian,
    private readonly box: Box,
    private readonly threshold: number,
  ) {}

  /** Returns whether there is now a verdict. */
  readonly look = (snapshot: Snapshot): boolean => {
    const { lagrangian, threshold } = this;
    const { violation, objective, curvesUp } = snapshot;
    lagrangian.measure(snapshot, this.box);
    const { bound, isGlobalBound } = lagrangian;
    if (this.isInfeasible(violation)) return this.decide(snapshot, Infinity);
    if (isGlobalBound && bound >= threshold) return this.decide(snapshot, bound);
    const distance = threshold < Infinity ? Math.abs(threshold - bound) : BLIND_DISTANCE * Math.abs(objective);
    const isSettled = violation <= NEARLY_FEASIBLE && Math.abs(objective - bound) <= PRECISION * distance;
    // A local bound is believed only near a minimum, and not at a saddle.
    return isSettled && Number.isFinite(bound) && (isGlobalBound || curvesUp) && this.decide(snapshot, bound);
  };

  private isInfeasible(violation: number): boolean {
    const { isRefuted, hasConvexRows } = this.lagrangian;
    if (!isRefuted || violation < this.stuckAt / 2) this.stuckSteps = 0;
    if (this.stuckSteps++ === 0) this.stuckAt = violation;
    return isRefuted && violation > ROUNDING && (hasConvexRows || this.stuckSteps > STUCK_STEPS);
  }

  private decide({ x, multipliers, objective: value }: Snapshot, bound: number): true {
    const { slopes, isGlobalBound } = this.lagrangian;
    const kind = bound >= this.threshold ? "closed" : "solved";
    const costs = kind === "solved" && isGlobalBound ? slopes.slice() : undefined;
    this.verdict = { kind, bound, value, x: x.slice(), multipliers: multipliers.slice(), slopes: costs };
    return true;
  }
}
