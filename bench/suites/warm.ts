// Newton steps after a 1% change in a parameter: from the last result, beside the model's own start.
import { constant, Model, type Parameter, type Result } from "softwall";
import { controlModel } from "../models/control";
import { median, type Report, type Row } from "../support/figures";
import { randomVector } from "../support/random";
import { optimal } from "../support/timing";

const CHANGES = 25;
const [ASSETS, FACTORS] = [200, 10];
const CONTROL_VARIABLES = 600;

/** The least variance for a target return, with no short sales and at most 5% in one asset. */
function portfolioModel(): { model: Model; target: Parameter<0> } {
  const exposures = constant(randomVector(ASSETS * FACTORS, 1).map((u) => 0.03 + 0.08 * u)).reshape([ASSETS, FACTORS]);
  const noises = randomVector(ASSETS, 2).map((u) => 0.15 + 0.1 * u);
  const means = randomVector(ASSETS, 3).map((u) => 0.07 + 0.05 * u);
  const model = new Model();
  const weights = model.variable("weights", { shape: [ASSETS], lower: 0, upper: 0.05 });
  const target = model.parameter("target", 0.085);
  model.minimize(weights.matMul(exposures).square().sum().add(weights.mul(noises).square().sum()));
  model.subjectTo(weights.sum().eq(1));
  model.subjectTo(weights.dot(means).ge(target));
  return { model, target };
}

type Counts = Pick<Result, "iterations" | "factorizations">;

function countRow(work: string, solves: readonly { warm: Counts; cold: Counts }[], count: keyof Counts): Row {
  const ratio = median(solves.map(({ warm, cold }) => warm[count] / cold[count]));
  return {
    work,
    ours: `${median(solves.map(({ warm }) => warm[count]))}`,
    peer: `a cold start: ${median(solves.map(({ cold }) => cold[count]))}`,
    ratio,
    target: count === "iterations" ? { text: "≤ 1/3", met: ratio <= 1 / 3 } : undefined,
  };
}

function compareSteps(name: string, model: Model, parameter: Parameter<0>): Row[] {
  let last = optimal(model);
  const solves = Array.from({ length: CHANGES }, () => {
    parameter.set(1.01 * parameter.value);
    last = optimal(model, { start: last });
    return { warm: last, cold: optimal(model) };
  });
  return [
    countRow(`${name}, warm start: median Newton steps`, solves, "iterations"),
    countRow(`${name}, warm start: median factorisations`, solves, "factorizations"),
  ];
}

export function measure(): Report {
  const limited = controlModel(CONTROL_VARIABLES);
  const free = controlModel(CONTROL_VARIABLES, Number.NEGATIVE_INFINITY);
  const fine = controlModel(5 * CONTROL_VARIABLES);
  const portfolio = portfolioModel();
  return {
    rows: [
      ...compareSteps("Control with bounds on the force", free.model, free.displacement),
      ...compareSteps("Control with bounds on the force and the speed", limited.model, limited.displacement),
      ...compareSteps("The same on a grid five times as fine", fine.model, fine.displacement),
      ...compareSteps("Portfolio", portfolio.model, portfolio.target),
    ],
  };
}
