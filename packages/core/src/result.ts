// What a solve returns: a snapshot of its point, with ways to read the model's expressions there.
import { BoundDuals, type DiagnoseOptions, type Diagnosis, diagnose, formatReport, valueAt } from "@softwall/analysis";
import {
  blockOf,
  type Constraint,
  dualsOf,
  Expression,
  type Model,
  type ModelData,
  modelOf,
  nest,
  type Operand,
  type RankOf,
  sameConstraintIn,
  type Value,
  variablesOf,
} from "@softwall/model";
import { type SearchProgress, type SearchSummary, type Solution, type Summary, summaryOf } from "@softwall/pipeline";

/** Gives a class the fields of a summary, which are thus declared once. */
const WithSummary = class {
  constructor(summary: Summary) {
    Object.assign(this, summary);
  }
} as new (
  summary: Summary,
) => Summary;

/** The outcome of a solve. It is a snapshot: later changes to the model do not alter it. */
export class Result extends WithSummary {
  readonly #model: Model;
  readonly #data: ModelData;
  readonly #solution: Solution;
  #boundDuals: BoundDuals | undefined;

  /** @internal */
  constructor(model: Model, data: ModelData, solution: Solution) {
    super(summaryOf(solution));
    this.#model = model;
    this.#data = data;
    this.#solution = solution;
  }

  /** The model that was solved. */
  get model(): Model {
    return this.#model;
  }

  /**
   * For a model with integers, what no whole point can better: see `proven`. Any other result gives its objective if
   * it is optimal, and otherwise an infinity.
   */
  get bound(): number {
    return this.#solution.search?.bound ?? (this.status === "optimal" ? this.objective : -this.#data.sense * Infinity);
  }

  /** The distance from `objective` to `bound`, as a share of the objective. It is infinite with no whole point. */
  get gap(): number {
    return this.#solution.search?.gap ?? (this.status === "optimal" ? 0 : Infinity);
  }

  /** The nodes of branch and bound, or 0 for a continuous solve. */
  get nodes(): number {
    return this.#solution.search?.nodes ?? 0;
  }

  /** Whether a model with integers was shown convex, so that `bound` holds globally. */
  get proven(): boolean {
    return this.#solution.search?.proven ?? false;
  }

  /** For a model with integers, the state of the search at each better point, and at some nodes between. */
  get progress(): readonly SearchProgress[] {
    return this.#solution.search?.progress ?? [];
  }

  /** @internal The model's structure when it was solved. Its `parameterValues` may have moved on. */
  get data(): ModelData {
    return this.#data;
  }

  /** @internal */
  get solution(): Solution {
    return this.#solution;
  }

  /** The value of a variable or any expression at the point, as a number or nested arrays. */
  value<T extends Operand>(expression: T): Value<RankOf<T>> {
    return valueAt(this, expression);
  }

  /** The rate at which the optimal objective changes as the constraint's right-hand side rises. */
  dual<Rank extends number>(constraint: Constraint<Rank>): Value<Rank>;
  /** The rate at which the optimal objective changes as a variable's active bound rises, or 0 if neither is active. */
  dual<Rank extends number>(variable: Expression<Rank>): Value<Rank>;
  dual(of: Constraint | Expression): unknown {
    if (of instanceof Expression) return this.#dualOfBounds(of);
    const block = blockOf(of);
    if (modelOf(of) !== this.#model) {
      throw new RangeError(
        `Constraint "${block.name}" belongs to another model. Ask that model's result for its dual.`,
      );
    }
    if (sameConstraintIn(this.#data, block)) return dualsOf(of, this.duals, this.#data);
    const advice = of.isRemoved
      ? "was not in the model at this solve. Put it back with subjectTo, and solve again."
      : "was added after this solve. Solve again.";
    throw new RangeError(`Constraint "${block.name}" ${advice}`);
  }

  #dualOfBounds(variable: Expression): unknown {
    const positions = variablesOf(variable.term, "Besides a constraint, dual");
    // This refuses a variable of another model, or one that is newer than the result.
    this.value(variable);
    this.#boundDuals ??= new BoundDuals(this.#data, this.#solution);
    return nest(this.#boundDuals.at(positions), variable.shape);
  }

  /**
   * Why the solve failed: a small set of constraints and bounds that conflict, the variables that run away, or the
   * operation that is undefined. Narrowing a conflict takes further solves, for at most `timeLimit` seconds.
   */
  diagnose(options: DiagnoseOptions = {}): Diagnosis {
    return diagnose(this.#data, this.#solution, options);
  }

  /** A short report: status, objective, variables, and the active constraints with their duals or those in conflict. */
  override toString(): string {
    return formatReport(this.#data, this.#solution);
  }

  /** The result's fields, with plain arrays for `x` and `duals`. */
  toJSON(): Omit<Summary, "x" | "duals"> & Partial<SearchSummary> & { x: number[]; duals: number[] } {
    return {
      ...summaryOf(this.#solution),
      ...this.#solution.search,
      x: Array.from(this.x),
      duals: Array.from(this.duals),
    };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
