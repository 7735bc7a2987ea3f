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
import { Model, type Result, solve } from "softwall";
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
// Each law of motion is one constraint on whole vectors: `slice` gives the states before and after each tick. The measured
// state is a parameter, so the model is built and compiled once.

// %%
const model = new Model();
const angle = model.variable("angle", { shape: [HORIZON + 1] });
const speed = model.variable("speed", { shape: [HORIZON + 1] });
const torque = model.variable("torque", { shape: [HORIZON], lower: -MOST_TORQUE, upper: MOST_TORQUE, start: 1 });
const measured = model.parameter("measured", [0, 0]);

const [angleBefore, angleAfter] = [angle.slice(0, HORIZON), angle.slice(1)];
const [speedBefore, speedAfter] = [speed.slice(0, HORIZON), speed.slice(1)];
const acceleration = torque.sub(angleBefore.sin().mul(GRAVITY)).sub(speedBefore.mul(FRICTION));

model.subjectTo("first angle", angle.at(0).eq(measured.at(0)));
model.subjectTo("first speed", speed.at(0).eq(measured.at(1)));
model.subjectTo("speeds", speedAfter.eq(speedBefore.add(acceleration.mul(TICK))));
model.subjectTo("angles", angleAfter.eq(angleBefore.add(speedAfter.mul(TICK))));

const depth = angleAfter.cos().add(1);
model.minimize(depth.add(speedAfter.square().mul(0.02)).add(torque.square().mul(0.02)).sum());

// %% [markdown]
// ## The loop
//
// The real pendulum is 5% heavier than the plan believes, and takes a knock after seven seconds. Each plan starts from
// the last, with its multipliers. For comparison, every tenth is also made from the model's own start.

// %%
let [theta, omega] = [0, 0];
let plan: Result | undefined;
const log = [];

for (let tick = 0; tick < TICKS; tick++) {
  measured.set([theta, omega]);
  plan = checked(solve(model, { start: plan }));
  const u = plan.value(torque)[0];
  const coldSteps = tick % 10 === 0 ? checked(solve(model)).iterations : undefined;
  log.push({ time: tick * TICK, theta, u, warmSteps: plan.iterations, coldSteps });

  omega += TICK * (u - 1.05 * GRAVITY * Math.sin(theta) - FRICTION * omega) + (tick === 70 ? 0.5 : 0);
  theta += TICK * omega;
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
