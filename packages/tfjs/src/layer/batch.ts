// Reads a layer's input tensors as a batch of parameter values, and gathers gradients back into their shapes.
import { type Block, formatShape, readFinite, type Shape, sameShape, sizeOf } from "@softwall/model";
import { checkTensor, type TensorFlow } from "../runtime/tensorflow";

interface Input {
  readonly block: Block;
  readonly shape: Shape;
  readonly values: Float64Array;
  /** Whether it has a leading axis of samples. Without one, every sample shares it. */
  readonly isBatched: boolean;
}

function readInput(tf: TensorFlow, block: Block, tensor: unknown): Input {
  const what = `Input "${block.name}"`;
  checkTensor(tf, tensor, what);
  const { shape } = tensor;
  const isBatched = shape.length === block.shape.length + 1;
  if (!sameShape(isBatched ? shape.slice(1) : shape, block.shape)) {
    throw new RangeError(
      `${what} has shape ${formatShape(shape)}. ` +
        `Give the parameter's shape ${formatShape(block.shape)}, or [${["batch", ...block.shape].join(", ")}].`,
    );
  }
  return { block, shape, values: readFinite(tensor, what).values, isBatched };
}

export class Batch {
  readonly inputs: readonly Input[];
  /** The leading axis, or none if no input has one. */
  readonly axes: Shape;
  readonly size: number;

  constructor(tf: TensorFlow, blocks: readonly Block[], tensors: readonly unknown[]) {
    if (tensors.length !== blocks.length) {
      const names = blocks.map(({ name }) => name).join(", ");
      throw new TypeError(`The layer takes one tensor for each input (${names}), but got ${tensors.length}.`);
    }
    this.inputs = blocks.map((block, k) => readInput(tf, block, tensors[k]));
    const [first, ...others] = this.inputs.filter(({ isBatched }) => isBatched);
    const odd = others.find(({ shape }) => shape[0] !== first.shape[0]);
    if (odd) {
      throw new RangeError(
        `Input "${odd.block.name}" has a batch of ${odd.shape[0]}, but "${first.block.name}" has ${first.shape[0]}. ` +
          "Give each the same number of samples.",
      );
    }
    this.axes = first ? [first.shape[0]] : [];
    this.size = sizeOf(this.axes);
  }

  /** How an error speaks of a sample. */
  describe(sample: number): string {
    return this.axes.length === 0 ? "the layer's input" : `sample ${sample} of the batch`;
  }

  /** Writes a sample into the model's flat vector of parameters. */
  write(sample: number, parameterValues: Float64Array): void {
    for (const { block, values, isBatched } of this.inputs) {
      const size = sizeOf(block.shape);
      parameterValues.set(isBatched ? values.subarray(sample * size, (sample + 1) * size) : values, block.offset);
    }
  }

  /** Adds a sample's gradient, which holds the inputs one after another, to one array for each input. */
  addGradient(sample: number, gradient: Float64Array, totals: readonly Float64Array[]): void {
    let next = 0;
    for (const [index, { block, isBatched }] of this.inputs.entries()) {
      const size = sizeOf(block.shape);
      const first = isBatched ? sample * size : 0;
      for (let k = 0; k < size; k++) totals[index][first + k] += gradient[next++];
    }
  }
}
