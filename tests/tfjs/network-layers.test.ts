// Each setting of each layer in `bridge.expression`: honoured as `predict` honours it, or refused by name.
import { Model, solve } from "softwall";
import { describe, it } from "vitest";
import { expectNear } from "../testing/near";
import { bridge, expectCleanError, tf } from "./backend";
import { batchesFor, evaluate, expectSamePrediction, functional, sequence } from "./networks";

const { layers } = tf;
const FIRST = { dataFormat: "channelsFirst" };
const SAME = { padding: "same" };
const [LINE, IMAGE, VOLUME] = [
  [7, 2],
  [5, 6, 3],
  [3, 4, 3, 2],
];

/** The native backend under test is that of an old release, which lacks many of these layers. */
const describeCurrent = describe.skipIf(process.env.TFJS_NATIVE);

const valuesOf = (network, input) => evaluate([tf.tensor(input)], (x) => bridge.expression(network, x)).values;

describeCurrent("settings that change a prediction", () => {
  it("flatten with the channels first", () => {
    const network = sequence([2, 3], layers.flatten(FIRST));
    expectNear(
      valuesOf(network, [
        [1, 2, 3],
        [4, 5, 6],
      ]),
      [1, 4, 2, 5, 3, 6],
      0,
    );
  });

  it("a frozen weight, which moves in the layer's list", () => {
    const network = tf.sequential({ layers: [layers.batchNormalization({ inputShape: [2] })] });
    network.predict(tf.ones([1, 2]));
    network.layers[0].weights[0].trainable = false;
    expectNear(valuesOf(network, [1, 2]), [1 / Math.sqrt(1.001), 2 / Math.sqrt(1.001)], 1e-12);
  });

  it.each([
    ["dense", { units: 2 }],
    ["layerNormalization", {}],
    ["conv1d", { filters: 2, kernelSize: 2 }],
    ["lstm", { units: 2 }],
  ])("a frozen first weight in %s", (kind, config) => {
    const network = sequence(LINE, layers[kind](config));
    network.predict(batchesFor(network));
    network.weights[0].trainable = false;
    expectSamePrediction(network);
  });

  it.each([
    ["batchNormalization", { axis: [1] }, [3]],
    ["batchNormalization", { axis: [3] }, IMAGE],
    ["softmax", { axis: [-1] }, [3]],
    ["softmax", { axis: [1, 2] }, IMAGE],
    ["layerNormalization", { epsilon: 0.1 }, LINE],
    ["layerNormalization", { axis: [2, 1], center: false }, IMAGE],
    ["layerNormalization", { axis: 1, scale: false }, LINE],
    ["flatten", FIRST, IMAGE],
    ["permute", { dims: [3, 1, 2] }, IMAGE],
    ["repeatVector", { n: 2 }, [3]],
    ["rescaling", { scale: 0.5, offset: -1 }, [3]],
    ["thresholdedReLU", { theta: 0.5 }, LINE],
    ["spatialDropout1d", { rate: 0.5 }, LINE],
    ["conv1d", { filters: 3, kernelSize: 3, strides: 2, activation: "tanh", ...SAME }, LINE],
    ["conv1d", { filters: 3, kernelSize: 2, dilationRate: 3, useBias: false }, [null, 2]],
    ["conv2d", { filters: 2, kernelSize: [2, 3], strides: [2, 1], activation: "relu" }, IMAGE],
    ["conv2d", { filters: 2, kernelSize: 2, dilationRate: [1, 2], ...SAME }, IMAGE],
    ["conv2d", { filters: 2, kernelSize: 2, activation: "softmax", ...FIRST }, IMAGE],
    ["conv3d", { filters: 2, kernelSize: 2, strides: [1, 2, 1], ...SAME }, VOLUME],
    ["conv3d", { filters: 2, kernelSize: 2, ...FIRST }, VOLUME],
    ["depthwiseConv2d", { kernelSize: 2, depthMultiplier: 2, strides: 2, ...SAME }, IMAGE],
    ["depthwiseConv2d", { kernelSize: [3, 2], ...FIRST }, IMAGE],
    ["separableConv2d", { filters: 2, kernelSize: 2, depthMultiplier: 2, dilationRate: 2 }, IMAGE],
    ["conv2dTranspose", { filters: 2, kernelSize: 3, strides: 2, ...SAME }, IMAGE],
    ["conv2dTranspose", { filters: 2, kernelSize: [3, 1], strides: 2, ...FIRST }, IMAGE],
    ["conv3dTranspose", { filters: 2, kernelSize: 2, strides: [1, 2, 1] }, VOLUME],
    ["averagePooling1d", { poolSize: 3, strides: 2, ...SAME }, LINE],
    ["averagePooling2d", { poolSize: [2, 3], ...SAME, ...FIRST }, IMAGE],
    ["averagePooling3d", { poolSize: 2, ...SAME }, VOLUME],
    ["maxPooling1d", { poolSize: 2 }, LINE],
    ["maxPooling2d", { poolSize: 3, strides: [1, 2], ...SAME }, IMAGE],
    ["maxPooling3d", { poolSize: 2, ...FIRST }, VOLUME],
    ["globalAveragePooling1d", {}, LINE],
    ["globalAveragePooling2d", FIRST, IMAGE],
    ["globalMaxPooling1d", {}, LINE],
    ["globalMaxPooling2d", {}, IMAGE],
    [
      "zeroPadding2d",
      {
        padding: [
          [1, 0],
          [2, 1],
        ],
        ...FIRST,
      },
      IMAGE,
    ],
    [
      "cropping2D",
      {
        cropping: [
          [1, 0],
          [2, 1],
        ],
      },
      IMAGE,
    ],
    [
      "cropping2D",
      {
        cropping: [
          [1, 2],
          [0, 1],
        ],
        ...FIRST,
      },
      IMAGE,
    ],
    ["upSampling2d", { size: [2, 3], ...FIRST }, IMAGE],
    ["upSampling2d", { size: [2, 3], interpolation: "bilinear" }, IMAGE],
    ["simpleRNN", { units: 3, goBackwards: true, returnSequences: true }, LINE],
    ["gru", { units: 3, dropout: 0.5, useBias: false }, LINE],
    ["lstm", { units: 3, recurrentActivation: "sigmoid", returnSequences: true }, LINE],
  ])("%s %j", (kind, config, shape) => expectSamePrediction(sequence(shape, layers[kind](config))));

  it.each(["concat", "sum", "ave", "mul"])("bidirectional, merged by %s", (mergeMode) => {
    const layer = layers.gru({ units: 2, returnSequences: mergeMode !== "sum" });
    expectSamePrediction(sequence([3, 2], layers.bidirectional({ layer, mergeMode })));
  });

  it("timeDistributed", () => {
    const layer = layers.conv1d({ filters: 2, kernelSize: 2 });
    expectSamePrediction(sequence(IMAGE, layers.timeDistributed({ layer })));
  });
});

