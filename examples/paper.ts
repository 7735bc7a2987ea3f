// The paper, table by table. Run it with `pnpm start`.

// %% [markdown]
// # A smoothed exact penalty, on three problems
//
// Yilmaz and Ogut (2023) minimise f subject to c_j ≤ 0 by minimising F̃ = f + ρ Σ h(c_j) in rounds. The wall h is 0 where
// a constraint holds and g where it is broken, with the corner rounded over a width γ. After each round ρ is tripled
// and γ divided by ten, until the point is feasible. That is Algorithm A, and `method: "paper"` runs it as printed.

// %%
import { compile, multistart, type Result, solve } from "softwall";
import { plotContours, plotConvergence, plotPenalty } from "softwall/plot";
import { checked, checkNear, fixed, save, table } from "./notebook";
import { type PaperProblem, problem1, problem2, problem3 } from "./paper-problems";

const PENALTIES = [
  { penalty: "l1", g: "t" },
  { penalty: "lp", g: "√t" },
  { penalty: "log", g: "log(1 + t)" },
] as const;

// %% [markdown]
// ## The rounds
//
// A result's `history` has ρ, γ, F̃ and f for each round. The points come from `onIteration`, which is called after each
// Newton step, so the last call of a round leaves its minimiser.

// %%
function runAlgorithmA({ model, rho }: PaperProblem, { penalty, g }: (typeof PENALTIES)[number]) {
  const points: Float64Array[] = [];
  const result = solve(model, {
    method: "paper",
    penalty,
    rho,
    gamma: 0.1,
    onIteration: ({ round, x }) => {
      points[round] = x;
    },
  });
  const compiled = compile(model);
  const rows = checked(result).history.map((round, k) => {
    // A round that needs no step stays where the last one ended.
    points[k] ??= points[k - 1];
    return {
      "g(t)": k === 0 ? g : "",
      k,
      x: fixed(points[k]),
      ρ: round.rho,
      γ: Number(round.gamma.toPrecision(1)),
      "c(x)": fixed(compiled.constraints(points[k])),
      F̃: fixed(round.penalized, 5),
      f: fixed(round.objective, 5),
    };
  });
  return { result, rows };
}

// %% [markdown]
// ## The totals
//
// The paper's second table for each problem sums up its runs. Here the default method stands beside them. It keeps the
// rounds and the wall, but shifts the wall by the multipliers, so that it need not become infinitely stiff.

// %%
function totals(method: string, result: Result): Record<string, string | number> {
  return {
    method,
    status: result.status,
    rounds: result.history.length,
    "Newton steps": result.iterations,
    f: fixed(result.objective, 7),
    violation: result.violation.toExponential(0),
  };
}

// %% [markdown]
// ## Tables 1 to 6
//
// Each optimum below comes from the optimality conditions, solved in 30-digit arithmetic. Problem 1 starts from
// (0.72, 0.4), from which the paper's tables follow, and Problem 2's objective is corrected: see docs/background/method.md.

// %%
const PROBLEMS = [
  { problem: problem1(), optimum: 1.837547747004 },
  { problem: problem2(), optimum: -44.23383667121 },
  { problem: problem3(), optimum: 944.2156518459 },
];

for (const [index, { problem, optimum }] of PROBLEMS.entries()) {
  const runs = PENALTIES.map((choice) => ({ method: `paper, g = ${choice.g}`, ...runAlgorithmA(problem, choice) }));
  const all = [...runs, { method: "auto, the default", result: checked(solve(problem.model)) }];
  for (const { method, result } of all) checkNear(`${problem.name} by ${method}`, result.objective, optimum, 1e-5);

  table(
    `Table ${2 * index + 1}. ${problem.name}, round by round`,
    runs.flatMap(({ rows }) => rows),
  );
  table(
    `Table ${2 * index + 2}. ${problem.name}, whose optimum is ${fixed(optimum, 7)}`,
    all.map(({ method, result }) => totals(method, result)),
  );
}

// %% [markdown]
// ## Problem 1 from the paper's own start
//
// Problem 1 has many local minima, and from (1, 1) a local method has no reason to reach the lowest. A search does.

// %%
const { best, minima } = await multistart(problem1([1, 1]).model, { starts: 64, seed: 7 });
checkNear("The best minimum", checked(best).objective, PROBLEMS[0].optimum, 1e-6);
table(
  "Problem 1's best minima, from 64 starts",
  minima.slice(0, 4).map(({ result, count }) => ({ x: fixed(result.x), f: fixed(result.objective, 7), starts: count })),
);

// %% [markdown]
// ## The figures
//
// Figures 1 to 3 show each wall with its two smoothed forms, and Figure 4 Problem 1 with its feasible region.

// %%
for (const { penalty } of PENALTIES) save(`paper-wall-${penalty}.svg`, await plotPenalty({ penalty }));
const title = "Problem 1 and its local minima";
save("paper-problem-1.svg", await plotContours(best, { title, minima: minima.map(({ result }) => result.x) }));
save("paper-rounds.svg", await plotConvergence(runAlgorithmA(problem2(), PENALTIES[0]).result));
