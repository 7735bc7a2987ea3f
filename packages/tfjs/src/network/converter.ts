// Follows a network's graph of layers from its outputs back to its inputs, and converts each layer on the way.
import type { Expression } from "@softwall/model";
import type { LayersModel, layers, SymbolicTensor } from "@tensorflow/tfjs";
import { CORE_LAYERS } from "./core-layers";
import { IMAGE_LAYERS } from "./image-layers";
import { type Context, type Conversion, type Conversions, LayerReader } from "./layer-reader";
import type { Maxima } from "./maxima";
import { MERGE_LAYERS } from "./merge-layers";
import { SEQUENCE_LAYERS } from "./sequence-layers";

const LAYERS: Conversions = { ...CORE_LAYERS, ...MERGE_LAYERS, ...IMAGE_LAYERS, ...SEQUENCE_LAYERS };

/** The methods in which a layer computes. */
const COMPUTING = ["apply", "call", "mergeFunction", "poolingFunction"];

export function isNetwork(value: unknown): value is LayersModel {
  return Array.isArray((value as Partial<LayersModel> | undefined)?.layers);
}

/** A subclass inherits its parent's class name, so the name alone does not say what a layer computes. */
function checkNotOverridden(layer: layers.Layer): void {
  const namesClass = (level: object): boolean => level !== layer && Object.hasOwn(level.constructor, "className");
  for (let level: object = layer; level && !namesClass(level); level = Object.getPrototypeOf(level)) {
    const method = COMPUTING.find((name) => Object.hasOwn(level, name));
    if (!method) continue;
    throw new RangeError(
      `Layer "${layer.name}" overrides ${method} of ${layer.getClassName()}, so it cannot become an expression. ` +
        "Convert the layers around it, and write its part with expressions.",
    );
  }
}

function conversionOf(layer: layers.Layer): Conversion {
  const kind = layer.getClassName();
  if (Object.hasOwn(LAYERS, kind)) return LAYERS[kind];
  throw new RangeError(
    `Layer "${layer.name}" is of class ${kind}, which cannot become an expression. ` +
      `Use only ${Object.keys(LAYERS).join(", ")}.`,
  );
}

/** `predict` casts what it is given to the input's dtype. */
function checkDtype({ dtype, sourceLayer }: SymbolicTensor): void {
  if ((dtype ?? "float32") === "float32") return;
  throw new RangeError(`Input "${sourceLayer.name}" has dtype ${dtype}, so it rounds its values. Make it float32.`);
}

export class Converter implements Context {
  constructor(readonly maxima: Maxima) {}

  /** The outputs of a layer or a network. */
  readonly apply = (layer: layers.Layer, inputs: readonly Expression[]): Expression[] => {
    checkNotOverridden(layer);
    if (isNetwork(layer)) return this.applyNetwork(layer, inputs);
    const convert = conversionOf(layer);
    const reader = new LayerReader(layer, this);
    const outputs = [convert(inputs, reader)].flat();
    reader.checkAllRead();
    return outputs;
  };

  private applyNetwork(network: LayersModel, inputs: readonly Expression[]): Expression[] {
    network.inputs.forEach(checkDtype);
    const given = new Map(network.inputs.map((tensor, k) => [tensor, inputs[k]]));
    /** The outputs of each layer for each list of inputs, so that what branches share is converted once. */
    const applied = new Map<string, Expression[]>();
    const expressionOf = (tensor: SymbolicTensor): Expression => {
      const input = given.get(tensor);
      if (input) return input;
      const key = `${tensor.sourceLayer.id}:${tensor.inputs.map(({ id }) => id)}`;
      const outputs = applied.get(key) ?? this.apply(tensor.sourceLayer, tensor.inputs.map(expressionOf));
      applied.set(key, outputs);
      return outputs[tensor.outputTensorIndex ?? 0];
    };
    return network.outputs.map(expressionOf);
  }
}
