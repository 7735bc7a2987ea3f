// Optimal control by collocation. Run it with `npx tsx examples/cart-pole.ts`.

// %% [markdown]
// # Swinging up a pole on a cart
//
// A pole hangs from a cart on a rail. In two seconds, a force on the cart must stand the pole up one metre along the
// rail, with the least effort ∫ force² dt. The equations of motion are in `support/cart-pole.ts`.

// %%
import * as Plot from "@observablehq/plot";
import { Model, solve } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";
import { cartPole, evenTimes, LENGTH, MOST_FORCE } from "./support/cart-pole";

const DURATION = 2;
const GOAL = [1, Math.PI, 0, 0];

// %% [markdown]
// ## The model
//
// The state is the cart's position, the pole's angle, and their rates. `trajectory` declares it at every time, with the
// rows that make it obey the equations. With no force a simulation would only hang there, so the search starts on the
// straight line to the goal.

// %%
function swingUp(intervals: number) {
  const model = new Model();
  const times = evenTimes(intervals, DURATION);
  const force = model.variable("force", { shape: [intervals], lower: -MOST_FORCE, upper: MOST_FORCE });
  const start = times.map((t) => GOAL.map((end) => (end * t) / DURATION));
  const states = model.trajectory("states", cartPole, { initial: [0, 0, 0, 0], times, inputs: force, start });
  model.subjectTo("goal", states.at(-1).eq(GOAL));
  model.minimize(force.square().mean().mul(DURATION));
  const result = checked(solve(model));
  return { result, times, forces: result.value(force), states: result.value(states) };
}

// %% [markdown]
// ## Is the grid fine enough?
//
// Every grid gives an "optimal" result, but on a coarse one the states are not those of the real machine. The result
// estimates that error, and gives advice while it is above 0.001.

// %%
const runs = [6, 12, 24, 48, 96].map(swingUp);
const grids = runs.flatMap(({ result }) => result.diagnose().discretisation ?? []);
table(
  "Finer and finer grids",
  runs.map(({ result, forces }, k) => ({
    intervals: forces.length,
    effort: fixed(result.objective, 2),
    "error of the states": grids[k].error.toExponential(1),
    refine: grids[k].advice ? "yes" : "no",
  })),
);
console.log(`With 6 intervals: ${grids[0].advice}\n`);

const { forces, states } = runs[runs.length - 1];
checkNear("The last angle", states[forces.length][1], Math.PI, 1e-6);
checkNear("The error on the finest grid", grids[grids.length - 1].error, 0, 1e-5);

// %% [markdown]
// ## The motion

// %%
const poses = states.map(([x, angle], k) => ({
  x,
  tipX: x + LENGTH * Math.sin(angle),
  tipY: -LENGTH * Math.cos(angle),
  opacity: 0.25 + (0.75 * k) / forces.length,
}));
const frames = poses.filter((_, k) => k % 4 === 0);
const strobe = {
  aspectRatio: 1,
  x: { label: "metres along the rail", labelArrow: "none", inset: 20 },
  y: { label: null, domain: [-0.6, 0.6] },
  opacity: { type: "identity" },
  marks: [
    Plot.ruleY([0], { stroke: PALETTE.grey }),
    Plot.line(poses, { x: "tipX", y: "tipY", stroke: PALETTE.orange, strokeDasharray: "5 4" }),
    Plot.link(frames, { x1: "x", y1: 0, x2: "tipX", y2: "tipY", stroke: PALETTE.blue, strokeOpacity: "opacity" }),
    Plot.dot(frames, { x: "tipX", y: "tipY", r: 5, fill: PALETTE.blue, fillOpacity: "opacity" }),
  ],
};
const poseKey = [
  { label: "the pole, darker with time", color: PALETTE.blue },
  { label: "the path of its tip", color: PALETTE.orange, mark: "dashes" as const },
];
save("cart-pole.svg", await plotChart(strobe, { title: "A swing-up, twelve frames a second", key: poseKey }));

// %%
const held = (values: number[]) => [...values, values[values.length - 1]];
const steps = (run: (typeof runs)[number], stroke: string) =>
  Plot.lineY(held(run.forces), { x: run.times, stroke, strokeWidth: 2, curve: "step-after" });
const chart = {
  x: { label: "seconds", labelArrow: "none" },
  y: { label: "newtons", labelArrow: "none", grid: true },
  marks: [steps(runs[1], PALETTE.orange), steps(runs[runs.length - 1], PALETTE.blue)],
};
const key = [
  { label: "96 intervals", color: PALETTE.blue },
  { label: "12 intervals", color: PALETTE.orange },
];
save("cart-pole-force.svg", await plotChart(chart, { title: "The force on the cart", key }));
