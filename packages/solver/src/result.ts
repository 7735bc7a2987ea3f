// What a solve returns: a snapshot of its point, with ways to read the model's expressions there.
import { evaluateNode } from "@softwall/autodiff";
import {
  blockOf,
  CODE,
  type Constraint,
  dualsOf,
  type Graph,
  graphOf,
  type Model,
  type ModelData,
  modelOf,
  nest,
  type Operand,
  type RankOf,
  shapeOf,
  sizeOf,
  type Value,
} from "@softwall/model";
import { type DiagnoseOptions, type Diagnosis, diagnose } from "./diagnosis/diagnose";
import type { Suspects } from "./diagnosis/suspects";
import type { Reason, Round, Status, Times } from "./progress";
import { formatReport } from "./report";

/** All that a result knows, as plain data. */
export interface Solution {
  readonly status: Status;
  readonly reason: Reason;
  readonly message: string;
  readonly objective: number;
  readonly violation: number;
  readonly optimality: number;
  readonly nonsmooth: boolean;
  readonly iterations: number;
  readonly factorizations: number;
  readonly times: Times;
  readonly history: readonly Round[];
  readonly x: Float64Array;
  readonly duals: Float64Array;
  /** The parameters as they were when the solve began. */
  readonly parameterValues: Float64Array;
  /** The point and the multipliers of the model's smooth form, where it has kinks. */
  readonly lifted?: { readonly x: Float64Array; readonly multipliers: Float64Array };
  /** The rows and bounds at fault, where the status is `"infeasible"`. */
  readonly suspects?: Suspects;
}

/** The outcome of a solve. It is a snapshot: later changes to the model do not alter it. */
export class Result {
  /** What the point is. */
  readonly status: Status;
  /** Why the run stopped. */
  readonly reason: Reason;
  /** What happened, and what to try next. */
  readonly message: string;
  /** The objective as written, or 0 if the model has none. */
  readonly objective: number;
  /** The largest distance outside a bound or a limit, divided by that limit where it exceeds 1. */
  readonly violation: number;
  /** The largest error in stationarity or complementarity, divided by the largest term where that exceeds 1. */
  readonly optimality: number;
  /** Whether the point is on a kink of `abs`, `max`, `norm` or their kin, and was shown optimal by subgradients. */
  readonly nonsmooth: boolean;
  /** Newton steps, over all rounds. */
  readonly iterations: number;
  /** How often a Newton matrix was factored. */
  readonly factorizations: number;
  /** Where the time went. */
  readonly times: Times;
  /** A record for each round. */
  readonly history: readonly Round[];
  /** Every variable, flat, in order of declaration. */
  readonly x: Float64Array;
  /** Every row's dual, flat, in order of declaration. */
  readonly duals: Float64Array;
  readonly #model: Model;
  readonly #data: ModelData;
  readonly #solution: Solution;

  /** @internal */
  constructor(model: Model, data: ModelData, solution: Solution) {
    this.status = solution.status;
    this.reason = solution.reason;
    this.message = solution.message;
    this.objective = solution.objective;
    this.violation = solution.violation;
    this.optimality = solution.optimality;
    this.nonsmooth = solution.nonsmooth;
    this.iterations = solution.iterations;
    this.factorizations = solution.factorizations;
    this.times = solution.times;
    this.history = solution.history;
    this.x = solution.x;
    this.duals = solution.duals;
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
    const { graph, node } = graphOf(this.#model, expression);
    const { parameterValues } = this.#solution;
    if (readsBeyond(graph, this.x.length, parameterValues.length)) {
      throw new RangeError(
        `The expression ${expression} uses a variable or parameter that was declared after this solve. Solve again.`,
      );
    }
    const values = evaluateNode(graph, node, this.x, parameterValues);
    return nest(values, shapeOf(graph, node)) as Value<RankOf<T>>;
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
  toString(): string {
    return formatReport(this.#data, this.#solution);
  }

  /** The result's fields, with plain arrays for `x` and `duals`. */
  toJSON(): Omit<Solution, "x" | "duals" | "parameterValues" | "lifted" | "suspects"> & {
    x: number[];
    duals: number[];
  } {
    const { parameterValues, lifted, suspects, ...fields } = this.#solution;
    return { ...fields, x: Array.from(this.x), duals: Array.from(this.duals) };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

function readsBeyond(graph: Graph, variables: number, parameters: number): boolean {
  return graph.code.some(
    (code, node) =>
      (code === CODE.variable && graph.data[node] >= variables) ||
      (code === CODE.parameter && graph.data[node] >= parameters),
  );
}
