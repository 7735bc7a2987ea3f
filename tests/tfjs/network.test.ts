// Networks as expressions, against what TensorFlow.js predicts.
import { compile, Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "../testing/near";
import { bridge, expectCleanError, expectFlatMemory, tf, wave } from "./backend";
import { expectSamePrediction, sequence, trained } from "./networks";

const { layers } = tf;

/** The activations that this version of TensorFlow.js has. */
const ACTIVATIONS =
  "linear relu relu6 elu selu sigmoid hardSigmoid tanh softplus softsign softmax logSoftmax swish mish gelu gelu_new"
    .split(" ")
    .filter((name) => name in tf.serialization.SerializationMap.getMap().classNameMap);

describe("an expression predicts what the network does", () => {
  it.each(ACTIVATIONS)("with the activation %s", (activation) => {
    expectSamePrediction(sequence([3], layers.dense({ units: 5, activation }), layers.activation({ activation })));
  });

  it.each([
    ["reLU", { maxValue: 2 }],
    ["reLU", {}],
    ["leakyReLU", { alpha: 0.2 }],
    ["leakyReLU", { alpha: -0.5 }],
    ["prelu", { sharedAxes: [1] }],
    ["elu", {}],
    ["softmax", { axis: -1 }],
    ["dense", { units: 2, useBias: false }],
    ["batchNormalization", {}],
    ["batchNormalization", { scale: false, epsilon: 0.1 }],
    ["batchNormalization", { center: false }],
    ["dropout", { rate: 0.5 }],
    ["alphaDropout", { rate: 0.5 }],
    ["gaussianDropout", { rate: 0.5 }],
    ["gaussianNoise", { stddev: 1 }],
    ["flatten", {}],
    ["reshape", { targetShape: [3, null] }],
  ])("with the layer %s %o", (kind, config) => expectSamePrediction(sequence([2, 3], layers[kind](config))));

  it("through tf.model, with a shared layer and a nested network", () => {
    const input = tf.input({ shape: [3] });
    const shared = layers.dense({ units: 3, activation: "tanh" });
    const inner = tf.sequential({ layers: [layers.dense({ units: 3, inputShape: [3] }), layers.reLU()] });
    const outputs = shared.apply(inner.apply(shared.apply(input)));
    expectSamePrediction(trained(tf.model({ inputs: input, outputs })));
  });
});

describe("a network in a model", () => {
  const network = sequence([3], layers.dense({ units: 4, activation: "elu" }), layers.dense({ units: 1 }));

  it("has the network's gradient", () => {
    const model = new Model();
    model.minimize(bridge.expression(network, model.variable("x", { shape: [3] })));
    const expected = tf.grad((x) => network.apply(x))(tf.tensor([wave(3)]));
    expectNear(compile(model).gradient(Float64Array.from(wave(3))), expected.arraySync(), 1e-5);
  });

  it("gives the smallest change that crosses a logistic boundary", () => {
    const logistic = sequence([2], layers.dense({ units: 1, activation: "sigmoid" }));
    logistic.setWeights([tf.tensor([[3], [4]]), tf.tensor([-5])]);
    const model = new Model();
    const x = model.variable("x", { shape: [2] });
    model.minimize(x.square().sum());
    model.subjectTo(bridge.expression(logistic, x).ge(0.5));
    logistic.setWeights([tf.zeros([2, 1]), tf.zeros([1])]);
    expectNear(solve(model).value(x), [0.6, 0.8], 1e-6);
  });

  it("reaches a peak on a kink of ReLU once that is softened", () => {
    // x − 2·relu(x − 1) peaks at 1. Softened, its slope 1 − 2σ((x − 1)/τ) vanishes there too, at 1 − 2τ·log 2.
    const tent = sequence([1], layers.dense({ units: 2, activation: "relu" }), layers.dense({ units: 1 }));
    tent.setWeights([tf.tensor([[1, 1]]), tf.tensor([5, -1]), tf.tensor([[1], [-2]]), tf.tensor([-5])]);
    const model = new Model();
    const x = model.variable("x", { shape: [1] });
    model.maximize(bridge.expression(tent, x, { softness: 0.01 }));
    const result = solve(model);
    expect(result.status).toBe("optimal");
    expectNear([result.x[0], result.objective], [1, 1 - 0.02 * Math.LN2], 1e-7);
    expect(() => bridge.expression(tent, x, { softness: -1 })).toThrow('Option "softness" must be a finite number');
  });

  it("leaves no tensor behind in 1,000 conversions", () => {
    const x = new Model().variable("x", { shape: [3] });
    expectFlatMemory(1000, () => bridge.expression(network, x));
  });

  it("refuses what it cannot take, by name", () => {
    const x = new Model().variable("x", { shape: [4, 1] });
    const broken = sequence([4, 1], layers.dense({ units: 1, name: "head" }));
    broken.setWeights([tf.tensor([[Number.NaN]]), tf.zeros([1])]);
    for (const [given, at, message] of [
      [sequence([4, 1], layers.batchNormalization({ axis: 1, name: "bn" })), x, 'Layer "bn" normalises along axis 1.'],
      [broken, x, 'Weight "head/kernel" is NaN at [0, 0].'],
      [network, x, "has shape [4, 1]. Give [3], or [batch, 3]."],
      [network, [1, 2, 3], "The network's input is [1, 2, 3]. Give a variable or an expression."],
      [null, x, "The network is null."],
      [tf.sequential(), x, "The network is empty."],
    ]) {
      expectCleanError(() => bridge.expression(given, at), message);
    }
  });
});
