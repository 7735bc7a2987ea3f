// A model's objective and rows as functions of its variables and of some parameters together.
import { createEvaluator, type Evaluator } from "@softwall/autodiff";
import { type Block, type ModelData, sizeOf } from "@softwall/model";
import { parametersAsVariables } from "@softwall/reformulate";

/** A change in the variables and in the chosen parameters. A part that is left out is zero, and `dx` may run on. */
interface Direction {
  readonly dx?: Float64Array;
  readonly dp?: Float64Array;
}

/** Joint vectors hold the variables, and then the chosen parameters. A result lasts until its method is next called. */
export class JointFunctions {
  readonly variableCount: number;
  /** The rows at the current point. */
  readonly rows: Float64Array;
  private readonly evaluator: Evaluator;
  private readonly parameterValues: Float64Array;
  /** The point, or a direction. */
  private readonly argument: Float64Array;
  private readonly rowProduct: Float64Array;
  private readonly transposeProduct: Float64Array;
  private readonly secondProduct: Float64Array;

  constructor(
    data: ModelData,
    private readonly parameters: readonly Block[],
  ) {
    const joint = parametersAsVariables(data, parameters);
    this.evaluator = createEvaluator(joint);
    this.variableCount = data.start.length;
    this.parameterValues = joint.parameterValues;
    this.rows = new Float64Array(data.rowLower.length);
    this.rowProduct = new Float64Array(data.rowLower.length);
    this.argument = new Float64Array(joint.start.length);
    this.transposeProduct = new Float64Array(joint.start.length);
    this.secondProduct = new Float64Array(joint.start.length);
  }

  moveTo(x: Float64Array, parameterValues: Float64Array): void {
    const { argument } = this;
    this.parameterValues.set(parameterValues);
    argument.set(x);
    let next = this.variableCount;
    for (const { offset, shape } of this.parameters) {
      for (let k = offset, end = offset + sizeOf(shape); k < end; k++) argument[next++] = parameterValues[k];
    }
    this.evaluator.evaluate(argument, this.rows);
  }

  /** The joint gradient of the objective, in a new array. */
  gradient(): Float64Array {
    const gradient = new Float64Array(this.argument.length);
    this.evaluator.gradient(gradient);
    return gradient;
  }

  /** J·(dx, dp). */
  jacobianProduct(direction: Direction): Float64Array {
    this.evaluator.jacobianProduct(this.joined(direction), this.rowProduct);
    return this.rowProduct;
  }

  /** Jᵀy, as a joint vector. */
  jacobianTransposeProduct(y: Float64Array): Float64Array {
    this.evaluator.jacobianTransposeProduct(y, this.transposeProduct);
    return this.transposeProduct;
  }

  /** The joint Hessian of sense·f + yᵀc, times (dx, dp). */
  hessianProduct(sense: number, y: Float64Array, direction: Direction): Float64Array {
    this.evaluator.weigh(sense, y);
    this.evaluator.hessianProduct(this.joined(direction), this.secondProduct);
    return this.secondProduct;
  }

  private joined({ dx, dp }: Direction): Float64Array {
    const { argument, variableCount } = this;
    argument.fill(0);
    if (dx) for (let i = 0; i < variableCount; i++) argument[i] = dx[i];
    if (dp) argument.set(dp, variableCount);
    return argument;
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
