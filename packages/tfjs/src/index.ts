// TensorFlow.js: tensors in and out, the solve as a layer, graph execution, training, and networks as expressions.
export { LayerError } from "./batch-solver";
export { type Bridge, withTensorFlow } from "./bridge";
export type { LayerOptions, SolveLayer } from "./layer";
export type { NetworkOptions } from "./network";
export type { TensorFlow } from "./tensorflow";
export type { Measure } from "./training/measures";
export type { TrainingOptions } from "./training/options";
export type { Epoch, Measurement, Training } from "./training/training";
export type { ConstraintState, TrainingLimits } from "./training/wall";
