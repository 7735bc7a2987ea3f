// Views: where the elements of a tensor lie in a flat array. Broadcasting, slicing and transposing only change a view.
import { type Shape, sizeOf } from "@softwall/model";

/** Element (i₀, i₁, …) has the position offset + Σ iₖ·strides[k]. Its address is that, or `index` at that position. */
export interface View {
  readonly shape: Shape;
  readonly strides: readonly number[];
  readonly offset: number;
  readonly index: Int32Array | null;
}

/** The one way to make a view, so that all have one hidden class. */
export function makeView(shape: Shape, strides: readonly number[], offset: number, index: Int32Array | null): View {
  return { shape, strides, offset, index };
}

/** Elements in row-major order, `step` apart. */
export function rowMajor(shape: Shape, offset: number, index: Int32Array | null = null, step = 1): View {
  const strides = shape.slice();
  for (let axis = shape.length - 1, stride = step; axis >= 0; stride *= shape[axis--]) strides[axis] = stride;
  return makeView(shape, strides, offset, index);
}

/** The position of the element that is `element`-th in row-major order. */
export function positionOf({ shape, strides, offset }: View, element: number): number {
  let position = offset;
  for (let axis = shape.length - 1, rest = element; rest > 0; axis--) {
    const along = rest % shape[axis];
    position += along * strides[axis];
    rest = (rest - along) / shape[axis];
  }
  return position;
}

export function addressOf(view: View, element: number): number {
  const position = positionOf(view, element);
  return view.index === null ? position : view.index[position];
}

/** The part of the index that is the view's addresses as they stand, if there is one. */
function listedAddresses({ shape, strides, offset, index }: View): Int32Array | null {
  return index !== null && shape.length === 1 && strides[0] === 1 ? index.subarray(offset, offset + shape[0]) : null;
}

/** Every element's address, in row-major order. It may be the view's own index, and so must not be changed. */
export function addressesOf(view: View): Int32Array {
  return listedAddresses(view) ?? writeAddresses(view, new Int32Array(sizeOf(view.shape)), 0);
}

/** Writes the same to `out`, from `first` on, and returns `out`. */
export function writeAddresses(view: View, out: Int32Array, first: number): Int32Array {
  const listed = listedAddresses(view);
  if (listed !== null) out.set(listed, first);
  else {
    const count = sizeOf(view.shape);
    const length = view.shape.at(-1) ?? 1;
    for (let line = 0; line < count; line += length) {
      writeLine(out, first + line, length, positionOf(view, line), view.strides.at(-1) ?? 0, view.index);
    }
  }
  return out;
}

function writeLine(
  out: Int32Array,
  first: number,
  length: number,
  position: number,
  stride: number,
  index: Int32Array | null,
): void {
  for (let k = 0; k < length; k++)
    out[first + k] = index === null ? position + k * stride : index[position + k * stride];
}

/** Whether two views of one shape have the same addresses. */
export function sameAddresses(left: View, right: View): boolean {
  const sameLayout = left.offset === right.offset && left.strides.every((step, axis) => step === right.strides[axis]);
  if (sameLayout && left.index === right.index) return true;
  if (left.index === null || right.index === null) return false;
  for (let element = sizeOf(left.shape) - 1; element >= 0; element--) {
    if (addressOf(left, element) !== addressOf(right, element)) return false;
  }
  return true;
}

export function broadcast(view: View, shape: Shape): View {
  const added = shape.length - view.shape.length;
  const strides = shape.map((_, axis) =>
    axis < added || view.shape[axis - added] === 1 ? 0 : view.strides[axis - added],
  );
  return makeView(shape, strides, view.offset, view.index);
}

/** Repeats the view along a new axis. */
export function repeat({ shape, strides, offset, index }: View, axis: number, length: number): View {
  return makeView(
    [...shape.slice(0, axis), length, ...shape.slice(axis)],
    [...strides.slice(0, axis), 0, ...strides.slice(axis)],
    offset,
    index,
  );
}

/** Every `step`-th of the positions along an axis, from `first`. */
export function narrow(view: View, axis: number, first: number, length: number, step = 1): View {
  return makeView(
    view.shape.map((old, k) => (k === axis ? length : old)),
    view.strides.map((old, k) => (k === axis ? old * step : old)),
    view.offset + first * view.strides[axis],
    view.index,
  );
}

/** One position along an axis, which the result loses. */
export function pick(view: View, axis: number, position: number): View {
  const others = (_: number, k: number): boolean => k !== axis;
  const offset = view.offset + position * view.strides[axis];
  return makeView(view.shape.filter(others), view.strides.filter(others), offset, view.index);
}

export function slice(view: View, corner: Int32Array, shape: Shape): View {
  const offset = view.strides.reduce((sum, stride, axis) => sum + stride * corner[axis], view.offset);
  return makeView(shape, view.strides, offset, view.index);
}

export function transpose(view: View, axes: ArrayLike<number>): View {
  const permute = (list: readonly number[]): number[] => list.map((_, k) => list[axes[k]]);
  return makeView(permute(view.shape), permute(view.strides), view.offset, view.index);
}

export function gather(view: View, axis: number, positions: Int32Array): View {
  const shape = view.shape.map((old, k) => (k === axis ? positions.length : old));
  const inner = sizeOf(shape.slice(axis + 1));
  const index = new Int32Array(sizeOf(shape));
  for (let line = 0, next = 0; next < index.length; line += view.shape[axis]) {
    for (let p = 0; p < positions.length; p++) {
      for (let k = 0; k < inner; k++) index[next++] = addressOf(view, (line + positions[p]) * inner + k);
    }
  }
  return rowMajor(shape, 0, index);
}

export function reshape(view: View, shape: Shape): View {
  const [flat] = mergeAxes([view]);
  if (flat.shape.length > 1) return rowMajor(shape, 0, addressesOf(view));
  return rowMajor(shape, flat.offset, flat.index, flat.strides[0]);
}

/** The same views, all of one shape, on as few axes as will do and at least one. */
export function mergeAxes(views: readonly View[]): View[] {
  const shape: number[] = [];
  const lastAxes: number[] = [];
  views[0].shape.forEach((length, axis) => {
    if (length === 1) return;
    const top = shape.length - 1;
    const joins = top >= 0 && views.every(({ strides }) => strides[lastAxes[top]] === length * strides[axis]);
    shape[joins ? top : top + 1] = joins ? shape[top] * length : length;
    lastAxes[shape.length - 1] = axis;
  });
  return views.map(({ strides, offset, index }) =>
    shape.length === 0
      ? makeView([1], [0], offset, index)
      : makeView(
          shape,
          lastAxes.map((axis) => strides[axis]),
          offset,
          index,
        ),
  );
}
