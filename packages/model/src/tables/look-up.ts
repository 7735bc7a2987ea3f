// The node that reads a table, or one of its derivatives, at each element of its operands.
import type { CallDerivatives, CallEvaluator, TensorRule } from "../base/calls";
import type { Call } from "../base/graph";
import { sizeOf } from "../base/shape";
import type { Term } from "../base/term";
import { deriveCall } from "../terms/derive";
import { elementwise } from "../terms/elementwise";
import type { Table } from "./grid";
import { Piecewise } from "./piecewise";

export interface LookUp extends Call {
  readonly kind: "interpolant";
  /** All the nodes of one interpolant share it. */
  readonly table: Table;
  /** How often the table is differentiated along each axis. */
  readonly orders: readonly number[];
}

/** Fitting costs as much as the table is large, so it is done once for all nodes and solves. */
const fitted = new WeakMap<Table, Piecewise>();

function piecewiseOf({ table }: LookUp): Piecewise {
  const piecewise = fitted.get(table) ?? new Piecewise(table);
  fitted.set(table, piecewise);
  return piecewise;
}

function raised(orders: readonly number[], axis: number): number[] {
  return orders.with(axis, orders[axis] + 1);
}

/** The input holds `count` coordinates for each axis in turn. A factor of 0 is exact, even against a NaN. */
class LookUpEvaluator implements CallEvaluator, CallDerivatives {
  readonly derivatives = this;
  private readonly piecewise: Piecewise;
  private readonly orders: readonly number[];
  private input: Float64Array = new Float64Array(0);
  /** The partial derivatives that have been asked for at this point, by their orders. */
  private readonly known = new Map<string, Float64Array>();

  constructor(
    call: LookUp,
    private readonly count: number,
  ) {
    this.piecewise = piecewiseOf(call);
    this.orders = call.orders;
  }

  evaluate(input: Float64Array, out: Float64Array): void {
    this.input = input;
    this.known.clear();
    this.piecewise.evaluate(input, this.orders, out);
  }

  jacobianProduct(direction: Float64Array, out: Float64Array): void {
    for (const axis of this.orders.keys()) this.addScaled(out, raised(this.orders, axis), this.along(direction, axis));
  }

  jacobianTransposeProduct(weights: Float64Array, out: Float64Array): void {
    for (const axis of this.orders.keys()) this.addScaled(this.along(out, axis), raised(this.orders, axis), weights);
  }

  hessianProduct(weights: Float64Array, direction: Float64Array, out: Float64Array): void {
    for (const column of this.orders.keys()) {
      const factors = this.along(direction, column).map((step, k) => (weights[k] === 0 ? 0 : step * weights[k]));
      const once = raised(this.orders, column);
      for (const row of this.orders.keys()) this.addScaled(this.along(out, row), raised(once, row), factors);
    }
  }

  private along(vector: Float64Array, axis: number): Float64Array {
    return vector.subarray(axis * this.count, (axis + 1) * this.count);
  }

  /** Adds `factors` times a partial derivative to `out`. */
  private addScaled(out: Float64Array, orders: readonly number[], factors: Float64Array): void {
    if (factors.every((factor) => factor === 0)) return;
    const key = String(orders);
    const partial = this.known.get(key) ?? this.piecewise.evaluate(this.input, orders, new Float64Array(this.count));
    this.known.set(key, partial);
    for (let k = 0; k < out.length; k++) if (factors[k] !== 0) out[k] += factors[k] * partial[k];
  }
}

export const LOOK_UP: TensorRule<LookUp> = {
  kind: "interpolant",
  elementwise: true,
  open: ({ call, shape }) => new LookUpEvaluator(call, sizeOf(shape)),
  adjoint({ detail, operands }, adjoint, axis) {
    const call = detail as LookUp;
    return elementwise("mul", adjoint, lookUp({ ...call, orders: raised(call.orders, axis) }, operands));
  },
};

/** The coordinates all have one shape. */
export function lookUp(call: LookUp, coordinates: readonly Term[]): Term {
  return deriveCall(LOOK_UP, call, coordinates, coordinates[0].shape);
}
