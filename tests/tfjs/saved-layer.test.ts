// A network with a solve layer, through `model.save` and `tf.loadLayersModel`.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { external, formula, Model } from "softwall";
import { withTensorFlow } from "softwall/tfjs";
import { describe, expect, it, vi } from "vitest";
import { expectNear } from "../testing/near";
import { runScript } from "../testing/scripts";
import { bridge, tf } from "./backend";

/** Projects onto Σx = total, x ≥ 0. TensorFlow.js would change the case of these names, were they not guarded. */
function projection(options = {}) {
  const model = new Model();
  const point = model.parameter("raw_Point", [0, 0, 0]);
  const total = model.parameter("totalWeight", 1);
  const x = model.variable("x_Share", { shape: [3], lower: 0 });
  model.minimize(x.sub(point).square().sum());
  model.subjectTo("sum_ToTotal", x.sum().eq(total));
  const layer = bridge.layer(model, { inputs: [point], output: formula`10 * ${x} + ${total}`, ...options });
  const dense = tf.layers.dense({ units: 3, inputShape: [3], name: "scores", weights: [tf.eye(3), tf.zeros([3])] });
  const network = tf.sequential({ name: "allocator", layers: [dense, layer.asLayer({ name: "allocate" })] });
  return { model, point, total, x, network };
}

const FEATURES = [[0.9, 0.5, -0.4]];

async function saved(network) {
  let artifacts: unknown;
  await network.save(
    tf.io.withSaveHandler(async (given) => {
      artifacts = { ...given, modelTopology: JSON.parse(JSON.stringify(given.modelTopology)) };
      return {};
    }),
  );
  return artifacts;
}

const load = (artifacts) => tf.loadLayersModel({ load: async () => artifacts });
const predict = (network) => network.predict(tf.tensor(FEATURES)).dataSync();

it("keeps the output, the parameters' present values and the gradient, and can be saved again", async () => {
  const { total, network } = projection();
  total.set(2);
  const loaded = await load(await saved(await load(await saved(network))));
  total.set(5);
  expectNear(predict(loaded), [14, 10, 2], 1e-4);
  const gradient = tf.grad((features) => loaded.apply(features).mul([1, 0, 0]))(tf.tensor(FEATURES));
  expectNear(gradient.dataSync(), [5, -5, 0], 1e-4);
});

it("keeps the order of several inputs in a functional network", async () => {
  const { model, point, total, x } = projection();
  const inputs = [tf.input({ shape: [1] }), tf.input({ shape: [3] })];
  const layer = bridge.layer(model, { inputs: [total, point], output: x.at(0) }).asLayer();
  const outputs = layer.apply([
    inputs[0],
    tf.layers.dense({ units: 3, weights: [tf.eye(3), tf.zeros([3])] }).apply(inputs[1]),
  ]);
  const loaded = await load(await saved(tf.model({ inputs, outputs })));
  expectNear(loaded.predict([tf.tensor([[2]]), tf.tensor(FEATURES)]).dataSync(), [1.2], 1e-5);
});

it("keeps the options of the solve, and drops its callback", async () => {
  const options = { start: { x_Share: 0.25 }, timeLimit: Infinity, executor: bridge.executor, onIteration() {} };
  const stopped = await load(await saved(projection({ ...options, maxIterations: 0 }).network));
  expect(() => predict(stopped)).toThrow("The solve for sample 0 of the batch ended with status");
  const { name } = stopped.getLayer("allocate").getConfig().solve.options;
  expect(JSON.parse(name)).toEqual({
    start: [0.25, 0.25, 0.25],
    timeLimit: "Infinity",
    executor: true,
    maxIterations: 0,
  });
});

it.skipIf(process.env.TFJS_NATIVE)("loads in a new process that has only called withTensorFlow", async () => {
  const { modelTopology, weightSpecs, weightData } = await saved(projection().network);
  const folder = mkdtempSync(join(tmpdir(), "softwall-"));
  try {
    const [path, weights] = [join(folder, "network.json"), Array.from(new Float32Array(weightData))];
    writeFileSync(path, JSON.stringify({ modelTopology, weightSpecs, weights, features: FEATURES }));
    vi.stubEnv("SAVED_NETWORK", path);
    expectNear(JSON.parse(await runScript("tests/tfjs/predict-saved.ts")), [8, 4, 1], 1e-4);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

it("gets its external functions from withTensorFlow, by name", async () => {
  const { model, point, x } = projection();
  const around = (output) =>
    tf.sequential({ layers: [bridge.layer(model, { inputs: [point], output }).asLayer({ inputShape: [3] })] });
  const gap = external((v) => v[0] - v[1], { name: "gap" });
  const topology = around(gap(x)).toJSON();
  const loadTopology = () => tf.models.modelFromJSON(JSON.parse(topology));
  await expect(loadTopology()).rejects.toThrow("For a solve layer, give the same option to withTensorFlow.");
  withTensorFlow(tf, { functions: { gap } });
  expectNear(predict(await loadTopology()), [0.4], 1e-5);

  model.subjectTo(gap(x).le(1));
  const namesake = around(external((v) => v[0], { name: "gap" })(x));
  expect(() => namesake.toJSON()).toThrow('Two external functions are called "gap".');
});

describe("a stored topology", () => {
  const text = readFileSync(join(import.meta.dirname, "solve-layer-v1.json"), "utf8");
  const loadChanged = (change) => {
    const topology = JSON.parse(text);
    change(topology.config.layers[1].config);
    return tf.models.modelFromJSON(topology);
  };

  it("of version 1 loads", async () => {
    const network = await loadChanged(() => {});
    network.setWeights([tf.eye(3), tf.zeros([3])]);
    expectNear(predict(network), [8, 4, 1], 1e-4);
  });

  it.each([
    [(config) => delete config.solve, "It was saved without its model."],
    [({ solve }) => Object.assign(solve, { version: 2 }), "It has format version 2"],
    [({ solve }) => delete solve.inputs, 'Its "inputs" is missing or corrupt.'],
    [
      ({ solve: { model } }) => Object.assign(model, { name: model.name.slice(0, 200) }),
      "The saved model is truncated",
    ],
    [
      ({ solve: { output } }) => Object.assign(output, { name: output.name.replaceAll("x_Share", "y") }),
      "Its output is not",
    ],
    [({ solve }) => Object.assign(solve.options, { name: '{"tolerance":-1}' }), 'Option "tolerance" must be'],
  ])("is refused after %s", async (change, message) => {
    await expect(loadChanged(change)).rejects.toThrow(`The solve layer "allocate" cannot be loaded. ${message}`);
  });
});

it("refuses to save a penalty function", () => {
  const { network } = projection({ penalty: (t) => t.atan() });
  expect(() => network.toJSON()).toThrow('The solve layer "allocate" cannot be saved. Its penalty is a function.');
});
