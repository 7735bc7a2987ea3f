// What a whole solve does for users' functions, however many runs of the solver it takes.
import { callsIn, type ExternalCall, ruleOf } from "@softwall/model";
import type { Steps } from "@softwall/solver";
import type { Solution } from "../answer/solution";
import type { Task } from "../setup/task";

/** Starts the solve with no values remembered, and says in its message which derivatives were differenced. */
export function* withExternals({ data, settings }: Task, solve: Steps<Solution>): Steps<Solution> {
  const calls = callsIn(data.graph);
  if (!settings.remembers) for (const call of calls) ruleOf(call).forget?.(call);
  const solution = yield* solve;
  if (!solution.differenced) return solution;
  const externals = calls.filter((call): call is ExternalCall => call.kind === "external");
  const names = [...new Set(externals.filter(({ jacobian }) => !jacobian).map(({ name }) => name))].join(", ");
  const accuracy = Number.isFinite(solution.optimality)
    ? `, and optimality is shown only to ${solution.optimality.toExponential(0)}`
    : "";
  return {
    ...solution,
    message: `${solution.message} The derivatives of ${names} came from finite differences${accuracy}.`,
  };
}
