// A hanging chain. Run it with `npx tsx examples/chain.ts`.

// %% [markdown]
// # A hanging chain
//
// A chain of stiff links hangs between two posts, and settles where its potential energy is least. The joints are the
// rows of one matrix variable, and one constraint gives every link its length.

// %%
import * as Plot from "@observablehq/plot";
import { Model, solve } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const LINKS = 60;
/** The chain is as long as the catenary y = cosh x between x = −1.5 and 1.5, so that curve is the answer. */
const HALF_SPAN = 1.5;
const LENGTH = 2 * Math.sinh(HALF_SPAN);
const POST = Math.cosh(HALF_SPAN);
const LINK = LENGTH / LINKS;

const model = new Model();
const straight = Array.from({ length: LINKS + 1 }, (_, k) => [HALF_SPAN * ((2 * k) / LINKS - 1), POST]);
const joints = model.variable("joints", { shape: [LINKS + 1, 2], start: straight });
const [x, y] = [joints.transpose().at(0), joints.transpose().at(1)];

const links = joints.slice([1, 0]).sub(joints.slice([0, 0], [LINKS, 2]));
const lengths = model.subjectTo(
  "lengths",
  links
    .square()
    .sum(1)
    .eq(LINK ** 2),
);
model.subjectTo("posts", joints.gather([0, -1]).eq([straight[0], straight[LINKS]]));
model.minimize(y.sum().mul(LINK));

const free = checked(solve(model));

// %% [markdown]
// ## Duals are forces
//
// With a weight of 1 for each unit of length, a link's tension is the energy that is released as it lengthens. The
// constraint is on its squared length, so that is −2 × length × dual. In a catenary the tension equals the height.

// %%
const shape = free.value(joints);
const tensions = free.dual(lengths).map((dual) => -2 * LINK * dual);
const middles = tensions.map((tension, k) => {
  const [across, height] = [0, 1].map((axis) => (shape[k][axis] + shape[k + 1][axis]) / 2);
  checkNear(`The height of link ${k}`, height, Math.cosh(across), 2e-3);
  checkNear(`The tension in link ${k}`, tension, Math.cosh(across), 2e-3);
  return { link: k, x: fixed(across), y: fixed(height), tension: fixed(tension), "cosh x": fixed(Math.cosh(across)) };
});
table(
  `The middles of some links, after ${free.iterations} Newton steps`,
  middles.filter(({ link }) => link % 10 === 0),
);

// %% [markdown]
// ## A floor
//
// No formula gives the shape once the chain rests on a sloping floor, but the model needs only one more line. The floor's
// duals are the loads on it, and are zero where the chain hangs clear.

// %%
const FLOOR = { height: 1.12, slope: 0.2 };
const floor = model.subjectTo("floor", y.ge(x.mul(FLOOR.slope).add(FLOOR.height)));
const resting = checked(solve(model));
const loads = resting.dual(floor).filter((load) => load > 1e-6);
const carried = loads.reduce((total, load) => total + load, 0);
console.log(
  `${loads.length} joints rest on the floor, which carries ${fixed((100 * carried) / LENGTH, 0)}% of the weight.\n`,
);

// %%
const ends = [-1.7, 1.7];
const chart = {
  x: { label: null },
  y: { label: null, domain: [0.6, 2.45] },
  marks: [
    Plot.areaY(ends, {
      x: ends,
      y1: 0.6,
      y2: (at) => FLOOR.height + FLOOR.slope * at,
      fill: PALETTE.grey,
      opacity: 0.25,
    }),
    Plot.line(shape, { stroke: PALETTE.green, strokeWidth: 2, strokeDasharray: "5 4" }),
    Plot.line(resting.value(joints), { stroke: PALETTE.blue, strokeWidth: 2 }),
    Plot.dot(resting.value(joints), { r: 2.8, fill: PALETTE.blue }),
  ],
};
const key = [
  { label: "hanging free", color: PALETTE.green, mark: "dashes" as const },
  { label: "on the floor", color: PALETTE.blue },
];
save("chain.svg", await plotChart(chart, { title: `A chain of ${LINKS} links`, key, height: 430 }));
