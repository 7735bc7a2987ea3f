// `withTensorFlow`: all that softwall does with the TensorFlow.js that it is given.

import { Result } from "@softwall/core";
import { Constraint, checkKeys, describeValue, type Expression, type Model, type Operand } from "@softwall/model";
import type { Executor } from "@softwall/pipeline";
import type { LoadOptions } from "@softwall/storage";
import type { LayersModel, Tensor } from "@tensorflow/tfjs";
import { createExecutor } from "./executor";
import { type LayerOptions, solveFunction } from "./layer/layer";
import { registerSolveLayer, type SolveLayer } from "./layer/layers-api";
import { type NetworkInputs, type NetworkOptions, networkExpression } from "./network/network";
import { checkTensorFlow, type TensorFlow } from "./runtime/tensorflow";
import type { TrainingOptions } from "./training/options";
import { ConstrainedTraining, type Training } from "./training/training";

/** Softwall on one copy of TensorFlow.js. */
export interface Bridge {
  /** The value of an expression at a result, or the duals of a constraint, as a float32 tensor. */
  tensor(result: Result, of: Operand | Constraint): Tensor;
  /** A solve of `model` as a differentiable function of tensors. */
  layer(model: Model, options: LayerOptions): SolveLayer;
  /** For `solve(model, { executor })`, which then evaluates the model in float32 on the active backend. */
  readonly executor: Executor;
  /** Starts training under constraints, with any `tf.Optimizer`. */
  training<Name extends string>(options: TrainingOptions<Name>): Training<Name>;
  /**
   * What `network` predicts for `inputs`, each one sample or a batch, with a copy of its weights as they are now.
   * A network with several outputs gives an array: write `expression<Expression[]>` for its type.
   */
  expression<Output extends Expression | Expression[] = Expression>(
    network: LayersModel,
    inputs: NetworkInputs,
    options?: NetworkOptions,
  ): NoInfer<Output>;
}

function tensorOf(tf: TensorFlow, result: Result, of: Operand | Constraint): Tensor {
  if (!(result instanceof Result)) {
    throw new TypeError(`tensor takes a result first, but got ${describeValue(result)}. Pass what solve returned.`);
  }
  return tf.tensor((of instanceof Constraint ? result.dual(of) : result.value(of)) as number[], undefined, "float32");
}

/**
 * Joins softwall to `tf`, on whichever backend is active when each part is used. From then on `tf.loadLayersModel` can
 * load a network that holds a solve layer, whose `external` functions are those of the latest call's `options`.
 *
 * @example
 * const bridge = withTensorFlow(tf);
 * const allocate = bridge.layer(model, { inputs: [returns], output: weights });
 * optimizer.minimize(() => tf.losses.meanSquaredError(target, allocate(network.apply(features))));
 */
export function withTensorFlow(tf: TensorFlow, options: LoadOptions = {}): Bridge {
  checkTensorFlow(tf);
  checkKeys(options, ["functions"], "withTensorFlow");
  const executor = createExecutor(tf);
  const layerOf = registerSolveLayer(tf, { ...options, executor });
  return {
    tensor: (result, of) => tensorOf(tf, result, of),
    layer: (model, options) => layerOf(solveFunction(tf, model, options)),
    executor,
    training: (options) => new ConstrainedTraining(tf, options),
    expression: networkExpression as Bridge["expression"],
  };
}
