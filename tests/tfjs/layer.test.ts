// The solve as a layer: its gradients against closed forms and re-solves, its batches, its memory and its errors.
import { Model, matMul, solve } from "softwall";
import { LayerError } from "softwall/tfjs";
import { describe, expect, it } from "vitest";
import { expectNear } from "../testing/near";
import { bridge, expectCleanError, expectFlatMemory, tf, wave } from "./backend";

function projection(size, constrain, bounds = {}, options = {}) {
  const model = new Model();
  const x = model.variable("x", { shape: [size], ...bounds });
  const point = model.parameter("point", new Float64Array(size));
  const limit = model.parameter("limit", 1);
  model.minimize(x.sub(point).square().sum());
  model.subjectTo("set", constrain(x, limit));
  const layerOf = (inputs) => bridge.layer(model, { inputs, output: x, ...options });
  return { model, x, point, limit, layer: layerOf([point]), withLimit: layerOf([point, limit]) };
}

const simplex = (size, options) => projection(size, (x, total) => x.sum().eq(total), { lower: 0 }, options);
const ball = (size) => projection(size, (x, radius) => x.norm().le(radius));

/** The gradients of Σ weights·layer(inputs), as arrays. */
function gradients(layer, inputs, weights) {
  const tensors = inputs.map((input) => tf.tensor(input));
  const loss = (...given) => tf.sum(tf.mul(layer(...given), weights));
  return tf
    .grads(loss)(tensors)
    .map((gradient) => gradient.arraySync());
}

describe("a layer's gradient", () => {
  it("matches the closed form on a simplex", () => {
    const { withLimit } = simplex(4);
    const point = [0.9, 0.5, -0.4, 0.5];
    expectNear(withLimit(tf.tensor(point), tf.scalar(1)).arraySync(), [0.6, 0.2, 0, 0.2], 1e-6);
    // On the support, the weights less their mean go to the point, and the mean to the total.
    expectNear(gradients(withLimit, [point, 1], [1, 2, 7, 6]), [[-2, -1, 0, 3], 3], 1e-5);
  });

  it("matches the closed form outside a ball and inside it", () => {
    const inputs = [
      [
        [3, 4],
        [0.3, 0.4],
      ],
      [2, 1],
    ];
    // Outside, x = r·u with u = p/‖p‖, so dx/dp = (r/‖p‖)(I − uuᵀ) and dx/dr = u.
    expectNear(
      gradients(ball(2).withLimit, inputs, [1, 0]),
      [
        [
          [0.256, -0.192],
          [1, 0],
        ],
        [0.6, 0],
      ],
      1e-5,
    );
  });

  it("matches the closed form of a ridge fit, in its data too", () => {
    const model = new Model();
    const w = model.variable("w", { shape: [2] });
    const values = [
      [
        [1, 2],
        [-1, 0.5],
        [0.25, 3],
      ],
      [1, -2, 0.5],
      0.5,
    ];
    const inputs = values.map((value, k) => model.parameter(`p${k}`, value));
    model.minimize(matMul(inputs[0], w).sub(inputs[1]).square().sum().add(w.square().sum().mul(inputs[2])));
    // (XᵀX + λI)⁻¹Xᵀy by Cramer's rule, for TensorFlow.js to differentiate.
    const closedForm = (x, y, ridge) => {
      const [a, b, , d] = tf.unstack(tf.matMul(x, x, true).add(tf.eye(2).mul(ridge)).flatten());
      const [u, v] = tf.unstack(tf.matMul(x, y.reshape([3, 1]), true).flatten());
      return tf.stack([d.mul(u).sub(b.mul(v)), a.mul(v).sub(b.mul(u))]).div(a.mul(d).sub(b.square()));
    };
    const layer = bridge.layer(model, { inputs, output: w });
    expectNear(gradients(layer, values, [1, -2]), gradients(closedForm, values, [1, -2]), 1e-5);
  });

  it("matches central differences of float64 re-solves on a nonconvex model with active bounds", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [4], lower: [0.6, -2, -2, -2], upper: [2, 2, 2, 0.2], start: [1, 1, 1, 0] });
    const values = [0.25, 1.25, 0.875, 1.5];
    const p = model.parameter("p", values);
    model.minimize(
      x
        .sub(p)
        .square()
        .sum()
        .add(x.at(1).mul(x.at(2)).mul(p.at(0)).sin()),
    );
    model.subjectTo(x.square().sum().ge(p.at(3).mul(2)));
    const output = x.mul(p.at(1)).exp();
    const weights = [1, -1, 2, 0.5];
    const loss = (k, step) => {
      p.set(values.with(k, values[k] + step));
      const result = solve(model, { tolerance: 1e-9 });
      expectNear([result.x[0], result.x[3]], [0.6, 0.2], 1e-8);
      return result.value(output.dot(weights));
    };
    const expected = values.map((_, k) => (loss(k, 1e-4) - loss(k, -1e-4)) / 2e-4);
    expectNear(gradients(bridge.layer(model, { inputs: [p], output }), [values], weights), expected, 1e-5);
  });

  it("adds up over the batch for an input that the samples share", () => {
    const points = [
      [0.9, 0.5, -0.4],
      [0.2, 0.3, 0.4],
    ];
    expectNear(
      gradients(simplex(3).withLimit, [points, 1], [1, 2, 6]),
      [
        [
          [-0.5, 0.5, 0],
          [-2, -1, 3],
        ],
        4.5,
      ],
      1e-5,
    );
  });

  it("belongs to its own call when the layer is used twice in one loss", () => {
    const { layer } = simplex(3);
    const twice = (a, b) => layer(a).add(layer(b));
    expectNear(
      gradients(
        twice,
        [
          [0.9, 0.5, -0.4],
          [0.2, 0.3, 0.4],
        ],
        [1, 2, 6],
      ),
      [
        [-0.5, 0.5, 0],
        [-2, -1, 3],
      ],
      1e-5,
    );
  });
});

