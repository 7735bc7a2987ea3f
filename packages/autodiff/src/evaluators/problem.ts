// The public face of a compiled model: checked arguments, and no work repeated at one point.
import { describeValue, type ModelData } from "@softwall/model";
import { isEqual } from "./equality";
import type { ProgramEvaluator } from "./program-evaluator";

/**
 * A model over one flat vector x, with variables and rows in order of declaration. A vector result goes into `out`
 * where that is given, and otherwise into a new array. Outside a function's domain, results are NaN or infinite.
 */
export interface Problem {
  /** The number of variables. */
  readonly size: number;
  /** The number of constraint rows. */
  readonly rowCount: number;
  /** 1 to minimise the objective, −1 to maximise it. */
  readonly sense: 1 | -1;
  /** The model's start, moved inside the bounds. */
  readonly start: Float64Array;
  /** Each variable's lower bound, or −Infinity. */
  readonly lower: Float64Array;
  /** Each variable's upper bound, or Infinity. */
  readonly upper: Float64Array;
  /** Each row's lower limit, or −Infinity. */
  readonly rowLower: Float64Array;
  /** Each row's upper limit, or Infinity. */
  readonly rowUpper: Float64Array;
  /** f(x) as written, whatever the sense, and 0 for a model with no objective. */
  objective(x: ArrayLike<number>): number;
  /** c(x). A row is its constraint's left side, less the right side unless that is a constant. */
  constraints(x: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** ∇f(x). */
  gradient(x: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** Jv, where J is the Jacobian of c at x. */
  jacobianProduct(x: ArrayLike<number>, v: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** Jᵀy. */
  jacobianTransposeProduct(x: ArrayLike<number>, y: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** (∇²f + Σ y_j ∇²c_j)v. */
  hessianProduct(x: ArrayLike<number>, y: ArrayLike<number>, v: ArrayLike<number>, out?: Float64Array): Float64Array;
}

/** The vectors that have a number for each variable, or those that have one for each row. */
class VectorSpace {
  constructor(
    private readonly length: number,
    private readonly unit: string,
  ) {}

  input(name: string, vector: ArrayLike<number>): Float64Array {
    if (typeof vector !== "object" || typeof vector?.length !== "number") {
      throw new TypeError(`${name} must be a Float64Array or an array of numbers, but it is ${describeValue(vector)}.`);
    }
    this.checkLength(name, vector);
    return vector instanceof Float64Array ? vector : Float64Array.from(vector);
  }

  output(out: Float64Array | undefined): Float64Array {
    if (out === undefined) return new Float64Array(this.length);
    if (!(out instanceof Float64Array)) {
      throw new TypeError(
        `out must be a Float64Array, but it is ${describeValue(out)}. Leave it out to get a new one.`,
      );
    }
    this.checkLength("out", out);
    return out;
  }

  private checkLength(name: string, { length }: ArrayLike<number>): void {
    if (length === this.length) return;
    throw new RangeError(
      `${name} has length ${length}, but it needs ${this.length}: one number for each ${this.unit}.`,
    );
  }
}

/** Its functions are bound, since another optimiser is usually handed `problem.gradient` by itself. */
export class CompiledProblem implements Problem {
  readonly size: number;
  readonly rowCount: number;
  readonly sense: 1 | -1;
  readonly start: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly #evaluator: ProgramEvaluator;
  readonly #variables: VectorSpace;
  readonly #rows: VectorSpace;
  /** The multipliers that the evaluator was last weighed with, and whether that was at its current point. */
  readonly #multipliers: Float64Array;
  #weighed = false;

  constructor(data: ModelData, evaluator: ProgramEvaluator) {
    this.size = data.start.length;
    this.rowCount = data.rowLower.length;
    this.sense = data.sense;
    this.start = data.start.map((value, k) => Math.min(Math.max(value, data.lower[k]), data.upper[k]));
    this.lower = data.lower.slice();
    this.upper = data.upper.slice();
    this.rowLower = data.rowLower.slice();
    this.rowUpper = data.rowUpper.slice();
    this.#evaluator = evaluator;
    this.#variables = new VectorSpace(this.size, "variable");
    this.#rows = new VectorSpace(this.rowCount, "constraint row");
    this.#multipliers = new Float64Array(this.rowCount);
  }

  readonly objective = (x: ArrayLike<number>): number => this.#at(x).objective();

  readonly constraints = (x: ArrayLike<number>, out?: Float64Array): Float64Array => {
    const result = this.#rows.output(out);
    this.#at(x).constraints(result);
    return result;
  };

  readonly gradient = (x: ArrayLike<number>, out?: Float64Array): Float64Array => {
    const result = this.#variables.output(out);
    const point = this.#variables.input("x", x);
    if (this.#evaluator.isAt(point)) this.#evaluator.gradient(result);
    else {
      this.#weighed = false;
      this.#evaluator.gradientAt(point, result);
    }
    return result;
  };

  readonly jacobianProduct = (x: ArrayLike<number>, v: ArrayLike<number>, out?: Float64Array): Float64Array => {
    const result = this.#rows.output(out);
    this.#at(x).jacobianProduct(this.#variables.input("v", v), result);
    return result;
  };

  readonly jacobianTransposeProduct = (
    x: ArrayLike<number>,
    y: ArrayLike<number>,
    out?: Float64Array,
  ): Float64Array => {
    const result = this.#variables.output(out);
    this.#at(x).jacobianTransposeProduct(this.#rows.input("y", y), result);
    return result;
  };

  readonly hessianProduct = (
    x: ArrayLike<number>,
    y: ArrayLike<number>,
    v: ArrayLike<number>,
    out?: Float64Array,
  ): Float64Array => {
    const result = this.#variables.output(out);
    const evaluator = this.#at(x);
    const multipliers = this.#rows.input("y", y);
    if (!this.#weighed || !isEqual(this.#multipliers, multipliers)) {
      evaluator.weigh(1, multipliers);
      this.#multipliers.set(multipliers);
      this.#weighed = true;
    }
    evaluator.hessianProduct(this.#variables.input("v", v), result);
    return result;
  };

  #at(x: ArrayLike<number>): ProgramEvaluator {
    const point = this.#variables.input("x", x);
    if (!this.#evaluator.isAt(point)) {
      this.#evaluator.moveTo(point);
      this.#weighed = false;
    }
    return this.#evaluator;
  }
}
