// What a failed solve says of its cause, and the printed report.
import { inspect } from "node:util";
import { Model, solve } from "softwall";
import { describe, expect, it } from "vitest";

/** Solves the model that `build` makes of a variable x with these options. */
function solved(options, build, settings = {}) {
  const model = new Model();
  build(model, model.variable("x", options));
  return solve(model, settings);
}

function conflictOf(result) {
  expect(result.status).toBe("infeasible");
  const { conflict, minimal } = result.diagnose({ timeLimit: Infinity });
  expect(minimal).toBe(true);
  return conflict.map(({ kind, label }) => (kind === "constraint" ? label : `${kind} ${label}`));
}

/** The report from its message on, since the lines before hold times and rounding errors. */
const bodyOf = (result) => String(result).split("\n").slice(6).join("\n");

describe("an infeasible result", () => {
  const clash = () =>
    solved({ shape: [3], lower: 0, upper: 50, start: [1, 2, 0] }, (model, x) => {
      model.minimize(x.square().sum());
      model.subjectTo("innocent", x.sum().le(40));
      model.subjectTo("total", x.at(0).add(x.at(1)).eq(1));
      model.subjectTo("least", x.ge([2, -1, -1]));
    });

  it("names the rows and bounds at fault, and no others", () => {
    expect(clash().message).toMatch(
      /^No point near here is feasible\. The least violated one still breaks (total, least\[0\]|least\[0\], total), held back by the bound x\[1\] >= 0\. Loosen/,
    );
  });

  it("gives the conflict as data, and in the report", () => {
    const result = clash();
    expect(result.diagnose()).toEqual({
      conflict: [
        { kind: "constraint", name: "total", index: [], label: "total", text: "x[0] + x[1] == 1" },
        { kind: "constraint", name: "least", index: [0], label: "least[0]", text: "x[0] >= 2" },
        { kind: "lower", name: "x", index: [1], label: "x[1]", text: "x[1] >= 0" },
      ],
      minimal: true,
      runaway: [],
    });
    expect(String(result)).toMatch(
      /in conflict, .*\n {2}total {8}x\[0\] \+ x\[1\] == 1\n {2}least\[0\] {5}x\[0\] >= 2\n {2}lower bound {2}x\[1\] >= 0\n/,
    );
  });

  it("picks the smallest of separate conflicts, even with no time", () => {
    const result = solved({ shape: [20, 3], upper: 1 }, (model, x) => {
      model.subjectTo("rows", x.slice([0, 0], [19, 3]).sum(1).ge(4));
      model.subjectTo("corner", x.at(19, 2).ge(2));
    });
    expect(conflictOf(result)).toEqual(["corner", "upper x[19, 2]"]);
    expect(result.diagnose({ timeLimit: 0 })).toMatchObject({
      conflict: [{ name: "corner" }, { index: [19, 2] }],
      minimal: false,
    });
  });

  it("drops rows that are broken but not needed", () => {
    const result = solved({}, (model, x) => {
      model.subjectTo("above", x.ge([5, 6, 7]));
      model.subjectTo("below", x.le([0, 1, 2]));
    });
    expect(conflictOf(result)).toEqual([expect.stringMatching(/^above/), expect.stringMatching(/^below/)]);
  });

  it("finds a cycle among many rows", () => {
    const result = solved({ shape: [30] }, (model, x) => {
      model.subjectTo(
        "order",
        x
          .slice([1], [29])
          .sub(x.slice([0], [29]))
          .ge(1),
      );
      model.subjectTo("span", x.at(13).sub(x.at(10)).le(2));
    });
    expect(conflictOf(result)).toEqual(["order[10]", "order[11]", "order[12]", "span"]);
  });

  it("does not blame a row alone for a saddle of its violation", () => {
    const result = solved({ shape: [2] }, (model, x) => {
      model.subjectTo("outside", x.square().sum().ge(1));
      model.subjectTo("inside", x.square().sum().mul(1e3).le(0));
    });
    expect(conflictOf(result)).toEqual(["outside", "inside"]);
  });

  it("sees through kinks", () => {
    const result = solved({ shape: [2], lower: [0, 1], upper: 9 }, (model, x) => {
      model.subjectTo("loose", x.norm().le(7));
      model.subjectTo("tight", x.abs().sum().le(0.5));
    });
    expect(conflictOf(result)).toEqual(["tight", "lower x[1]"]);
  });

  it("uses the parameters of its solve", () => {
    const model = new Model();
    const x = model.variable("x", { upper: 1 });
    const least = model.parameter("least", 2);
    model.subjectTo("floor", x.ge(least));
    const result = solve(model);
    least.set(0);
    expect(conflictOf(result)).toEqual(["floor", "upper x"]);
  });

  it("refuses an unknown option", () => {
    expect(() => clash().diagnose({ timelimit: 1 })).toThrow('Did you mean "timeLimit"?');
  });
});

