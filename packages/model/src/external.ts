// Puts a JavaScript function inside a model.
import type { Shape } from "./base/graph";
import { describeValue } from "./base/names";
import { checkKeys } from "./base/options";
import type { Operand } from "./base/rank";
import { checkSize, SCALAR } from "./base/shape";
import { EXTERNAL } from "./calls/external/evaluator";
import type { ExternalCall, Numbers } from "./calls/external/user-function";
import { Expression } from "./expression";
import { deriveCall } from "./terms/derive";
import { toTerm } from "./terms/operand";

/** What is known of an `external` function. Each function here gets the elements of the argument, flat. */
export interface ExternalOptions<S extends Shape = Shape> {
  /** What formulas, messages and `loadModel` call it. By default, the function's own name. */
  name?: string;
  /** The shape of the result. By default it is a scalar. */
  shape?: S;
  /** The first derivatives, row by row: one row for each element of the result. */
  jacobian?: (v: Float64Array) => Numbers;
  /** Σ weightsᵢ∇²fᵢ·direction. */
  hessianProduct?: (v: Float64Array, weights: Float64Array, direction: Float64Array) => Numbers;
}

/** Applies an `external` function. The elements of several arguments are laid end to end. */
export type External<Rank extends number = number> = (argument: Operand, ...more: Operand[]) => Expression<Rank>;

const calls = new WeakMap<object, ExternalCall>();

/** What the nodes of a function that `external` returned hold. */
export function externalCallOf(applied: object): ExternalCall | undefined {
  return calls.get(applied);
}

function readCall(value: ExternalCall["value"], options: ExternalOptions): ExternalCall {
  if (typeof value !== "function") {
    throw new TypeError(
      `external takes a function, but got ${describeValue(value)}. Write external((v) => v[0] * v[1]).`,
    );
  }
  checkKeys(options, ["name", "shape", "jacobian", "hessianProduct"], "external");
  const { name = value.name || "external", shape = SCALAR, jacobian, hessianProduct } = options;
  if (typeof name !== "string" || name === "") {
    throw new TypeError(`The name of an external function is ${describeValue(name)}. Give a string that is not empty.`);
  }
  if (!Array.isArray(shape) || !Array.from(shape).every((length) => Number.isInteger(length) && length > 0)) {
    throw new RangeError(
      `The shape of ${name} is ${describeValue(shape)}. Give an array of whole numbers above 0, such as [2].`,
    );
  }
  checkSize(shape, `The result of ${name}`);
  for (const [key, given] of Object.entries({ jacobian, hessianProduct })) {
    if (given === undefined || typeof given === "function") continue;
    throw new TypeError(`The ${key} of ${name} is ${describeValue(given)}. Give a function, or leave it out.`);
  }
  return { kind: "external", name, shape: [...shape], value, jacobian, hessianProduct };
}

/**
 * Makes a JavaScript function usable on expressions. It gets the elements of its argument flat, and returns a number or
 * the elements of its result, with NaN where it has no value. Derivatives that are not given are estimated.
 */
export function external<const S extends Shape = []>(
  value: (v: Float64Array) => Numbers,
  options: ExternalOptions<S> = {},
): External<S["length"]> {
  const call = readCall(value, options);
  const applied: External<S["length"]> = (argument, ...more) => {
    const operands = [argument, ...more].map((operand) => toTerm(operand, call.name));
    return new Expression(deriveCall(EXTERNAL, call, operands, call.shape));
  };
  calls.set(applied, call);
  return applied;
}
