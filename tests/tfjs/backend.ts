// The TensorFlow.js under test: the one at the path in TFJS_NATIVE, or else the pure JavaScript one.
import { createRequire } from "node:module";
import { withTensorFlow } from "softwall/tfjs";
import { expect } from "vitest";

const require = createRequire(import.meta.url);
const native = process.env.TFJS_NATIVE;

export const tf = require(native ?? "@tensorflow/tfjs");
if (!native) require("@tensorflow/tfjs-backend-wasm");
// This silences the advice to install the native backend.
tf.enableProdMode();

/** The first is active unless a test chooses another. */
export const BACKENDS = native ? ["tensorflow"] : ["cpu", "wasm"];

export async function useBackend(name = BACKENDS[0]) {
  await tf.setBackend(name);
  expect(tf.getBackend()).toBe(name);
}
await useBackend();

export const bridge = withTensorFlow(tf);

/** The first run may make lasting tensors, such as an optimiser's state. The others must leave none. */
export function expectFlatMemory(times, run) {
  run(0);
  const before = tf.memory().numTensors;
  for (let step = 1; step <= times; step++) run(step);
  expect(tf.memory().numTensors).toBe(before);
}

/** `run` must throw this, and leave no tensor behind. */
export function expectCleanError(run, message) {
  const before = tf.memory().numTensors;
  expect(run).toThrow(message);
  expect(tf.memory().numTensors).toBe(before);
}

/** Numbers with no pattern, between −1 and 1. */
export const wave = (length, phase = 0) => Array.from({ length }, (_, k) => Math.sin((k + 1) * (k + 2.3) + phase));
