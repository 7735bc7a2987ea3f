// The options of training under constraints.

import { OPTIONS } from "@softwall/core";
import { checkKeys, checkOptions, type OptionTable } from "@softwall/model";
import { PENALTY_OPTIONS, type PenaltyOptions } from "@softwall/penalty";
import type { LayersModel, Variable } from "@tensorflow/tfjs";
import type { TrainingLimits } from "./wall";

/** How to train. `rho` and `gamma` are those of the first epoch, and are 1 by default. */
export interface TrainingOptions<Name extends string = string> extends PenaltyOptions {
  /** The limits of each constraint, by name. */
  constraints: Readonly<Record<Name, TrainingLimits>>;
  /** The weights to copy at the feasible epoch with the least objective, for `restoreBest`. */
  keep?: LayersModel | readonly Variable[];
  /** What ρ is multiplied by when a violation persists. The default is 2. */
  growth?: number;
  /** What γ is multiplied by when a violation persists. The default is 0.8. */
  shrink?: number;
  /** The largest violation that counts as feasible. The default is 1e-4, and 0 is allowed. */
  tolerance?: number;
}

/** Far softer than the paper's, because a first-order optimiser must shorten its steps as the wall stiffens. */
export const TRAINING_DEFAULTS = { rho: 1, gamma: 1, growth: 2, shrink: 0.8, tolerance: 1e-4 } as const;

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const TRAINING_OPTIONS: OptionTable<TrainingOptions> = {
  constraints: {
    description: "the limits of each constraint",
    kind: "other",
    expected: "limits by name, such as { recall: { lower: 0.9 } }",
    accepts: (value) => isObject(value) && !Array.isArray(value),
  },
  keep: {
    description: "the weights to copy at the best feasible epoch",
    kind: "other",
    expected: "a LayersModel or an array of tf.Variable",
    accepts: (value) =>
      Array.isArray(value)
        ? value.every((item) => typeof item?.assign === "function")
        : isObject(value) && "getWeights" in value,
  },
  ...PENALTY_OPTIONS,
  growth: OPTIONS.growth,
  shrink: OPTIONS.shrink,
  tolerance: {
    description: "the largest violation that counts as feasible",
    kind: "number",
    expected: "a number, 0 or more",
    accepts: (value) => typeof value === "number" && value >= 0,
  },
};

export function checkTrainingOptions(options: TrainingOptions): void {
  checkOptions(TRAINING_OPTIONS, options);
  if (options.constraints === undefined) {
    throw new TypeError(`Training needs the option "constraints": ${TRAINING_OPTIONS.constraints.expected}.`);
  }
  for (const [name, limits] of Object.entries(options.constraints)) {
    checkKeys(limits, ["lower", "upper"], `Constraint "${name}"`);
    if (limits.lower === undefined && limits.upper === undefined) {
      throw new TypeError(`Constraint "${name}" has no limit. Give it a lower limit, an upper limit or both.`);
    }
  }
}
