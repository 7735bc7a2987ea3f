// A solve layer as a function, and as a `tf.layers.Layer` that can be saved and loaded.
import { type Block, formatShape, type Shape, sameShape } from "@softwall/model";
import type { layers, Shape as OpenShape, serialization, Tensor } from "@tensorflow/tfjs";
import type { TensorFlow } from "../runtime/tensorflow";
import { type SolveFunction, solveFunction } from "./layer";
import { restoreLayer, type StoredLayer, type Supplies, storeLayer } from "./stored-layer";

/** What any layer of TensorFlow.js can be told. The first layer of a `tf.sequential` needs an `inputShape`. */
export interface LayerConfig {
  name?: string;
  inputShape?: number[];
}

/** A tensor. The type is as wide as that of `network.apply`, so that its result needs no cast. */
type Applied = ReturnType<layers.Layer["apply"]>;

/** A function from one tensor for each input to the output. An extra leading axis is a batch. */
export interface SolveLayer {
  (...inputs: Applied[]): Tensor;
  /** The same as a `tf.layers.Layer`, for `tf.sequential`, `tf.model` and `fit`. */
  asLayer(config?: LayerConfig): layers.Layer;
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

/** Runs `work`, and says in its errors which layer could not be saved or loaded. */
function naming<T>(name: unknown, verb: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw new Error(`The solve layer "${name}" cannot be ${verb}. ${(cause as Error).message}`, { cause });
  }
}

type SolveClass = new (config: LayerConfig, solve: SolveFunction) => layers.Layer;

/** The class extends one of `tf`, so it is made for each. */
function solveClassOn(tf: TensorFlow, supplies: Supplies): SolveClass {
  return class Solve extends tf.layers.Layer {
    static readonly className = "Solve";

    static override fromConfig<T>(_: unknown, { solve, ...config }: serialization.ConfigDict): T {
      const restore = (): SolveFunction =>
        solveFunction(tf, ...restoreLayer(solve as StoredLayer | undefined, supplies));
      return new Solve(config, naming(config.name, "loaded", restore)) as T;
    }

    constructor(
      config: LayerConfig,
      private readonly solve: SolveFunction,
    ) {
      super(config);
    }

    override getConfig(): serialization.ConfigDict {
      const { model, options } = this.solve;
      return { ...super.getConfig(), solve: naming(this.name, "saved", () => storeLayer(model, options)) };
    }

    override computeOutputShape(inputShape: OpenShape | OpenShape[]): OpenShape {
      const shapes = (Array.isArray(inputShape[0]) ? inputShape : [inputShape]) as OpenShape[];
      checkShapes(this.solve.map.parameters, shapes);
      return [shapes[0][0], ...asVector(this.solve.map.shape)];
    }

    override call(inputs: Tensor | Tensor[]): Tensor {
      const { apply, map } = this.solve;
      const tensors = [inputs].flat();
      const shape = this.computeOutputShape(tensors.map((tensor) => tensor.shape)) as number[];
      return tf.tidy(() => {
        const batched = tensors.map((tensor, k) => tf.reshape(tensor, [tensor.shape[0], ...map.parameters[k].shape]));
        return tf.reshape(apply(batched), shape);
      });
    }
  };
}

/** Returns the maker of solve layers, after letting `tf.loadLayersModel` load them. */
export function registerSolveLayer(tf: TensorFlow, supplies: Supplies): (solve: SolveFunction) => SolveLayer {
  // The core of TensorFlow.js alone has no layers, and still serves for the function.
  const Solve = tf.layers && solveClassOn(tf, supplies);
  if (Solve) tf.serialization.registerClass(Solve as never);
  return (solve) =>
    Object.assign((...tensors: unknown[]) => solve.apply(tensors), {
      asLayer: (config: LayerConfig = {}) => new Solve(config, solve),
    });
}