describeCurrent("branches", () => {
  it.each(["add", "average", "multiply", "maximum", "minimum"])("%s, on inputs of different ranks", (kind) => {
    expectSamePrediction(functional([[4, 3], [3], [4, 1]], (...inputs) => layers[kind]().apply(inputs)));
  });

  it.each([
    [
      "concatenate",
      {},
      [
        [2, 3],
        [2, 1],
      ],
    ],
    [
      "concatenate",
      { axis: 1 },
      [
        [2, 3],
        [1, 3],
      ],
    ],
    ["dot", { axes: -1, normalize: true }, [[3], [3]]],
    [
      "dot",
      { axes: [1, 2] },
      [
        [3, 2],
        [5, 3],
      ],
    ],
    ["dot", { axes: 1 }, [[3], [3, 2]]],
    ["dot", { axes: [2, 1] }, [[2, 3], [3]]],
  ])("%s %j", (kind, config, shapes) => {
    expectSamePrediction(functional(shapes, (...inputs) => layers[kind](config).apply(inputs)));
  });

  it("a nested network with two inputs and two outputs, used twice", () => {
    const inner = functional([[2], [2]], (a, b) => [layers.add().apply([a, b]), layers.dense({ units: 2 }).apply(a)]);
    expectSamePrediction(functional([[2], [2]], (a, b) => inner.apply(inner.apply([b, a]))));
  });

  it("an encoder whose states start a decoder", () => {
    const network = functional([LINE, [3, 1]], (past, future) => {
      const [, ...initialState] = layers.lstm({ units: 2, returnState: true }).apply(past);
      return layers.lstm({ units: 2, returnSequences: true }).apply(future, { initialState });
    });
    expectSamePrediction(network);
  });

  it("40 residual blocks, each converted once", () => {
    const block = (x) => layers.average().apply([x, layers.dense({ units: 2, activation: "tanh" }).apply(x)]);
    const input = tf.input({ shape: [2] });
    const network = tf.model({ inputs: input, outputs: Array.from({ length: 40 }).reduce(block, input) });
    expectSamePrediction(network);
  });

  describe("of a product and a sum", () => {
    const inputs = ["design", "weather"].map((name) => tf.input({ shape: [2], name }));
    const outputs = [layers.multiply().apply(inputs), layers.add().apply(inputs)];
    const network = tf.model({ name: "plant", inputs, outputs });
    const model = new Model();
    const x = model.variable("x", { shape: [2] });

    it("takes inputs by name, and shares a sample over a batch of constants", () => {
      const [products, sums] = bridge.expression(network, {
        weather: [
          [1, 2],
          [3, 4],
        ],
        design: x,
      });
      model.minimize(sums.square().sum());
      expectNear(
        solve(model).value(products),
        [
          [-2, -6],
          [-6, -12],
        ],
        1e-6,
      );
    });

    it.each([
      [x, 'Network "plant" takes one expression for each input (design, weather), but got 1.'],
      [{ design: x, wether: x }, 'Did you mean "weather"?'],
      [[x, [1, 2, 3]], 'The input "weather" of network "plant" has shape [3].'],
      [[x.expandDims(), tf.ones([3, 2])], "have batches of 1 and 3."],
    ])("refuses wrong inputs %#", (given, message) =>
      expectCleanError(() => bridge.expression(network, given), message),
    );
  });

  it("softness raises a maximum of n equal numbers by τ·log n", () => {
    const network = functional([[4, 1]], (x) => [
      layers.maxPooling1d({ poolSize: 4 }).apply(x),
      layers.maximum().apply([x, x]),
    ]);
    const { values } = evaluate([tf.ones([4, 1])], (x) => bridge.expression(network, x, { softness: 0.1 }));
    expectNear(
      values,
      [4, 2, 2, 2, 2].map((count) => 1 + 0.1 * Math.log(count)),
      1e-12,
    );
  });
});

