// The part of TensorFlow.js that the bridge is given. Only its types are imported.
import { describeValue } from "@softwall/model";
import type * as tfjs from "@tensorflow/tfjs";

/** The namespace of `@tensorflow/tfjs`, or of a package such as `@tensorflow/tfjs-node` that re-exports it. */
export type TensorFlow = Omit<typeof tfjs, "io" | "version" | "default">;

export function checkTensorFlow(tf: TensorFlow): void {
  if (typeof tf?.customGrad === "function") return;
  throw new TypeError(
    `withTensorFlow takes TensorFlow.js itself, but got ${describeValue(tf)}. ` +
      'Write import * as tf from "@tensorflow/tfjs", and pass tf.',
  );
}

/** A float32 tensor with a copy of `values`. */
export function upload(tf: TensorFlow, values: ArrayLike<number>, shape: readonly number[]): tfjs.Tensor {
  return tf.tensor(new Float32Array(values), [...shape], "float32");
}

/** Refuses anything but a live float32 tensor. `what` opens the error. */
export function checkTensor(tf: TensorFlow, value: unknown, what: string): asserts value is tfjs.Tensor {
  if (!(value instanceof tf.Tensor)) {
    throw new TypeError(`${what} is ${describeValue(value)}, not a tensor. Make one with tf.tensor.`);
  }
  if (value.dtype !== "float32") {
    throw new TypeError(`${what} is a tensor of dtype ${value.dtype}. Cast it to float32.`);
  }
  if (value.isDisposed) {
    throw new TypeError(`${what} is a disposed tensor. Pass it before dispose() or the end of tidy().`);
  }
}

/**
 * Runs `work`, which may be part of a function that is being differentiated. TensorFlow.js frees the tensors that it
 * saved for the backward pass only if that pass completes, so an error frees them here.
 */
export function freeingTapeOnError<T>(tf: TensorFlow, work: () => T): T {
  try {
    return work();
  } catch (error) {
    for (const { saved } of tf.engine().state.activeTape ?? []) tf.dispose(saved);
    throw error;
  }
}
