// The discretisation errors of a solution, where it has differential equations and meets them.
import { type DiscretisationError, discretisationErrors } from "@softwall/dynamics";
import type { ModelData } from "@softwall/model";
import type { Solution } from "@softwall/pipeline";

export function gridErrorsOf(data: ModelData, { status, x, parameterValues }: Solution): DiscretisationError[] {
  return status === "optimal" || status === "feasible" ? discretisationErrors({ ...data, parameterValues }, x) : [];
}
