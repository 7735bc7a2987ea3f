// The uncertainty of a fit. Run it with `npx tsx examples/error-bars.ts`.

// %% [markdown]
// # How well do the data determine a curve?
//
// An enzyme works at the rate V·c/(K + c), where c is the concentration of its substrate, V the greatest rate, and K the
// concentration that gives half of it. We have a reading at each of ten concentrations, and know that the larger readings
// are the noisier. The readings here are made up, so the true curve is known.

// %%
import * as Plot from "@observablehq/plot";
import { type Expression, fitStatistics, formula, Model, type Operand, solve } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const TRUTH = { V: 200, K: 1.5 };
const trueRate = (c: number): number => (TRUTH.V * c) / (TRUTH.K + c);

const concentrations = [0.2, 0.4, 0.7, 1, 1.5, 2, 2.6, 3.3, 4.1, 5];
const noise = concentrations.map((c) => 3 + 0.05 * trueRate(c));
const readings = concentrations.map((c, k) => trueRate(c) + Math.SQRT2 * noise[k] * Math.sin(k * k + 1));

// %% [markdown]
// ## A weighted fit
//
// Each residual is divided by its reading's noise, so that all are equally uncertain. `fitStatistics` takes the same
// residuals that the objective squares.

// %%
const model = new Model();
const V = model.variable("V", { lower: 0, start: 100 });
const K = model.variable("K", { lower: 0, start: 1 });
const rate = (c: Operand): Expression<1> => formula<1>`${V} * ${c} / (${K} + ${c})`;
const residuals = rate(concentrations).sub(readings).div(noise);
model.minimize(residuals.square().sum());

const result = checked(solve(model));
const statistics = fitStatistics(result, residuals);
console.log(`${statistics.message}\n`);

// %% [markdown]
// Any expression has an error. The efficiency V/K is known better than the errors of V and K suggest, because those two
// err together.

// %%
const quantities = [
  { name: "V", expression: V, truth: TRUTH.V },
  { name: "K", expression: K, truth: TRUTH.K },
  { name: "V/K", expression: V.div(K), truth: TRUTH.V / TRUTH.K },
];
table(
  "Estimates",
  quantities.map(({ name, expression, truth }) => {
    const { lower, upper } = statistics.interval(expression, 0.95);
    checkNear(name, result.value(expression), truth, (upper - lower) / 2);
    return {
      quantity: name,
      estimate: fixed(result.value(expression), 2),
      "standard error": fixed(statistics.standardError(expression), 2),
      "95% interval": fixed([lower, upper], 2),
      truth: fixed(truth, 2),
    };
  }),
);
const [[varianceV, covariance], [, varianceK]] = statistics.covariance([V, K]);
console.log(`The correlation of V and K is ${fixed(covariance / Math.sqrt(varianceV * varianceK), 2)}.\n`);

// %% [markdown]
// ## What a second experiment would be worth
//
// Suppose that V were measured some other way. Fixing it shows how much better K would then be known.

// %%
V.fix(TRUTH.V);
const withKnownV = fitStatistics(checked(solve(model, { start: result })), residuals);
table("The error of K", [
  { V: "fitted", "standard error": fixed(statistics.standardError(K), 3) },
  { V: "known", "standard error": fixed(withKnownV.standardError(K), 3) },
]);

// %% [markdown]
// ## A confidence band
//
// The curve on a fine grid is one more expression, and its interval is the band. That widens beyond the last reading.

// %%
const grid = Array.from({ length: 101 }, (_, k) => k / 10);
const band = statistics.interval(rate(grid), 0.95);
const [low, high] = [-1, 1].map((side) => readings.map((reading, k) => reading + side * noise[k]));
const chart = {
  x: { label: "concentration", labelArrow: "none" },
  y: { label: "rate", labelArrow: "none", grid: true, nice: true },
  marks: [
    Plot.areaY(grid, { x: grid, y1: band.lower, y2: band.upper, fill: PALETTE.blue, fillOpacity: 0.25 }),
    Plot.line(grid, { x: grid, y: result.value(rate(grid)), stroke: PALETTE.blue, strokeWidth: 2 }),
    Plot.line(grid, { x: grid, y: grid.map(trueRate), stroke: PALETTE.red, strokeWidth: 1, strokeDasharray: "5 4" }),
    Plot.ruleX(concentrations, { x: concentrations, y1: low, y2: high, stroke: PALETTE.ink, marker: "tick" }),
    Plot.dot(concentrations, { x: concentrations, y: readings, r: 3, fill: PALETTE.ink }),
  ],
};
const key = [
  { label: "readings and their noise", color: PALETTE.ink, mark: "dot" as const },
  { label: "fit", color: PALETTE.blue },
  { label: "95% band", color: PALETTE.blue, mark: "area" as const },
  { label: "truth", color: PALETTE.red, mark: "dashes" as const },
];
save("error-bars.svg", await plotChart(chart, { title: "A fit with its confidence band", key }));
