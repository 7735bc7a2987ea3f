// A portfolio with a limit on the number of assets. Run it with `npx tsx examples/few-assets.ts`.

// %% [markdown]
// # A portfolio of a few assets
//
// The portfolio of least risk holds a little of nearly everything, and each holding costs fees and attention. Here a fund
// may hold only a few of twelve assets, and at least 5% of each one that it holds. The figures are invented: each asset's
// return is its mean, plus its exposure to three factors, plus noise of its own.

// %%
import { Model, matMul, solve, sweep } from "softwall";
import { plotConvergence } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const NAMES = [..."ABCDEFGHIJKL"];
const means = NAMES.map((_, k) => 0.03 + 0.007 * k);
const exposures = NAMES.map((_, k) => [0.02 + 0.012 * k, 0.07 * Math.sin(2 * k), 0.05 * Math.cos(5 * k)]);
const noises = NAMES.map((_, k) => 0.06 + 0.03 * Math.sin(3 * k) + 0.004 * k);

// %% [markdown]
// ## The model
//
// A binary variable says whether each asset is held. Two rows tie the weight to it: an asset that is not held has no
// weight, and one that is held has between 5% and 60%.

// %%
const model = new Model();
const weights = model.variable("weights", { shape: [NAMES.length], lower: 0 });
const held = model.variable("held", { shape: [NAMES.length], binary: true });
const most = model.parameter("most", 4);

const variance = matMul(weights, exposures).square().sum().add(weights.mul(noises).square().sum());
model.minimize(variance);
model.subjectTo("invested", weights.sum().eq(1));
const earns = model.subjectTo("earns", weights.dot(means).ge(0.07));
model.subjectTo("at most", weights.le(held.mul(0.6)));
model.subjectTo("at least", weights.ge(held.mul(0.05)));
model.subjectTo("few", held.sum().le(most));

// %% [markdown]
// ## The search
//
// `verbose` shows the best whole portfolio so far, and the bound that no portfolio can beat. The search ends when they
// meet. The model is convex, so the result is `proven`: it is the best of all 793 choices of up to four assets.

// %%
const best = checked(solve(model, { verbose: true }));
console.log(`\n${best.message}\nproven: ${best.proven}, after ${best.nodes} nodes\n`);
save("few-assets.svg", await plotConvergence(best));

// %% [markdown]
// ## Rounding is not enough
//
// The obvious shortcut solves with the binaries relaxed, and keeps the four largest holdings.

// %%
const spread = checked(solve(model, { relax: true })).value(weights);
const fourth = spread.toSorted((a, b) => b - a)[3];
held.fix(spread.map((weight) => Number(weight >= fourth)));
const rounded = checked(solve(model));
held.unfix();

const row = (result: typeof best): Record<string, string> => ({
  assets: NAMES.filter((_, k) => result.value(held)[k] === 1).join(" "),
  "risk, %": fixed(100 * Math.sqrt(result.objective), 2),
});
table("Four assets", [
  { method: "the largest four", ...row(rounded) },
  { method: "the search", ...row(best) },
]);

// %% [markdown]
// ## What each further asset is worth
//
// The limit is a parameter, so `sweep` can vary it. A dual is a slope with the choice of assets fixed: here, the variance
// that a little more return would cost.

// %%
const limits = [2, 3, 4, 5];
const results = (await sweep(model, most, limits)).map((result) => checked(result));
table(
  "The best portfolio for each limit",
  results.map((result, k) => ({
    limit: limits[k],
    ...row(result),
    dual: fixed(result.dual(earns), 3),
    nodes: result.nodes,
  })),
);
checkNear("The sweep's variance with four assets", results[2].objective, best.objective, 1e-4 * best.objective);
