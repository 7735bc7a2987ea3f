// The continuous problem of a node: one compiled program, whose bounds change and whose solves are cut short.
import { createEvaluator } from "@softwall/autodiff";
import type { ModelData } from "@softwall/model";
import { type Box, Convexity, isLinear, modelFromForm, rangesOf, type ScalarForm } from "@softwall/reformulate";
import {
  type Outcome,
  type Program,
  type Settings,
  type Start,
  type Steps,
  solveProgram,
  solveRelaxation,
  Workspace,
} from "@softwall/solver";
import type { Ledger } from "../ledger/ledger";
import { adoptBounds } from "../presolve/presolve";
import { withoutImplied } from "../presolve/rows";
import { Lagrangian } from "./lagrangian";
import { Judge, type Verdict, verdictOf } from "./verdict";

/** Where a node's solve begins. With multipliers, that is its parent's solution. */
export type Origin = Pick<Start, "x" | "multipliers">;

/** The steps of a node's first attempt, and of the whole solver if that one fails. */
const QUICK_STEPS = 100;
const THOROUGH_STEPS = 300;

/** An interval this narrow, as a share of its ends, is one point whose limits were moved outwards. */
const POINT = 1e-7;

/** Work is counted in matrix entries. A step costs this many for itself, and for each variable and row. */
const STEP_WORK = 100;
const VECTOR_WORK = 4;

/** Scaling a node and starting its solve cost about as much as this many steps. */
const SETUP_STEPS = 2;

export class Relaxation {
  /** Whether the objective and every row were shown convex, so that every bound is global. */
  readonly isConvex: boolean;
  private readonly program: Program;
  private readonly workspace: Workspace;
  private readonly lagrangian: Lagrangian;
  private readonly hasLinearRows: boolean;
  private readonly stepWork: number;

  /** `chosen` tells the variables' sizes, and `lift` gives the model's point for one of the form's. */
  constructor(
    private readonly form: ScalarForm,
    source: ModelData,
    private readonly chosen: Float64Array,
    private readonly ledger: Ledger,
    private readonly lift: (x: Float64Array) => Float64Array,
  ) {
    const { rows } = form;
    const data = modelFromForm(form, source);
    const { rowLower, rowUpper } = data;
    const evaluator = createEvaluator(data);
    const convexity = new Convexity(form);
    const curvatures = Uint8Array.from(rows, ({ sum }) => convexity.of(sum));
    this.isConvex = convexity.holdsFor(form);
    const scale = source.scale && form.lower.map((_, i) => source.scale?.[i] ?? 0);
    this.program = {
      sense: 1,
      scale,
      lower: form.lower.slice(),
      upper: form.upper.slice(),
      rowLower,
      rowUpper,
      evaluator,
    };
    this.workspace = new Workspace(this.program);
    this.lagrangian = new Lagrangian(this.program, curvatures, convexity.of(form.objective));
    this.hasLinearRows = rows.every(({ sum }) => isLinear(sum, chosen.length));
    const { jacobianEntries, hessianEntries } = evaluator.cost();
    this.stepWork = STEP_WORK + VECTOR_WORK * (chosen.length + rows.length) + jacobianEntries + hessianEntries;
  }

  /**
   * Solves within the intervals `box`. If `thorough`, a first attempt that fails is followed by a search for a feasible
   * point, since most such nodes have none, and then by the solver's other attempts.
   */
  *solve(box: Box, origin: Origin, thorough: boolean): Steps<Verdict> {
    const { ledger } = this;
    this.takeBounds(box);
    this.freeImpliedRows();
    const first = yield* this.attempt(box, origin);
    if (first.kind !== "failed" || !thorough || ledger.mustStop()) return first;
    const restored = yield* this.solveFully(origin.x, {
      ...ledger.settingsFor(QUICK_STEPS, this.lift),
      violationOnly: true,
    });
    if (restored.status === "infeasible") return verdictOf(restored, ledger.threshold);
    const isFeasible = restored.status === "feasible" || restored.status === "optimal";
    const second = isFeasible ? yield* this.attempt(box, { x: restored.x }) : first;
    if (second.kind !== "failed" || ledger.mustStop()) return second;
    return verdictOf(yield* this.solveFully(origin.x, ledger.settingsFor(THOROUGH_STEPS, this.lift)), ledger.threshold);
  }

  private *attempt(box: Box, { x, multipliers }: Origin): Steps<Verdict> {
    const { ledger, workspace, chosen } = this;
    const judge = new Judge(this.lagrangian, box, ledger.threshold);
    const settings = ledger.settingsFor(QUICK_STEPS, this.lift);
    const quick = yield* solveRelaxation(workspace, { x, multipliers, chosen }, settings, ledger.started, judge.look);
    this.charge(quick);
    if (judge.verdict) return judge.verdict;
    return verdictOf(quick, ledger.threshold);
  }

  private *solveFully(x: Float64Array, settings: Settings): Steps<Outcome> {
    const { workspace, chosen, ledger } = this;
    const outcome = yield* solveProgram(workspace, { x, chosen }, settings, undefined, ledger.started);
    this.charge(outcome);
    return outcome;
  }

  private charge(outcome: Outcome): void {
    const { ledger } = this;
    const { stopwatch } = this.workspace.problem;
    for (const part of ["setup", "evaluation", "linearAlgebra"] as const) ledger.times[part] += stopwatch[part] / 1000;
    ledger.count(outcome);
    ledger.work += (outcome.iterations + SETUP_STEPS) * this.stepWork;
  }

  private takeBounds(box: Box): void {
    const { program, form } = this;
    program.lower.set(form.lower);
    program.upper.set(form.upper);
    adoptBounds(program, box, form.integer);
    for (let i = 0; i < form.lower.length; i++) {
      const low = box.lower[i];
      const high = box.upper[i];
      if (form.integer[i] || !(high - low < POINT * Math.min(Math.abs(low), Math.abs(high)))) continue;
      const value = low === form.lower[i] ? low : high === form.upper[i] ? high : (low + high) / 2;
      program.lower[i] = program.upper[i] = value;
    }
  }

  /** A row that the bounds imply would only take away the interior, as x ≤ M·b does once b and x are 0. */
  private freeImpliedRows(): void {
    const { program, form } = this;
    const ranges = this.hasLinearRows ? program : rangesOf(form.terms, program);
    for (let j = 0; j < form.rows.length; j++) {
      const { lower, upper } = withoutImplied(form.rows[j], ranges);
      program.rowLower[j] = lower;
      program.rowUpper[j] = upper;
    }
  }
}
