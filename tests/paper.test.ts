// The paper's three problems, against solutions and minimisers of F̃ that were found in 30-digit arithmetic.
import { type SolveOptions, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { problem1, problem2, problem3 } from "../examples/paper-problems";
import { expectNear } from "./testing/near";

const CASES = [
  {
    make: problem1,
    x: [0.725354649739, 0.39925767672],
    objective: 1.837547747004,
    multipliers: [0, 1.73244101598],
    rounds: {
      l1: [1.8338, 1.83005, 1.83742, 1.8373, 1.83754, 1.83754],
      lp: [1.8366, 1.83565, 1.83754, 1.83753, 1.83755, 1.83755],
      log: [1.8337, 1.82985, 1.83742, 1.83729, 1.83754, 1.83754],
    },
    secondOrder: [1.82586, 1.81982],
  },
  {
    make: problem2,
    x: [0.169560087711, 0.835530906028, 2.00863433748, -0.964876124756],
    objective: -44.23383667121,
    multipliers: [0.747417338353, 1.98571913028, 0],
    rounds: {
      l1: [-44.2396, -44.2455, -44.23403, -44.23422, -44.23384, -44.23385],
      lp: [-44.23527, -44.23671, -44.23385, -44.23387, -44.23384, -44.23384],
      log: [-44.23975, -44.24582, -44.23403, -44.23422, -44.23384, -44.23385],
    },
    secondOrder: [-44.25224, -44.2622],
  },
  {
    make: problem3,
    x: [2.5, 4.22136116348, 0.96442206915],
    objective: 944.2156518459,
    multipliers: [2.16663483295, 0.129478186426, 0],
    rounds: {
      l1: [944.21506, 944.21447, 944.21563, 944.21561, 944.21565, 944.21565],
      lp: [944.2155, 944.21535, 944.21565, 944.21565, 944.21565, 944.21565],
      log: [944.21505, 944.21444, 944.21563, 944.21561, 944.21565, 944.21565],
    },
    secondOrder: [944.21045, 944.20778],
  },
];

/** The tables are rounded to five decimals. */
const HALF_LAST_DIGIT = 5.01e-6;

const PENALTIES = ["l1", "lp", "log", (t) => t.add(1).sqrt().sub(1)];
const VARIANTS: SolveOptions[] = [{ method: "paper" }, { method: "auto" }, { method: "auto", matrixFree: true }];

describe.each(CASES.map((each) => ({ ...each, name: each.make().name })))("$name", (expected) => {
  it.each(["l1", "lp", "log"])("has the tabulated F̃ and f in each round of Algorithm A with %s", (penalty) => {
    const { model, rho } = expected.make();
    const options = { method: "paper", penalty, rho, gamma: 0.1, growth: 3, shrink: 0.1, tolerance: 1e-7 };
    const rounds = solve(model, options).history.slice(0, 3);
    expectNear(
      rounds.flatMap((round) => [round.penalized, round.objective]),
      expected.rounds[penalty],
      HALF_LAST_DIGIT,
    );
    expectNear(
      rounds.map((round) => round.rho),
      [rho, 3 * rho, 9 * rho],
      1e-12,
    );
    expectNear(
      rounds.map((round) => round.gamma),
      [0.1, 0.01, 0.001],
      1e-15,
    );
  });

  it("has the tabulated first round with second-order smoothing", () => {
    const { model, rho } = expected.make();
    const [first] = solve(model, { method: "paper", smoothing: 2, rho }).history;
    expectNear([first.penalized, first.objective], expected.secondOrder, HALF_LAST_DIGIT);
  });

  it.each(VARIANTS)("is solved with every penalty and order by %o", (variant) => {
    for (const penalty of PENALTIES) {
      for (const smoothing of [1, 2]) {
        const { model, x, constraints, rho } = expected.make();
        const result = solve(model, {
          ...variant,
          penalty,
          smoothing,
          rho: variant.method === "paper" ? rho : undefined,
        });
        expect(result.status, `${penalty}, order ${smoothing}`).toBe("optimal");
        expectNear(result.value(x), expected.x, 1e-6);
        expectNear(result.objective, expected.objective, 3e-6);
        expectNear(
          constraints.map((constraint) => -result.dual(constraint)),
          expected.multipliers,
          1e-5,
        );
      }
    }
  });

  it("is solved to eight digits by default", () => {
    const { model, x, constraints } = expected.make();
    const result = solve(model);
    expectNear(result.value(x), expected.x, 1e-8);
    expectNear(result.objective, expected.objective, 2e-8);
    expectNear(
      constraints.map((constraint) => -result.dual(constraint)),
      expected.multipliers,
      1e-7,
    );
  });
});
