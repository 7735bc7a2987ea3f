// Loads the fastest TensorFlow.js that works here: native, then WebAssembly, then plain JavaScript.
import { createRequire } from "node:module";
import type * as TensorFlow from "@tensorflow/tfjs";

const require = createRequire(import.meta.url);

/** Undefined where tfjs-node is not installed, has no binary, or fails at its first operation, as on Node 23. */
function loadNative(): typeof TensorFlow | undefined {
  try {
    const native: typeof TensorFlow = require("@tensorflow/tfjs-node");
    native.tidy(() => native.abs(-1).dataSync());
    return native;
  } catch {
    return undefined;
  }
}

async function loadPortable(): Promise<typeof TensorFlow> {
  const portable: typeof TensorFlow = require("@tensorflow/tfjs");
  require("@tensorflow/tfjs-backend-wasm");
  if (!(await portable.setBackend("wasm"))) await portable.setBackend("cpu");
  return portable;
}

export const tf = loadNative() ?? (await loadPortable());

/** The version and the backend, in words. */
export const backend = `TensorFlow.js ${tf.version_core} on the ${tf.getBackend().replace("tensorflow", "native")} backend`;
