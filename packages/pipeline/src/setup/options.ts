// The options of a solve, and the settings that they come to once checked.
import type { Evaluator } from "@softwall/autodiff";
import type { SearchProgress, SearchSettings } from "@softwall/integer";
import { BOOLEAN, type ModelData, numberBetween, type OptionTable } from "@softwall/model";
import { growthOf, PAPER_PENALTY, PENALTY_OPTIONS, type PenaltyOptions } from "@softwall/penalty";
import { type Iteration, PAPER_SCHEDULE, type Settings as SolverSettings } from "@softwall/solver";

/** Runs a model's values and derivative products somewhere other than on the float64 kernels. */
export interface Executor {
  /** The default tolerance, which its arithmetic can reach. */
  readonly tolerance: number;
  /** The gap between 1 and the next number in its arithmetic. */
  readonly epsilon: number;
  /** @internal An evaluator for one solve, which is disposed of when that ends, however it ends. */
  open(data: ModelData): Evaluator & { dispose(): void };
}

/** The options of a solve other than its start. */
export interface MethodOptions extends PenaltyOptions {
  /** `"auto"`, the default, or `"paper"` for Algorithm A exactly as printed. */
  method?: "auto" | "paper";
  /** The paper's N: what ρ is multiplied by after each round. */
  growth?: number;
  /** The paper's δ: what γ is multiplied by after each round. */
  shrink?: number;
  /** The largest violation and optimality error that `"optimal"` allows. The default is 1e-6. */
  tolerance?: number;
  /** The most Newton steps, over all rounds. The default is 100,000, and with integers there is no limit. */
  maxIterations?: number;
  /** The most seconds. There is no limit by default. */
  timeLimit?: number;
  /** `true` to use Hessian-vector products alone, `false` to factor wherever memory allows. By default, cost decides. */
  matrixFree?: boolean;
  /** Prints a table, a row per round. */
  verbose?: boolean;
  /** Called after each Newton step. */
  onIteration?: (iteration: Iteration) => void;
  /** With integers: the relative gap between the best whole point and the bound that ends the search. The default is 1e-4. */
  gap?: number;
  /** With integers: the most nodes of branch and bound. There is no limit by default. */
  maxNodes?: number;
  /** `true` to treat integer variables as continuous, and to ignore special ordered sets. */
  relax?: boolean;
  /** With integers: called after each node. */
  onNode?: (progress: SearchProgress) => void;
  /** Stops the solve, which then returns the best point so far. */
  signal?: AbortSignal;
  /** Evaluates the model elsewhere, as `withTensorFlow(tf).executor` does. */
  executor?: Executor;
}

const DEFAULTS = { method: "auto", tolerance: 1e-6, maxIterations: 100_000, gap: 1e-4, verbose: false } as const;

function isObjectWith(key: string): (value: unknown) => boolean {
  return (value) => typeof value === "object" && value !== null && key in value;
}

const COUNT = {
  kind: "integer",
  expected: "a whole number, 0 or more",
  accepts: (value: unknown) =>
    (Number.isInteger(value) || value === Number.POSITIVE_INFINITY) && (value as number) >= 0,
} as const;

const CALLBACK = {
  kind: "other",
  expected: "a function",
  accepts: (value: unknown) => typeof value === "function",
} as const;

export const METHOD_OPTIONS: OptionTable<MethodOptions> = {
  method: {
    description: "auto, or paper for Algorithm A as printed",
    kind: "choice",
    default: DEFAULTS.method,
    expected: '"auto" or "paper"',
    accepts: (value) => value === "auto" || value === "paper",
  },
  ...PENALTY_OPTIONS,
  growth: { description: "what rho is multiplied by after each round", ...numberBetween(1, Number.POSITIVE_INFINITY) },
  shrink: { description: "what gamma is multiplied by after each round", ...numberBetween(0, 1) },
  tolerance: {
    description: "the largest violation and optimality error that count as optimal",
    default: DEFAULTS.tolerance,
    ...numberBetween(0, 1),
  },
  maxIterations: { description: "the most Newton steps, over all rounds", default: DEFAULTS.maxIterations, ...COUNT },
  timeLimit: {
    description: "the most seconds",
    kind: "number",
    expected: "a number of seconds, 0 or more",
    accepts: (value) => typeof value === "number" && value >= 0,
  },
  matrixFree: { description: "whether to use Hessian-vector products in place of a factor", ...BOOLEAN },
  verbose: { description: "print a table, a row per round", default: DEFAULTS.verbose, ...BOOLEAN },
  onIteration: { description: "called after each Newton step", ...CALLBACK },
  gap: {
    description: "the relative gap that ends a search over integers",
    kind: "number",
    default: DEFAULTS.gap,
    expected: "a finite number, 0 or more",
    accepts: (value) => Number.isFinite(value) && (value as number) >= 0,
  },
  maxNodes: { description: "the most nodes of a search over integers", ...COUNT },
  relax: { description: "treat integer variables as continuous", default: false, ...BOOLEAN },
  onNode: { description: "called after each node of a search over integers", ...CALLBACK },
  signal: {
    description: "stops the solve",
    kind: "other",
    expected: "an AbortSignal",
    accepts: isObjectWith("aborted"),
  },
  executor: {
    description: "evaluates the model elsewhere",
    kind: "other",
    expected: "an executor such as withTensorFlow(tf).executor",
    accepts: isObjectWith("open"),
  },
};

/** The solver's settings, and the executor that is opened for it. */
export interface Settings extends SolverSettings {
  readonly executor?: Executor;
  /** Whether the values of users' functions are kept from the last solve, as they are between the trials of a diagnosis. */
  readonly remembers?: boolean;
  /** What differs for a search over integers. Without it, they are relaxed. */
  readonly search?: Pick<SearchSettings, "gap" | "maxNodes" | "maxIterations" | "onNode">;
}

/** Fills in the defaults of options that have been checked. */
export function settingsFrom(options: MethodOptions): Settings {
  const { rho, gamma, growth, shrink, matrixFree, onIteration, signal, executor } = options;
  const scheduled = growth !== undefined || shrink !== undefined;
  return {
    method: options.method ?? DEFAULTS.method,
    growthFunction: growthOf(options.penalty ?? PAPER_PENALTY.penalty, options.p ?? PAPER_PENALTY.p),
    smoothing: options.smoothing ?? PAPER_PENALTY.smoothing,
    stiffening: scheduled ? (growth ?? PAPER_SCHEDULE.growth) / (shrink ?? PAPER_SCHEDULE.shrink) : undefined,
    tolerance: options.tolerance ?? executor?.tolerance ?? DEFAULTS.tolerance,
    maxIterations: options.maxIterations ?? DEFAULTS.maxIterations,
    timeLimit: options.timeLimit ?? Number.POSITIVE_INFINITY,
    verbose: options.verbose ?? DEFAULTS.verbose,
    rho,
    gamma,
    growth,
    shrink,
    // An executor offers products, and no matrices.
    matrixFree: matrixFree ?? (executor ? true : undefined),
    onIteration,
    signal,
    executor,
    // Each solve fills this in on a copy, which V8 makes far faster when it adds no key.
    isInfeasible: undefined,
    search: options.relax
      ? undefined
      : {
          gap: options.gap ?? DEFAULTS.gap,
          maxNodes: options.maxNodes ?? Number.POSITIVE_INFINITY,
          maxIterations: options.maxIterations ?? Number.POSITIVE_INFINITY,
          onNode: options.onNode,
        },
  };
}
