// %% The smallest change that alters a network's decision
// Run it with `npx tsx examples/smallest-change.ts`.
//
// A network has refused a loan. What is the least that the applicant would have to change to be approved?
import { strict as assert } from "node:assert";
import type { Tensor } from "@tensorflow/tfjs";
import { Model, sensitivity, solve } from "softwall";
import { withTensorFlow } from "softwall/tfjs";
import { FEATURES, generateLoans } from "./support/loans";
import { backend, tf } from "./support/tensorflow";

console.log(`Using ${backend}. The data are generated from a seed.`);

// %% An ordinary network
// Its activations are smooth, which suits Newton's method better than ReLU's kinks do.
const kernelInitializer = tf.initializers.glorotUniform({ seed: 1 });
const network = tf.sequential({
  layers: [
    tf.layers.dense({ units: 16, activation: "tanh", inputShape: [FEATURES.length], kernelInitializer }),
    tf.layers.batchNormalization({ momentum: 0.9 }),
    tf.layers.dropout({ rate: 0.1, seed: 2 }),
    tf.layers.dense({ units: 8, activation: "tanh", kernelInitializer }),
    tf.layers.dense({ units: 1, activation: "sigmoid", kernelInitializer }),
  ],
});
const { features, repaid } = generateLoans(4000, 1);
network.compile({ optimizer: tf.train.adam(0.01), loss: "binaryCrossentropy" });
await network.fit(features, repaid, { epochs: 8, batchSize: 200, shuffle: false, verbose: 0 });

const approval = (inputs: Tensor): number => (network.predict(inputs.reshape([1, -1])) as Tensor).dataSync()[0];
const applicant = tf.tensor1d([-0.5, -0.4, 0.9, -0.3, 0.2]);
console.log(`The network gives this applicant ${approval(applicant).toFixed(3)}, and approves from 0.5.`);

// %% The network inside a model
// Past late payments cannot be undone, and years of employment can only grow.
const model = new Model();
const change = model.variable("change", { shape: [5], lower: [-3, -3, -3, 0, 0], upper: [3, 3, 3, 0.5, 0] });
const wanted = model.parameter("wanted", 0.55);
const bridge = withTensorFlow(tf);
const changed = change.add(applicant);
model.subjectTo("approved", bridge.expression(network, changed).ge(wanted));

// %% Two meanings of "smallest"
// The Euclidean distance spreads the change over the features. The 1-norm concentrates it in a few.
const round = (value: number): number => Number(value.toFixed(3)) + 0;
const rows: Record<string, Record<string, number>> = {};
for (const [name, distance] of Object.entries({ Euclidean: change.square().sum(), "1-norm": change.norm(1) })) {
  model.minimize(distance);
  const result = solve(model);
  const verdict = approval(bridge.tensor(result, changed));
  assert.ok(result.status === "optimal" && verdict > 0.5, "The network itself approves the changed application.");
  const byFeature = (values: number[]): Record<string, number> =>
    Object.fromEntries(FEATURES.map((feature, k) => [feature, round(values[k])]));
  rows[name] = { ...byFeature(result.value(change)), network: round(verdict) };
  // What a safer margin would cost, with no further solve.
  rows[`${name}, for 0.1 more`] = byFeature(sensitivity(result).forward(change, wanted, 0.1));
}
console.table(rows);
