// Dense layers, activations, normalisation, and layers that only move elements.
import { type Expression, stack } from "@softwall/model";
import { clipped, elu, leaky } from "./activations";
import type { Conversion, Conversions, LayerReader } from "./layer-reader";

function relu(x: Expression, layer: LayerReader): Expression {
  const most = layer.setting<number | null>("maxValue");
  const { maxima } = layer.context;
  if (typeof most !== "number") return maxima.relu(x);
  return most >= 0 ? clipped(x, most, maxima) : layer.refuseSetting("maxValue", "must be 0 or more.");
}

/** γ(x − mean)/√(variance + ε) + β, with γ and β laid along `axes`. */
function normalize(deviation: Expression, variance: Expression, axes: number[], layer: LayerReader): Expression {
  const shape = deviation.shape.map((length, axis) => (axes.includes(axis) ? length : 1));
  const standard = deviation.div(variance.add(layer.setting<number>("epsilon")).sqrt());
  const scaled = layer.setting("scale") ? standard.mul(layer.weight("gamma").reshape(shape)) : standard;
  return layer.setting("center") ? scaled.add(layer.weight("beta").reshape(shape)) : scaled;
}

function batchNormalization(x: Expression, layer: LayerReader): Expression {
  const axes = layer.axes("axis", x.rank);
  // Along other axes, what TensorFlow.js predicts depends on its backend.
  if (axes.length !== 1 || axes[0] !== x.rank - 1) {
    layer.refuse(`normalises along axis ${axes}. Only the last axis can be used: move it there with a Permute layer.`);
  }
  return normalize(x.sub(layer.weight("moving_mean")), layer.weight("moving_variance"), axes, layer);
}

function layerNormalization(x: Expression, layer: LayerReader): Expression {
  const axes = layer.axes("axis", x.rank);
  const deviation = x.sub(x.mean(axes, true));
  return normalize(deviation, deviation.square().mean(axes, true), axes, layer);
}

/** Noise and dropout act only in training. */
const unchanged: Conversion = ([x]) => x;

export const CORE_LAYERS: Conversions = {
  Dense: ([x], layer) => layer.activate(layer.addBias(x.matMul(layer.weight("kernel")))),
  Activation: ([x], layer) => layer.activate(x),
  ReLU: ([x], layer) => relu(x, layer),
  LeakyReLU: ([x], layer) => leaky(x, layer.setting<number>("alpha"), layer.context.maxima),
  PReLU: ([x], layer) => leaky(x, layer.weight("alpha"), layer.context.maxima),
  ELU: ([x], layer) => elu(x, layer.setting("alpha")),
  ThresholdedReLU: ([x], layer) => x.where(x.greater(layer.setting<number>("theta")), 0),
  Softmax: ([x], layer) => x.sub(x.logSumExp(layer.axes("axis", x.rank), true)).exp(),
  BatchNormalization: ([x], layer) => batchNormalization(x, layer),
  LayerNormalization: ([x], layer) => layerNormalization(x, layer),
  Rescaling: ([x], layer) => x.mul(layer.setting<number>("scale")).add(layer.setting<number>("offset")),
  Dropout: unchanged,
  SpatialDropout1D: unchanged,
  AlphaDropout: unchanged,
  GaussianDropout: unchanged,
  GaussianNoise: unchanged,
  Flatten: ([x], layer) => layer.channelsLast(x).reshape([x.shape[0], -1]),
  Reshape: ([x], layer) =>
    x.reshape([x.shape[0], ...layer.setting<(number | null)[]>("targetShape").map((n) => n ?? -1)]),
  Permute: ([x], layer) => x.transpose([0, ...layer.setting<number[]>("dims")]),
  RepeatVector: ([x], layer) => stack(Array(layer.setting<number>("n")).fill(x), 1),
};
