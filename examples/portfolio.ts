// A portfolio and its efficient frontier. Run it with `npx tsx examples/portfolio.ts`.

// %% [markdown]
// # A portfolio and its frontier
//
// Spread a fund over six assets so as to earn a target return with the least risk. The figures are invented. Each asset's
// return is its mean, plus its exposure to two market factors, plus noise of its own.

// %%
import { Model, matMul, solve, sweep } from "softwall";
import { plotSweep } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const ASSETS = [
  { name: "bills", mean: 0.02, exposure: [0, 0.01], noise: 0.01 },
  { name: "bonds", mean: 0.04, exposure: [0.01, 0.06], noise: 0.02 },
  { name: "property", mean: 0.06, exposure: [0.08, 0.04], noise: 0.08 },
  { name: "shares", mean: 0.08, exposure: [0.15, -0.01], noise: 0.04 },
  { name: "ventures", mean: 0.12, exposure: [0.22, -0.03], noise: 0.18 },
  { name: "gold", mean: 0.035, exposure: [-0.04, 0.02], noise: 0.14 },
];
const means = ASSETS.map(({ mean }) => mean);
const exposures = ASSETS.map(({ exposure }) => exposure);
const noises = ASSETS.map(({ noise }) => noise);

// %% [markdown]
// ## The model
//
// The weights are one vector variable. Its bounds forbid short sales, and more than half the fund in one asset. The
// variance is written through the factors, so the covariance matrix is never formed.

// %%
const model = new Model();
const weights = model.variable("weights", { shape: [ASSETS.length], lower: 0, upper: 0.5 });
const target = model.parameter("target", 0.06);

const variance = matMul(weights, exposures).square().sum().add(weights.mul(noises).square().sum());
const expected = weights.dot(means);
model.minimize(variance);
model.subjectTo("invested", weights.sum().eq(1));
const earns = model.subjectTo("earns", expected.ge(target));

console.log(`${checked(solve(model))}\n`);

// %% [markdown]
// ## The frontier
//
// `sweep` solves for each target, starting from the solution for its neighbour. A result can evaluate any expression, so
// the risk need not be part of the model. The dual is the price, in variance, of asking for more.

// %%
const targets = Array.from({ length: 25 }, (_, k) => 0.0375 + 0.0025 * k);
const frontier = (await sweep(model, target, targets)).map((result) => checked(result));
const risk = variance.sqrt();

const percent = (share: number): string => fixed(100 * share, 1);
table(
  "The frontier, in per cent",
  frontier
    .filter((_, k) => k % 4 === 0)
    .map((result) => ({
      return: fixed(100 * result.value(expected), 2),
      risk: percent(result.value(risk)),
      ...Object.fromEntries(result.value(weights).map((weight, k) => [ASSETS[k].name, percent(weight)])),
      dual: fixed(result.dual(earns), 3),
    })),
);

// The dual is the frontier's slope, which a central difference also gives.
const [before, middle, after] = frontier.slice(9, 12);
checkNear("The dual", middle.dual(earns), (after.objective - before.objective) / 0.005, 1e-3);

// %%
const labels = { title: "The efficient frontier", xLabel: "risk, % a year", yLabel: "expected return, % a year" };
save("portfolio.svg", await plotSweep(frontier, { x: risk.mul(100), y: expected.mul(100), ...labels }));
