// What a solve returns: a snapshot of its point, with ways to read the model's expressions there.
import { type DiagnoseOptions, type Diagnosis, diagnose, formatReport, valueAt } from "@softwall/analysis";
import {
  blockOf,
  type Constraint,
  dualsOf,
  type Model,
  type ModelData,
  modelOf,
  type Operand,
  type RankOf,
  sizeOf,
  type Value,
} from "@softwall/model";
import { type Solution, type Summary, summaryOf } from "@softwall/pipeline";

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
  dual<Rank extends number>(constraint: Constraint<Rank>): Value<Rank> {
    const { name, offset, shape } = blockOf(constraint);
    if (modelOf(constraint) !== this.#model) {
      throw new RangeError(`Constraint "${name}" belongs to another model. Ask that model's result for its dual.`);
    }
    if (offset + sizeOf(shape) > this.duals.length) {
      throw new RangeError(`Constraint "${name}" was added after this solve. Solve again.`);
    }
    return dualsOf(constraint, this.duals);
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
  toJSON(): Omit<Summary, "x" | "duals"> & { x: number[]; duals: number[] } {
    return { ...summaryOf(this.#solution), x: Array.from(this.x), duals: Array.from(this.duals) };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
