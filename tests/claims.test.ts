// Models that invite a wrong "optimal", "infeasible" or "unbounded".
import { Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { CLASSICS, restated } from "./testing/classics";
import { expectNear } from "./testing/near";

/** Solves the model that `write` makes of a variable x with these options. */
function solveFor(options, write) {
  const model = new Model();
  write(model, model.variable("x", options));
  return solve(model);
}

function expectOptimalAt(result, x, tolerance) {
  expect(result.status).toBe("optimal");
  expectNear(result.x, x, tolerance);
}

describe("a vast objective or solution is not taken for an unbounded one", () => {
  it("at a bound", () => {
    expectOptimalAt(
      solveFor({ upper: 100 }, (model, x) => model.maximize(x.exp())),
      [100],
      1e-4,
    );
  });

  it("at a row", () => {
    const result = solveFor({}, (model, x) => {
      model.maximize(x.exp());
      model.subjectTo(x.le(60));
    });
    expectOptimalAt(result, [60], 1e-4);
  });

  it("with a vast constant", () => {
    expectOptimalAt(
      solveFor({ start: 1 }, (model, x) => model.minimize(x.square().sub(1e25))),
      [0],
      1e-6,
    );
  });

  it("at the top of a shallow parabola", () => {
    expectOptimalAt(
      solveFor({}, (model, x) => model.maximize(x.sub(x.square().mul(1e-14)))),
      [5e13],
      5e7,
    );
  });

  it.each([1e-7, 1e-11])("at the tip of a wedge of angle %d", (angle) => {
    const result = solveFor({ shape: [2] }, (model, x) => {
      model.maximize(x.at(0));
      model.subjectTo(x.dot([1, -1]).le(0));
      model.subjectTo(x.dot([angle - 1, 1]).le(1));
    });
    expect(["optimal", "feasible"]).toContain(result.status);
  });

  it("along an asymptote", () => {
    expect(solveFor({ lower: 1 }, (model, x) => model.minimize(x.pow(-1))).status).not.toBe("unbounded");
  });
});

describe("an unbounded model is not called optimal", () => {
  it("when it grows as slowly as a logarithm", () => {
    expect(solveFor({ lower: 1 }, (model, x) => model.maximize(x.log())).status).toBe("unbounded");
  });

  it("when a far steeper term stands beside the one that runs away", () => {
    expect(solveFor({ shape: [2], lower: 0 }, (model, x) => model.minimize(x.dot([1e10, -1]))).status).toBe(
      "unbounded",
    );
  });

  it("at the pole of a quotient", () => {
    const result = solveFor({ lower: 0, upper: 1, start: 0.5 }, (model, x) => model.maximize(x.pow(-1)));
    expect(result.status).not.toBe("optimal");
  });

  it("at the pole of a logarithm", () => {
    expect(solveFor({ lower: 0, start: 1 }, (model, x) => model.minimize(x.log())).status).not.toBe("optimal");
  });
});

describe("a steep start does not excuse a tiny objective", () => {
  it("down an exponential", () => {
    expectOptimalAt(
      solveFor({ start: 30 }, (model, x) => model.minimize(x.exp().sub(x).mul(1e-8))),
      [0],
      1e-4,
    );
  });

  it("along a valley", () => {
    const { model } = restated({ ...CLASSICS.Rosenbrock, start: [-100, 100] }, { objective: 1e-8 });
    expectOptimalAt(solve(model), [1, 1], 1e-4);
  });
});

describe("a level spot on an equality is left", () => {
  it("of a product", () => {
    const result = solveFor({ shape: [4], lower: -1, upper: 1 }, (model, x) => {
      model.maximize(x.prod());
      model.subjectTo(x.sum().eq(0));
    });
    expectNear(result.objective, 1, 1e-6);
  });

  it("of a cubic curve", () => {
    const result = solveFor({ lower: -1, upper: 1 }, (model, x) => {
      const y = model.variable("y");
      model.minimize(y);
      model.subjectTo(y.eq(x.pow(3)));
    });
    expectOptimalAt(result, [-1, -1], 1e-6);
  });
});

describe("a row that is flat at the start is not taken for an infeasible one", () => {
  it.each([
    ["a product of eight", [8], (x) => x.prod().ge(1), 8],
    ["a distant sigmoid", [1], (x) => x.sub(40).sigmoid().ge(0.5), 1600],
    ["the outside of a ball", [2], (x) => x.norm().ge(1), 1],
  ])("%s", (_, shape, constraint, objective) => {
    const result = solveFor({ shape }, (model, x) => {
      model.minimize(x.square().sum());
      model.subjectTo(constraint(x));
    });
    expect(result.status).toBe("optimal");
    expectNear(result.objective / objective, 1, 1e-6);
  });
});
