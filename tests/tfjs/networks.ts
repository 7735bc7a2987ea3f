// Networks with arbitrary weights, and the comparison of their expressions with what they predict.
import { compile, Model } from "softwall";
import { expect } from "vitest";
import { expectNear } from "../testing/near";
import { bridge, tf, wave } from "./backend";

/** Gives every weight values that are not its defaults. Variances must be positive. */
export function trained(network) {
  for (const [k, weight] of network.weights.entries()) {
    const values = tf.tensor(wave(weight.read().size, k), weight.shape);
    weight.write(weight.originalName.includes("variance") ? values.add(1.5) : values);
  }
  return network;
}

export const sequence = (shape, ...rest) =>
  trained(tf.sequential({ layers: [tf.layers.inputLayer({ inputShape: shape }), ...rest] }));

/** A network on inputs of the given shapes, whose outputs `connect` makes from them. */
export function functional(shapes, connect) {
  const inputs = shapes.map((shape) => tf.input({ shape }));
  return trained(tf.model({ inputs, outputs: connect(...inputs) }));
}

/** The elements of the expressions that `write` makes from variables which hold `tensors`. */
export function evaluate(tensors, write) {
  const model = new Model();
  const variables = tensors.map((start, k) => model.variable(`x${k}`, { shape: start.shape, start }));
  const outputs = [write(...variables)].flat();
  for (const output of outputs) model.subjectTo(output.le(0));
  const problem = compile(model);
  return { shapes: outputs.map(({ shape }) => shape), values: problem.constraints(problem.start) };
}

export const batchesFor = (network) =>
  network.inputs.map(({ shape }, k) => {
    const lengths = [4, ...shape.slice(1).map((length) => length ?? 5)];
    return tf.tensor(wave(tf.util.sizeFromShape(lengths), k), lengths).mul(4);
  });

/** On a batch, and on one sample of it. */
export function expectSamePrediction(network) {
  const batches = batchesFor(network);
  const predicted = [network.predict(batches)].flat();
  const sample = (batch) => tf.unstack(batch)[1];
  for (const [inputs, outputs] of [
    [batches, predicted],
    [batches.map(sample), predicted.map(sample)],
  ]) {
    const { shapes, values } = evaluate(inputs, (...x) => bridge.expression(network, x.length > 1 ? x : x[0]));
    expect(shapes).toEqual(outputs.map(({ shape }) => shape));
    expectNear(
      values,
      outputs.map((output) => output.dataSync()),
      2e-5,
    );
  }
}
