// Solves a model with users' functions: on cheap estimates of their derivatives, and then on estimates that are checked.

import type { Estimator, Scheme } from "@softwall/model";
import type { Outcome, Program, Start, Steps, Workspace } from "@softwall/solver";
import type { Settings } from "../setup/options";
import { type Progress, TrustRegion } from "./trust-region";

export interface EstimatedOutcome extends Outcome {
  /** The estimated relative error of the first derivatives, if any came from differences. */
  readonly differenceError?: number;
}

/** Up to this many variables and rows, solving the whole model at each step costs less than a few calls of a simulation. */
const LARGEST_FOR_TRUST_REGION = 200;

/** Where the trust region has failed the function is likely rough, and the solver's thousands of steps would be wasted. */
const FALLBACK_STEPS = 300;

type Solver = (start: Start, settings: Settings) => Steps<Outcome>;

/** The share of the tolerance that the error of a difference should keep under. */
const ERROR_SHARE = 0.5;
/** About ε^⅔, which no central difference betters, however well its estimates agree. */
const LEAST_ERROR = 1e-10;
/** A smaller tolerance is not tried for with differences. */
const LEAST_TOLERANCE = 1e-9;

/** Whether the run ended by itself, and not at a limit. */
function hasEnded({ reason }: Outcome): boolean {
  return reason === "converged" || reason === "stalled";
}

/** Goes on from where an earlier run stopped. */
function* resumed(solve: Solver, first: Progress, from: Omit<Start, "x">, settings: Settings): Steps<Outcome> {
  const second = yield* solve(
    { ...from, x: first.x },
    { ...settings, maxIterations: settings.maxIterations - first.iterations },
  );
  return {
    ...second,
    iterations: first.iterations + second.iterations,
    factorizations: first.factorizations + second.factorizations,
    history: [...first.history, ...second.history],
  };
}

/** A point is optimal only as far as the differences that show it can be trusted. */
function qualified(outcome: Outcome, differenced: readonly Estimator[], tolerance: number): EstimatedOutcome {
  const error = differenced.reduce((most, estimator) => Math.max(most, estimator.error), LEAST_ERROR);
  const assessment = { ...outcome.assessment, optimality: Math.max(outcome.assessment.optimality, error) };
  const isUnproven = outcome.status === "optimal" && Math.max(error, outcome.assessment.error) > tolerance;
  const verdict = isUnproven ? ({ status: "feasible", reason: "stalled" } as const) : {};
  return { ...outcome, ...verdict, assessment, differenceError: error };
}

/** Newton's method, on derivatives that are estimated more carefully each time that it fails. */
function* byNewton(
  solve: Solver,
  { program, check }: Workspace,
  before: Progress,
  start: Start,
  settings: Settings,
): Steps<Outcome> {
  const { estimators } = program.evaluator;
  const { tolerance } = settings;
  const use = (slopes: Scheme["slopes"], curvatures: Scheme["curvatures"]): void => {
    for (const estimator of estimators) estimator.use({ slopes, curvatures, accuracy: ERROR_SHARE * tolerance });
  };
  use("forward", "secants");
  const matrixFree = settings.matrixFree ?? (estimators.some(({ prefersProducts }) => prefersProducts) || undefined);
  let outcome = yield* resumed(solve, before, start, { ...settings, matrixFree });
  if (outcome.status === "optimal") {
    // Where the trust region failed, its secants did, and the check must not size its errors by them.
    use("central", before.iterations > 0 ? "differences" : "secants");
    const assessment = check.assess(outcome.x, outcome.multipliers);
    if (assessment.error <= tolerance) return { ...outcome, assessment };
    outcome = yield* resumed(solve, outcome, { ...start, multipliers: outcome.multipliers }, settings);
  }
  if (outcome.status !== "optimal" && hasEnded(outcome)) {
    use("central", "differences");
    outcome = yield* resumed(solve, outcome, { chosen: start.chosen }, settings);
  }
  // Leaves each estimate of error at the answer. After a limit that would cost calls which the user did not allow.
  if (hasEnded(outcome)) check.assess(outcome.x, outcome.multipliers);
  return outcome;
}

function sparing(solve: Solver): Solver {
  return function* (start, settings) {
    if (settings.maxIterations <= FALLBACK_STEPS) return yield* solve(start, settings);
    const outcome = yield* solve(start, { ...settings, maxIterations: FALLBACK_STEPS });
    if (outcome.reason !== "iterationLimit") return outcome;
    return {
      ...outcome,
      reason: outcome.status === "optimal" || outcome.status === "infeasible" ? "converged" : "stalled",
    };
  };
}

function suitsTrustRegion({ lower, rowLower, evaluator: { estimators } }: Program): boolean {
  const isSmall = lower.length + rowLower.length <= LARGEST_FOR_TRUST_REGION;
  return (
    isSmall && estimators.some(({ lacksHessian }) => lacksHessian) && estimators.every(({ approximate }) => approximate)
  );
}

export function* solveWithEstimates(
  solve: Solver,
  workspace: Workspace,
  start: Start,
  asked: Settings,
  started: number,
): Steps<EstimatedOutcome> {
  const { program } = workspace;
  const { estimators } = program.evaluator;
  const differenced = estimators.filter(({ isDifferenced }) => isDifferenced);
  const settings = differenced.length > 0 ? { ...asked, tolerance: Math.max(asked.tolerance, LEAST_TOLERANCE) } : asked;
  for (const estimator of estimators) estimator.restart();
  try {
    const progress: Progress =
      suitsTrustRegion(program) && settings.method === "auto" && !settings.violationOnly
        ? yield* new TrustRegion(program, settings, started, ERROR_SHARE * settings.tolerance).run(start)
        : { x: start.x, iterations: 0, factorizations: 0, history: [] };
    const outcome =
      progress.outcome ??
      (yield* byNewton(progress.iterations > 0 ? sparing(solve) : solve, workspace, progress, start, settings));
    return differenced.length > 0 ? qualified(outcome, differenced, asked.tolerance) : outcome;
  } finally {
    for (const estimator of estimators) estimator.use();
  }
}
