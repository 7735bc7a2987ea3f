// Reads and checks the tensors in which a user gives the objective and the constraints.
import { checkKeys, type Dense, formatShape, readFinite, sameShape } from "@softwall/model";
import type { Tensor } from "@tensorflow/tfjs";
import { checkTensor, type TensorFlow } from "../runtime/tensorflow";

/**
 * A constraint on a minibatch: a differentiable tensor; or its true `value`, such as a rate, with a smooth `proxy` of
 * the same shape to supply the gradient; or `null` if the minibatch says nothing of it.
 */
export type Measure = Tensor | { readonly value: Tensor; readonly proxy: Tensor } | null;

/** A constraint's true value, and the tensor that gradients flow through. */
export interface Reading extends Dense {
  readonly name: string;
  readonly proxy: Tensor;
  readonly proxyValues: Float64Array;
}

function read(tf: TensorFlow, tensor: unknown, what: string): Dense {
  checkTensor(tf, tensor, what);
  return readFinite(tensor, what);
}

export function readObjective(tf: TensorFlow, objective: Tensor): number {
  const { shape, values } = read(tf, objective, "The objective");
  if (shape.length === 0) return values[0];
  throw new RangeError(`The objective has shape ${formatShape(shape)}. Reduce it to a scalar with mean() or sum().`);
}

function readMeasure(tf: TensorFlow, name: string, measure: NonNullable<Measure>): Reading {
  if (typeof measure !== "object" || Array.isArray(measure) || measure instanceof tf.Tensor) {
    const value = read(tf, measure, `Constraint "${name}"`);
    return { ...value, name, proxy: measure as Tensor, proxyValues: value.values };
  }
  checkKeys(measure, ["value", "proxy"], `Constraint "${name}"`);
  const value = read(tf, measure.value, `The value of constraint "${name}"`);
  const proxy = read(tf, measure.proxy, `The proxy of constraint "${name}"`);
  if (sameShape(proxy.shape, value.shape)) return { ...value, name, proxy: measure.proxy, proxyValues: proxy.values };
  throw new RangeError(
    `The proxy of constraint "${name}" has shape ${formatShape(proxy.shape)}. ` +
      `Give it the shape of the value, ${formatShape(value.shape)}.`,
  );
}

/** A reading for each of `names` whose measure is not `null`. */
export function readMeasures(
  tf: TensorFlow,
  names: readonly string[],
  measures: Readonly<Record<string, Measure>>,
): Reading[] {
  checkKeys(measures, names, "The argument constraints");
  return names.flatMap((name) => {
    const measure = measures[name];
    return measure === null ? [] : [readMeasure(tf, name, measure)];
  });
}
