// Model-predictive control with warm starts. Run it with `npx tsx examples/control.ts`.

// %% [markdown]
// # Swinging up a pendulum
//
// A pendulum hangs at rest, and its motor is too weak to lift it directly. At each tick the controller plans the next few
// seconds, applies the first torque of the plan, measures the state, and plans again.
//
// With the angle θ measured from the bottom, θ″ = u − 4 sin θ − 0.1 θ′, and the torque u is at most 2.

// %%
import * as Plot from "@observablehq/plot";
import { formula, Model, type Result, shifted, solve } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const TICK = 0.1;
const HORIZON = 50;
const TICKS = 100;
const GRAVITY = 4;
const FRICTION = 0.1;
const MOST_TORQUE = 2;

// %% [markdown]
// ## The plan
//
// The state is the angle and its speed, and the torque is held over each tick. The measured state is a parameter, so the
// model is built and compiled once.

// %%
const model = new Model();
const measured = model.parameter("measured", [0, 0]);
const torque = model.variable("torque", { shape: [HORIZON], lower: -MOST_TORQUE, upper: MOST_TORQUE, start: 1 });
const states = model.trajectory(
  "states",
  (x, _t, u) => [x.at(1), formula`${u} - ${GRAVITY}*sin(${x}[0]) - ${FRICTION}*${x}[1]`],
  { initial: measured, times: Array.from({ length: HORIZON + 1 }, (_, k) => k * TICK), inputs: torque },
);

const [angle, speed] = [0, 1].map((k) => states.slice(1).gather(k, 1));
const depth = angle.cos().add(1);
model.minimize(depth.add(speed.square().mul(0.02)).add(torque.square().mul(0.02)).sum());

// %% [markdown]
// ## The loop
//
// The real pendulum is 5% heavier than the plan believes, and takes a knock after seven seconds. Each plan starts from
// the last one, `shifted` by a tick. For comparison, every tenth is also made from the model's own start.

// %%
let [theta, omega] = [0, 0];
let plan: Result | undefined;
const log = [];

for (let tick = 0; tick < TICKS; tick++) {
  measured.set([theta, omega]);
  plan = checked(solve(model, { start: plan && shifted(plan) }));
  const u = plan.value(torque)[0];
  const coldSteps = tick % 10 === 0 ? checked(solve(model)).iterations : undefined;
  log.push({ time: tick * TICK, theta, u, warmSteps: plan.iterations, coldSteps });

  if (tick === 70) omega += 0.5;
  for (let step = 0; step < 100; step++) {
    omega += (TICK / 100) * (u - 1.05 * GRAVITY * Math.sin(theta) - FRICTION * omega);
    theta += (TICK / 100) * omega;
  }
}

checkNear("The cosine of the last angle", Math.cos(theta), -1, 1e-3);
table(
  "Once a second",
  log.flatMap(({ time, theta, u, warmSteps, coldSteps }) =>
    coldSteps === undefined
      ? []
      : {
          time: fixed(time, 0),
          angle: fixed(theta, 3),
          torque: fixed(u, 3),
          "steps, warm": warmSteps,
          cold: coldSteps,
        },
  ),
);

// %%
const chart = {
  x: { label: "seconds", labelArrow: "none" },
  y: { label: null, grid: true },
  marks: [
    Plot.ruleY([Math.PI * Math.sign(theta)], { stroke: PALETTE.grey, strokeDasharray: "5 4" }),
    Plot.line(log, { x: "time", y: "u", stroke: PALETTE.orange, strokeWidth: 2, curve: "step-after" }),
    Plot.line(log, { x: "time", y: "theta", stroke: PALETTE.blue, strokeWidth: 2.5 }),
  ],
};
const key = [
  { label: "angle, radians", color: PALETTE.blue },
  { label: "torque", color: PALETTE.orange },
  { label: "upright", color: PALETTE.grey, mark: "dashes" as const },
];
save("control.svg", await plotChart(chart, { title: "A pendulum swings up, and is knocked at 7 s", key }));
