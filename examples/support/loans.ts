// Made-up loan applications, generated from a seed. They describe no real people.
import type { Tensor1D, Tensor2D } from "@tensorflow/tfjs";
import { tf } from "./tensorflow";

/** Each is in standard deviations from the mean of group A. */
export const FEATURES = ["income", "savings", "debt", "years employed", "late payments"];

export interface Loans {
  readonly features: Tensor2D;
  /** 1 where the loan was repaid. */
  readonly repaid: Tensor1D;
  /** 1 for group B, which has lower incomes and savings, and 0 for group A. It is not a feature. */
  readonly group: Tensor1D;
}

export function generateLoans(count: number, seed: number): Loans {
  return tf.tidy(() => {
    const draws = tf.randomNormal([count, FEATURES.length + 2], 0, 1, "float32", seed);
    const [membership, luck] = tf.unstack(draws.slice([0, FEATURES.length]), 1);
    const group = membership.greater(0.25).cast("float32") as Tensor1D;
    const disadvantage = tf.outerProduct(group, tf.tensor1d([1.2, 1, 0, 0, 0]));
    const features = draws.slice(0, [count, FEATURES.length]).sub<Tensor2D>(disadvantage);
    const [income, savings, debt, employed, late] = tf.unstack(features, 1);
    const strain = debt.sub(income.mul(0.5)).softplus();
    const score = tf.addN([savings.mul(0.5), employed.tanh(), late.mul(-0.8), strain.mul(-1.5), luck.mul(0.5)]);
    return { features, repaid: score.greater(-1.5).cast("float32") as Tensor1D, group };
  });
}
