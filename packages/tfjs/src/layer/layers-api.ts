// A solve layer as a `tf.layers.Layer`.
import { type Block, formatShape, type Shape, sameShape } from "@softwall/model";
import type { layers, Shape as OpenShape, Tensor } from "@tensorflow/tfjs";
import type { TensorFlow } from "../runtime/tensorflow";

/** What any layer of TensorFlow.js can be told. The first layer of a `tf.sequential` needs an `inputShape`. */
export interface LayerConfig {
  name?: string;
  inputShape?: number[];
}

/** The layers API has no scalars: each sample holds one as a vector of one element. */
function asVector(shape: Shape): Shape {
  return shape.length === 0 ? [1] : shape;
}

function checkShapes(blocks: readonly Block[], shapes: readonly OpenShape[]): void {
  if (shapes.length !== blocks.length) {
    const names = blocks.map(({ name }) => name).join(", ");
    throw new TypeError(`The layer takes one tensor for each input (${names}), but got ${shapes.length}.`);
  }
  for (const [k, { name, shape }] of blocks.entries()) {
    const given = shapes[k].slice(1) as Shape;
    if (sameShape(given, shape) || sameShape(given, asVector(shape))) continue;
    throw new RangeError(
      `Input "${name}" has samples of shape ${formatShape(given)}. Give it ${formatShape(asVector(shape))}.`,
    );
  }
}

export function wrapAsLayer(
  tf: TensorFlow,
  solve: (...inputs: Tensor[]) => Tensor,
  { parameters, shape }: { readonly parameters: readonly Block[]; readonly shape: Shape },
  config: LayerConfig = {},
): layers.Layer {
  const listOf = (shapes: OpenShape | OpenShape[]): OpenShape[] =>
    Array.isArray(shapes[0]) ? (shapes as OpenShape[]) : [shapes as OpenShape];

  class Solve extends tf.layers.Layer {
    static readonly className = "Solve";

    override computeOutputShape(inputShape: OpenShape | OpenShape[]): OpenShape {
      const shapes = listOf(inputShape);
      checkShapes(parameters, shapes);
      return [shapes[0][0], ...asVector(shape)];
    }

    override call(inputs: Tensor | Tensor[]): Tensor {
      const tensors = [inputs].flat();
      const [count, ...sample] = this.computeOutputShape(tensors.map((tensor) => tensor.shape)) as number[];
      return tf.tidy(() => {
        const batched = tensors.map((tensor, k) => tf.reshape(tensor, [tensor.shape[0], ...parameters[k].shape]));
        return tf.reshape(solve(...batched), [count, ...sample]);
      });
    }
  }
  return new Solve(config);
}
