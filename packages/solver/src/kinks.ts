// Solves a model through its smooth form, and judges the answer on the model as written.
import type { Steps } from "./algorithm-a";
import type { SmoothForm } from "./compiled-model";
import type { Settings } from "./options";
import type { Estimate } from "./program";
import { type Outcome, type Start, solveOn } from "./solve-program";
import type { Workspace } from "./workspace";

/** An outcome in the model's own variables and rows. */
export interface ModelOutcome extends Outcome {
  readonly nonsmooth?: boolean;
  readonly lifted?: Estimate;
}

function liftStart(form: SmoothForm, start: Start, earlier: Estimate | undefined): Start {
  const { lifting, workspace } = form;
  const { size, rowCount } = workspace.problem;
  const chosen = lifting.startFrom(start.chosen);
  // An auxiliary variable starts a margin away from zero, which says nothing of its units.
  for (let i = start.chosen.length; i < size; i++) chosen[i] = Math.max(1, Math.abs(chosen[i]));
  if (earlier?.x.length === size && earlier.multipliers.length === rowCount) return { ...earlier, chosen };
  return { x: lifting.startFrom(start.x), chosen };
}

/** `earlier` is the smooth form's solution from a previous solve, for a warm start. */
export function* solveSmoothForm(
  form: SmoothForm,
  plain: Workspace,
  start: Start,
  earlier: Estimate | undefined,
  settings: Settings,
  started: number,
): Steps<ModelOutcome> {
  const { size, rowCount } = plain.problem;
  const { onIteration, tolerance } = settings;
  const seen: Settings = {
    ...settings,
    onIteration: onIteration && ((iteration) => onIteration({ ...iteration, x: iteration.x.slice(0, size) })),
  };
  const inside = start.x.map((value, i) => Math.min(Math.max(value, plain.program.lower[i]), plain.program.upper[i]));
  const lifted = liftStart(form, { ...start, x: inside }, earlier);
  const outcome = yield* solveOn(form.workspace, form.lifting.data, lifted, seen, started);

  const x = outcome.x.slice(0, size);
  const multipliers = outcome.multipliers.slice(0, rowCount);
  plain.magnitudes.sizeVariables(start.chosen);
  plain.magnitudes.sizeFunctions(inside);
  plain.check.calibrate();
  const own = plain.check.assess(x, multipliers);
  const feasible = own.strictViolation <= tolerance;
  const claimsFeasible = outcome.status === "optimal" || outcome.status === "feasible";
  const status =
    claimsFeasible && !feasible ? "unknown" : outcome.status === "unknown" && feasible ? "feasible" : outcome.status;
  // On a kink the plain gradient cannot vanish. The smooth form's multipliers pick a subgradient that does.
  const nonsmooth = status === "optimal" && own.optimality > tolerance;
  const assessment = nonsmooth ? { ...own, optimality: outcome.assessment.optimality } : own;
  return {
    ...outcome,
    status,
    x,
    multipliers,
    assessment,
    nonsmooth,
    lifted: { x: outcome.x, multipliers: outcome.multipliers },
  };
}
