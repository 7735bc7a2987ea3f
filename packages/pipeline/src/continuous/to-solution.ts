// Puts the solver's outcome in the model's terms: its duals, its message, and the rows at fault if it is infeasible.
import { flipSign, type Outcome, type Stopwatch, type Workspace } from "@softwall/solver";
import { messageFor } from "../answer/message";
import type { Prover } from "../answer/proof";
import type { Solution } from "../answer/solution";
import { type Suspects, suspectsAt } from "../answer/suspects";
import { type TimedParts, timesSince } from "../answer/times";
import type { CompiledModel } from "../setup/compiled-model";
import type { Task } from "../setup/task";
import type { ModelOutcome } from "./kinks";

/** The solver's own times, with the milliseconds of compiling counted as setup. */
export function timedParts({ setup, evaluation, linearAlgebra }: Stopwatch, compiling: number): TimedParts {
  return { setup: (compiling + setup) / 1000, evaluation: evaluation / 1000, linearAlgebra: linearAlgebra / 1000 };
}

/** Each row's violation at an infeasible outcome. The rows of a conflict that presolve proved all count, and no others. */
function violationsAt({ check }: Workspace, { x, conflict }: Outcome): Float64Array {
  const violations = check.rowViolations(x);
  if (!conflict?.every((row) => row < violations.length)) return violations;
  violations.fill(0);
  for (const row of conflict) violations[row] = 1;
  return violations;
}

/** A proof cuts the search for the least violated point short, so that point may not show all of the conflict. */
function withProof(broken: Suspects, proof: readonly number[] = []): Suspects {
  return { ...broken, members: Int32Array.from(new Set([...proof, ...broken.members])) };
}

export function toSolution(
  { data, parameterValues, settings, started }: Task,
  compiled: CompiledModel,
  outcome: ModelOutcome,
  prove: Prover,
  parts: TimedParts,
): Solution {
  const { workspace } = compiled;
  const { assessment, x } = outcome;
  const isInfeasible = outcome.status === "infeasible";
  const proof = isInfeasible && !settings.violationOnly ? prove() : undefined;
  const broken = isInfeasible
    ? suspectsAt(data, workspace.program.evaluator, x, violationsAt(workspace, outcome), settings.tolerance)
    : undefined;
  return {
    status: outcome.status,
    reason: outcome.reason,
    message: messageFor(compiled.data, outcome, broken, settings.tolerance, proof),
    objective: assessment.objective,
    violation: assessment.violation,
    optimality: Math.max(assessment.optimality, outcome.differenceError ?? 0),
    nonsmooth: outcome.nonsmooth ?? false,
    differenced: outcome.differenceError !== undefined,
    iterations: outcome.iterations,
    factorizations: outcome.factorizations,
    times: timesSince(started, parts),
    history: outcome.history,
    x,
    duals: flipSign(outcome.multipliers, data.sense),
    parameterValues,
    lifted: outcome.lifted,
    suspects: broken && withProof(broken, proof),
  };
}
