// Fitting the rates of a differential equation. Run it with `npx tsx examples/epidemic.ts`.

// %% [markdown]
// # The rates of an epidemic
//
// In 1978 influenza ran through a boarding school of 763 boys. The British Medical Journal of 4 March that year charts
// how many were in bed on each day, and the counts below are those of the R package `outbreaks`.
//
// In the SIR model the susceptible fall ill at the rate β·S·I/N, and the ill recover at the rate γ·I.

// %%
import * as Plot from "@observablehq/plot";
import { type Expression, fitStatistics, formula, integrate, Model, solve } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const BOYS = 763;
const IN_BED = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4];
const days = [0, ...IN_BED.map((_, k) => k + 1)];

// %% [markdown]
// ## The fit
//
// `integrate` gives the states as an expression in the two rates, which are the model's only variables. One boy is ill
// on day 0.

// %%
const model = new Model();
const infection = model.variable("infection", { lower: 0, start: 1.5 });
const recovery = model.variable("recovery", { lower: 0, start: 0.5 });

function sir(x: Expression): Expression[] {
  const [susceptible, ill] = [x.at(0), x.at(1)];
  const cases = formula`${infection}*${susceptible}*${ill}/${BOYS}`;
  return [cases.neg(), cases.sub(recovery.mul(ill))];
}

const illAt = (times: number[]) => integrate(sir, { initial: [BOYS - 1, 1], times }).gather(1, 1);
const residuals = illAt(days).slice(1).sub(IN_BED);
model.minimize(residuals.square().sum());
const result = checked(solve(model));
console.log(`${result}\n`);

// %% [markdown]
// ## How well are the rates known?
//
// `fitStatistics` gives the standard error of any expression, such as the number of boys that one ill boy infects.

// %%
const statistics = fitStatistics(result, residuals);
const quantities = {
  "β, a day": infection,
  "γ, a day": recovery,
  "days in bed, 1/γ": recovery.pow(-1),
  "reproduction number, β/γ": infection.div(recovery),
};
table(
  "Estimates",
  Object.entries(quantities).map(([quantity, expression]) => {
    const { lower, upper } = statistics.interval(expression, 0.95);
    return {
      quantity,
      estimate: fixed(result.value(expression), 3),
      "standard error": fixed(statistics.standardError(expression), 3),
      "95% interval": fixed([lower, upper], 2),
    };
  }),
);

// %% [markdown]
// ## The same fit by collocation
//
// With `trajectory` the states are variables too. It is another method on another grid, and it must agree.

// %%
const quarters = Array.from({ length: 4 * IN_BED.length + 1 }, (_, k) => k / 4);
const states = model.trajectory("states", sir, { initial: [BOYS - 1, 1], times: quarters });
const collocated = states.gather(1, 1).gather(days.slice(1).map((day) => 4 * day));
model.minimize(collocated.sub(IN_BED).square().sum());
checkNear("β by collocation", checked(solve(model)).value(infection), result.value(infection), 1e-3);

// %%
const curve = illAt(quarters);
const { lower, upper } = statistics.interval(curve, 0.95);
const chart = {
  x: { label: "day", labelArrow: "none" },
  y: { label: "boys in bed", labelArrow: "none", grid: true },
  marks: [
    Plot.areaY(quarters, { x: quarters, y1: lower, y2: upper, fill: PALETTE.blue, fillOpacity: 0.2 }),
    Plot.lineY(result.value(curve), { x: quarters, stroke: PALETTE.blue, strokeWidth: 2.5 }),
    Plot.dot(IN_BED, { x: days.slice(1), y: IN_BED, fill: PALETTE.orange, r: 4 }),
  ],
};
const key = [
  { label: "the fit, with its 95% band", color: PALETTE.blue },
  { label: "counted", color: PALETTE.orange, mark: "dot" as const },
];
save("epidemic.svg", await plotChart(chart, { title: "Influenza in a boarding school", key }));
