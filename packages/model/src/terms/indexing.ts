// Operations that pick elements out of a tensor.
import { readConstant } from "../base/constant";
import type { Shape } from "../base/graph";
import { describeValue } from "../base/names";
import { brief, withShape } from "../base/print";
import { SCALAR, sameShape, sizeOf, stridesOf } from "../base/shape";
import { Symbolic, type Term } from "../base/term";
import { derive, resolveAxis } from "./derive";
import { reshaped, runOf } from "./structure";

/** An index along an axis, counted from the start. */
export function resolveIndex(term: Term, axis: number, index: unknown): number {
  const length = term.shape[axis];
  if (typeof index === "number" && Number.isInteger(index) && index >= -length && index < length) {
    return index < 0 ? index + length : index;
  }
  const found = index instanceof Symbolic ? `the expression ${brief(index.term)}` : describeValue(index);
  const problem = Number.isInteger(index) ? `Index ${index} is out of range` : `Cannot use ${found} as an index`;
  throw new RangeError(
    `${problem} for axis ${axis} of ${withShape(term)}. Give a whole number from ${-length} to ${length - 1}.`,
  );
}

export function checkIndexCount(term: Term, count: number): void {
  if (count <= term.shape.length) return;
  throw new RangeError(`Too many indices for ${withShape(term)}: got ${count}. Give at most ${term.shape.length}.`);
}

/** The box of `shape` at `corner`, which is known to fit. */
export function box(term: Term, corner: readonly number[], shape: Shape): Term {
  if (sameShape(shape, term.shape)) return term;
  const strides = stridesOf(term.shape);
  const first = corner.reduce((position, index, axis) => position + index * strides[axis], 0);
  const span = shape.reduce((distance, length, axis) => distance + (length - 1) * strides[axis], 1);
  const run = span === sizeOf(shape) ? runOf(term, first, shape) : undefined;
  return run ?? derive("slice", [term], shape, Int32Array.from(corner));
}

export function at(term: Term, indices: readonly unknown[]): Term {
  const { shape } = term;
  checkIndexCount(term, indices.length);
  if (indices.length === 0) return term;
  if (indices.length < shape.length) {
    const corner = shape.map((_, axis) => (axis < indices.length ? resolveIndex(term, axis, indices[axis]) : 0));
    const lengths = shape.map((length, axis) => (axis < indices.length ? 1 : length));
    return reshaped(box(term, corner, lengths), shape.slice(indices.length));
  }
  let position = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    position = position * shape[axis] + resolveIndex(term, axis, indices[axis]);
  }
  return runOf(term, position, SCALAR) ?? derive("element", [term], SCALAR, position);
}

export function slice(term: Term, begin: number | readonly number[], size: number | readonly number[] = []): Term {
  const [begins, sizes] = [begin, size].map((given) => (Array.isArray(given) ? given : [given]));
  checkIndexCount(term, Math.max(begins.length, sizes.length));
  const corner = term.shape.map((_, axis) => (axis < begins.length ? resolveIndex(term, axis, begins[axis]) : 0));
  const shape = term.shape.map((whole, axis) => {
    const remaining = whole - corner[axis];
    const length = axis < sizes.length && sizes[axis] !== -1 ? sizes[axis] : remaining;
    if (Number.isInteger(length) && length >= 1 && length <= remaining) return length;
    throw new RangeError(
      `A slice of size ${describeValue(length)} from index ${corner[axis]} is out of range for axis ${axis} of ` +
        `${withShape(term)}. slice takes a start and a size: give a size from 1 to ${remaining}, or -1 for the rest.`,
    );
  });
  return box(term, corner, shape);
}

export function gather(term: Term, indices: unknown, axis = 0): Term {
  const along = resolveAxis("gather", term, axis);
  const { shape, values } = readConstant(indices, () => `The list of indices to gather from ${brief(term)}`);
  const detail = new Int32Array(values.length + 1);
  detail[0] = along;
  for (let k = 0; k < values.length; k++) detail[k + 1] = resolveIndex(term, along, values[k]);
  const gathered = derive("gather", [term], term.shape.with(along, values.length), detail);
  return reshaped(gathered, term.shape.toSpliced(along, 1, ...shape));
}
