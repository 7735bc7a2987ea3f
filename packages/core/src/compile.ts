// A model's functions, for another optimiser.
import { compile as compileFunctions, type Problem } from "@softwall/autodiff";
import { withSimulatedStates } from "@softwall/dynamics";
import { type Model, modelData } from "@softwall/model";

/**
 * The model's values and exact derivatives as functions of one flat vector. The problem follows later changes to the
 * model's parameters; after any other change, compile again.
 */
export function compile(model: Model): Problem {
  const problem = compileFunctions(model);
  const data = modelData(model);
  const start = withSimulatedStates(data, data.start);
  if (start !== data.start) problem.start.set(start);
  return problem;
}
