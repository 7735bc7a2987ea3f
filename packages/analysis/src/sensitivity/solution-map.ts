// An expression of the solution as a function of some parameters, differentiated by the implicit function theorem.
import {
  type Block,
  blockOf,
  CODE,
  elementName,
  type Graph,
  graphOf,
  type Model,
  type ModelData,
  modelOf,
  type Operand,
  Parameter,
  type Shape,
  shapeOf,
  sizeOf,
  structureOf,
} from "@softwall/model";
import { addScaled, allFinite, type Estimate, scale, type Workspace } from "@softwall/solver";
import { checkDifferentiable, withCheckedForm } from "../checked-form";
import { type Solved, valueAt } from "../solved";
import { activeSetSystemOf } from "./active-set-system";
import { JointFunctions, jointFunctionsOf } from "./joint-functions";

/** The parameters' blocks, once each is known to be a whole parameter of `model`, given once. */
export function parameterBlocks(model: Model, parameters: readonly Parameter[]): Block[] {
  return parameters.map((parameter, index) => {
    if (!(parameter instanceof Parameter)) {
      throw new TypeError(
        `Derivatives are taken with respect to parameters, but ${String(parameter)} is not one. ` +
          "Pass what model.parameter returned.",
      );
    }
    if (modelOf(parameter) !== model) {
      throw new RangeError(`Parameter "${parameter.name}" belongs to another model. Use this model's parameters.`);
    }
    if (parameters.indexOf(parameter) < index) {
      throw new RangeError(`Parameter "${parameter.name}" is listed twice. List each once.`);
    }
    return blockOf(parameter);
  });
}

/** A result on the problem that the solver saw, which is the smooth form if the model has kinks. */
interface SolvedForm extends Estimate {
  readonly workspace: Workspace;
  readonly functions: JointFunctions;
}

function withSolved<T>(result: Solved, parameters: readonly Block[], use: (solved: SolvedForm) => T): T {
  const { data, solution } = result;
  const late = parameters.find(({ offset }) => offset >= solution.parameterValues.length);
  if (late) throw new RangeError(`Parameter "${late.name}" was declared after this solve. Solve again.`);
  checkDifferentiable(solution);
  return withCheckedForm(data, solution, (form) => {
    const functions = jointFunctionsOf(form.data, parameters);
    functions.moveTo(form.x, solution.parameterValues);
    return use({ ...form, functions });
  });
}

function notFinite(subject: string): Error {
  return new RangeError(
    `The derivative ${subject} is not finite at this solution. ` +
      "Keep the arguments of roots, logarithms and powers away from the edge of their domain.",
  );
}

/** The parameters' part of a joint gradient. */
function parameterPart(gradient: Float64Array, first: number, parameters: readonly Block[]): Float64Array {
  const part = gradient.subarray(first);
  let next = 0;
  for (const block of parameters) {
    for (let k = 0, size = sizeOf(block.shape); k < size; k++) {
      if (!Number.isFinite(part[next++])) throw notFinite(`with respect to ${elementName([block], block.offset + k)}`);
    }
  }
  return part;
}

/** The envelope theorem: the optimal objective moves as f + sense·yᵀc does with x and y held. */
export function objectiveGradient(result: Solved, parameters: readonly Block[]): Float64Array {
  return withSolved(result, parameters, ({ functions, multipliers }) => {
    const gradient = functions.gradient();
    addScaled(gradient, gradient, result.data.sense, functions.jacobianTransposeProduct(multipliers));
    return parameterPart(gradient, functions.variableCount, parameters);
  });
}

/** Products with the output's derivative, each valid until the next. The parameters are flat, one after another. */
export interface Linearisation {
  forward(direction: Float64Array): Float64Array;
  reverse(weights: Float64Array): Float64Array;
}

/**
 * With L = sense·f + yᵀc, a change dp moves the solution by K·(dx, dy) = −(∇²ₓₚL·dp, ∂c/∂p·dp). The output g(x, p)
 * follows by the chain rule, and the reverse product is the transpose of it all.
 */
export class SolutionMap {
  readonly shape: Shape;
  readonly parameters: readonly Block[];
  private readonly graph: Graph;
  private readonly node: number;
  private compiled: { readonly data: ModelData; readonly output: JointFunctions } | undefined;

  constructor(
    model: Model,
    private readonly output: Operand,
    parameters: readonly Parameter[],
  ) {
    this.parameters = parameterBlocks(model, parameters);
    ({ graph: this.graph, node: this.node } = graphOf(model, output));
    this.shape = shapeOf(this.graph, this.node);
  }

  /** The output's elements at a result, until the next call. */
  value(result: Solved): Float64Array {
    const { graph, node } = this;
    if (graph.code[node] !== CODE.variable) return this.outputAt(result).rows;
    return result.solution.x.subarray(graph.data[node], graph.data[node] + sizeOf(this.shape));
  }

  /** Factors K at an optimal result, for as many products as `use` asks for. */
  linearise<T>(result: Solved, use: (linearisation: Linearisation) => T): T {
    const { sense, start } = result.data;
    return withSolved(result, this.parameters, (solved) => {
      const output = this.outputAt(result);
      const { functions, multipliers } = solved;
      const system = activeSetSystemOf(solved.workspace);
      system.factorAt(solved, start);
      const { right } = system;
      const size = functions.variableCount;
      const forward = (dp: Float64Array): Float64Array => {
        right.set(functions.hessianProduct(sense, multipliers, { dp }).subarray(0, size));
        right.set(functions.jacobianProduct({ dp }), size);
        scale(right, -1);
        const product = output.jacobianProduct({ dx: system.solve(), dp });
        if (!allFinite(product)) throw notFinite(`of ${this.output}`);
        return product;
      };
      const reverse = (weights: Float64Array): Float64Array => {
        const direct = output.jacobianTransposeProduct(weights);
        right.fill(0).set(direct.subarray(0, start.length));
        const adjoint = system.solve();
        const curved = functions.hessianProduct(sense, multipliers, { dx: adjoint });
        const throughRows = functions.jacobianTransposeProduct(adjoint.subarray(size));
        for (let k = size; k < curved.length; k++) direct[start.length + k - size] -= curved[k] + throughRows[k];
        return parameterPart(direct, start.length, this.parameters);
      };
      return use({ forward, reverse });
    });
  }

  /** The output is compiled as the rows of a model with the same variables and parameters. */
  private outputAt(result: Solved): JointFunctions {
    const { data, solution } = result;
    if (this.compiled?.data !== structureOf(data)) {
      const { graph, node } = this;
      // This refuses an output that is newer than the result.
      valueAt(result, this.output);
      const limits = new Float64Array(sizeOf(this.shape));
      const rows = { rowNodes: Int32Array.of(node), rowLower: limits, rowUpper: limits };
      const output = new JointFunctions({ ...data, ...rows, graph, objective: -1 }, this.parameters);
      this.compiled = { data: structureOf(data), output };
    }
    this.compiled.output.moveTo(solution.x, solution.parameterValues);
    return this.compiled.output;
  }
}
