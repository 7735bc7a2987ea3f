// Logistic regression on seeded data.
import { constant, type Expression } from "softwall";
import { randomVector } from "../support/random";

/** The share of a label that is noise, so that the classes overlap. */
const NOISE = 0.3;

/** A row for each sample: its features times its label of ±1. */
export function labelledSamples(rows: number, columns: number): Float64Array {
  const [samples, truth, noise] = [randomVector(rows * columns, 1), randomVector(columns, 2), randomVector(rows, 3)];
  for (let i = 0; i < rows; i++) {
    const row = samples.subarray(i * columns, (i + 1) * columns);
    let score = 0;
    for (let j = 0; j < columns; j++) score += row[j] * truth[j];
    if (score / Math.sqrt(columns) + NOISE * noise[i] < 0) for (let j = 0; j < columns; j++) row[j] = -row[j];
  }
  return samples;
}

/** The mean of log(1 + exp(−a·w)) over the rows a of `samples`. */
export function logisticLoss(samples: Float64Array, weights: Expression<1>): Expression<0> {
  return constant(samples).reshape([-1, weights.shape[0]]).matMul(weights).neg().softplus().mean();
}
