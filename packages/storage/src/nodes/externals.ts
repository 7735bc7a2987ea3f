// The format of a user's function. A document holds its name and shape, and whoever loads it supplies the function.
import {
  describeValue,
  type External,
  type ExternalCall,
  external,
  externalCallOf,
  formatShape,
  type Shape,
  sameShape,
} from "@softwall/model";
import { type Json, readList, readName, readObject, refuse, text } from "../json/codec";
import { readShape, writeShape } from "../json/tensors";
import { callOf, type NodeFormat } from "./node-format";

/** By name, what `external` returned, or the plain function if its derivatives are to be estimated. */
export type Functions = Readonly<Record<string, External | ExternalCall["value"]>>;

export function writeFunction({ name, shape }: ExternalCall): Json {
  return { name, shape: writeShape(shape) };
}

function supplied(functions: Functions, name: string, shape: Shape): ExternalCall {
  const given = functions[name];
  if (typeof given !== "function") {
    throw new TypeError(`The function "${name}" is ${describeValue(given)}. Pass what external returned.`);
  }
  const call =
    externalCallOf(given) ??
    (externalCallOf(external(given as ExternalCall["value"], { name, shape })) as ExternalCall);
  if (sameShape(call.shape, shape)) return call.name === name ? call : { ...call, name };
  throw new RangeError(
    `The function "${name}" has shape ${formatShape(call.shape)}, but the model was saved with one of shape ` +
      `${formatShape(shape)}. Pass the function that it was built with.`,
  );
}

export function readFunctions(json: unknown, functions: Functions): Map<string, ExternalCall> {
  const needed = readList(json, (item) =>
    readObject(item, (field) => ({ name: field("name", readName), shape: field("shape", readShape) })),
  );
  const missing = needed.filter(({ name }) => !Object.hasOwn(functions, name)).map(({ name }) => JSON.stringify(name));
  if (missing.length > 0) {
    throw new TypeError(
      `The saved model calls the external function${missing.length > 1 ? "s" : ""} ${missing.join(", ")}, which a file ` +
        `cannot hold. Load it in a program, with loadModel(text, { functions: { ${missing[0]}: … } }). ` +
        "For a solve layer, give the same option to withTensorFlow.",
    );
  }
  return new Map(needed.map(({ name, shape }) => [name, supplied(functions, name, shape)]));
}

function isSameFunction(a: ExternalCall, b: ExternalCall): boolean {
  return (
    (["value", "jacobian", "hessianProduct"] as const).every((key) => a[key] === b[key]) && sameShape(a.shape, b.shape)
  );
}

export const EXTERNAL: NodeFormat = {
  arity: "some",
  write(node) {
    const call = callOf<ExternalCall>(node);
    const { functions } = node.document;
    if (!isSameFunction(call, functions.get(call.name) ?? call)) {
      throw new RangeError(
        `Two external functions are called "${call.name}", and a saved model knows them only by name. ` +
          'Give each its own, as in external(f, { name: "drag" }).',
      );
    }
    functions.set(call.name, call);
    return { name: call.name };
  },
  read({ field, builder, document: { functions } }) {
    const call = field("name", (json) => functions.get(text.read(json)) ?? refuse(json, "one of the functions"));
    return { shape: call.shape, data: builder.storeCall(call) };
  },
};
