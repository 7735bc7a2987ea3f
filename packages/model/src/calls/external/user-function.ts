// A user's functions behind checks on what they return, and a memory of their calls.

import type { Call, Shape } from "../../base/graph";
import { describeValue } from "../../base/names";
import { counted } from "../../base/print";
import { formatShape, MAX_RANK, sizeOf } from "../../base/shape";
import { Memo } from "./memo";

/** A number, or numbers in a flat or nested array. */
export type Numbers = number | ArrayLike<number> | readonly Numbers[];

/** The one kind of call that is not plain data, so it cannot be sent to another thread. */
export interface ExternalCall extends Call {
  readonly kind: "external";
  readonly name: string;
  readonly shape: Shape;
  readonly value: (v: Float64Array) => Numbers;
  readonly jacobian?: (v: Float64Array) => Numbers;
  readonly hessianProduct?: (v: Float64Array, weights: Float64Array, direction: Float64Array) => Numbers;
}

function flatten(returned: unknown, into: number[], who: string, depth = 0): number[] {
  if (typeof returned === "number") into.push(returned);
  else if ((Array.isArray(returned) || ArrayBuffer.isView(returned)) && depth <= MAX_RANK) {
    for (const item of Array.from(returned as ArrayLike<unknown>)) flatten(item, into, who, depth + 1);
  } else if (returned instanceof Promise) {
    throw new TypeError(`${who} returned a promise. A solve cannot wait for one, so make the function synchronous.`);
  } else {
    throw new TypeError(
      `${who} returned ${describeValue(returned)}${depth > 0 ? " in an array" : ""}. ` +
        "Return a number or an array of numbers, with NaN where there is no value.",
    );
  }
  return into;
}

function read(returned: unknown, count: number, who: string, remedy: string): Float64Array {
  const numbers = returned instanceof Float64Array ? returned : flatten(returned, [], who);
  if (numbers.length === count) return new Float64Array(numbers);
  const found = counted(numbers.length, "number");
  throw new RangeError(`${who} returned ${found}, but must return ${count}: ${remedy}.`);
}

const shared = new WeakMap<ExternalCall, UserFunction>();

/** All the nodes and evaluators of one `external` share this. Callers must not change the arrays that it returns. */
export class UserFunction {
  readonly outputs: number;
  /** The lengths of argument at which the given derivatives have passed their check. */
  readonly checked = new Set<number>();
  private readonly values = new Memo();
  private readonly jacobians = new Memo();

  private constructor(readonly call: ExternalCall) {
    this.outputs = sizeOf(call.shape);
  }

  static of(call: ExternalCall): UserFunction {
    const known = shared.get(call) ?? new UserFunction(call);
    shared.set(call, known);
    return known;
  }

  /** The function may read state that has changed since the last solve. */
  forget(): void {
    this.values.clear();
    this.jacobians.clear();
  }

  /** An argument that is undefined is never passed on. */
  readonly value = (v: Float64Array): Float64Array => {
    const { name, shape, value } = this.call;
    if (v.some(Number.isNaN)) return new Float64Array(this.outputs).fill(Number.NaN);
    const remedy = `its shape is ${formatShape(shape)}. Give external the shape of the result`;
    return this.values.at(v, (point) => read(value(point), this.outputs, `The external function ${name}`, remedy));
  };

  /** The given Jacobian, by rows. It is not asked for where the function has no value. */
  readonly jacobian = (v: Float64Array): Float64Array => {
    const { name, jacobian } = this.call;
    const count = this.outputs * v.length;
    if (this.value(v).every(Number.isNaN)) return new Float64Array(count).fill(Number.NaN);
    const remedy = `a row of ${v.length} for each element of the result`;
    return this.jacobians.at(v, (point) => read(jacobian?.(point), count, `The jacobian of ${name}`, remedy));
  };

  hessianProduct(v: Float64Array, weights: Float64Array, direction: Float64Array): Float64Array {
    const { name, hessianProduct } = this.call;
    const returned = hessianProduct?.(v.slice(), weights.slice(), direction.slice());
    return read(returned, v.length, `The hessianProduct of ${name}`, "one for each element of the argument");
  }
}
