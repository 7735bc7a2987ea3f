// The same objectives in TensorFlow.js, differentiated by its own `valueAndGrad`, in float32.
import type { Tensor } from "@tensorflow/tfjs";
import { tf } from "../../examples/support/tensorflow";
import type { ValueAndGradient } from "./losses";

export { backend } from "../../examples/support/tensorflow";

function withGradient(objective: (x: Tensor) => Tensor): ValueAndGradient {
  const both = tf.valueAndGrad(objective);
  return (x, gradient) =>
    tf.tidy(() => {
      const { value, grad } = both(tf.tensor1d(new Float32Array(x)));
      gradient.set(grad.dataSync());
      return value.dataSync()[0];
    });
}

export const rosenbrockInTensorFlow = withGradient((x) => {
  const [a, b] = [x.slice(0, x.size - 1), x.slice(1)];
  return b.sub(a.square()).square().mul(100).add(a.sub(1).square()).sum();
});

export function logisticInTensorFlow(samples: Float64Array, columns: number): ValueAndGradient {
  const matrix = tf.tensor2d(new Float32Array(samples), [samples.length / columns, columns]);
  return withGradient((weights) => matrix.dot(weights).neg().softplus().mean());
}
