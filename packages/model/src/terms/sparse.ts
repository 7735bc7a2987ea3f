// Sparse constant matrices, kept in compressed rows with rising columns and no repeats.

import { readFinite, refuseElements } from "../base/constant";
import type { CompressedRows } from "../base/graph";
import { describeValue } from "../base/names";
import { checkKeys } from "../base/options";
import { checkSize, MAX_ELEMENTS } from "../base/shape";
import { leaf, type Term } from "../base/term";

/** A sparse matrix as triplets, or as compressed rows. Indices count from 0, and repeated entries add up. */
export type SparseEntries = {
  readonly shape: readonly number[];
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
} & (
  | { /** The row of each entry. */ readonly rows: ArrayLike<number> }
  | { /** Row i holds the entries from `rowStart[i]` up to `rowStart[i + 1]`. */ readonly rowStart: ArrayLike<number> }
);

/** The row of each entry. */
function expandRows(rowStart: ArrayLike<number>): Int32Array {
  const rows = new Int32Array(rowStart[rowStart.length - 1]);
  for (let row = 0; row + 1 < rowStart.length; row++) rows.fill(row, rowStart[row], rowStart[row + 1]);
  return rows;
}

/** A stable counting sort of `order` by `keys`, each of which is below `count`. */
function sortBy(order: Int32Array, keys: ArrayLike<number>, count: number): Int32Array {
  const next = new Int32Array(count + 1);
  for (const entry of order) next[keys[entry] + 1]++;
  for (let key = 0; key < count; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(order.length);
  for (const entry of order) sorted[next[keys[entry]]++] = entry;
  return sorted;
}

export function compress(
  shape: number[],
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
  values: Float64Array,
): Term {
  const given = new Int32Array(values.length).map((_, entry) => entry);
  const rowStart = new Int32Array(shape[0] + 1);
  const column = new Int32Array(values.length);
  const value = new Float64Array(values.length);
  let count = 0;
  for (const entry of sortBy(sortBy(given, columns, shape[1]), rows, shape[0])) {
    const repeated = rowStart[rows[entry] + 1] > 0 && column[count - 1] === columns[entry];
    if (!repeated) {
      column[count++] = columns[entry];
      rowStart[rows[entry] + 1]++;
    }
    value[count - 1] += values[entry];
  }
  for (let row = 0; row < shape[0]; row++) rowStart[row + 1] += rowStart[row];
  return leaf("sparse", shape, { rowStart, column: column.slice(0, count), value: value.slice(0, count) });
}

function readList(list: unknown, key: string, length?: number): Float64Array {
  const what = `The "${key}" of a sparse matrix`;
  const isEmpty = (list as ArrayLike<number> | undefined)?.length === 0;
  const { shape, values } = isEmpty ? { shape: [0], values: new Float64Array(0) } : readFinite(list, what);
  if (shape.length !== 1) throw new RangeError(`${what} must be a flat array of numbers.`);
  if (length !== undefined && values.length !== length) {
    throw new RangeError(`${what} has length ${values.length}, but must have length ${length}.`);
  }
  return values;
}

function readIndices(list: unknown, key: string, length: number, end: number): Float64Array {
  const values = readList(list, key, length);
  const isOutside = (index: number): boolean => !Number.isInteger(index) || index < 0 || index >= end;
  const remedy = `Give whole numbers from 0 to ${end - 1}.`;
  refuseElements({ shape: [length], values }, isOutside, `The "${key}" of a sparse matrix`, remedy);
  return values;
}

function readRows(entries: SparseEntries, rowCount: number, count: number): ArrayLike<number> {
  if ("rows" in entries === "rowStart" in entries) {
    throw new TypeError('A sparse matrix needs either "rows" (triplets) or "rowStart" (compressed rows), not both.');
  }
  if ("rows" in entries) return readIndices(entries.rows, "rows", count, rowCount);
  const rowStart = readIndices(entries.rowStart, "rowStart", rowCount + 1, count + 1);
  if (rowStart[0] !== 0 || rowStart[rowCount] !== count || rowStart.some((start, row) => start < rowStart[row - 1])) {
    throw new RangeError(`The "rowStart" of a sparse matrix must rise from 0 to the number of entries, ${count}.`);
  }
  return expandRows(rowStart);
}

export function sparseTerm(entries: SparseEntries): Term {
  checkKeys(entries, ["shape", "rows", "rowStart", "columns", "values"], "sparse");
  const { shape } = entries;
  const isLength = (length: number): boolean => Number.isInteger(length) && length >= 1 && length <= MAX_ELEMENTS;
  if (!Array.isArray(shape) || shape.length !== 2 || !shape.every(isLength)) {
    throw new RangeError(
      `The shape of a sparse matrix is ${describeValue(shape)}. ` +
        `Give [rows, columns], as whole numbers from 1 to ${MAX_ELEMENTS.toLocaleString("en")}.`,
    );
  }
  const values = readList(entries.values, "values");
  const columns = readIndices(entries.columns, "columns", values.length, shape[1]);
  return compress([...shape], readRows(entries, shape[0], values.length), columns, values);
}

export function transposeSparse({ shape, detail }: Term): Term {
  const { rowStart, column, value } = detail as CompressedRows;
  return compress([shape[1], shape[0]], column, expandRows(rowStart), value);
}

/** A sparse matrix as a dense constant. Any other term is returned as it is. */
export function densify(term: Term): Term {
  if (term.operation !== "sparse") return term;
  const [rows, columns] = term.shape;
  checkSize(term.shape, "A sparse matrix outside matMul, dot and transpose is made dense. This one");
  const { rowStart, column, value } = term.detail as CompressedRows;
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) values[row * columns + column[k]] = value[k];
  }
  return leaf("constant", term.shape, values);
}
