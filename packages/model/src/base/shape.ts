// Shapes, broadcasting, and the way from flat row-major storage to nested arrays.
import type { Shape } from "./graph";
import type { Nested } from "./rank";

/** The most variables, parameters or rows in a model, and the most elements in a tensor. Positions must fit int32. */
export const MAX_ELEMENTS = 100_000_000;
/** The most axes of a tensor. It also stops the reading of an array that contains itself. */
export const MAX_RANK = 8;

export const SCALAR: Shape = Object.freeze([]);

/** The number of elements. */
export function sizeOf(shape: Shape): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis];
  return size;
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a === b || (a.length === b.length && a.every((length, axis) => length === b[axis]));
}

export function formatShape(shape: Shape): string {
  return `[${shape.join(", ")}]`;
}

/** Refuses a shape that is past the limits, before anything is allocated for it. */
export function checkSize(shape: Shape, what: string): void {
  if (shape.length > MAX_RANK) {
    throw new RangeError(`${what} has more than ${MAX_RANK} axes, which is the limit. Merge some of its axes.`);
  }
  if (sizeOf(shape) > MAX_ELEMENTS) {
    throw new RangeError(
      `${what} has shape ${formatShape(shape)}, which is over the limit of ${MAX_ELEMENTS.toLocaleString("en")} ` +
        "elements. Make it smaller, or use sparse() for a matrix that is mostly zeros.",
    );
  }
}

/** The indices of a row-major position. */
export function indicesOf(position: number, shape: Shape): number[] {
  const indices = new Array<number>(shape.length);
  for (let axis = shape.length - 1, rest = position; axis >= 0; axis--) {
    indices[axis] = rest % shape[axis];
    rest = Math.floor(rest / shape[axis]);
  }
  return indices;
}

/** The distance in storage between neighbours along each axis. */
export function stridesOf(shape: Shape): number[] {
  return shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
}

/** A shape seen as [before, length, after] around one axis. */
export function aroundAxis(shape: Shape, axis: number): [before: number, length: number, after: number] {
  return [sizeOf(shape.slice(0, axis)), shape[axis], sizeOf(shape.slice(axis + 1))];
}

/** The shape that `a` and `b` broadcast to, if there is one. */
export function broadcastShapes(a: Shape, b: Shape): Shape | undefined {
  if (b.length === 0 || sameShape(a, b)) return a;
  if (a.length === 0) return b;
  const shape: number[] = [];
  for (let back = Math.max(a.length, b.length); back > 0; back--) {
    const left = a[a.length - back] ?? 1;
    const right = b[b.length - back] ?? 1;
    if (left !== right && left !== 1 && right !== 1) return undefined;
    shape.push(Math.max(left, right));
  }
  return shape;
}

/** The position in an operand of shape `from` that is broadcast to `position` in shape `to`. */
export function broadcastPosition(position: number, to: Shape, from: Shape): number {
  if (from === to) return position;
  if (from.length === 0) return 0;
  const indices = indicesOf(position, to).slice(to.length - from.length);
  return from.reduce((flat, length, axis) => flat * length + (length === 1 ? 0 : indices[axis]), 0);
}

/** A tensor of `shape` whose element (i, j, …) is `values[first + i·strides[0] + j·strides[1] + …]`. */
export function readStrided(values: Float64Array, first: number, strides: Shape, shape: Shape): Float64Array {
  const out = new Float64Array(sizeOf(shape));
  const indices = shape.map(() => 0);
  for (let k = 0, source = first; k < out.length; k++) {
    out[k] = values[source];
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      source += strides[axis];
      if (++indices[axis] < shape[axis]) break;
      source -= strides[axis] * shape[axis];
      indices[axis] = 0;
    }
  }
  return out;
}

/** Numbers in row-major order, with their shape. */
export interface Dense {
  readonly shape: Shape;
  readonly values: Float64Array;
}

/** The values of `source` repeated to fill `shape`. Where nothing has to be repeated they are not copied. */
export function broadcastTo(source: Dense, shape: Shape, what = "A constant"): Float64Array {
  const common = broadcastShapes(shape, source.shape);
  if (!common || !sameShape(common, shape)) {
    throw new RangeError(
      `${what} has shape ${formatShape(source.shape)}, which does not broadcast to ${formatShape(shape)}. ` +
        `Give one number${shape.length > 0 ? `, or an array of shape ${formatShape(shape)}` : ""}.`,
    );
  }
  const size = sizeOf(shape);
  if (source.values.length === size) return source.values;
  if (source.values.length === 1) return new Float64Array(size).fill(source.values[0]);
  const padded = shape.map((_, axis) => source.shape[axis - shape.length + source.shape.length] ?? 1);
  const strides = stridesOf(padded).map((stride, axis) => (padded[axis] === 1 ? 0 : stride));
  return readStrided(source.values, 0, strides, shape);
}

/** Row-major values as a number or as nested arrays. */
export function nest(values: ArrayLike<number>, shape: Shape): Nested {
  let next = 0;
  const read = (axis: number): Nested => {
    if (axis === shape.length) return values[next++];
    const items: Nested[] = [];
    for (let k = 0; k < shape[axis]; k++) items.push(read(axis + 1));
    return items;
  };
  return read(0);
}

/** Arrays laid end to end. One array alone is not copied. */
export function joinValues(arrays: readonly Float64Array[]): Float64Array {
  if (arrays.length === 1) return arrays[0];
  const joined = new Float64Array(arrays.reduce((total, { length }) => total + length, 0));
  for (let k = 0, first = 0; k < arrays.length; first += arrays[k++].length) joined.set(arrays[k], first);
  return joined;
}
