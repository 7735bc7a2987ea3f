// Linear algebra beside its peers: dense LDLᵀ against the processor's limit, and dense products against plain loops.
import { analyse, DenseMatrix } from "@softwall/linalg";
import { atLeast, count, digits, type Report, type Row } from "../support/figures";
import { fastest } from "../support/timing";

interface Job {
  readonly name: string;
  readonly flops: number;
  run(): void;
}

const ORDER = 1000;
const ROWS = 10_000;
const COLUMNS = 100;

/** Enough independent sums to keep every arithmetic unit busy, and few enough to stay in registers. */
const SUMS = 12;
/** As many operations as the factor, so that a busy machine interrupts both alike. */
const STEPS = Math.round(ORDER ** 3 / 3 / (4 * SUMS));

/** The share of the processor's limit that the factor should reach. */
const LEAST_SHARE = 0.5;

/** `for (; steps > 0; steps--) sumₖ = sumₖ·x + x` on f64x2 locals, assembled here so that no compiler can change it. */
function registerLoop(): Job {
  const [steps, x, firstSum] = [0, 2, 3];
  const get = (local: number): number[] => [0x20, local];
  const set = (local: number): number[] => [0x21, local];
  const [splat, add, multiply, firstLane] = [
    [0xfd, 0x14],
    [0xfd, 0xf0, 1],
    [0xfd, 0xf2, 1],
    [0xfd, 0x21, 0],
  ];
  const [loop, end] = [[0x03, 0x40], [0x0b]];
  const countDownAndRepeat = [get(steps), [0x41, 1, 0x6b, 0x22, steps, 0x0d, 0]].flat();
  const sums = Array.from({ length: SUMS }, (_, k) => firstSum + k);
  const body = [
    [1, SUMS + 1, 0x7b], // The f64x2 locals.
    [get(1), splat, set(x)],
    sums.map((sum) => [get(sum - 1), get(x), add, set(sum)]),
    loop,
    sums.map((sum) => [get(sum), get(x), multiply, get(x), add, set(sum)]),
    [countDownAndRepeat, end],
    [get(x), sums.map((sum) => [get(sum), add]), firstLane, end],
  ].flat(4);
  const sized = (bytes: number[]): number[] => [0x80 | (bytes.length & 0x7f), bytes.length >> 7, ...bytes];
  const module = [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    [1, sized([1, 0x60, 2, 0x7f, 0x7c, 1, 0x7c])], // One type: (i32, f64) → f64.
    [3, sized([1, 0])], // One function of it,
    [7, sized([1, 1, "f".charCodeAt(0), 0, 0])], // exported as f.
    [10, sized([1, ...sized(body)])],
  ].flat(2);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(module)));
  const run = exports.f as (steps: number, x: number) => number;
  return { name: "register-only f64x2 multiply and add", flops: 4 * SUMS * STEPS, run: () => run(STEPS, 0.5) };
}

function denseFactor(): Job {
  const start = Int32Array.from({ length: ORDER + 1 }, (_, j) => j * ORDER - (j * (j - 1)) / 2);
  const index = new Int32Array(start[ORDER]);
  const values = new Float64Array(start[ORDER]);
  for (let j = 0, p = 0; j < ORDER; j++) {
    for (let i = j; i < ORDER; i++, p++) {
      index[p] = i;
      values[p] = i === j ? ORDER * (-1) ** j : Math.sin(p);
    }
  }
  const factor = analyse({ size: ORDER, start, index }).createFactor();
  const run = (): void => {
    if (factor.factor(values, ORDER) !== ORDER / 2) throw new Error("The factor has the wrong inertia.");
  };
  return { name: `Dense LDLᵀ of order ${count(ORDER)}`, flops: ORDER ** 3 / 3, run };
}

function multiplyByHand(a: Float64Array, v: Float64Array, out: Float64Array): void {
  const rows = out.length;
  const columns = v.length;
  for (let i = 0, p = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += a[p++] * v[j];
    out[i] = sum;
  }
}

function multiplyTransposedByHand(a: Float64Array, u: Float64Array, out: Float64Array): void {
  const rows = u.length;
  const columns = out.length;
  out.fill(0);
  for (let i = 0, p = 0; i < rows; i++) {
    const scale = u[i];
    for (let j = 0; j < columns; j++) out[j] += a[p++] * scale;
  }
}

function gramByHand(a: Float64Array, weights: Float64Array, out: Float64Array): void {
  const columns = (a.length / weights.length) | 0;
  out.fill(0);
  for (let row = 0; row < weights.length; row++) {
    const end = (row + 1) * columns;
    for (let j = row * columns, p = 0; j < end; j++) {
      const scale = weights[row] * a[j];
      for (let i = j; i < end; i++) out[p++] += a[i] * scale;
    }
  }
}

function denseProducts(): [Job, Job][] {
  const wave = (length: number): Float64Array => Float64Array.from({ length }, (_, i) => Math.sin(i));
  const [a, u, v] = [wave(ROWS * COLUMNS), wave(ROWS), wave(COLUMNS)];
  const [perRow, perColumn, gram] = [wave(ROWS), wave(COLUMNS), wave((COLUMNS * (COLUMNS + 1)) / 2)];
  const matrix = new DenseMatrix(ROWS, COLUMNS, a);
  const pair = (name: string, flops: number, ours: () => void, theirs: () => void): [Job, Job] => [
    { name: `${name}, ${count(ROWS)} × ${COLUMNS}`, flops, run: ours },
    { name: "hand-written loop", flops, run: theirs },
  ];
  return [
    pair(
      "Av",
      2 * a.length,
      () => matrix.multiply(v, perRow),
      () => multiplyByHand(a, v, perRow),
    ),
    pair(
      "Aᵀu",
      2 * a.length,
      () => matrix.multiplyTransposed(u, perColumn),
      () => multiplyTransposedByHand(a, u, perColumn),
    ),
    pair(
      "AᵀDA",
      2 * ROWS * gram.length,
      () => matrix.weightedGram(u, gram),
      () => gramByHand(a, u, gram),
    ),
  ];
}

/** In GFLOP/s, with the `least` that their ratio should be. */
async function compare(ours: Job, theirs: Job, least?: number): Promise<Row> {
  const jobs = [ours, theirs];
  const seconds = await fastest(
    ours.name,
    jobs.map(({ name, run }) => [name, run]),
  );
  const [ourRate, theirRate] = jobs.map(({ flops }, k) => flops / seconds[k] / 1e9);
  const ratio = ourRate / theirRate;
  return {
    work: ours.name,
    ours: `${digits(ourRate)} GFLOP/s`,
    peer: `${theirs.name}: ${digits(theirRate)} GFLOP/s`,
    ratio,
    target: least === undefined ? undefined : atLeast(ratio, least),
  };
}

export async function measure(): Promise<Report> {
  const rows = [await compare(denseFactor(), registerLoop(), LEAST_SHARE)];
  for (const [ours, theirs] of denseProducts()) rows.push(await compare(ours, theirs));
  return { rows };
}