describe("a layer", () => {
  it("leaves the model's parameters alone, and follows those that are not inputs", () => {
    const { layer, point, limit } = simplex(2);
    limit.set(3);
    expectNear(layer(tf.tensor([1, 0])).arraySync(), [2, 1], 1e-6);
    expect(point.value).toEqual([0, 0]);
  });

  it("starts warm unless told not to", () => {
    const stepsOfSecondCall = (warmStart) => {
      let steps = 0;
      const { layer } = simplex(10, { warmStart, onIteration: () => steps++ });
      layer(tf.tensor(wave(10)));
      steps = 0;
      layer(tf.tensor(wave(10, 0.01)));
      return steps;
    };
    expect(stepsOfSecondCall(true)).toBeLessThan(stepsOfSecondCall(false) / 2);
  });

  it("trains under an optimiser, with flat memory over 1,000 steps", () => {
    const { layer } = simplex(3);
    const scores = tf.variable(tf.tensor([[0.3, 0.3, 0.4]]));
    const target = tf.tensor([[0.7, 0.1, 0.2]]);
    const optimizer = tf.train.sgd(0.1);
    expectFlatMemory(1000, () => optimizer.minimize(() => tf.losses.meanSquaredError(target, layer(scores))));
    expectNear(layer(scores).arraySync(), target.arraySync(), 1e-4);
  });

  it("trains inside model.fit", async () => {
    const { layer } = simplex(3);
    const dense = tf.layers.dense({ units: 3, inputShape: [2], kernelInitializer: "zeros" });
    const network = tf.sequential({ layers: [dense, layer.asLayer({ name: "allocate" })] });
    network.compile({ optimizer: tf.train.sgd(0.8), loss: "meanSquaredError" });
    const features = tf.tensor(wave(16), [8, 2]);
    const target = layer(
      features.matMul([
        [0.2, -0.1, 0],
        [0, 0.1, -0.1],
      ]),
    );
    const train = (epochs) => network.fit(features, target, { epochs, batchSize: 4, shuffle: false, verbose: 0 });
    await train(1);
    const before = tf.memory().numTensors;
    const { history } = await train(30);
    expect(tf.memory().numTensors).toBe(before);
    expect(history.loss.at(-1)).toBeLessThan(1e-8);
    expect(network.outputs[0].shape).toEqual([null, 3]);
  });

  it("takes several inputs in tf.model, with scalars as vectors of one", () => {
    const { model, x, point, limit } = simplex(2);
    const layer = bridge.layer(model, { inputs: [point, limit], output: x.at(0) });
    const inputs = [tf.input({ shape: [2] }), tf.input({ shape: [1] })];
    const network = tf.model({ inputs, outputs: layer.asLayer().apply(inputs) });
    const predicted = network.predict([
      tf.tensor([
        [1, 0],
        [0, 0],
      ]),
      tf.tensor([[3], [1]]),
    ]);
    expect(predicted.shape).toEqual([2, 1]);
    expectNear(predicted.arraySync(), [2, 0.5], 1e-6);
  });

  it("can solve on the executor", () => {
    const { layer } = simplex(3, { executor: bridge.executor });
    expectNear(gradients(layer, [[0.9, 0.5, -0.4]], [1, 2, 6]), [-0.5, 0.5, 0], 1e-4);
  });
});

