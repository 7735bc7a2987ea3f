// A model's objective and rows as functions of its variables and of some parameters together.
import { createEvaluator, type Evaluator, parametersAsVariables } from "@softwall/autodiff";
import { type Block, type ModelData, sizeOf } from "@softwall/model";

/** Joint vectors hold the variables, and then the chosen parameters. */
export class JointFunctions {
  readonly evaluator: Evaluator;
  readonly variableCount: number;
  /** The rows at the current point. */
  readonly rows: Float64Array;
  private readonly parameterValues: Float64Array;
  private readonly point: Float64Array;

  constructor(
    data: ModelData,
    private readonly parameters: readonly Block[],
  ) {
    const joint = parametersAsVariables(data, parameters);
    this.evaluator = createEvaluator(joint);
    this.variableCount = data.start.length;
    this.rows = new Float64Array(data.rowLower.length);
    this.parameterValues = joint.parameterValues;
    this.point = joint.start.slice();
  }

  moveTo(x: Float64Array, parameterValues: Float64Array): void {
    this.parameterValues.set(parameterValues);
    this.point.set(x);
    let next = this.variableCount;
    for (const { offset, shape } of this.parameters) {
      const size = sizeOf(shape);
      this.point.set(parameterValues.subarray(offset, offset + size), next);
      next += size;
    }
    this.evaluator.evaluate(this.point, this.rows);
  }

  /** A joint vector. A part that is left out, or is too short, is zero. */
  vector(variables: ArrayLike<number> = [], parameters: ArrayLike<number> = []): Float64Array {
    const both = new Float64Array(this.point.length);
    both.set(variables);
    both.set(parameters, this.variableCount);
    return both;
  }

  /** Jv, for a joint v. */
  jacobianProduct(v: Float64Array): Float64Array {
    const out = new Float64Array(this.rows.length);
    this.evaluator.jacobianProduct(v, out);
    return out;
  }

  /** Jᵀy, as a joint vector. */
  jacobianTransposeProduct(y: Float64Array): Float64Array {
    const out = this.vector();
    this.evaluator.jacobianTransposeProduct(y, out);
    return out;
  }

  /** The joint Hessian of sense·f + yᵀc, times a joint v. */
  hessianProduct(sense: number, y: Float64Array, v: Float64Array): Float64Array {
    const out = this.vector();
    this.evaluator.weigh(sense, y);
    this.evaluator.hessianProduct(v, out);
    return out;
  }
}

const compiled = new WeakMap<ModelData, Map<string, JointFunctions>>();

/** Compiles once for each model and choice of parameters. */
export function jointFunctionsOf(data: ModelData, parameters: readonly Block[]): JointFunctions {
  const choices = compiled.get(data) ?? new Map<string, JointFunctions>();
  const key = parameters.map(({ offset }) => offset).join();
  const joint = choices.get(key) ?? new JointFunctions(data, parameters);
  compiled.set(data, choices.set(key, joint));
  return joint;
}
