// The smooth problem whose optimality conditions a solution meets, and what its bounds are worth there.
import { fixedAt } from "@softwall/integer";
import type { ModelData } from "@softwall/model";
import { withLimits } from "@softwall/model";
import { CompiledModel, type Solution } from "@softwall/pipeline";
import { type Estimate, flipSign, type Workspace } from "@softwall/solver";

/** Kinks have variables and rows of their own here, after the model's, and each complementary pair has one side held. */
export interface CheckedForm extends Estimate {
  readonly data: ModelData;
  readonly workspace: Workspace;
}

/** A variable further than this share from a bound is not held by it. */
export const NEAR = 1e-3;

/** The model within the limits that the solution was checked against. */
export function checkedData(data: ModelData, { limits, search, x }: Solution): ModelData {
  if (limits) return withLimits(data, limits);
  return search ? fixedAt(data, x) : data;
}

/** At a kink only the smooth form has the multipliers, and a saved result keeps them only for the release that wrote it. */
export function checkDifferentiable({ nonsmooth, lifted }: Solution): void {
  if (!nonsmooth || lifted) return;
  throw new Error(
    "This result lies on a kink and was saved by another release of softwall, so it lacks what its derivatives need. " +
      "Solve again from it: solve(model, { start: result }).",
  );
}

/** The form lasts as long as the call. */
export function withCheckedForm<T>(data: ModelData, solution: Solution, use: (form: CheckedForm) => T): T {
  const compiled = CompiledModel.acquire(checkedData(data, solution), solution.parameterValues);
  try {
    const smooth = solution.lifted && compiled.smoothForm();
    if (smooth && solution.lifted)
      return use({ ...solution.lifted, data: smooth.epigraph.data, workspace: smooth.workspace });
    const multipliers = flipSign(solution.duals, data.sense);
    return use({ x: solution.x, multipliers, data: compiled.data, workspace: compiled.workspace });
  } finally {
    compiled.release();
  }
}

/**
 * The derivative of the Lagrangian in each variable, in the objective's own sense: what its bounds must balance.
 * `evaluatorOf` gives the form's derivatives, if its own evaluator is not to.
 */
export function reducedGradient(
  data: ModelData,
  solution: Solution,
  evaluatorOf = (form: CheckedForm) => form.workspace.program.evaluator,
): Float64Array {
  return withCheckedForm(data, solution, (form) => {
    const { x, multipliers } = form;
    const evaluator = evaluatorOf(form);
    const [gradient, balance] = [new Float64Array(x.length), new Float64Array(x.length)];
    evaluator.evaluate(x, new Float64Array(multipliers.length));
    evaluator.gradient(gradient);
    evaluator.jacobianTransposeProduct(multipliers, balance);
    return solution.x.map((_, i) => gradient[i] + data.sense * balance[i]);
  });
}
