// A trajectory's slope, compiled to be evaluated at one state and one time.
import { createEvaluator, type Pattern, type SparseEvaluator } from "@softwall/autodiff";
import { type Body, runsExternal, sizeOf } from "@softwall/model";
import { type Box, bodyAsModel } from "@softwall/reformulate";

export class CompiledSlope {
  /** The number of elements of the state. */
  readonly size: number;
  /** The row of inputs that is held. Write to it before `evaluate`. */
  readonly input: Float64Array;
  /** The values that the slope closed over, laid end to end. Write to it before `evaluate`. */
  readonly captured: Float64Array;
  /** Where the slope has a user's function, the states at which it may be called. Write to it before `evaluate`. */
  readonly domain: Box | undefined;
  /** The time, then `input` and `captured`. */
  private readonly parameters: Float64Array;
  private readonly evaluator: SparseEvaluator;

  constructor(body: Body) {
    const data = bodyAsModel(body, [true]);
    const inputEnd = 1 + sizeOf(body.arguments[2]);
    this.size = data.start.length;
    this.parameters = data.parameterValues;
    this.input = this.parameters.subarray(1, inputEnd);
    this.captured = this.parameters.subarray(inputEnd);
    this.domain = body.graph.calls.some(runsExternal) ? { lower: data.lower, upper: data.upper } : undefined;
    this.evaluator = createEvaluator(data);
  }

  /** Outside the `domain`, it is the slope at the nearest state inside. */
  evaluate(state: Float64Array, t: number, out: Float64Array): void {
    const { domain } = this;
    const inside = domain
      ? state.map((value, k) => Math.min(Math.max(value, domain.lower[k]), domain.upper[k]))
      : state;
    this.parameters[0] = t;
    this.evaluator.evaluate(inside, out);
  }

  /** Where the derivative with respect to the state has entries, by rows. */
  jacobianPattern(): Pattern {
    return this.evaluator.jacobianPattern();
  }

  /** That derivative, where the slope was last evaluated. */
  jacobian(out: Float64Array): void {
    this.evaluator.jacobian(out);
  }
}
