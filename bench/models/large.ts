// The largest models, and one measured solve of any of them.
import { Model, type Status, solve, type Times } from "softwall";
import { randomVector } from "../support/random";
import { controlModel } from "./control";
import { labelledSamples, logisticLoss } from "./logistic";

function ridgeLogistic(rows: number, columns: number): Model {
  const model = new Model();
  const weights = model.variable("weights", { shape: [columns], lower: -0.2, upper: 0.2 });
  model.minimize(logisticLoss(labelledSamples(rows, columns), weights).add(weights.square().sum().mul(1e-3)));
  return model;
}

/** Its one row is dense, and must not make the factor so. */
function sharedBudget(size: number): Model {
  const model = new Model();
  const x = model.variable("x", { shape: [size], lower: 0 });
  model.minimize(x.sub(randomVector(size, 1)).square().add(x.exp().mul(0.1)).sum());
  model.subjectTo(x.sum().eq(size / 10));
  return model;
}

const MODELS = {
  "Control, 100,000 variables": () => controlModel(1e5).model,
  "Control, 1,000,000 variables": () => controlModel(1e6).model,
  "Ridge logistic regression, 10,000 × 2,000": () => ridgeLogistic(10_000, 2000),
  "One constraint on the sum of 200,000 variables": () => sharedBudget(200_000),
};

export interface Trial {
  readonly name: keyof typeof MODELS;
  readonly timeLimit: number;
}

export interface Measurement {
  readonly status: Status;
  readonly steps: number;
  /** Seconds to make the data and the model. */
  readonly building: number;
  /** Seconds inside `solve`, by the caller's clock. */
  readonly solving: number;
  readonly times: Times;
  /** The process's peak resident memory. */
  readonly bytes: number;
}

export function buildAndSolve({ name, timeLimit }: Trial): Measurement {
  const started = performance.now();
  const model = MODELS[name]();
  const built = performance.now();
  const { status, iterations, times } = solve(model, { timeLimit });
  const [building, solving] = [(built - started) / 1000, (performance.now() - built) / 1000];
  return { status, steps: iterations, building, solving, times, bytes: 1024 * process.resourceUsage().maxRSS };
}
