// A design around a simulation routine and two tables. Run it with `npx tsx examples/rocket.ts`.

// %% [markdown]
// # The lightest rocket that reaches 5 km
//
// We choose a sounding rocket's propellant, its thrust and the pressure in its motor. What we know of it is not in
// formulas: the flight comes from a simulation routine, and the motor from test-stand tables. The numbers are made up.

// %%
import * as Plot from "@observablehq/plot";
import { external, interpolant, Model, solve, stack } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const GRAVITY = 9.81;
const PAYLOAD = 6;
const [CEILING, SPEED_LIMIT] = [5000, 320];

// %% [markdown]
// ## The simulation
//
// This is ordinary JavaScript, which knows nothing of softwall. Its derivatives will be taken by differences, so it should
// be smooth in its inputs. It therefore takes a fixed number of steps, and ends each phase exactly: the burn is stepped
// in time, and the coast in speed, down to zero.

// %%
const drag = (height: number, speed: number): number => 0.0012 * Math.exp(-height / 8500) * speed ** 2;

/** The midpoint rule, from `from` to `to`. */
function advance(
  slope: (at: number, state: number[]) => number[],
  start: number[],
  from: number,
  to: number,
): number[] {
  const steps = 100;
  const h = (to - from) / steps;
  let state = start;
  for (let k = 0; k < steps; k++) {
    const half = slope(from + k * h, state).map((rate, i) => state[i] + (rate * h) / 2);
    state = slope(from + (k + 0.5) * h, half).map((rate, i) => state[i] + rate * h);
  }
  return state;
}

let flights = 0;

/** The height of the apogee in metres, and the speed at burnout in metres a second. */
function fly([thrust, propellant, emptyMass, exhaustSpeed]: Float64Array): number[] {
  flights++;
  const flow = thrust / exhaustSpeed;
  const burn = (t: number, [h, v]: number[]) => [
    v,
    (thrust - drag(h, v)) / (emptyMass + propellant - flow * t) - GRAVITY,
  ];
  const [height, speed] = advance(burn, [0, 0], 0, propellant / flow);
  const coast = (v: number, [h]: number[]) => [-v / (GRAVITY + drag(h, v) / emptyMass)];
  return [advance(coast, [height], speed, 0)[0], speed];
}

// %% [markdown]
// ## The tables
//
// A higher pressure gives a faster exhaust, but needs a heavier casing. The exhaust speed levels off, so it gets the
// monotone cubic, which cannot overshoot. The casing's mass is smooth in both pressure and load, and gets the spline.

// %%
const pressures = [10, 20, 40, 70, 100];
const exhaustSpeed = interpolant([pressures], [1500, 1780, 2000, 2120, 2160], { method: "monotone" });
const casingMass = interpolant(
  [pressures, [1, 3, 6, 10]],
  [
    [0.6, 1.0, 1.5, 2.1],
    [0.7, 1.2, 1.9, 2.7],
    [0.9, 1.7, 2.7, 4.0],
    [1.3, 2.5, 4.1, 6.2],
    [1.8, 3.4, 5.7, 8.7],
  ],
);

// %% [markdown]
// ## The model
//
// The tables feed the simulation, and the simulation feeds the constraints. The bounds keep the design inside the tables.

// %%
const model = new Model();
const thrust = model.variable("thrust", { lower: 200, upper: 3000, start: 1000 });
const propellant = model.variable("propellant", { lower: 1, upper: 10, start: 5 });
const pressure = model.variable("pressure", { lower: 10, upper: 100, start: 60 });

const emptyMass = casingMass(pressure, propellant).add(PAYLOAD);
const mass = emptyMass.add(propellant);
const flight = external(fly, { name: "flight", shape: [2] })(
  stack([thrust, propellant, emptyMass, exhaustSpeed(pressure)]),
);

model.minimize(mass);
const reach = model.subjectTo("apogee", flight.at(0).ge(CEILING));
model.subjectTo("subsonic", flight.at(1).le(SPEED_LIMIT));
model.subjectTo("leaves the rail", thrust.ge(mass.mul(3 * GRAVITY)));

const best = checked(solve(model));
console.log(`${best.message} It took ${flights} flights.\n`);

const design = best.value(stack([thrust, propellant, emptyMass, exhaustSpeed(pressure)]));
const [apogee, burnoutSpeed] = fly(Float64Array.from(design));
checkNear("The apogee", apogee, CEILING, 0.1);
table("The lightest design", [
  { quantity: "mass at lift-off, kg", value: fixed(best.objective, 2) },
  { quantity: "propellant, kg", value: fixed(best.value(propellant), 2) },
  { quantity: "thrust, N", value: fixed(best.value(thrust), 0) },
  { quantity: "pressure, bar", value: fixed(best.value(pressure), 1) },
  { quantity: "speed at burnout, m/s", value: fixed(burnoutSpeed, 0) },
  { quantity: "kg for 100 m more", value: fixed(100 * Number(best.dual(reach)), 3) },
]);

// %% [markdown]
// ## How much does the pressure matter?
//
// Fix it at other values, and let the rest of the design adapt. None may beat the free design.

// %%
const trials = [10, 15, 20, 25, 30, 40, 50, 60, 70, 85, 100];
const masses = trials.map((trial) => {
  pressure.fix(trial);
  return checked(solve(model, { start: best })).objective;
});
checkNear("The gain of the best fixed pressure", Math.max(0, best.objective - Math.min(...masses)), 0, 1e-5);

const chart = {
  x: { label: "pressure, bar", labelArrow: "none" },
  y: { label: "mass at lift-off, kg", labelArrow: "none", grid: true, nice: true },
  marks: [
    Plot.line(trials, { x: trials, y: masses, stroke: PALETTE.blue, strokeWidth: 2, curve: "monotone-x" }),
    Plot.dot([[best.value(pressure), best.objective]], { r: 4, fill: PALETTE.red }),
  ],
};
save("rocket.svg", await plotChart(chart, { title: "The lightest rocket at each pressure" }));
