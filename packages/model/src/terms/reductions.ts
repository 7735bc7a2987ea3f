// Operations along axes. A graph reduces one axis at a time, and has only the Euclidean norm.
import { describeValue } from "../base/names";
import { brief, withShape } from "../base/print";
import type { Axis } from "../base/rank";
import { sizeOf } from "../base/shape";
import { numberTerm, Symbolic, type Term } from "../base/term";
import type { Reduction } from "../operations";
import { derive, resolveAxis } from "./derive";
import { addAll, elementwise, zeros } from "./elementwise";
import { box, gather } from "./indexing";
import { holdsExpression, toTerm, toTerms } from "./operand";
import { concat, reshaped } from "./structure";

/** The order of a norm: 1, 2 or `Infinity`. `"euclidean"` and `"fro"` are TensorFlow.js's names for 2. */
export type NormOrder = number | "euclidean" | "fro";

/** The axes that `axis` stands for, from last to first. */
function resolveAxes(operation: string, term: Term, axis: Axis): number[] {
  if (axis === undefined || axis === null) return term.shape.map((_, k) => k).reverse();
  if ((operation === "min" || operation === "max") && (axis instanceof Symbolic || term.shape.length === 0)) {
    throw new TypeError(
      `${operation} of ${brief(term)} takes an axis, not a second operand. To compare two, write ${operation}imum.`,
    );
  }
  if (axis instanceof Symbolic) {
    throw new TypeError(`${operation} of ${brief(term)} takes one operand. For several, write ${operation}([a, b]).`);
  }
  const axes = Array.from(Array.isArray(axis) ? axis : [axis], (one) => resolveAxis(operation, term, one));
  if (new Set(axes).size < axes.length) {
    throw new RangeError(`The axes of ${operation} on ${withShape(term)} are ${describeValue(axis)}. List each once.`);
  }
  return axes.sort((a, b) => b - a);
}

function reduceAxes(operation: Reduction, term: Term, axes: readonly number[], keepDims: boolean): Term {
  const along = (operand: Term, axis: number): Term =>
    derive(operation, [operand], operand.shape.toSpliced(axis, 1), axis);
  const isWhole = axes.length > 1 && axes.length === term.shape.length;
  const reduced = isWhole ? along(reshaped(term, [sizeOf(term.shape)]), 0) : axes.reduce(along, term);
  const kept = term.shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
  return keepDims ? reshaped(reduced, kept) : reduced;
}

export function reduce(operation: Exclude<Reduction, "norm">, x: unknown, axis: Axis, keepDims = false): Term {
  const term = toTerm(x, operation);
  return reduceAxes(operation, term, resolveAxes(operation, term, axis), keepDims);
}

/** As `reduce`, but an array of expressions with no axis is added up item by item. */
export function sum(x: unknown, axis: Axis, keepDims = false): Term {
  if (axis === undefined && Array.isArray(x) && x.length === 0) return numberTerm(0);
  return axis === undefined && holdsExpression(x) ? addAll(toTerms(x, "sum")) : reduce("sum", x, axis, keepDims);
}

export function mean(x: unknown, axis: Axis, keepDims = false): Term {
  const term = toTerm(x, "mean");
  const total = reduceAxes("sum", term, resolveAxes("mean", term, axis), keepDims);
  return elementwise("div", total, numberTerm(sizeOf(term.shape) / sizeOf(total.shape)));
}

export function norm(x: unknown, order: NormOrder = 2, axis?: Axis, keepDims = false): Term {
  const term = toTerm(x, "norm");
  const axes = resolveAxes("norm", term, axis);
  const isEuclidean = order === 2 || order === "euclidean" || order === "fro";
  if (!isEuclidean && order !== 1 && order !== Infinity) {
    throw new RangeError(
      `The order of the norm of ${brief(term)} is ${describeValue(order)}. Give 1, 2 or Infinity, and then the axis.`,
    );
  }
  if (isEuclidean && axes.length > 0) return reduceAxes("norm", term, axes, keepDims);
  if (Array.isArray(axis) && axis.length > 1) {
    throw new RangeError(
      `The norm of order ${order} of ${brief(term)} takes one axis or none. ` +
        "For an induced matrix norm, write abs().sum(axis).max().",
    );
  }
  return reduceAxes(order === 1 ? "sum" : "max", elementwise("abs", term), axes, keepDims);
}

/** exp(x − logSumExp(x)), which cannot overflow. */
export function softmax(x: unknown, axis = -1): Term {
  const term = toTerm(x, "softmax");
  const logTotal = reduceAxes("logSumExp", term, [resolveAxis("softmax", term, axis)], term.shape.length > 1);
  return elementwise("exp", elementwise("sub", term, logTotal));
}

function flip(term: Term, axis: number): Term {
  const length = term.shape[axis];
  const backwards = new Int32Array(length).map((_, k) => length - 1 - k);
  return gather(term, backwards, axis);
}

/** `term` moved one place along an axis, with zeros coming in. */
function delay(term: Term, axis: number): Term {
  const { shape } = term;
  const front = zeros(shape.with(axis, 1));
  if (shape[axis] === 1) return front;
  const origin = shape.map(() => 0);
  return concat([front, box(term, origin, shape.with(axis, shape[axis] - 1))], axis);
}

export function cumsum(x: unknown, axis = 0, exclusive = false, reverse = false): Term {
  const term = toTerm(x, "cumsum");
  const along = resolveAxis("cumsum", term, axis);
  const inclusive = derive("cumsum", [reverse ? flip(term, along) : term], term.shape, along);
  const sums = exclusive ? delay(inclusive, along) : inclusive;
  return reverse ? flip(sums, along) : sums;
}
