// Lowers matrix products: to the dense kernels, to linear entries, or to a loop where neither factor is constant.
import { DenseMatrix } from "@softwall/linalg";
import { CODE, type CompressedRows, sizeOf } from "@softwall/model";
import { OPERAND } from "../portable/codes";
import type { ConstantMatrix } from "../program";
import { addressesOf, addressOf, mergeAxes, repeat, transpose, type View } from "../view";
import { type Placed, placedNumber, viewed } from "./places";
import type { TensorBuilder } from "./tensor-builder";

/** A smaller matrix does not repay the call into the dense kernels. */
const FEWEST_DENSE_ENTRIES = 1024;
/** Nor does one with a shorter side, whose product costs little more than copying the vectors. */
const SHORTEST_DENSE_SIDE = 4;
/** With fewer nonzeros than this share, a matrix is sparse however it was given. */
const LEAST_DENSITY = 0.25;

export type Factor = Placed | CompressedRows;

function flipped(view: View): View {
  return transpose(view, [1, 0]);
}

export class Products {
  /** The dense matrices made so far from each array, since a model in a loop may use one many times. */
  private readonly matrices = new Map<Float64Array, Map<string, ConstantMatrix>>();

  constructor(private readonly builder: TensorBuilder) {}

  /** Adds coefficient·left·right to `target`. At most one factor is sparse. */
  add(target: View, left: Factor, right: Factor, coefficient: number): void {
    if (sizeOf(target.shape) === 0) return;
    if ("rowStart" in left) this.addSparse(target, left, false, right as Placed, coefficient);
    else if ("rowStart" in right) {
      this.addSparse(flipped(target), right, true, viewed(left, flipped(left.view)), coefficient);
    } else if (left.data !== null) this.addConstant(target, left.data, left.view, right, coefficient);
    else if (right.data !== null) {
      this.addConstant(flipped(target), right.data, flipped(right.view), viewed(left, flipped(left.view)), coefficient);
    } else this.addLoop(target, left, right, coefficient);
  }

  private addLoop(target: View, left: Placed, right: Placed, coefficient: number): void {
    this.builder.addTerm(
      repeat(target, 1, right.view.shape[0]),
      [CODE.mul, OPERAND, CODE.mul, OPERAND + 1, OPERAND + 2],
      [placedNumber(coefficient), viewed(left, repeat(left.view, 2, 1)), right],
    );
  }

  private addSparse(target: View, matrix: CompressedRows, transposed: boolean, right: Placed, scale: number): void {
    const { rowStart, column, value } = matrix;
    const targets = addressesOf(target);
    const sources = addressesOf(right.view);
    const width = target.shape[1];
    for (let j = 0; j < width; j++) {
      for (let row = 0; row + 1 < rowStart.length; row++) {
        for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
          const to = transposed ? column[entry] : row;
          const from = transposed ? row : column[entry];
          this.builder.addEntry(targets[to * width + j], right, sources[from * width + j], scale * value[entry]);
        }
      }
    }
  }

  private addConstant(target: View, data: Float64Array, view: View, right: Placed, coefficient: number): void {
    const matrix = right.data === null ? this.denseMatrix(data, view) : undefined;
    if (matrix === undefined) this.addSparse(target, nonzerosOf(data, view), false, right, coefficient);
    else this.builder.addProduct(flipped(target), matrix, viewed(right, flipped(right.view)), coefficient);
  }

  /** The matrix for the dense kernels, unless it is too small or too sparse for them. */
  private denseMatrix(data: Float64Array, view: View): ConstantMatrix | undefined {
    const [rows, columns] = view.shape;
    if (rows * columns < FEWEST_DENSE_ENTRIES || Math.min(rows, columns) < SHORTEST_DENSE_SIDE) return undefined;
    const known = this.matrices.get(data) ?? new Map<string, ConstantMatrix>();
    const key = `${view.shape} ${view.strides} ${view.offset}`;
    if (view.index === null && known.has(key)) return known.get(key);
    const entries = entriesOf(data, view);
    if (countNonzeros(entries) < LEAST_DENSITY * entries.length) return undefined;
    const matrix = { rows, columns, entries, kernels: new DenseMatrix(rows, columns, entries) };
    if (view.index === null) this.matrices.set(data, known.set(key, matrix));
    return matrix;
  }
}

/** The entries in row-major order, without a copy where they lie that way already. */
function entriesOf(data: Float64Array, view: View): Float64Array {
  const count = sizeOf(view.shape);
  const [{ strides, offset, index }] = mergeAxes([view]);
  if (index === null && strides.length === 1 && strides[0] === 1) return data.subarray(offset, offset + count);
  const entries = new Float64Array(count);
  for (let k = 0; k < count; k++) entries[k] = data[addressOf(view, k)];
  return entries;
}

function countNonzeros(entries: Float64Array): number {
  let count = 0;
  for (let k = 0; k < entries.length; k++) if (entries[k] !== 0) count++;
  return count;
}

function nonzerosOf(data: Float64Array, view: View): CompressedRows {
  const [rows, columns] = view.shape;
  const entries = entriesOf(data, view);
  const rowStart = new Int32Array(rows + 1);
  const column = new Int32Array(countNonzeros(entries));
  const value = new Float64Array(column.length);
  for (let row = 0, next = 0; row < rows; rowStart[++row] = next) {
    for (let j = 0; j < columns; j++) {
      if (entries[row * columns + j] === 0) continue;
      column[next] = j;
      value[next++] = entries[row * columns + j];
    }
  }
  return { rowStart, column, value };
}
