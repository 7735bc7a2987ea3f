// A closed control loop with a limit on a state. Run it with `npx tsx examples/reactor.ts`.

// %% [markdown]
// # Holding a reactor at an unstable point
//
// A reaction in a stirred tank gives off heat, and runs faster when hot. Left alone, the tank either goes out or runs
// away. The controller sets the temperature of the cooling jacket, to hold the concentration at a set point while the
// tank stays below 360 K.

// %%
import * as Plot from "@observablehq/plot";
import { type Expression, formula, Model, shifted, solve } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const TICK = 0.05; // minutes
const HORIZON = 20;
const HOTTEST = 360;

/** The state is the concentration in mol/l and the temperature in K. The input is the jacket's temperature. */
function tank(x: Expression, _t: Expression, jacket: Expression): Expression[] {
  const [c, T] = [x.at(0), x.at(1)];
  const reaction = formula`7.2e10*exp(-8750/${T})*${c}`;
  return [formula`1 - ${c} - ${reaction}`, formula`350 - ${T} + 209*${reaction} + 2.09*(${jacket} - ${T})`];
}

// %% [markdown]
// ## The controller
//
// What changes from tick to tick is a parameter: the measured state, the set point, and the input that was last applied.
// The bound on the temperature holds at every collocation point, and not only at the ticks.

// %%
const model = new Model();
const measured = model.parameter("measured", [0.877, 324.5]);
const setPoint = model.parameter("set point", 0.5);
const applied = model.parameter("applied", 300);
const jacket = model.variable("jacket", { shape: [HORIZON], lower: 270, upper: 330, start: 300 });
const times = Array.from({ length: HORIZON + 1 }, (_, k) => k * TICK);
const states = model.trajectory("states", tank, {
  initial: measured,
  times,
  inputs: jacket,
  upper: [Infinity, HOTTEST],
});
const moves = jacket.sub(applied.concat(jacket.slice(0, HORIZON - 1)));
model.minimize(states.gather(0, 1).sub(setPoint).square().sum().add(moves.square().sum().mul(1e-4)));

// %% [markdown]
// ## The loop
//
// Measure, plan from the last plan `shifted` by a tick, apply the first input, and repeat. Here the plan's own next state
// stands in for the plant, with a disturbance of up to 0.002 mol/l.

// %%
let plan = checked(solve(model));
const log = [];
for (let tick = 0; tick < 120; tick++) {
  const [input] = plan.value(jacket);
  const [c, T] = measured.value;
  log.push({ time: tick * TICK, c, T, input, setPoint: setPoint.value, steps: plan.iterations });

  const [nextC, nextT] = plan.value(states.at(1));
  measured.set([nextC + 0.002 * Math.sin(tick ** 2), nextT]);
  applied.set(input);
  if (tick === 59) setPoint.set(0.25);
  plan = checked(solve(model, { start: shifted(plan) }));
}

checkNear("The concentration before the set point moves", log[59].c, 0.5, 0.005);
checkNear("The highest temperature", Math.max(...log.map(({ T }) => T)), HOTTEST, 1e-4);
table(
  "Twice a minute",
  log
    .filter((_, tick) => tick % 10 === 0)
    .map(({ time, c, T, input, steps }) => ({
      minutes: fixed(time, 1),
      "mol/l": fixed(c, 3),
      "tank, K": fixed(T, 1),
      "jacket, K": fixed(input, 1),
      "Newton steps": steps,
    })),
);

// %%
const x = { label: "minutes", labelArrow: "none" };
const dashed = { stroke: PALETTE.grey, strokeDasharray: "5 4" };
const concentration = {
  x,
  y: { label: "mol/l", labelArrow: "none", grid: true },
  marks: [
    Plot.line(log, { x: "time", y: "setPoint", curve: "step-after", ...dashed }),
    Plot.line(log, { x: "time", y: "c", stroke: PALETTE.blue, strokeWidth: 2.5 }),
  ],
};
const concentrationKey = [
  { label: "concentration", color: PALETTE.blue },
  { label: "set point", color: PALETTE.grey, mark: "dashes" as const },
];
save("reactor.svg", await plotChart(concentration, { title: "Two set points", key: concentrationKey }));

const temperatures = {
  x,
  y: { label: "kelvins", labelArrow: "none", grid: true },
  marks: [
    Plot.ruleY([HOTTEST], dashed),
    Plot.line(log, { x: "time", y: "input", stroke: PALETTE.orange, strokeWidth: 2, curve: "step-after" }),
    Plot.line(log, { x: "time", y: "T", stroke: PALETTE.red, strokeWidth: 2.5 }),
  ],
};
const key = [
  { label: "tank", color: PALETTE.red },
  { label: "jacket", color: PALETTE.orange },
  { label: "limit", color: PALETTE.grey, mark: "dashes" as const },
];
save(
  "reactor-heat.svg",
  await plotChart(temperatures, { title: "The second set point would need too much heat", key }),
);