describe("other failures", () => {
  it("names the variables that run away, and which way", () => {
    const result = solved(
      { shape: [4], lower: [-Infinity, -Infinity, -Infinity, 1e12], upper: [Infinity, 9, Infinity, 1e12] },
      (model, x) => {
        model.minimize(x.at(0).add(x.at(1).square()));
        model.subjectTo(x.at(0).add(x.at(2).mul(2)).eq(0));
      },
    );
    expect(result.message).toContain("run away: x[0] → -∞, x[2] → ∞. Bound them");
    expect(result.diagnose().runaway).toEqual([
      { name: "x", index: [0], label: "x[0]", direction: -1 },
      { name: "x", index: [2], label: "x[2]", direction: 1 },
    ]);
  });

  it("names the operation that is undefined, its argument and its constraint", () => {
    const result = solved({ shape: [2], upper: [5, 1], start: [3, 0] }, (model, x) =>
      model.subjectTo("logs", x.sub(2).log().le(0)),
    );
    const cause = 'In constraint "logs[1]", log(x[1] - 2) is undefined: x[1] - 2 is -2, but log needs an argument > 0.';
    expect(result.diagnose().cause).toBe(cause);
    expect(result.message).toContain(cause);
  });
});

describe("the report", () => {
  it("lists the variables, and what binds with its dual", () => {
    // Raising the budget by 1 gains 2. Raising x[0]'s cap gains 3 − 2, and raising x[2]'s floor loses 2 − 1.
    const result = solved({ shape: [3], lower: 0, upper: 4 }, (model, x) => {
      model.maximize(x.dot([3, 2, 1]));
      model.subjectTo("budget", x.sum().le(5));
      model.subjectTo("loose", x.at(1).le(3));
    });
    expect(String(result)).toMatch(/^status {6}optimal\nobjective {3}14\nviolation .*\noptimality .*\nsteps .* ms\n\n/);
    expect(bodyOf(result)).toBe(`Found a local optimum.

variables
  x[0]  4
  x[1]  1
  x[2]  0

active constraints and their duals
  budget  2

active bounds and their duals
  x[0] <= 4   1
  x[2] >= 0  -1`);
    expect(inspect(result)).toBe(String(result));
    expect(result.diagnose()).toEqual({ conflict: [], minimal: false, runaway: [] });
  });

  it("stays short for a large model, with every variable's name and the largest duals", () => {
    const result = solved({ shape: [2000], lower: 0 }, (model, x) => {
      const last = model.variable("last");
      model.minimize(x.dot(Array.from({ length: 2000 }, (_, k) => k + 1)).add(last.sub(3).square()));
    });
    expect(String(result).split("\n").length).toBeLessThan(40);
    expect(bodyOf(result)).toMatch(/ {2}last +3\n {2}… and 1,989 more\n/);
    expect(bodyOf(result)).toMatch(/x\[1999\] >= 0 {2}2000\n {2}… and 1,988 more$/);
  });

  it("finds the active row of a tiny objective", () => {
    const result = solved({}, (model, x) => {
      model.minimize(x.mul(1e-12));
      model.subjectTo("floor", x.ge(1));
      model.subjectTo("ceiling", x.le(2));
    });
    expect(bodyOf(result)).toMatch(/their duals\n {2}floor {2}1e-12$/);
  });
});
