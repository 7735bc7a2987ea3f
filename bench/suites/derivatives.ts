// Values, gradients and Hessian-vector products, beside hand-written loops, rose and TensorFlow.js.
import { compile, type Model } from "softwall";
import { labelledSamples } from "../models/logistic";
import * as losses from "../models/losses";
import { count, type Report, type Row, timeBeside } from "../support/figures";
import { randomVector } from "../support/random";
import { fastest, type Job, largestDifference } from "../support/timing";

const CHAIN = 100_000;
const [ROWS, COLUMNS] = [10_000, 100];

const MOST_BESIDE_HAND = 1.3;
const MOST_BESIDE_GRADIENT = 3;

/** The relative error that rounding can explain. */
const [FLOAT64, FLOAT32] = [1e-10, 1e-3];

interface Case {
  readonly name: string;
  readonly model: Model;
  readonly size: number;
  readonly byHand: losses.ValueAndGradient;
}

/** Each call gets a point that differs from the last in every element, so that nothing can be reused. */
function atFreshPoints(size: number, run: (x: Float64Array, out: Float64Array) => void): () => void {
  const points = [randomVector(size, 1), randomVector(size, 2)];
  const out = new Float64Array(size);
  let calls = 0;
  return () => {
    run(points[calls++ % points.length], out);
  };
}

/** Throws unless `run` gives what the hand-written loop does. */
function checkedJob(name: string, run: losses.ValueAndGradient, { size, byHand }: Case, accuracy: number): Job {
  const [x, gradient, expected] = [randomVector(size, 3), new Float64Array(size), new Float64Array(size)];
  const valueError = Math.abs(run(x, gradient) / byHand(x, expected) - 1);
  const gradientError = largestDifference(gradient, expected) / largestDifference(expected, new Float64Array(size));
  if (!(Math.max(valueError, gradientError) <= accuracy))
    throw new Error(`${name} and the hand-written loop disagree.`);
  return [name, atFreshPoints(size, run)];
}

const gradientWork = ({ name }: Case): string => `${name}: value and gradient`;

async function besideHand(of: Case): Promise<{ seconds: number; rows: Row[] }> {
  const problem = compile(of.model);
  const ours: losses.ValueAndGradient = (x, gradient) => {
    problem.gradient(x, gradient);
    return problem.objective(x);
  };
  const [noMultipliers, direction] = [new Float64Array(0), randomVector(of.size, 4)];
  const [seconds, byHand, product] = await fastest(of.name, [
    checkedJob("softwall", ours, of, FLOAT64),
    ["by hand", atFreshPoints(of.size, of.byHand)],
    ["product", atFreshPoints(of.size, (x, out) => problem.hessianProduct(x, noMultipliers, direction, out))],
  ]);
  const rows = [
    timeBeside(gradientWork(of), seconds, "hand-written loop", byHand, MOST_BESIDE_HAND),
    timeBeside(`${of.name}: Hessian-vector product`, product, "value and gradient", seconds, MOST_BESIDE_GRADIENT),
  ];
  return { seconds, rows };
}

async function besideLibrary(of: Case, ours: number, library: Job): Promise<Row> {
  const [theirs] = await fastest(`${of.name} in ${library[0]}`, [library]);
  return timeBeside(gradientWork(of), ours, library[0], theirs);
}

function cases(samples: Float64Array): Case[] {
  const chain = { size: CHAIN, byHand: losses.rosenbrockByHand };
  return [
    { ...chain, name: `Rosenbrock, ${count(CHAIN)} variables, as tensors`, model: losses.rosenbrockAsTensors(CHAIN) },
    { ...chain, name: `Rosenbrock, ${count(CHAIN)} variables, as a loop`, model: losses.rosenbrockAsLoop(CHAIN) },
    {
      name: `Logistic loss, ${count(ROWS)} × ${COLUMNS}`,
      model: losses.logisticModel(samples, COLUMNS),
      size: COLUMNS,
      byHand: (weights, gradient) => losses.logisticByHand(samples, weights, gradient),
    },
  ];
}

export async function measure(): Promise<Report> {
  const samples = labelledSamples(ROWS, COLUMNS);
  const [tensors, loop, logistic] = cases(samples);
  const timed = [await besideHand(tensors), await besideHand(loop), await besideHand(logistic)];

  // These load last. They grow WebAssembly memories, after which V8 slows every typed-array loop in the process.
  const { rosenbrockInRose } = await import("../models/losses-in-rose");
  const { backend, logisticInTensorFlow, rosenbrockInTensorFlow } = await import("../models/losses-in-tfjs");
  const peers: [Case, number, Job][] = [
    [tensors, timed[0].seconds, checkedJob("rose", await rosenbrockInRose(CHAIN), tensors, FLOAT64)],
    [tensors, timed[0].seconds, checkedJob("`tf.grad`", rosenbrockInTensorFlow, tensors, FLOAT32)],
    [logistic, timed[2].seconds, checkedJob("`tf.grad`", logisticInTensorFlow(samples, COLUMNS), logistic, FLOAT32)],
  ];
  const rows = timed.flatMap((each) => each.rows);
  for (const peer of peers) rows.push(await besideLibrary(...peer));
  return { rows, note: `\`tf.grad\` ran in ${backend}.` };
}
