// Options described by a table, and the ones that choose a smoothed penalty.
import { nearestName } from "@softwall/model";
import type { PenaltyChoice } from "./growth";
import type { Smoothing } from "./wall";

/** What one option means and which values it takes. */
export interface OptionRule {
  readonly description: string;
  /** How a command line's text becomes a value. Options of kind `"other"` can only be given in code. */
  readonly kind: "number" | "integer" | "boolean" | "choice" | "other";
  /** Absent where the method decides. */
  readonly default?: number | string | boolean;
  /** The values that it takes, to follow "must be". */
  readonly expected: string;
  accepts(value: unknown): boolean;
}

/** A rule for every option of `T`. */
export type OptionTable<T> = { readonly [Name in keyof T]-?: OptionRule };

/** The part of a rule that takes numbers strictly between two limits. */
export function numberBetween(low: number, high: number): Pick<OptionRule, "kind" | "expected" | "accepts"> {
  return {
    kind: "number",
    expected: Number.isFinite(high) ? `a number above ${low} and below ${high}` : `a finite number above ${low}`,
    accepts: (value) => typeof value === "number" && value > low && value < high,
  };
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "this object" : String(value);
}

/** Throws on the first option that the table lacks or refuses. An option set to `undefined` counts as not given. */
export function checkOptions<T extends object>(table: OptionTable<T>, options: T): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`Options must be an object such as { name: value }, not ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(table, name)) {
      const names = Object.keys(table);
      const nearest = nearestName(name, names);
      const remedy = nearest ? `Did you mean "${nearest}"?` : `The options are ${names.join(", ")}.`;
      throw new TypeError(`Unknown option ${show(name)}. ${remedy}`);
    }
    const rule = table[name as keyof T];
    if (value !== undefined && !rule.accepts(value)) {
      throw new RangeError(`Option "${name}" must be ${rule.expected}, not ${show(value)}.`);
    }
  }
}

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
