// The TensorFlow.js bridge: a layer beside the solves that it stands for, and its executor beside the float64 kernels.
import type { Tensor } from "@tensorflow/tfjs";
import benny from "benny";
import { constant, Model, matMul, type Result, type SolveOptions, solve } from "softwall";
import { withTensorFlow } from "softwall/tfjs";
import { backend, tf } from "../examples/support/tensorflow";

/** Two ways to do a job, in seconds, each from its fastest sample. */
export interface Comparison {
  readonly work: string;
  readonly peer: string;
  readonly ours: number;
  readonly theirs: number;
  /** `ours` over `theirs`. */
  readonly ratio: number;
}

export interface TensorFlowFigures {
  /** It is native only where `@tensorflow/tfjs-node` loads. */
  readonly backend: string;
  readonly layer: readonly Comparison[];
  readonly executor: readonly Comparison[];
}

type Job = readonly [name: string, run: () => void];

const [BATCH, DIMENSIONS] = [128, 50];

/** Samples and features of the dense model. */
const SIZES = [
  [1000, 20],
  [10_000, 100],
  [10_000, 500],
];

/** Each job is timed this many times in turn with its peers, so that a busy spell cannot fall on one alone. */
const TURNS = { layer: 8, executor: 2 };

/** Samples are single calls, so that the fastest is one that nothing interrupted. */
const SAMPLING = { minTime: 0.001, maxTime: 0.3, minSamples: 1, initCount: 1 };

const bridge = withTensorFlow(tf);
const normal = (shape: number[], seed: number): Tensor => tf.randomNormal(shape, 0, 1, "float32", seed);

async function fastest(title: string, count: number, jobs: readonly Job[]): Promise<number[]> {
  const turns = Array.from({ length: count }, () => jobs).flat();
  const { results } = await benny.suite(
    title,
    ...turns.map(([name, run], k) => benny.add(`${k} ${name}`, run, SAMPLING)),
  );
  return jobs.map((_, k) =>
    Math.min(...results.filter((_, turn) => turn % jobs.length === k).map(({ details }) => details.min)),
  );
}

function comparison(work: string, ours: number, peer: string, theirs: number): Comparison {
  return { work, peer, ours, theirs, ratio: ours / theirs };
}

function optimal(model: Model, options: SolveOptions): Result {
  const result = solve(model, options);
  if (result.status !== "optimal") throw new Error(`A timed solve ended with status ${result.status}.`);
  return result;
}

/** Two batches alternate, so that each warm start is from a point that has moved, as in training. */
async function timeLayer(): Promise<Comparison[]> {
  const model = new Model();
  const x = model.variable("x", { shape: [DIMENSIONS], lower: 0 });
  const point = model.parameter("point", new Float64Array(DIMENSIONS));
  model.minimize(x.sub(point).square().sum());
  model.subjectTo(x.sum().eq(1));
  const layer = bridge.layer(model, { inputs: [point], output: x });

  const first = normal([BATCH, DIMENSIONS], 1).mul(0.2);
  const batches = [first, first.add(normal([BATCH, DIMENSIONS], 2).mul(0.02))];
  const samples = batches.map((batch) => (batch.arraySync() as number[][]).map((row) => Float64Array.from(row)));
  const weights = normal([BATCH, DIMENSIONS], 3);
  const earlier: Result[] = [];
  const directly = (warm: boolean) => (): void => {
    for (const batch of samples) {
      for (const [k, sample] of batch.entries()) {
        point.set(sample);
        const result = optimal(model, { start: warm ? earlier[k] : undefined });
        if (warm) earlier[k] = result;
      }
    }
  };
  const gradient = tf.grad((batch) => layer(batch));
  const each = (run: (batch: Tensor) => Tensor) => (): void => tf.dispose(batches.map((batch) => run(batch)));

  const seconds = await fastest("Projections onto a simplex", TURNS.layer, [
    ["cold solves", directly(false)],
    ["warm solves", directly(true)],
    ["layer, forward", each(layer)],
    ["layer, forward and backward", each((batch) => gradient(batch, weights))],
  ]);
  const [cold, warm, forward, both] = seconds.map((time) => time / batches.length);
  const work = `${BATCH} projections in ${DIMENSIONS} dimensions`;
  return [
    comparison(`Forward pass, ${work}`, forward, "the same warm solves, made directly", warm),
    comparison(`Backward pass, ${work}`, both - forward, "cold solves of the compiled model", cold),
  ];
}

/** Logistic regression within a ball. Every job solves to the executor's tolerance, and the model is compiled already. */
async function timeExecutor([rows, columns]: readonly number[]): Promise<Comparison[]> {
  const model = new Model();
  const w = model.variable("w", { shape: [columns] });
  tf.tidy(() => {
    const features = normal([rows, columns], 4);
    const scores = features.matMul(normal([columns, 1], 5)).div(Math.sqrt(columns));
    const labels = scores.add(normal([rows, 1], 6)).sign();
    model.minimize(
      matMul(constant(features.mul(labels)), w)
        .neg()
        .softplus()
        .mean(),
    );
  });
  model.subjectTo(w.square().sum().le(1));
  const { executor } = bridge;
  const work = `Executor, logistic regression on ${rows} × ${columns}`;
  const job = (name: string, options: SolveOptions): Job => [
    name,
    () => optimal(model, { ...options, tolerance: executor.tolerance }),
  ];
  const jobs = [
    job("executor", { executor }),
    job("float64, by default", {}),
    job("float64, matrixFree", { matrixFree: true }),
  ];
  const [ours, ...peers] = await fastest(work, TURNS.executor, jobs);
  return peers.map((theirs, k) => comparison(work, ours, jobs[k + 1][0], theirs));
}

export async function benchmarkTensorFlow(): Promise<TensorFlowFigures> {
  const layer = await timeLayer();
  const executor: Comparison[] = [];
  for (const size of SIZES) executor.push(...(await timeExecutor(size)));
  return { backend, layer, executor };
}
