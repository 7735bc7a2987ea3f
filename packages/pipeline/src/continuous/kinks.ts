// Solves a model through its smooth form, and checks the answer on the model as written.

import {
  type Assessment,
  type Estimate,
  type Outcome,
  type Start,
  type Status,
  type Steps,
  type Workspace,
  withinBounds,
} from "@softwall/solver";
import type { EstimatedOutcome } from "../externals/estimates";
import type { CompiledModel, SmoothForm } from "../setup/compiled-model";
import type { Settings } from "../setup/options";
import { solveOn } from "./solve-on";

/** An outcome in the model's own variables and rows. */
export interface ModelOutcome extends EstimatedOutcome {
  readonly nonsmooth?: boolean;
  readonly lifted?: Estimate;
}

function startInForm(form: SmoothForm, start: Start): Start {
  const earlier = start.lifted;
  const { epigraph, workspace } = form;
  const { size, rowCount } = workspace.problem;
  const chosen = epigraph.startFrom(start.chosen);
  // An auxiliary variable starts a margin away from zero, which says nothing of its units.
  for (let i = start.chosen.length; i < size; i++) chosen[i] = Math.max(1, Math.abs(chosen[i]));
  if (earlier?.x.length === size && earlier.multipliers.length === rowCount) return { ...earlier, chosen };
  return { x: epigraph.startFrom(start.x), chosen };
}

/** Hides the auxiliary variables from the user's callback. */
export function showing(size: number, settings: Settings): Settings {
  const { onIteration } = settings;
  if (!onIteration) return settings;
  return { ...settings, onIteration: (iteration) => onIteration({ ...iteration, x: iteration.x.slice(0, size) }) };
}

/** The smooth form's status holds for the model only if the model's own rows and objective bear it out. */
function statusOf(outcome: Outcome, own: Assessment, size: number, tolerance: number): Status {
  const { status, assessment } = outcome;
  if (status === "infeasible" || status === "unbounded") return status;
  if (own.infeasibility > tolerance) return "unknown";
  // Each auxiliary variable may stand off its kink by the tolerance.
  const allowance = tolerance * (outcome.x.length - size + 1) * Math.max(1, Math.abs(own.objective));
  return status === "optimal" && Math.abs(own.objective - assessment.objective) <= allowance ? "optimal" : "feasible";
}

function* solveSmoothForm(
  form: SmoothForm,
  plain: Workspace,
  start: Start,
  settings: Settings,
  started: number,
): Steps<ModelOutcome> {
  const { size, rowCount } = plain.problem;
  plain.reset();
  const inside = withinBounds(plain.problem, start.x);
  const first = startInForm(form, { ...start, x: inside });
  const outcome = yield* solveOn(form.workspace, form.epigraph.data, first, showing(size, settings), started);

  const x = outcome.x.slice(0, size);
  const multipliers = outcome.multipliers.slice(0, rowCount);
  plain.magnitudes.estimateVariables(start.chosen);
  plain.magnitudes.sizeFunctions(inside);
  plain.check.calibrate(plain.magnitudes, settings.tolerance);
  const own = plain.check.assess(x, multipliers);
  const status = statusOf(outcome, own, size, settings.tolerance);
  // On a kink the plain gradient cannot vanish. The smooth form's multipliers pick a subgradient that does.
  const nonsmooth = status === "optimal" && own.optimality > settings.tolerance;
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

/** Solves the smooth form, and if that stalls, goes on with the model as written, whose kinks may not matter there. */
export function* solveWithKinks(
  form: SmoothForm,
  compiled: CompiledModel,
  start: Start,
  settings: Settings,
  started: number,
): Steps<ModelOutcome> {
  const first = yield* solveSmoothForm(form, compiled.workspace, start, settings, started);
  if (first.reason !== "stalled") return first;
  const rest = { ...settings, maxIterations: settings.maxIterations - first.iterations };
  const second = yield* solveOn(compiled.workspace, compiled.data, { ...start, x: first.x }, rest, started);
  return {
    ...(second.status === "optimal" ? second : first),
    iterations: first.iterations + second.iterations,
    factorizations: first.factorizations + second.factorizations,
    history: [...first.history, ...second.history],
  };
}