describeCurrent("what is refused by name", () => {
  function expectRefusal(network, message) {
    const model = new Model();
    const inputs = network.inputs.map(({ shape }, k) => model.variable(`x${k}`, { shape: shape.slice(1) }));
    expectCleanError(() => bridge.expression(network, inputs), message);
  }

  it.each([
    ["conv1d", { filters: 1, kernelSize: 2, ...FIRST }, LINE, 'has dataFormat: "channelsFirst"'],
    ["conv1d", { filters: 1, kernelSize: 2, padding: "causal" }, LINE, 'has padding: "causal"'],
    ["separableConv2d", { filters: 1, kernelSize: 2, ...FIRST }, IMAGE, 'has dataFormat: "channelsFirst"'],
    ["depthwiseConv2d", { kernelSize: 2, dilationRate: 2 }, IMAGE, "has dilationRate: [2,2]"],
    ["conv2dTranspose", { filters: 1, kernelSize: 2, dilationRate: 2 }, IMAGE, "has dilationRate: [2,2]"],
    ["softmax", { axis: [0, 1] }, LINE, "has axis: [0,1], which is not an axis of a sample."],
    ["batchNormalization", { axis: [1] }, LINE, "normalises along axis 1."],
    ["reLU", { maxValue: -1 }, LINE, "has maxValue: -1"],
    ["masking", {}, LINE, "is of class Masking"],
  ])("%s %j", (kind, config, shape, message) => {
    expectRefusal(sequence(shape, layers[kind]({ ...config, name: "odd" })), `Layer "odd" ${message}`);
  });

  it("a state that outlives a prediction", () => {
    const layer = layers.gru({ units: 1, stateful: true, batchInputShape: [1, 2, 2] });
    expectRefusal(tf.sequential({ layers: [layer] }), "has stateful: true");
  });

  it("a negative axis that TensorFlow.js misreads", () => {
    expectRefusal(
      functional([LINE], (x) => layers.concatenate({ axis: -2 }).apply([x, x])),
      "has axis: -2",
    );
  });

  it("an input that rounds its values", () => {
    const layer = layers.dense({ units: 1, inputShape: [2], dtype: "int32" });
    expectRefusal(tf.sequential({ layers: [layer] }), "has dtype int32");
  });

  it("a subclass that computes something else, or a setting from another release", () => {
    class Doubled extends layers.reLU().constructor {
      call(inputs, options) {
        return super.call(inputs, options).mul(2);
      }
    }
    class Later extends layers.reLU().constructor {
      getConfig() {
        return { ...super.getConfig(), threshold: 1 };
      }
    }
    expectRefusal(sequence([2], new Doubled({ name: "twice" })), 'Layer "twice" overrides call of ReLU');
    expectRefusal(
      sequence([2], new Later({ name: "new" })),
      'Layer "new" has threshold: 1, which softwall does not know.',
    );
  });
});
