// A first model. Run it with `npx tsx examples/first-model.ts`.

// %% [markdown]
// # A first model
//
// Rosenbrock's function has a narrow, curved valley with its lowest point at (1, 1). We look for its lowest point inside
// a disc that stops short of there, and below a straight fence.
//
// A model has variables, which the solver chooses, and parameters, which you can change between solves. A `formula`
// reads like the mathematics. Methods such as `a.square().add(b)` build the same thing.

// %%
import { compile, formula, Model, solve } from "softwall";
import { plotContours, plotConvergence } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const model = new Model();
const a = model.variable("a", { start: -1.2 });
const b = model.variable("b", { start: -0.6 });
const radius = model.parameter("radius", 1);

model.minimize(formula`(1 - ${a})^2 + 100*(${b} - ${a}^2)^2`);
const disc = model.subjectTo("disc", formula<0>`${a}^2 + ${b}^2 <= ${radius}^2`);
model.subjectTo("fence", formula`${b} - ${a} <= 0.6`);
console.log(`${model}\n`);

// %% [markdown]
// ## Solve it
//
// The start need not be feasible, and nobody writes a derivative. Always look at `status`: a failure to solve is a status,
// not an exception. Here `checked` does that. A printed result is a short report.

// %%
const iterates = [compile(model).start];
const result = checked(solve(model, { onIteration: ({ x }) => iterates.push(x) }));
console.log(`${result}\n`);

// %% [markdown]
// ## What is the disc costing us?
//
// A dual is the rate at which the best objective changes as a constraint's right-hand side rises. That side is the
// squared radius, so the dual predicts what a slightly larger disc will gain. To test the prediction, set the parameter
// and solve again from the last result. Nothing is compiled again.

// %%
const rows = [1.001, 1.01, 1.1].map((larger) => {
  radius.set(larger);
  const next = checked(solve(model, { start: result }));
  return { larger, next, predicted: result.objective + result.dual(disc) * (larger ** 2 - 1) };
});
checkNear("The objective in the first larger disc", rows[0].next.objective, rows[0].predicted, 1e-6);
table(
  "Larger discs",
  rows.map(({ larger, next, predicted }) => ({
    radius: larger,
    "(a, b)": fixed(next.value([a, b])),
    objective: fixed(next.objective, 6),
    "predicted by the dual": fixed(predicted, 6),
    "Newton steps": next.iterations,
  })),
);

// %% [markdown]
// ## Look at it
//
// A result is a snapshot, so its picture still shows the disc of radius 1.

// %%
const title = "Rosenbrock's valley in a disc";
save("first-model.svg", await plotContours(result, { title, iterates, x: [-1.6, 1.6], y: [-1.2, 1.3] }));
save("first-model-rounds.svg", await plotConvergence(result));
