// A constrained curve fit. Run it with `npx tsx examples/curve-fit.ts`.

// %% [markdown]
// # Fitting a curve with what you know
//
// After a dose, a drug's level in the blood follows A·(exp(−k·t) − exp(−r·t)), where r is the rate at which it is absorbed
// and k the rate at which it is cleared. We have noisy readings from the first five hours, of which one is a blunder, and
// want the curve for a whole day. The readings here are made up, so the true curve is known.

// %%
import * as Plot from "@observablehq/plot";
import { type Expression, formula, Model, type Operand, type Result, solve } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const TRUTH = { scale: 10, clearance: 0.15, absorption: 1.2 };
const trueLevel = (t: number): number =>
  TRUTH.scale * (Math.exp(-TRUTH.clearance * t) - Math.exp(-TRUTH.absorption * t));

const times = Array.from({ length: 20 }, (_, k) => 0.25 * (k + 1));
const readings = times.map((t, k) => trueLevel(t) + 0.25 * Math.sin(k * k + 1) + (k === 18 ? 3.5 : 0));

// %% [markdown]
// ## Least squares
//
// Swapping the two rates and negating A gives the same curve, so a bound and a constraint pick the one that makes sense.

// %%
const model = new Model();
const scale = model.variable("scale", { lower: 0, start: 5 });
const clearance = model.variable("clearance", { lower: 0.01, start: 0.5 });
const absorption = model.variable("absorption", { lower: 0.01, start: 2 });
model.subjectTo("absorbed first", absorption.ge(clearance));

const level = (t: Operand): Expression<1> =>
  formula<1>`${scale} * (exp(-${clearance}*${t}) - exp(-${absorption}*${t}))`;
const errors = level(times).sub(readings);

model.minimize(errors.square().sum());
const plain = checked(solve(model));

// %% [markdown]
// ## A known area
//
// The blunder holds the tail far too high. But the area under the whole curve is known from the size of the dose, and that
// is a nonlinear equality. A model can be extended after a solve.

// %%
const area = formula<0>`${scale} * (1/${clearance} - 1/${absorption})`;
const KNOWN_AREA = TRUTH.scale * (1 / TRUTH.clearance - 1 / TRUTH.absorption);
model.subjectTo("area", area.eq(KNOWN_AREA));
const constrained = checked(solve(model));

// %% [markdown]
// ## Absolute errors
//
// The sum of absolute errors all but ignores a blunder. Its minimum lies on kinks, where some errors are exactly zero.
// Write it as it stands: the solver removes the kinks by itself.

// %%
model.minimize(errors.abs().sum());
const robust = checked(solve(model));
checkNear("The clearance", robust.value(clearance), TRUTH.clearance, 0.01);

const FITS = [
  { label: "least squares", color: PALETTE.red, result: plain },
  { label: "with the area", color: PALETTE.green, result: constrained },
  { label: "and absolute errors", color: PALETTE.blue, result: robust },
];
const row = (fit: string, [A, k, r, whole]: number[]) => ({
  fit,
  A: fixed(A, 2),
  k: fixed(k, 3),
  r: fixed(r, 3),
  area: fixed(whole, 1),
});
table("Three fits", [
  ...FITS.map(({ label, result }) => row(label, [...result.x, result.value(area)])),
  row("the truth", [TRUTH.scale, TRUTH.clearance, TRUTH.absorption, KNOWN_AREA]),
]);

// %%
const day = Array.from({ length: 241 }, (_, k) => k / 10);
const curve = (result: Result, stroke: string) =>
  Plot.line(day, { x: day, y: result.value(level(day)), stroke, strokeWidth: 2 });
const chart = {
  x: { label: "hours", labelArrow: "none" },
  y: { label: "level", labelArrow: "none", grid: true, nice: true },
  marks: [
    FITS.map(({ result, color }) => curve(result, color)),
    Plot.line(day, { x: day, y: day.map(trueLevel), stroke: PALETTE.ink, strokeWidth: 1, strokeDasharray: "5 4" }),
    Plot.dot(times, { x: times, y: readings, r: 3, fill: PALETTE.ink }),
  ],
};
const key = [...FITS, { label: "truth", color: PALETTE.ink, mark: "dashes" as const }];
save("curve-fit.svg", await plotChart(chart, { title: "A day's curve from five hours of readings", key }));
