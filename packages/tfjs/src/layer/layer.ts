// A solve as a differentiable function of tensors.

import { OPTIONS, type Result, type SolveOptions } from "@softwall/core";
import {
  BOOLEAN,
  checkOptions,
  type Model,
  modelData,
  type Operand,
  type OptionTable,
  type Parameter,
} from "@softwall/model";
import type { Tensor } from "@tensorflow/tfjs";
import { freeingTapeOnError, type TensorFlow, upload } from "../runtime/tensorflow";
import { Batch } from "./batch";
import { BatchSolver } from "./batch-solver";

/** What a layer maps to what. The options of `solve` apply to each sample, and `start` to those that begin cold. */
export interface LayerOptions extends SolveOptions {
  /** The parameters that take the layer's tensors, in order. The others keep the values that `set` gives them. */
  inputs: readonly Parameter[];
  /** A variable, or any expression of the variables and parameters. */
  output: Operand;
  /** Whether each sample begins from the last solution at its position in the batch. The default is `true`. */
  warmStart?: boolean;
}

/** A solve as a function of tensors, with what it was made from. */
export interface SolveFunction {
  readonly model: Model;
  readonly options: LayerOptions;
  /** Its inputs' blocks, and its output's shape. */
  readonly map: BatchSolver["map"];
  apply(tensors: readonly unknown[]): Tensor;
}

const LAYER_OPTIONS: OptionTable<LayerOptions> = {
  inputs: {
    description: "the parameters that take the layer's tensors",
    kind: "other",
    expected: "an array of one or more parameters",
    accepts: (value) => Array.isArray(value) && value.length > 0,
  },
  output: { description: "what the layer returns", kind: "other", expected: "an expression", accepts: () => true },
  warmStart: { ...BOOLEAN, description: "begin each sample from the last solution", default: true },
  ...OPTIONS,
};

function apply(tf: TensorFlow, solver: BatchSolver, tensors: readonly unknown[]): Tensor {
  const batch = new Batch(tf, solver.map.parameters, tensors);
  const backward = (incoming: Tensor, results: readonly Result[]): Tensor[] => {
    if (tf.engine().isTapeOn()) {
      throw new Error("A solve layer has first derivatives only. Do not take the gradient of its gradient.");
    }
    const gradients = solver.gradients(batch, results, new Float64Array(incoming.dataSync()));
    return gradients.map((gradient, k) => upload(tf, gradient, batch.inputs[k].shape));
  };
  const differentiable = tf.customGrad(() => {
    const results = solver.solve(batch);
    return {
      value: upload(tf, solver.outputs(batch, results), [...batch.axes, ...solver.map.shape]),
      gradFunc: (incoming) => freeingTapeOnError(tf, () => backward(incoming, results)),
    };
  });
  return differentiable(...(tensors as Tensor[]));
}

export function solveFunction(tf: TensorFlow, model: Model, options: LayerOptions): SolveFunction {
  modelData(model);
  checkOptions(LAYER_OPTIONS, options);
  const { inputs, output, warmStart = true, ...solveOptions } = options;
  for (const [name, value] of Object.entries({ inputs, output })) {
    if (value !== undefined) continue;
    throw new TypeError(`The layer's "${name}" is missing. Give { inputs: [parameter], output: x }.`);
  }
  const solver = new BatchSolver(model, inputs, output, solveOptions, warmStart);
  return {
    model,
    options: { ...options, inputs: [...inputs] },
    map: solver.map,
    apply: (tensors) => freeingTapeOnError(tf, () => apply(tf, solver, tensors)),
  };
}
