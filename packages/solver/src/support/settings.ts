// What a solve is asked for: its tolerance, its limits, and the shape of its penalty.
import type { Growth, Smoothing } from "@softwall/penalty";
import type { Iteration } from "./progress";

/** N and δ in the paper's experiments. */
export const PAPER_SCHEDULE = { growth: 3, shrink: 0.1 } as const;

/** A setting that is undefined is the method's to choose. */
export interface Settings {
  readonly method: "auto" | "paper";
  readonly growthFunction: Growth;
  readonly smoothing: Smoothing;
  /** The first ρ and γ, and the paper's N and δ, by which they change. */
  readonly rho?: number;
  readonly gamma?: number;
  readonly growth?: number;
  readonly shrink?: number;
  /** N/δ, by which ρ/γ rises in a round, if the user set either. */
  readonly stiffening?: number;
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
  readonly matrixFree?: boolean;
  /** Only to minimise the violation from the start, once, as the search for a conflict asks. */
  readonly violationOnly?: boolean;
  /** Looks for a proof that no point is feasible. It is asked at most once, and only of a solve that has seen none. */
  readonly isInfeasible?: () => boolean;
  readonly verbose: boolean;
  readonly onIteration?: (iteration: Iteration) => void;
}
