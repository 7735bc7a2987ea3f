// The rows for the TensorFlow.js bridge.
import { type Report, timeBeside } from "../support/figures";
import { benchmarkTensorFlow } from "../tfjs";

/** The most that the layer's forward and backward passes should take, beside their peers. */
const LAYER_TARGETS = [1.2, 1 / 3];

export async function measure(): Promise<Report> {
  const { backend, layer, executor } = await benchmarkTensorFlow();
  return {
    rows: [
      ...layer.map(({ work, ours, peer, theirs }, k) => timeBeside(work, ours, peer, theirs, LAYER_TARGETS[k])),
      ...executor.map(({ work, ours, peer, theirs }) => timeBeside(work, ours, peer, theirs)),
    ],
    note: `The \`tfjs\` rows are for ${backend}.`,
  };
}
