// Circle packing by multistart. Run it with `npx tsx examples/packing.ts`.

// %% [markdown]
// # Packing circles
//
// How large can ten equal circles be, and still fit in a square of side 1? Every jammed arrangement is a local optimum, so
// one solve is not enough.

// %%
import * as Plot from "@observablehq/plot";
import { Model, multistart } from "softwall";
import { PALETTE, plotChart } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const CIRCLES = 10;
const pairs = Array.from({ length: CIRCLES }, (_, i) => Array.from({ length: i }, (_, j) => [i, j])).flat();

// %% [markdown]
// ## The model
//
// `gather` lists the two centres of each pair, so one constraint keeps all 45 pairs apart. The bounds repeat what the
// walls say, but they also tell the search where to spread its starts.

// %%
const model = new Model();
const scattered = Array.from({ length: CIRCLES }, (_, k) => [(k + 1) / 11, ((3 * k + 3) % 11) / 11]);
const centres = model.variable("centres", { shape: [CIRCLES, 2], lower: 0, upper: 1, start: scattered });
const radius = model.variable("radius", { lower: 0, upper: 0.5 });

const gaps = centres.gather(pairs.map(([i]) => i)).sub(centres.gather(pairs.map(([, j]) => j)));
const apart = model.subjectTo("apart", gaps.square().sum(1).ge(radius.mul(2).square()));
model.subjectTo("walls", centres.between(radius, radius.neg().add(1)));
model.maximize(radius);

// %% [markdown]
// ## The search
//
// The same seed gives the same answer on any number of cores. Circles can swap places, so nearly every start ends at a
// different point: we count the distinct radii instead.

// %%
const { best, results } = await multistart(model, { starts: 32, seed: 1 });
checked(best);
// This is the known optimum for ten circles.
checkNear("The best radius", best.objective, 0.148204322565, 1e-6);

const counts = new Map<string, number>();
for (const { status, objective } of results.toSorted((a, b) => b.objective - a.objective)) {
  const outcome = status === "optimal" ? fixed(objective, 6) : status;
  counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
}
table(
  `The best of ${counts.size} outcomes`,
  Array.from(counts, ([outcome, starts]) => ({ radius: outcome, starts })).slice(0, 8),
);

// %% [markdown]
// ## The best packing
//
// A pair with a nonzero dual is pressed together, and these contacts are what jams the packing.

// %%
const points = best.value(centres);
const duals = best.dual(apart);
const contacts = pairs.filter((_, k) => Math.abs(duals[k]) > 1e-6);
const outline = ([x, y]: number[]): number[][] =>
  Array.from({ length: 73 }, (_, k) => (k * Math.PI) / 36).map((turn) => [
    x + best.objective * Math.cos(turn),
    y + best.objective * Math.sin(turn),
  ]);
const side = { domain: [0, 1], axis: null };
const chart = {
  x: side,
  y: side,
  marginTop: 4,
  marginBottom: 4,
  marginLeft: 3,
  marginRight: 3,
  marks: [
    points.map((point) => Plot.line(outline(point), { fill: PALETTE.blue, fillOpacity: 0.2, stroke: PALETTE.blue })),
    contacts.map(([i, j]) => Plot.line([points[i], points[j]], { stroke: PALETTE.orange, strokeWidth: 2 })),
    Plot.dot(points, { r: 3, fill: PALETTE.ink }),
    Plot.frame(),
  ],
};
const title = `Ten circles of radius ${fixed(best.objective, 6)}`;
const key = [{ label: "contacts that bear a load", color: PALETTE.orange }];
save("packing.svg", await plotChart(chart, { title, key, width: 440, height: 478 }));
