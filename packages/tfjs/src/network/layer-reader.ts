// Reads a layer's settings and weights by name, and refuses a layer that has a setting which nothing has read.
import { constant, type Expression, readFinite } from "@softwall/model";
import type { layers } from "@tensorflow/tfjs";
import { ACTIVATIONS } from "./activations";
import type { Maxima } from "./maxima";

/** What a layer does to its inputs. Inputs and outputs have a leading axis of samples. */
export type Conversion = (inputs: readonly Expression[], layer: LayerReader) => Expression | Expression[];

/** Conversions by the class name of their layers. */
export type Conversions = Readonly<Record<string, Conversion>>;

/** What all the layers of one network share. */
export interface Context {
  readonly maxima: Maxima;
  /** Converts a layer, or a network, that another layer wraps. */
  apply(layer: layers.Layer, inputs: readonly Expression[]): Expression[];
}

/** The settings that only say how weights begin, or are trained. */
const OF_TRAINING = /(Initializer|Regularizer|Constraint)$/;

/** The other settings that a conversion need not read. */
const NEEDLESS = new Set([
  // They have no part in a prediction.
  ...["name", "trainable", "batchInputShape", "dtype", "implementation", "unroll", "unitForgetBias", "momentum"],
  ...["rate", "noiseShape", "seed", "stddev", "dropout", "recurrentDropout"],
  // The weights' shapes say the same.
  ...["units", "filters", "kernelSize", "depthMultiplier", "sharedAxes"],
]);

export class LayerReader {
  private readonly config: Readonly<Record<string, unknown>>;
  private readonly unread: Set<string>;

  constructor(
    private readonly layer: layers.Layer,
    readonly context: Context,
  ) {
    this.config = layer.getConfig();
    const matters = (key: string): boolean => !NEEDLESS.has(key) && !OF_TRAINING.test(key);
    this.unread = new Set(Object.keys(this.config).filter(matters));
  }

  /** A setting, or a part such as a wrapped layer. The layer's own field comes first, since `getConfig` omits some. */
  field<T>(key: string): T {
    this.unread.delete(key);
    return (Reflect.get(this.layer, key) ?? this.config[key]) as T;
  }

  /** A setting as the layer's configuration gives it. */
  setting<T>(key: string): T {
    this.unread.delete(key);
    return this.config[key] as T;
  }

  /** `problem` follows the layer's name. */
  refuse(problem: string): never {
    throw new RangeError(`Layer "${this.layer.name}" ${problem}`);
  }

  /** `reason` follows "which". */
  refuseSetting(key: string, reason: string): never {
    return this.refuse(`has ${key}: ${JSON.stringify(this.field(key))}, which ${reason}`);
  }

  checkAllRead(): void {
    for (const key of this.unread) this.refuseSetting(key, "softwall does not know. Use a layer without it.");
  }

  /** A copy of a weight. It is found by name, since freezing a weight moves it in the layer's list. */
  weight(name: string): Expression {
    const weight = this.layer.weights.find(({ originalName }) => originalName.split("/").at(-1) === name);
    if (!weight) return this.refuse(`has no weight "${name}". Build it before it becomes an expression.`);
    const { shape, values } = readFinite(weight.read(), `Weight "${weight.originalName}"`);
    return constant(values).reshape(shape);
  }

  /** The axes that a setting names, as a number or a list, counted from the start. Samples must stay apart. */
  axes(key: string, rank: number): number[] {
    const axes = [this.setting<number | number[]>(key)].flat().map((axis) => (axis < 0 ? axis + rank : axis));
    if (axes.every((axis) => axis >= 1 && axis < rank)) return axes;
    return this.refuseSetting(key, `is not an axis of a sample. Give one from 1 to ${rank - 1}.`);
  }

  /** `x` with the bias added along its last axis, if the layer has one. */
  addBias(x: Expression): Expression {
    return this.setting("useBias") ? x.add(this.weight("bias")) : x;
  }

  activate(x: Expression, key = "activation"): Expression {
    const activation = String(this.setting(key) ?? "linear");
    if (Object.hasOwn(ACTIVATIONS, activation)) return ACTIVATIONS[activation](x, this.context.maxima);
    return this.refuse(
      `has the activation "${activation}", which cannot become an expression. ` +
        `Use one of ${Object.keys(ACTIVATIONS).join(", ")}.`,
    );
  }

  /** Whether the axis of channels comes before those of space. */
  isChannelsFirst(): boolean {
    return this.field("dataFormat") === "channelsFirst";
  }

  /** `x` with its channels last. */
  channelsLast(x: Expression): Expression {
    return this.isChannelsFirst() ? x.transpose([...x.shape.keys()].toSpliced(1, 1).concat(1)) : x;
  }

  /** Runs `operate` with the channels last, and puts them back where the layer has them. */
  withChannelsLast(x: Expression, operate: (images: Expression) => Expression): Expression {
    const result = operate(this.channelsLast(x));
    return this.isChannelsFirst() ? result.transpose([...x.shape.keys()].slice(0, -1).toSpliced(1, 0, -1)) : result;
  }
}
