// The TensorFlow.js bridge: a layer beside the solves that it stands for, and its executor beside the float64 kernels.
import type { Tensor } from "@tensorflow/tfjs";
import { constant, Model, matMul, type Result, type SolveOptions } from "softwall";
import { withTensorFlow } from "softwall/tfjs";
import { backend, tf } from "../../examples/support/tensorflow";
import { count, type Report, type Row, timeBeside } from "../support/figures";
import { fastest, type Job, optimal } from "../support/timing";

const [BATCH, DIMENSIONS] = [128, 50];

/** Samples and features of the dense model. */
const SIZES = [
  [1000, 20],
  [10_000, 100],
  [10_000, 500],
];

/** The backward pass is a difference of two times, so the layer needs more samples. */
const TURNS = { layer: 8, executor: 2 };

/** The most that each pass of the layer should take, beside its peer. */
const MOST = { forward: 1.2, backward: 1 / 3 };

const bridge = withTensorFlow(tf);
const normal = (shape: number[], seed: number): Tensor => tf.randomNormal(shape, 0, 1, "float32", seed);

/** Two batches alternate, so that each warm start is from a point that has moved, as in training. */
async function timeLayer(): Promise<Row[]> {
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

  const seconds = await fastest(
    "Projections onto a simplex",
    [
      ["cold solves", directly(false)],
      ["warm solves", directly(true)],
      ["layer, forward", each(layer)],
      ["layer, forward and backward", each((batch) => gradient(batch, weights))],
    ],
    TURNS.layer,
  );
  const [cold, warm, forward, both] = seconds.map((time) => time / batches.length);
  const work = `${BATCH} projections in ${DIMENSIONS} dimensions`;
  return [
    timeBeside(`Forward pass, ${work}`, forward, "the same warm solves, made directly", warm, MOST.forward),
    timeBeside(`Backward pass, ${work}`, both - forward, "cold solves of the compiled model", cold, MOST.backward),
  ];
}

/** Logistic regression within a ball. Every job solves to the executor's tolerance, and the model is compiled already. */
async function timeExecutor([rows, columns]: readonly number[]): Promise<Row[]> {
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
  const work = `Executor, logistic regression on ${count(rows)} × ${columns}`;
  const job = (name: string, options: SolveOptions): Job => [
    name,
    () => optimal(model, { ...options, tolerance: executor.tolerance }),
  ];
  const jobs = [
    job("executor", { executor }),
    job("float64, by default", {}),
    job("float64, matrixFree", { matrixFree: true }),
  ];
  const [ours, ...peers] = await fastest(work, jobs, TURNS.executor);
  return peers.map((theirs, k) => timeBeside(work, ours, jobs[k + 1][0], theirs));
}

export async function measure(): Promise<Report> {
  const rows = await timeLayer();
  for (const size of SIZES) rows.push(...(await timeExecutor(size)));
  return { rows, note: `The \`tfjs\` rows are for ${backend}.` };
}