describe("a layer refuses", () => {
  const { model, x, point, layer, withLimit } = simplex(2);
  const good = tf.tensor([
    [1, 2],
    [3, 4],
  ]);
  const disposed = tf.tensor([1, 2]);
  disposed.dispose();

  it.each([
    [[tf.zeros([3])], 'Input "point" has shape [3]. Give the parameter\'s shape [2], or [batch, 2].'],
    [[tf.zeros([2], "int32")], 'Input "point" is a tensor of dtype int32. Cast it to float32.'],
    [[disposed], 'Input "point" is a disposed tensor.'],
    [
      [
        tf.tensor([
          [1, 2],
          [Number.NaN, 4],
        ]),
      ],
      'Input "point" is NaN at [1, 0].',
    ],
    [[tf.tensor([1, Infinity])], 'Input "point" is Infinity at [1].'],
    [[[1, 2]], 'Input "point" is [1, 2], not a tensor.'],
    [[good, good], "The layer takes one tensor for each input (point), but got 2."],
  ])("bad input %#", (inputs, message) => expectCleanError(() => layer(...inputs), message));

  it("batches of different sizes", () => {
    const limits = tf.ones([3]);
    expectCleanError(() => withLimit(good, limits), 'Input "limit" has a batch of 3, but "point" has 2.');
  });

  it("a sample that cannot be solved, also in the middle of a training step", () => {
    const limits = tf.tensor([1, -1]);
    const weights = tf.variable(tf.eye(2));
    const optimizer = tf.train.sgd(0.1);
    const step = () => optimizer.minimize(() => withLimit(good.matMul(weights).tanh(), limits).sum());
    expectCleanError(step, 'The solve for sample 1 of the batch ended with status "infeasible".');
    expectCleanError(step, LayerError);
    expectCleanError(step, expect.objectContaining({ sample: 1 }));
    expect(point.value).toEqual([0, 0]);
  });

  it("to pass on a gradient that is not finite", () => {
    const weights = tf.tensor([
      [1, 1],
      [Number.NaN, 1],
    ]);
    expectCleanError(
      () => tf.grad((input) => layer(input.tanh()).mul(weights).sum())(good),
      "The gradient that reached the layer for sample 1 of the batch holds NaN.",
    );
    const root = bridge.layer(model, { inputs: [point], output: x.mul(point.sqrt()) });
    const edge = tf.tensor([
      [1, 1],
      [0, 0.5],
    ]);
    expectCleanError(
      () => tf.grad((input) => root(input).sum())(edge),
      "There is no gradient for sample 1 of the batch. The derivative with respect to point[0] is not finite",
    );
    expectCleanError(() => tf.tidy(() => root(edge.neg())), "The output for sample 0 of the batch holds NaN.");
  });

  it("second derivatives", () => {
    const slope = tf.grad((input) => layer(input).square().sum());
    expectCleanError(() => tf.grad((input) => slope(input).sum())(good), "A solve layer has first derivatives only.");
  });

  it.each([
    [{ inputs: [point] }, 'The layer\'s "output" is missing.'],
    [{ inputs: point, output: x }, 'Option "inputs" must be an array of one or more parameters'],
    [{ inputs: [x], output: x }, "with respect to parameters, but x is not one."],
    [{ inputs: [point], outputs: x }, 'Unknown option "outputs". Did you mean "output"?'],
    [{ inputs: [point], output: simplex(2).x }, "belongs to another model."],
  ])("bad options %#", (options, message) => expect(() => bridge.layer(model, options)).toThrow(message));

  it("a layer before it with another shape", () => {
    const build = () => tf.sequential({ layers: [layer.asLayer({ inputShape: [5] })] });
    expect(build).toThrow('Input "point" has samples of shape [5]. Give it [2].');
  });
});
