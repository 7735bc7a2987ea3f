// The layers that join branches.
import { concat, type Expression } from "@softwall/model";
import type { Conversions, LayerReader } from "./layer-reader";

/** TensorFlow.js's floor under a squared length, in float32. */
const LEAST_SQUARED_LENGTH = 1e-7;

/** The inputs at one rank. A sample with fewer axes gains them in front. */
function aligned(inputs: readonly Expression[]): Expression[] {
  const rank = Math.max(...inputs.map((x) => x.rank));
  return inputs.map((x) => x.reshape(x.shape.toSpliced(1, 0, ...Array(rank - x.rank).fill(1))));
}

const total = (inputs: readonly Expression[]): Expression => aligned(inputs).reduce((a, b) => a.add(b));

const largest = (inputs: readonly Expression[], { context }: LayerReader): Expression =>
  aligned(inputs).reduce(context.maxima.maximum);

function concatenate(inputs: readonly Expression[], layer: LayerReader): Expression {
  const [axis] = layer.axes("axis", inputs[0].rank);
  if (layer.setting<number>("axis") < -1) {
    layer.refuseSetting("axis", `TensorFlow.js takes for the last axis when it predicts. Give ${axis} or -1.`);
  }
  return concat(inputs, axis);
}

function dot(inputs: readonly Expression[], layer: LayerReader): Expression {
  const given = layer.setting<number | number[]>("axes");
  const isCosine = layer.setting("normalize");
  const [a, b] = inputs.map((x, k) => {
    const axis = (x.rank + (Array.isArray(given) ? given[k] : given)) % x.rank;
    if (axis < 1) layer.refuseSetting("axes", "mixes the samples of a batch. Give axes of a sample.");
    const rows = x.transpose([...x.shape.keys()].toSpliced(axis, 1).concat(axis));
    return isCosine ? rows.div(rows.square().sum(-1, true).maximum(LEAST_SQUARED_LENGTH).sqrt()) : rows;
  });
  const asMatrices = (x: Expression): Expression => (x.rank === 2 ? x.expandDims(1) : x);
  const sample = [...a.shape.slice(1, -1), ...b.shape.slice(1, -1)];
  return asMatrices(a)
    .matMul(asMatrices(b), false, true)
    .reshape([a.shape[0], ...(sample.length > 0 ? sample : [1])]);
}

const negated = (x: Expression): Expression => x.neg();

export const MERGE_LAYERS: Conversions = {
  Add: total,
  Average: (inputs) => total(inputs).div(inputs.length),
  Multiply: (inputs) => aligned(inputs).reduce((a, b) => a.mul(b)),
  Maximum: largest,
  Minimum: (inputs, layer) => largest(inputs.map(negated), layer).neg(),
  Concatenate: concatenate,
  Dot: dot,
};
