// Reads and checks the numbers that a user gives: one number, nested arrays, typed arrays or a tf.Tensor.
import type { Shape } from "./graph";
import { describeValue, subscript } from "./names";
import { brief } from "./print";
import type { TensorLike, TypedArray } from "./rank";
import { checkSize, type Dense, formatShape, MAX_ELEMENTS, MAX_RANK, SCALAR, sameShape, sizeOf } from "./shape";
import { denseOf, Symbolic } from "./term";

/** The input's name, as the subject of a sentence. A function is called only if there is an error to report. */
export type Subject = string | (() => string);

export function nameOf(what: Subject): string {
  return typeof what === "string" ? what : what();
}

function isTensor(value: unknown): value is TensorLike {
  const tensor = value as Partial<TensorLike> | null | undefined;
  return typeof tensor?.dataSync === "function" && Array.isArray(tensor.shape);
}

function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && "length" in value && typeof (value as TypedArray)[0] !== "bigint";
}

/** The shape that the first element at each depth implies. */
function impliedShape(value: unknown): Shape {
  const shape: number[] = [];
  let item = value;
  for (; Array.isArray(item) && shape.length <= MAX_RANK; item = item[0]) shape.push(item.length);
  if (isTypedArray(item)) return [...shape, item.length];
  return isTensor(item) || item instanceof Symbolic ? shape.concat((item as TensorLike).shape) : shape;
}

/** The shape of the user's input, if that is within the limits. */
export function readShapeOf(value: unknown, what: Subject): Shape {
  const shape = typeof value === "number" ? SCALAR : impliedShape(value);
  if (shape.length > MAX_RANK || sizeOf(shape) > MAX_ELEMENTS) checkSize(shape, nameOf(what));
  return shape;
}

/** Copies nested input into flat storage, and checks each part against the shape. */
class Reader {
  readonly values: Float64Array;
  private next = 0;

  constructor(
    private readonly shape: Shape,
    private readonly what: Subject,
    private readonly allowBooleans: boolean,
  ) {
    this.values = new Float64Array(sizeOf(shape));
  }

  read(item: unknown, axis: number): void {
    const isNumber = typeof item === "number" || (this.allowBooleans && typeof item === "boolean");
    if (isNumber && axis === this.shape.length) {
      this.values[this.next++] = Number(item);
    } else if (Array.isArray(item) && item.length === this.shape[axis]) {
      const isLast = axis === this.shape.length - 1;
      for (let k = 0; k < item.length; k++) {
        if (isLast && typeof item[k] === "number") this.values[this.next++] = item[k];
        else this.read(item[k], axis + 1);
      }
    } else if (isNumber || Array.isArray(item)) {
      throw this.ragged(impliedShape(item), axis);
    } else {
      const [values, shape] = this.unwrap(item, axis);
      if (!sameShape(shape, this.shape.slice(axis))) throw this.ragged(shape, axis);
      this.values.set(values, this.next);
      this.next += values.length;
    }
  }

  private unwrap(item: unknown, axis: number): [ArrayLike<number>, Shape] {
    if (isTypedArray(item)) return [item, [item.length]];
    if (isTensor(item)) return [this.tensorValues(item), item.shape];
    const what = nameOf(this.what);
    if (item instanceof Symbolic) {
      const dense = denseOf(item.term);
      if (dense) return [dense.values, dense.shape];
      throw new TypeError(
        `${what} must be fixed numbers, but is the expression ${brief(item.term)}. ` +
          "To tie one expression to another, add a constraint with subjectTo.",
      );
    }
    const found = axis === 0 ? `is ${describeValue(item)}` : `has ${describeValue(item)} at ${this.place(axis)}`;
    throw new TypeError(`${what} ${found}. Give a number, an array of numbers, a typed array or a tensor.`);
  }

  private tensorValues(tensor: TensorLike): ArrayLike<number> {
    const { dtype } = tensor;
    if (tensor.isDisposed) {
      throw new TypeError(`${nameOf(this.what)} is a disposed tensor. Pass it before dispose() or the end of tidy().`);
    }
    if (dtype !== "float32" && dtype !== "int32" && !(dtype === "bool" && this.allowBooleans)) {
      throw new TypeError(`${nameOf(this.what)} is a tensor of dtype ${dtype}. Cast it to float32 or int32.`);
    }
    return tensor.dataSync() as ArrayLike<number>;
  }

  private place(axis: number): string {
    return subscript(this.next / sizeOf(this.shape.slice(axis)), this.shape.slice(0, axis));
  }

  private ragged(found: Shape, axis: number): Error {
    return new RangeError(
      `${nameOf(this.what)} is ragged: its item ${this.place(axis)} has shape ${formatShape(found)}, but the first ` +
        `has shape ${formatShape(this.shape.slice(axis))}. Give every row the same length.`,
    );
  }
}

/** Refuses the first element for which `isBad` holds. */
export function refuseElements(
  { shape, values }: Dense,
  isBad: (value: number) => boolean,
  what: Subject,
  remedy: string,
): void {
  for (let k = 0; k < values.length; k++) {
    if (!isBad(values[k])) continue;
    const place = shape.length === 0 ? "" : ` at ${subscript(k, shape)}`;
    throw new RangeError(`${nameOf(what)} is ${values[k]}${place}. ${remedy}`);
  }
}

/** A checked copy of the user's numbers, none of them NaN. `what` opens any error: `The start of variable "x"`. */
export function readConstant(value: unknown, what: Subject, allowBooleans = false): Dense {
  const shape = readShapeOf(value, what);
  if (shape.includes(0)) throw new RangeError(`${nameOf(what)} is empty. Give at least one number.`);
  const reader = new Reader(shape, what, allowBooleans);
  reader.read(value, 0);
  const dense = { shape, values: reader.values };
  if (dense.values.includes(Number.NaN)) {
    refuseElements(dense, Number.isNaN, what, "Check the data or the calculation that it came from.");
  }
  return dense;
}

/** As `readConstant`, where infinities make no sense either. */
export function readFinite(value: unknown, what: Subject): Dense {
  const dense = readConstant(value, what);
  refuseElements(dense, (element) => !Number.isFinite(element), what, "Give a finite number.");
  return dense;
}
