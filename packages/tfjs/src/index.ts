// TensorFlow.js: tensors in and out, the solve as a layer, graph execution, training, and networks as expressions.

export { type Bridge, withTensorFlow } from "./bridge";
export { LayerError } from "./layer/batch-solver";
export type { LayerOptions } from "./layer/layer";
export type { SolveLayer } from "./layer/layers-api";
export type { NetworkInputs, NetworkOptions } from "./network/network";
export type { TensorFlow } from "./runtime/tensorflow";
export type { Measure } from "./training/measures";
export type { TrainingOptions } from "./training/options";
export type { Epoch, Measurement, Training } from "./training/training";
export type { ConstraintState, TrainingLimits } from "./training/wall";
