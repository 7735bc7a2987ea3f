// A process that loads the network in the file at SAVED_NETWORK, and prints what it predicts for the features there.
import { readFileSync } from "node:fs";
import * as tf from "@tensorflow/tfjs";
import { withTensorFlow } from "softwall/tfjs";

tf.enableProdMode();
withTensorFlow(tf);
const { features, weights, ...artifacts } = JSON.parse(readFileSync(String(process.env.SAVED_NETWORK), "utf8"));
const weightData = Float32Array.from(weights).buffer;
const network = await tf.loadLayersModel({ load: async () => ({ ...artifacts, weightData }) });
console.log(JSON.stringify((network.predict(tf.tensor(features)) as tf.Tensor).arraySync()));
