// Hock and Schittkowski's problem 71, beside NLopt's SLSQP with hand-written gradients.

import { Model } from "softwall";
import { type Report, timeBeside } from "../support/figures";
import { nlopt, type Optimiser, type Smooth } from "../support/nlopt";
import { fastest, largestDifference, optimal } from "../support/timing";

const START = [1, 5, 5, 1];
const SOLUTION = [1, 4.74299963, 3.82114998, 1.37940829];

/** Both solvers must come this close to the solution. SLSQP gets the loosest tolerance with which it does. */
const ACCURACY = 1e-6;
const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

/** With rows held only to `ACCURACY`, SLSQP stays 4e-6 from the solution at every tolerance. */
const ROW_TOLERANCE = 1e-8;

/** V8 optimises the code that runs once a solve only after some 20,000 solves, so both sides get a few seconds. */
const TURNS = 12;

function hs71(): Model {
  const model = new Model();
  const x = model.variable("x", { shape: [4], lower: 1, upper: 5, start: START });
  const [a, b, c, d] = START.map((_, i) => x.at(i));
  model.minimize(a.mul(d).mul(a.add(b).add(c)).add(c));
  model.subjectTo(a.mul(b).mul(c).mul(d).ge(25));
  model.subjectTo(x.square().sum().eq(40));
  return model;
}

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

function slsqp(tolerance: number): Optimiser {
  const optimiser = new nlopt.Optimize(nlopt.Algorithm.LD_SLSQP, START.length);
  optimiser.setLowerBounds([1, 1, 1, 1]);
  optimiser.setUpperBounds([5, 5, 5, 5]);
  optimiser.setMinObjective(objective, tolerance);
  optimiser.addInequalityConstraint(product, ROW_TOLERANCE);
  optimiser.addEqualityConstraint(sphere, ROW_TOLERANCE);
  return optimiser;
}

const isAccurate = ({ x }: { x: ArrayLike<number> }): boolean => largestDifference(x, SOLUTION) <= ACCURACY;

export async function measure(): Promise<Report> {
  await nlopt.ready;
  const model = hs71();
  const peer = TOLERANCES.map(slsqp).find((optimiser) => isAccurate(optimiser.optimize(START)));
  if (!peer || !isAccurate(optimal(model))) throw new Error(`${peer ? "softwall" : "SLSQP"} missed HS71's solution.`);
  const work = "HS71, compiled";
  const [ours, theirs] = await fastest(
    work,
    [
      ["softwall", () => optimal(model)],
      ["SLSQP", () => peer.optimize(START)],
    ],
    TURNS,
  );
  return { rows: [timeBeside(work, ours, "nlopt-js SLSQP", theirs, 1)] };
}
