// Hock and Schittkowski's problem 71 for NLopt's SLSQP, with hand-written gradients.
import { nlopt, type Optimiser, type Smooth } from "../support/nlopt";
import { SOLUTION, START } from "./hs71";

/** Both solvers must come this close to the solution. SLSQP gets the loosest tolerance with which it does. */
const ACCURACY = 1e-6;
const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

/** With rows held only to `ACCURACY`, SLSQP stays 4e-6 from the solution at every tolerance. */
const ROW_TOLERANCE = 1e-8;

const objective: Smooth = (x, gradient) => {
  const sum = x[0] + x[1] + x[2];
  if (gradient) {
    gradient[0] = x[3] * (x[0] + sum);
    gradient[1] = x[0] * x[3];
    gradient[2] = x[0] * x[3] + 1;
    gradient[3] = x[0] * sum;
  }
  return x[0] * x[3] * sum + x[2];
};

const product: Smooth = (x, gradient) => {
  const all = x[0] * x[1] * x[2] * x[3];
  if (gradient) for (let i = 0; i < 4; i++) gradient[i] = -all / x[i];
  return 25 - all;
};

const sphere: Smooth = (x, gradient) => {
  if (gradient) for (let i = 0; i < 4; i++) gradient[i] = 2 * x[i];
  return x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3] - 40;
};

export function slsqp(tolerance: number): Optimiser {
  const optimiser = new nlopt.Optimize(nlopt.Algorithm.LD_SLSQP, START.length);
  optimiser.setLowerBounds([1, 1, 1, 1]);
  optimiser.setUpperBounds([5, 5, 5, 5]);
  optimiser.setMinObjective(objective, tolerance);
  optimiser.addInequalityConstraint(product, ROW_TOLERANCE);
  optimiser.addEqualityConstraint(sphere, ROW_TOLERANCE);
  return optimiser;
}

export const isAccurate = ({ x }: { x: ArrayLike<number> }): boolean =>
  SOLUTION.every((value, i) => Math.abs(x[i] - value) <= ACCURACY);

export async function loosestTolerance(): Promise<number> {
  await nlopt.ready;
  const loosest = TOLERANCES.find((tolerance) => isAccurate(slsqp(tolerance).optimize(START)));
  if (loosest === undefined) throw new Error("SLSQP missed HS71's solution.");
  return loosest;
}
