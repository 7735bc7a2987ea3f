// A trained `LayersModel` as expressions of its inputs.
import {
  type Constant,
  checkKeys,
  checkOptions,
  constant,
  describeValue,
  Expression,
  formatShape,
  type OptionTable,
  type Shape,
} from "@softwall/model";
import type { LayersModel } from "@tensorflow/tfjs";
import { Converter, isNetwork } from "./converter";
import { maximaOf } from "./maxima";

/** How a network becomes an expression. */
export interface NetworkOptions {
  /** The width over which the kinks of ReLU and of maxima are rounded off. The default, 0, keeps the network exact. */
  softness?: number;
}

/** A network's one input, or its inputs in order or by name. Where there are several, some may be constants. */
export type NetworkInputs =
  Expression | readonly (Expression | Constant)[] | Readonly<Record<string, Expression | Constant>>;

const NETWORK_OPTIONS: OptionTable<NetworkOptions> = {
  softness: {
    description: "the width over which the kinks of ReLU and of maxima are rounded off",
    kind: "number",
    expected: "a finite number, 0 or more",
    accepts: (value) => Number.isFinite(value) && (value as number) >= 0,
  },
};

const inputNames = ({ inputs }: LayersModel): string[] => inputs.map(({ sourceLayer }) => sourceLayer.name);

/** The user's inputs in the network's order. */
function listInputs(network: LayersModel, given: NetworkInputs): readonly unknown[] {
  if (Array.isArray(given)) return given;
  if (!given || Object.getPrototypeOf(given) !== Object.prototype) return [given];
  const names = inputNames(network);
  checkKeys(given, names, `Network "${network.name}"`);
  return names.map((name) => Reflect.get(given, name)).filter((input) => input !== undefined);
}

function readInputs(network: LayersModel, given: NetworkInputs): Expression[] {
  const inputs = listInputs(network, given);
  if (!inputs.some((input) => input instanceof Expression)) {
    throw new TypeError(`The network's input is ${describeValue(given)}. Give a variable or an expression.`);
  }
  if (inputs.length !== network.inputs.length) {
    throw new TypeError(
      `Network "${network.name}" takes one expression for each input (${inputNames(network).join(", ")}), ` +
        `but got ${inputs.length}. Give them in an array, or by name.`,
    );
  }
  return inputs.map((input) => (input instanceof Expression ? input : constant(input as Constant)));
}

/** Whether `shape` is one sample's. A length that the network leaves open fits any. */
function fits(shape: Shape, expected: readonly (number | null)[]): boolean {
  return shape.length === expected.length && expected.every((length, axis) => (length ?? shape[axis]) === shape[axis]);
}

/** The number of samples in input `k`, or `undefined` if it is one sample with no axis for that. */
function batchSizeOf(network: LayersModel, k: number, { shape }: Expression): number | undefined {
  const expected = network.inputs[k].shape.slice(1);
  if (fits(shape, expected)) return undefined;
  if (fits(shape.slice(1), expected)) return shape[0];
  const which = network.inputs.length > 1 ? ` "${inputNames(network)[k]}"` : "";
  const lengths = expected.map((length) => length ?? "any").join(", ");
  throw new RangeError(
    `The input${which} of network "${network.name}" has shape ${formatShape(shape)}. ` +
      `Give [${lengths}], or [batch, ${lengths}].`,
  );
}

/** One expression for a network with one output, and otherwise an array, as `predict` has it. */
export function networkExpression(
  network: LayersModel,
  given: NetworkInputs,
  options: NetworkOptions = {},
): Expression | Expression[] {
  checkOptions(NETWORK_OPTIONS, options);
  if (!isNetwork(network) || !network.outputs?.length) {
    const found = isNetwork(network) ? "empty" : describeValue(network);
    throw new TypeError(`The network is ${found}. Give what tf.sequential or tf.model returned, with its layers.`);
  }
  const inputs = readInputs(network, given);
  const sizes = inputs.map((input, k) => batchSizeOf(network, k, input));
  const [size, ...others] = new Set(sizes.filter((each) => each !== undefined));
  if (others.length > 0) {
    throw new RangeError(
      `The inputs of network "${network.name}" have batches of ${size} and ${others[0]}. ` +
        "Give each the same number of samples.",
    );
  }
  const asBatch = (sample: Expression): Expression =>
    sample.expandDims().tile([size ?? 1, ...sample.shape.map(() => 1)]);
  const batches = inputs.map((input, k) => (sizes[k] === undefined ? asBatch(input) : input));
  const outputs = new Converter(maximaOf(options.softness ?? 0))
    .apply(network, batches)
    .map((output) => (size === undefined ? output.squeeze(0) : output));
  return outputs.length === 1 ? outputs[0] : outputs;
}
