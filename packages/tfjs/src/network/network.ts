// A trained `LayersModel` as an expression of its input.
import {
  checkOptions,
  constant,
  describeValue,
  Expression,
  formatShape,
  type OptionTable,
  readFinite,
  type Shape,
} from "@softwall/model";
import type { LayersModel, layers, SymbolicTensor } from "@tensorflow/tfjs";
import { ACTIVATIONS, clipped, elu, leaky, type Ramp, rampOf } from "./activations";

/** How a network becomes an expression. */
export interface NetworkOptions {
  /** The width over which the kinks of ReLU and its kin are rounded off. The default, 0, keeps the network exact. */
  softness?: number;
}

const NETWORK_OPTIONS: OptionTable<NetworkOptions> = {
  softness: {
    description: "the width over which the kinks of ReLU are rounded off",
    kind: "number",
    expected: "a finite number, 0 or more",
    accepts: (value) => Number.isFinite(value) && (value as number) >= 0,
  },
};

/** A layer, with what is read from it. Its input and its output have a leading axis of samples. */
interface Source {
  readonly name: string;
  readonly config: Readonly<Record<string, unknown>>;
  /** Its weights in the layer's own order, as constants. */
  readonly weights: Expression[];
  readonly ramp: Ramp;
}

function activate(x: Expression, { name, config, ramp }: Source): Expression {
  const activation = String(config.activation ?? "linear");
  if (Object.hasOwn(ACTIVATIONS, activation)) return ACTIVATIONS[activation](x, ramp);
  throw new RangeError(
    `Layer "${name}" has the activation "${activation}", which cannot become an expression. ` +
      `Use one of ${Object.keys(ACTIVATIONS).join(", ")}.`,
  );
}

function dense(x: Expression, layer: Source): Expression {
  const [kernel, bias] = layer.weights;
  const [inputs, units] = kernel.shape;
  const product = x.reshape([-1, inputs]).matMul(kernel).reshape(x.shape.with(-1, units));
  return activate(bias ? product.add(bias) : product, layer);
}

/** γ(x − mean)/√(variance + ε) + β, with the moving statistics. */
function batchNormalization(x: Expression, { name, config, weights }: Source): Expression {
  // Along other axes, what TensorFlow.js predicts depends on its backend.
  if (config.axis !== -1 && config.axis !== x.rank - 1) {
    throw new RangeError(`Layer "${name}" normalises along axis ${config.axis}. Only the last axis can be used.`);
  }
  const [mean, variance] = weights.slice(-2);
  const standard = x.sub(mean).div(variance.add(config.epsilon as number).sqrt());
  const scaled = config.scale ? standard.mul(weights[0]) : standard;
  return config.center ? scaled.add(weights[weights.length - 3]) : scaled;
}

const unchanged = (x: Expression): Expression => x;

/** By class name. Noise and dropout act only in training. */
const LAYERS: Readonly<Record<string, (x: Expression, layer: Source) => Expression>> = {
  Dense: dense,
  Activation: activate,
  ReLU: (x, { config, ramp }) => (typeof config.maxValue === "number" ? clipped(x, config.maxValue, ramp) : ramp(x)),
  LeakyReLU: (x, { config, ramp }) => leaky(x, config.alpha as number, ramp),
  PReLU: (x, { weights: [alpha], ramp }) => leaky(x, alpha, ramp),
  ELU: (x, { config }) => elu(x, config.alpha as number),
  Softmax: (x, { config }) => x.softmax(config.axis as number),
  BatchNormalization: batchNormalization,
  Dropout: unchanged,
  AlphaDropout: unchanged,
  GaussianDropout: unchanged,
  GaussianNoise: unchanged,
  Flatten: (x) => x.reshape([x.shape[0], -1]),
  Reshape: (x, { config }) => x.reshape([x.shape[0], ...(config.targetShape as (number | null)[]).map((n) => n ?? -1)]),
};

function isNetwork(value: unknown): value is LayersModel {
  return Array.isArray((value as Partial<LayersModel> | undefined)?.layers);
}

function onlyOutput(network: LayersModel): SymbolicTensor {
  const [inputs, outputs] = [network.inputs?.length ?? 0, network.outputs?.length ?? 0];
  if (inputs === 1 && outputs === 1) return network.outputs[0];
  throw new RangeError(
    `Network "${network.name}" has ${inputs} inputs and ${outputs} outputs. Give one with a single input and output.`,
  );
}

/** The layers from input to output, with those of nested networks in their place. */
function chainOf(network: LayersModel): layers.Layer[] {
  const chain: layers.Layer[] = [];
  const pending = [onlyOutput(network)];
  for (let tensor = pending.pop(); tensor; tensor = pending.pop()) {
    const { sourceLayer: layer, inputs } = tensor;
    const kind = layer.getClassName();
    if (kind === "InputLayer") continue;
    pending.push(inputs[0]);
    if (isNetwork(layer)) pending.push(onlyOutput(layer));
    else if (Object.hasOwn(LAYERS, kind)) chain.push(layer);
    else {
      throw new RangeError(
        `Layer "${layer.name}" is of class ${kind}, which cannot become an expression. ` +
          `Use only ${Object.keys(LAYERS).join(", ")}.`,
      );
    }
  }
  return chain.reverse();
}

function applyLayer(x: Expression, layer: layers.Layer, ramp: Ramp): Expression {
  const weights = layer.weights.map((weight) => {
    const { shape, values } = readFinite(weight.read(), `Weight "${weight.originalName}"`);
    return constant(values).reshape(shape);
  });
  return LAYERS[layer.getClassName()](x, { name: layer.name, config: layer.getConfig(), weights, ramp });
}

/** Whether `shape` is one sample's. A length that the network leaves open fits any. */
function fits(shape: Shape, expected: readonly (number | null)[]): boolean {
  return shape.length === expected.length && expected.every((length, axis) => (length ?? shape[axis]) === shape[axis]);
}

export function networkExpression(network: LayersModel, input: Expression, options: NetworkOptions = {}): Expression {
  checkOptions(NETWORK_OPTIONS, options);
  if (!isNetwork(network)) {
    throw new TypeError(`The network is ${describeValue(network)}. Give what tf.sequential or tf.model returned.`);
  }
  if (!(input instanceof Expression)) {
    throw new TypeError(`The network's input is ${describeValue(input)}. Give a variable or an expression.`);
  }
  const chain = chainOf(network);
  const ramp = rampOf(options.softness ?? 0);
  const predict = (batch: Expression): Expression => chain.reduce((x, layer) => applyLayer(x, layer, ramp), batch);
  const expected = network.inputs[0].shape.slice(1);
  if (fits(input.shape.slice(1), expected)) return predict(input);
  if (!fits(input.shape, expected)) {
    const lengths = expected.map((length) => length ?? "any").join(", ");
    throw new RangeError(
      `The input of network "${network.name}" has shape ${formatShape(input.shape)}. ` +
        `Give [${lengths}], or [batch, ${lengths}].`,
    );
  }
  const output = predict(input.reshape([1, ...input.shape]));
  return output.reshape(output.shape.slice(1));
}
