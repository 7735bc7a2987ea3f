// Mending an infeasible model. Run it with `npx tsx examples/infeasible.ts`.

// %% [markdown]
// # Mending an infeasible model
//
// A workshop plans six months of production. Making more in one month costs more for each unit, and so does keeping
// stock. The plan must meet every month's orders, and end with a reserve.

// %%
import { Model, solve, sweep } from "softwall";
import { plotSweep } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";

const ORDERS = [60, 80, 150, 140, 70, 60];

const model = new Model();
const made = model.variable("made", { shape: [ORDERS.length], lower: 0 });
const capacity = model.parameter("capacity", 100);
const stock = made.sub(ORDERS).cumsum();

model.minimize(made.square().mul(0.05).add(stock.mul(2)).sum());
const limit = model.subjectTo("capacity", made.le(capacity));
model.subjectTo("orders met", stock.ge(0));
model.subjectTo("warehouse", stock.le(90));
model.subjectTo("reserve", stock.at(-1).ge(20));

// %% [markdown]
// ## What is wrong?
//
// Six months can make 600 units, and only 580 are needed, yet there is no plan. `diagnose` narrows the 19 constraints down
// to a few that cannot all hold, and from which none can be left out.

// %%
const failed = checked(solve(model), "infeasible");
console.log(`${failed.message}\n`);

const { conflict } = failed.diagnose();
table(
  "The conflict",
  conflict.map(({ label, text }) => ({ constraint: label, demands: text })),
);
checkNear("The size of the conflict", conflict.length, 5, 0);

// %% [markdown]
// ## How much must give?
//
// So the trouble is the first four months: their orders come to 430, and they can make 400. The warehouse and the reserve
// play no part. Loosening any member ends a conflict, so we try more capacity, and 430 / 4 = 107.5 should be enough.

// %%
const capacities = Array.from({ length: 21 }, (_, k) => 100 + k);
const plans = await sweep(model, capacity, capacities);
for (const plan of plans) checked(plan, plan.value(capacity) < 107.5 ? "infeasible" : "optimal");

// %% [markdown]
// ## What is more capacity worth?
//
// Once there is a plan, the duals of the capacity constraints add up to what one more unit a month would save.

// %%
table(
  "Plans",
  plans
    .filter((plan, k) => plan.status === "optimal" && k % 4 === 0)
    .map((plan) => ({
      capacity: plan.value(capacity),
      made: fixed(plan.value(made), 0),
      cost: fixed(plan.objective, 1),
      "saved by one more": fixed(-plan.dual(limit).reduce((total, dual) => total + dual), 2),
    })),
);
save(
  "infeasible.svg",
  await plotSweep(plans, { x: capacity, yLabel: "cost", title: "No plan below a capacity of 107.5" }),
);
