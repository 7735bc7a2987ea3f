// Shapes and tensors in a document. A tensor that repeats itself along an axis is written without the repeats.
import {
  broadcastShapes,
  broadcastTo,
  type Dense,
  formatShape,
  MAX_ELEMENTS,
  MAX_RANK,
  readStrided,
  type Shape,
  sameShape,
  sizeOf,
  stridesOf,
} from "@softwall/model";
import {
  Damage,
  isObject,
  type Json,
  type Read,
  readList,
  readObject,
  real,
  reals,
  whole,
  within,
  writeReals,
} from "./codec";

/** The most numbers that a document's tensors may come to with their repeats: 8 GB, and room for the largest model. */
const MAX_NUMBERS = 1_000_000_000;

export function checkShape(shape: Shape): Shape {
  if (shape.length > MAX_RANK) throw new Damage(`has ${shape.length} axes, which is over the limit of ${MAX_RANK}`);
  if (sizeOf(shape) <= MAX_ELEMENTS) return shape;
  throw new Damage(
    `is too large: ${formatShape(shape)} is over the limit of ${MAX_ELEMENTS.toLocaleString("en")} elements`,
  );
}

/** A scalar's shape is left out. */
export function writeShape(shape: Shape): Json | undefined {
  return shape.length > 0 ? shape : undefined;
}

export function readShape(json: unknown = []): Shape {
  return Object.freeze(checkShape(readList(json, whole(1).read)));
}

function repeatsAlong({ shape, values }: Dense, axis: number): boolean {
  const stride = stridesOf(shape)[axis];
  const span = stride * shape[axis];
  for (let k = 0; k < values.length; k++) {
    if (k % span >= stride && !Object.is(values[k], values[k - stride])) return false;
  }
  return true;
}

/** A run costs about as much text as this many plain rows of one number. */
const ROWS_PER_RUN = 4;

/** The first row of each run of equal rows along the first axis, unless the runs are too short to save any text. */
function runStarts({ shape, values }: Dense): number[] | undefined {
  const size = values.length / shape[0];
  const starts = [0];
  for (let k = size; k < values.length && starts.length * ROWS_PER_RUN <= shape[0]; k++) {
    const row = Math.floor(k / size);
    if (row !== starts.at(-1) && !Object.is(values[k], values[k - size])) starts.push(row);
  }
  return starts.length * ROWS_PER_RUN <= shape[0] ? starts : undefined;
}

function writeRuns({ shape: [length, ...row], values }: Dense, starts: readonly number[]): Json {
  const size = sizeOf(row);
  const runs = starts.map((start, k) => [
    (starts[k + 1] ?? length) - start,
    writeTensor(values.subarray(start * size, (start + 1) * size), row),
  ]);
  return { runs };
}

/** One number for all elements, runs of equal rows, a smaller tensor that broadcasts, or else every element. */
export function writeTensor(values: Float64Array, shape: Shape): Json {
  const core = shape.map((length, axis) => (repeatsAlong({ shape, values }, axis) ? 1 : length));
  if (sizeOf(core) === 1) return real.write(values[0]);
  const starts = core[0] > 1 && runStarts({ shape, values });
  if (starts) return writeRuns({ shape, values }, starts);
  if (sameShape(core, shape)) return writeReals(values);
  return { shape: core, values: writeReals(readStrided(values, 0, stridesOf(shape), core)) };
}

/** Fills `values` with copies of its first `size` elements. */
function repeatFirst(values: Float64Array, size: number): void {
  for (let filled = size; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
}

function readCore(json: unknown, shape: Shape, read: Read<number>): Dense {
  if (Array.isArray(json)) return { shape, values: reals(sizeOf(shape), read).read(json) };
  if (!isObject(json)) return { shape: [], values: Float64Array.of(read(json)) };
  return readObject(json, (field) => {
    const core = field("shape", readShape);
    const common = broadcastShapes(shape, core);
    if (!common || !sameShape(common, shape)) {
      throw new Damage(`has shape ${formatShape(core)}, which does not broadcast to ${formatShape(shape)}`);
    }
    return { shape: core, values: field("values", reals(sizeOf(core), read).read) };
  });
}

/**
 * Reads the tensors of one document. A few characters can stand for millions of numbers, so the repeats are written
 * only once the whole document has been found sound. Until then they are pages that nothing has touched.
 */
export class TensorReader {
  private numbers = 0;
  private readonly pending: (() => void)[] = [];

  allocate(size: number): Float64Array {
    this.numbers += size;
    if (this.numbers <= MAX_NUMBERS) return new Float64Array(size);
    throw new Damage(
      `is too large: it takes the tensors over the limit of ${MAX_NUMBERS.toLocaleString("en")} numbers`,
    );
  }

  fill(target: Float64Array, value: number): void {
    if (!Object.is(value, 0)) this.pending.push(() => target.fill(value));
  }

  readInto(target: Float64Array, json: unknown, shape: Shape, read: Read<number>): void {
    if (isObject(json) && "runs" in json && shape.length > 0) {
      readObject(json, (field) => field("runs", (runs) => this.readRuns(target, runs, shape, read)));
      return;
    }
    const core = readCore(json, shape, read);
    if (core.values.length === target.length) target.set(core.values);
    else if (core.values.length === 1) this.fill(target, core.values[0]);
    else this.pending.push(() => target.set(broadcastTo(core, shape)));
  }

  read(json: unknown, shape: Shape, read: Read<number>): Float64Array {
    const values = this.allocate(sizeOf(shape));
    this.readInto(values, json, shape, read);
    return values;
  }

  /** Completes every tensor that has been read. */
  expand(): void {
    for (const fill of this.pending.splice(0)) fill();
  }

  private readRuns(target: Float64Array, json: unknown, [length, ...row]: Shape, read: Read<number>): void {
    const size = sizeOf(row);
    let rows = 0;
    readList(json, (pair) => {
      const [count, tensor] = readList(pair, (item) => item, 2);
      const first = rows;
      rows += within(0, count, whole(1, length - first).read);
      const run = target.subarray(first * size, rows * size);
      within(1, tensor, () => this.readInto(run.subarray(0, size), tensor, row, read));
      this.pending.push(() => repeatFirst(run, size));
    });
    if (rows < length) throw new Damage(`has ${rows} rows, but must have ${length}`);
  }
}
