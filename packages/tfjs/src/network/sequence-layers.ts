// Recurrent layers, unrolled over their steps, and the layers that wrap another for a sequence.
import { concat, constant, type Expression, stack, sub } from "@softwall/model";
import type { Conversion, Conversions, LayerReader } from "./layer-reader";

/** The next states, from the step's input times the kernel, with the bias, and the last states. The first is the output. */
type Cell = (
  driven: Expression,
  states: readonly Expression[],
  recurrent: Expression,
  layer: LayerReader,
) => Expression[];

/** The columns of each of `count` gates. */
function split(x: Expression, count: number): Expression[] {
  const units = x.shape[1] / count;
  return Array.from({ length: count }, (_, gate) => x.slice([0, gate * units], [-1, units]));
}

const gate = (x: Expression, layer: LayerReader): Expression => layer.activate(x, "recurrentActivation");

const simpleCell: Cell = (driven, [last], recurrent, layer) => [layer.activate(driven.add(last.matMul(recurrent)))];

const gruCell: Cell = (driven, [last], recurrent, layer) => {
  if (layer.setting("resetAfter")) layer.refuseSetting("resetAfter", "TensorFlow.js cannot run. Leave it out.");
  const [inputs, kernels] = [split(driven, 3), split(recurrent, 3)];
  const [update, reset] = [0, 1].map((k) => gate(inputs[k].add(last.matMul(kernels[k])), layer));
  const candidate = layer.activate(inputs[2].add(reset.mul(last).matMul(kernels[2])));
  return [update.mul(last).add(sub(1, update).mul(candidate))];
};

const lstmCell: Cell = (driven, [last, carried], recurrent, layer) => {
  const [input, forget, candidate, output] = split(driven.add(last.matMul(recurrent)), 4);
  const kept = gate(forget, layer).mul(carried);
  const carry = kept.add(gate(input, layer).mul(layer.activate(candidate)));
  return [gate(output, layer).mul(layer.activate(carry)), carry];
};

/** The inputs after the first are the initial states. */
function recurrence(cell: Cell, stateCount: number): Conversion {
  return ([x, ...initial], layer) => {
    if (layer.setting("stateful")) {
      layer.refuseSetting("stateful", "makes a prediction depend on earlier ones. Give the state as an input.");
    }
    const recurrent = layer.weight("recurrent_kernel");
    const shape = [x.shape[0], recurrent.shape[0]];
    const rest = constant(new Float64Array(shape[0] * shape[1])).reshape(shape);
    const driven = layer.addBias(x.matMul(layer.weight("kernel"))).transpose([1, 0, 2]);
    const isBackwards = layer.setting("goBackwards");
    let states: Expression[] = initial.length > 0 ? initial : Array(stateCount).fill(rest);
    const outputs = Array.from({ length: x.shape[1] }, (_, step) => {
      states = cell(driven.at(isBackwards ? -1 - step : step), states, recurrent, layer);
      return states[0];
    });
    const output = layer.setting("returnSequences") ? stack(outputs, 1) : states[0];
    return layer.setting("returnState") ? [output, ...states] : output;
  };
}

const MERGE_MODES: Readonly<Record<string, (forward: Expression, backward: Expression) => Expression>> = {
  concat: (forward, backward) => concat([forward, backward], -1),
  sum: (forward, backward) => forward.add(backward),
  ave: (forward, backward) => forward.add(backward).div(2),
  mul: (forward, backward) => forward.mul(backward),
};

const bidirectional: Conversion = ([x, ...initial], layer) => {
  const { apply } = layer.context;
  const half = initial.length / 2;
  layer.setting("layer");
  const [forward, ...forwardStates] = apply(layer.field("forwardLayer"), [x, ...initial.slice(0, half)]);
  const [reversed, ...backwardStates] = apply(layer.field("backwardLayer"), [x, ...initial.slice(half)]);
  const backward = layer.field("returnSequences") ? reversed.reverse(1) : reversed;
  const merge = MERGE_MODES[layer.setting<string>("mergeMode")];
  return [...(merge ? [merge(forward, backward)] : [forward, backward]), ...forwardStates, ...backwardStates];
};

/** Each step of each sample is a sample to the wrapped layer. */
const timeDistributed: Conversion = ([x], layer) => {
  const [steps] = layer.context.apply(layer.field("layer"), [x.reshape([-1, ...x.shape.slice(2)])]);
  return steps.reshape([...x.shape.slice(0, 2), ...steps.shape.slice(1)]);
};

export const SEQUENCE_LAYERS: Conversions = {
  SimpleRNN: recurrence(simpleCell, 1),
  GRU: recurrence(gruCell, 1),
  LSTM: recurrence(lstmCell, 2),
  Bidirectional: bidirectional,
  TimeDistributed: timeDistributed,
};
