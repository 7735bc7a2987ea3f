// The options that choose a smoothed penalty.
import { numberBetween, type OptionTable } from "@softwall/model";
import type { PenaltyChoice } from "./growth";
import type { Smoothing } from "./wall";

/** The choices that define F̃. */
export interface PenaltyOptions {
  /** g: `"l1"` (the default), `"lp"`, `"log"`, or your own as a function from expression to expression. */
  penalty?: PenaltyChoice;
  /** The exponent of `"lp"`, between 0 and 1. The default is ½. */
  p?: number;
  /** The order of smoothing: F̃ has one continuous derivative (the default) or two. */
  smoothing?: Smoothing;
  /** ρ, the weight of the penalty. */
  rho?: number;
  /** γ, the width of the smoothed zone. */
  gamma?: number;
}

/** The values of the paper's experiments. */
export const PAPER_PENALTY = { penalty: "l1", p: 0.5, smoothing: 1, rho: 10, gamma: 0.1 } as const;

export const PENALTY_OPTIONS: OptionTable<PenaltyOptions> = {
  penalty: {
    description: "how the penalty grows with a violation t: l1 (t), lp (t^p) or log (log(1 + t))",
    kind: "choice",
    default: PAPER_PENALTY.penalty,
    expected: '"l1", "lp", "log" or a function such as (t) => t.log1p()',
    accepts: (value) => value === "l1" || value === "lp" || value === "log" || typeof value === "function",
  },
  p: { description: "the exponent of the lp penalty", default: PAPER_PENALTY.p, ...numberBetween(0, 1) },
  smoothing: {
    description: "the order of smoothing, 1 or 2",
    kind: "integer",
    default: PAPER_PENALTY.smoothing,
    expected: "1 or 2",
    accepts: (value) => value === 1 || value === 2,
  },
  rho: { description: "the weight of the penalty in the first round", ...numberBetween(0, Number.POSITIVE_INFINITY) },
  gamma: {
    description: "the width of the smoothed zone in the first round",
    ...numberBetween(0, Number.POSITIVE_INFINITY),
  },
};
