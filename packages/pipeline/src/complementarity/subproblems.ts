// The smooth solves that stand for one solve with complementarity, under one count of steps and one history.
import { type Limits, type ModelData, structureOf, withLimits } from "@softwall/model";
import { type PenaltyForm, penaltyForm } from "@softwall/reformulate";
import { flipSign, type Iteration, now, type Round, type Start, type Steps } from "@softwall/solver";
import type { NextStage, Solution } from "../answer/solution";
import { timesSince } from "../answer/times";
import { CompiledModel } from "../setup/compiled-model";
import type { Settings } from "../setup/options";
import type { Task } from "../setup/task";
import { limitsFor, type Sides, type Ways } from "./branches";

/** The point and the duals of a solve, over the model's own variables and rows. */
export type Point = Pick<Solution, "x" | "duals" | "lifted">;

const STOPS = ["iterationLimit", "timeLimit", "aborted"] as const;

const forms = new WeakMap<ModelData, PenaltyForm>();

function formOf(data: ModelData): PenaltyForm {
  const form = forms.get(structureOf(data)) ?? penaltyForm(data);
  forms.set(structureOf(data), form);
  return form;
}

export class Subproblems {
  readonly data: ModelData;
  readonly settings: Settings;
  /** How many solves there have been. */
  count = 0;
  /** The limit that stopped one of them. */
  limit: (typeof STOPS)[number] | undefined;
  private iterations = 0;
  private factorizations = 0;
  private readonly history: Round[] = [];
  private readonly times = { setup: 0, evaluation: 0, linearAlgebra: 0 };

  /** `solveWithoutPairs` solves a model as if it had no pairs. */
  constructor(
    private readonly task: Task,
    private readonly solveWithoutPairs: NextStage,
  ) {
    this.data = task.data;
    this.settings = task.settings;
  }

  /** The model within the narrowest limits that admit `allowed`. With no steps, it only checks the point. */
  *solve(allowed: Ways, from: Point | Start, mostSteps = Infinity): Steps<Solution> {
    const limits: Limits = limitsFor(this.data, allowed);
    const start = "duals" in from ? this.warm(from) : from;
    const solution = yield* this.run(withLimits(this.data, limits), this.task.parameterValues, start, mostSteps);
    return { ...solution, limits };
  }

  /** The same with the products in the objective, at these weights. */
  *solvePenalised(allowed: Ways, from: Float64Array, weights: Float64Array): Steps<Solution> {
    const { data, parameterValues } = this.task;
    const { chosen } = this.task.start;
    const form = formOf(data);
    const parameters = new Float64Array(parameterValues.length + weights.length);
    parameters.set(parameterValues);
    parameters.set(weights, parameterValues.length);
    const { rows, rowSizes } = this.sidesAt(from);
    const start = { x: form.extend(from, rows), chosen: form.extend(chosen, rowSizes) };
    const shown = (step: Iteration): Iteration => {
      const objective = step.objective - form.penaltyAt(step.x, weights);
      return { ...step, objective, x: step.x.slice(0, from.length) };
    };
    const solution = yield* this.run(form.within(limitsFor(data, allowed)), parameters, start, Infinity, shown);
    return { ...solution, x: solution.x.slice(0, from.length), lifted: undefined };
  }

  /** A size is the given scale, or else that of the start or of the row's terms, and at least 1. */
  sidesAt(x: Float64Array): Sides & { objectiveSize: number } {
    const { data } = this;
    const { chosen } = this.task.start;
    const [rows, terms] = [new Float64Array(data.rowLower.length), new Float64Array(data.rowLower.length)];
    const gradient = new Float64Array(x.length);
    const sizes = x.map((_, i) => data.scale?.[i] || Math.max(1, Math.abs(chosen[i])));
    // Uneven shares of the variables do not cancel, as the terms of a row that is 0 do.
    const uneven = x.map((value, i) => value * Math.cos(i));
    const compiled = CompiledModel.acquire(data, this.task.parameterValues);
    try {
      const { evaluator } = compiled.workspace.program;
      evaluator.evaluate(x, rows);
      evaluator.gradient(gradient);
      evaluator.jacobianProduct(uneven, terms);
    } finally {
      compiled.release();
    }
    const sizeOf = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0);
    const rowSizes = terms.map((term, j) => data.rowScale?.[j] || Math.max(1, sizeOf(term)));
    const objectiveSize = gradient.reduce((most, slope, i) => Math.max(most, sizeOf(slope) * sizes[i]), 0) || 1;
    return { x, rows, sizes, rowSizes, objectiveSize };
  }

  /** A solution with the work of all the solves in place of its own. */
  withTotals(solution: Solution): Solution {
    const { iterations, factorizations, history } = this;
    return { ...solution, iterations, factorizations, history, times: timesSince(this.task.started, this.times) };
  }

  private warm({ x, duals, lifted }: Point): Start {
    return { x, multipliers: flipSign(duals, this.data.sense), chosen: this.task.start.chosen, lifted };
  }

  private *run(
    data: ModelData,
    parameterValues: Float64Array,
    start: Start,
    mostSteps: number,
    shown = (step: Iteration): Iteration => step,
  ): Steps<Solution> {
    const { settings, iterations, history, times } = this;
    const begun = now();
    const own: Settings = {
      ...settings,
      violationOnly: false,
      maxIterations: Math.min(mostSteps, settings.maxIterations - iterations),
      timeLimit: Math.max(0, settings.timeLimit - (begun - this.task.started) / 1000),
      onIteration:
        settings.onIteration &&
        ((step) =>
          settings.onIteration?.({
            ...shown(step),
            iteration: iterations + step.iteration,
            round: history.length + step.round,
          })),
    };
    const solution = yield* this.solveWithoutPairs({ data, parameterValues, start, settings: own, started: begun });
    this.count++;
    if (mostSteps > 0 && solution.status !== "optimal") this.limit ??= STOPS.find((stop) => stop === solution.reason);
    this.iterations += solution.iterations;
    this.factorizations += solution.factorizations;
    for (const round of solution.history) history.push({ ...round, iterations: iterations + round.iterations });
    for (const key of ["setup", "evaluation", "linearAlgebra"] as const) times[key] += solution.times[key];
    return solution;
  }
}
