// Kinds of problem on which other solvers have failed their users. Each has two cases with known answers.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { compile, constant, Model, solve, sum, where } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";

/** A model of scalar variables a, b, …, one for each set of options. `define` states the rest. */
function build(variables, define) {
  const model = new Model();
  const handles = variables.map((options, k) => model.variable("abcdef"[k], options));
  define(model, ...handles);
  return model;
}

function expectOptimal(model, objective, point, tolerance = 1e-6) {
  const result = solve(model);
  expect(result.status, result.message).toBe("optimal");
  expectNear(result.objective, objective, tolerance);
  if (point) expectNear(result.x, point, tolerance);
  return result;
}

function collectGarbage() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}

const rosenbrock = (a, b) => a.sub(1).square().add(b.sub(a.square()).square().mul(100));
const startAt = (...values) => values.map((start) => ({ start }));

describe("an infeasible model is no success", () => {
  it("with linear rows, which it names", () => {
    const model = build(
      [
        { lower: 0, start: 1 },
        { lower: 0, start: 2 },
      ],
      (m, a, b) => {
        m.minimize(a.square().add(b.square()));
        m.subjectTo("total", a.add(b).eq(1));
        m.subjectTo("least", a.ge(2));
      },
    );
    const result = solve(model);
    expect(result.status).toBe("infeasible");
    expect(result.message).toMatch(/total/);
    expect(result.message).toMatch(/least/);
    expect(result.violation).toBeLessThan(0.75);
  });

  it("with discs that do not meet, where the least violated point is between them", () => {
    const model = build(startAt(5, 5), (m, a, b) => {
      m.minimize(b);
      m.subjectTo("left", a.add(2).square().add(b.square()).le(1));
      m.subjectTo("right", a.sub(2).square().add(b.square()).le(1));
    });
    const result = solve(model);
    expect(result.status).toBe("infeasible");
    expect(result.message).toMatch(/left.*right|right.*left/);
    expect(Math.abs(result.x[0])).toBeLessThan(1);
    expectNear(result.x[1], 0, 1e-4);
  });
});

describe.each([{}, { matrixFree: true }, { method: "paper" }])("with %o", (options) => {
  it("infeasible is not taken for unbounded", () => {
    const linear = build([{}, {}], (m, a, b) => {
      m.maximize(a.add(b));
      m.subjectTo(a.ge(0));
      m.subjectTo(a.le(-1));
    });
    const curved = build([{}, {}], (m, a, b) => {
      m.minimize(b.square().neg().add(b));
      m.subjectTo(a.square().add(1).eq(0));
    });
    expect([linear, curved].map((model) => solve(model, options).status)).toEqual(["infeasible", "infeasible"]);
  });

  it("unbounded is not taken for a stall", () => {
    const free = build(startAt(10), (m, t) => m.minimize(t));
    const wedge = build([{ lower: 0 }, { lower: 0 }], (m, a, b) => {
      m.maximize(a.add(b));
      m.subjectTo(a.sub(b.mul(2)).le(1));
    });
    const slow = build([{ start: 1 }], (m, t) => m.maximize(t.log()));
    const results = [free, wedge, slow].map((model) => solve(model, options));
    expect(results.map((result) => result.status)).toEqual(["unbounded", "unbounded", "unbounded"]);
    expect(results[0].message).toMatch(/\ba\b/);
  });

  it("a zero gradient at the start is left", () => {
    const box = build(
      [
        { lower: -1, upper: 1 },
        { lower: -1.1, upper: 1.1 },
      ],
      (m, a, b) => m.maximize(a.square().add(b.square())),
    );
    const disc = build([{}, {}], (m, a, b) => {
      m.minimize(a.mul(b));
      m.subjectTo(a.square().add(b.square()).le(2));
    });
    const results = [box, disc].map((model) => solve(model, options));
    expect(results.map((result) => result.status)).toEqual(["optimal", "optimal"]);
    expectNear(
      results.map((result) => result.objective),
      [2.21, -1],
      1e-5,
    );
  });

  it("a start at a maximum is left", () => {
    const wave = build(startAt(6.5 * Math.PI), (m, t) => m.minimize(t.sin()));
    const circle = build(startAt(0, 1), (m, a, b) => {
      m.minimize(b);
      m.subjectTo(a.square().add(b.square()).eq(1));
    });
    expectNear(
      [wave, circle].map((model) => solve(model, options).objective),
      [-1, -1],
      1e-5,
    );
  });
});

describe("a stationary point with no curvature is left", () => {
  it("at the top of a quartic", () => {
    expectOptimal(
      build([{}], (m, t) => m.minimize(t.pow(6).sub(t.pow(4).mul(1.5)))),
      -0.5,
    );
  });

  it("at an inflection", () => {
    expectOptimal(
      build([{ lower: -2, upper: 2 }], (m, t) => m.minimize(t.pow(3))),
      -8,
      [-2],
    );
  });

  it("and is never called optimal when no step is allowed", () => {
    const model = build(startAt(Math.PI / 2), (m, t) => m.minimize(t.sin()));
    expect(solve(model, { maxIterations: 0 }).status).toBe("feasible");
  });
});

describe("a tiny objective is minimised", () => {
  const t = Array.from({ length: 100 }, (_, k) => 1 + k / 99);

  it("in a Gaussian fit", () => {
    const data = t.map((time) => 1.2e-8 * Math.exp(-((time - 1.4) ** 2) / (2 * 0.11 ** 2)));
    const model = build(startAt(1.5e-8, 1.6, 0.2), (m, height, mean, width) => {
      const curve = mean.sub(t).square().div(width.square().mul(-2)).exp().mul(height);
      m.minimize(curve.sub(data).square().sum());
    });
    const { status, x } = solve(model);
    expect(status).toBe("optimal");
    expectNear([x[0] * 1e8, x[1], Math.abs(x[2])], [1.2, 1.4, 0.11], 1e-6);
  });

  it("in a decay fit", () => {
    const data = t.map((time) => 3e-9 * Math.exp(-2 * time));
    const model = build(startAt(1e-9, 1), (m, height, rate) =>
      m.minimize(rate.mul(t).neg().exp().mul(height).sub(data).square().sum()),
    );
    const { status, x } = solve(model);
    expect(status).toBe("optimal");
    expectNear([x[0] * 1e9, x[1]], [3, 2], 1e-6);
  });
});

describe("a row with no multiplier holds in the user's units", () => {
  it("when it is huge", () => {
    const model = build(startAt(1, 1), (m, a, b) => {
      m.minimize(rosenbrock(a, b));
      m.subjectTo(a.square().add(b.square()).mul(1e10).eq(0));
    });
    const { x } = expectOptimal(model, 1, [0, 0]);
    expect(1e10 * (x[0] ** 2 + x[1] ** 2)).toBeLessThanOrEqual(1e-6);
  });

  it("at a cusp", () => {
    const model = build(
      [
        { lower: 0, start: -2 },
        { lower: 0, start: -2 },
      ],
      (m, a, b) => {
        m.minimize(a.sub(2).square().add(b.square()));
        m.subjectTo(constant(1).sub(a).pow(3).ge(b));
      },
    );
    // A violation of 1e-6 allows a = 1.01.
    const { x } = expectOptimal(model, 1, [1, 0], 2e-2);
    expect(x[1] - (1 - x[0]) ** 3).toBeLessThanOrEqual(1e-6);
  });
});

describe("a singular derivative does no harm", () => {
  it.each([
    ["a squared norm", (r) => r.norm().mul(r.norm())],
    ["a norm", (r) => r.norm()],
    ["a cubed norm", (r) => r.norm().pow(3)],
  ])("at the solution of %s", (_, objective) => {
    const model = new Model();
    model.minimize(objective(model.variable("u", { shape: [2] }).sub([1, 1])));
    expectOptimal(model, 0, [1, 1], 1e-4);
  });

  it("at the start of a power", () => {
    const model = build(startAt(0, 0), (m, a, b) => {
      m.minimize(rosenbrock(a, b));
      m.subjectTo(a.add(b.pow(1.5)).eq(10));
    });
    const { status, objective } = solve(model);
    expect(status).toBe("optimal");
    expectNear(objective, objective < 5 ? 0.99946761 : 10.94302376, 1e-7);
  });

  it("at the start of a root and a logarithm", () => {
    const model = build([{}, {}], (m, a, b) => {
      m.maximize(a.sqrt().add(b.log()));
      m.subjectTo(a.add(b).le(3));
    });
    // 1/(2√a) = 1/b with a + b = 3.
    expectOptimal(model, 1 + Math.log(2), [1, 2]);
  });
});

describe.each([{}, { matrixFree: true }])("with %o, nothing is evaluated outside the bounds", (options) => {
  it("in a box", () => {
    const model = build(
      [0.99, -0.99].map((start) => ({ lower: -1, upper: 1, start })),
      (m, a, b) => {
        m.minimize(a.exp().mul(sum([a.square().mul(4), b.square().mul(2), a.mul(b).mul(4), b.mul(2)]).add(1)));
        m.subjectTo(a.square().add(b).eq(1));
        m.subjectTo(a.mul(b).ge(-10));
      },
    );
    let furthest = 0;
    const onIteration = ({ x }) => {
      furthest = Math.max(furthest, ...x.map(Math.abs));
    };
    const result = solve(model, { ...options, onIteration });
    expectNear([result.objective, result.x], [1.50931095, -0.75287909, 0.43317307], 1e-6);
    expect(furthest).toBeLessThanOrEqual(1);
  });

  it("where the domain ends at the bound that is active", () => {
    const model = build([{ lower: 0, start: 3 }, { upper: 1 }], (m, a, b) =>
      m.minimize(a.pow(2.5).add(a).add(b.neg().add(1).pow(1.5)).sub(b)),
    );
    const result = solve(model, options);
    expect(result.status).toBe("optimal");
    expectNear(result.x, [0, 1], 1e-7);
  });
});

describe("more equalities than variables", () => {
  it("with one stated twice", () => {
    const model = build(startAt(0, 0), (m, a, b) => {
      m.minimize(rosenbrock(a, b));
      m.subjectTo(a.add(b).eq(10));
      m.subjectTo(a.mul(b).eq(20));
      m.subjectTo(a.mul(b).eq(20));
    });
    const { status, objective, x } = solve(model);
    expect(status).toBe("optimal");
    const sign = Math.sign(x[1] - x[0]);
    expectNear(x, [5 - sign * Math.sqrt(5), 5 + sign * Math.sqrt(5)], 1e-7);
    expectNear(objective / (sign > 0 ? 19.37269369 : 246022.627), 1, 1e-7);
  });

  it("with four curves through one point", () => {
    const model = build(startAt(3, 3), (m, a, b) => {
      m.minimize(a.add(b));
      for (const row of [a.square().add(b).eq(3), a.mul(b).eq(2), b.sub(a).eq(1), a.add(b.pow(3)).eq(9)])
        m.subjectTo(row);
    });
    expectOptimal(model, 3, [1, 2]);
  });
});

describe("derivatives", () => {
  /** The first and second derivative of a function of one variable. */
  function derivatives(f, at) {
    const problem = compile(build([{}], (m, t) => m.minimize(f(t))));
    return [problem.gradient([at])[0], problem.hessianProduct([at], [], [1])[0]];
  }

  it("take no NaN from the branch not taken", () => {
    const h = (t) => where(t.less(0), constant(1).div(t.neg().add(1)), t.log1p());
    expectNear([derivatives(h, 1), derivatives(h, -1)], [0.5, -0.25, 0.25, 0.25], 1e-15);
    expectNear(
      derivatives((t) => where(t.greater(0), t.sqrt(), t.square()), -3),
      [-6, 2],
      1e-15,
    );
  });

  it("of a power hold at a zero or negative base", () => {
    expectNear(compile(build([{}, {}], (m, a, b) => m.minimize(a.pow(b)))).gradient([0, 2]), [0, 0], 0);
    expectNear([derivatives((t) => t.pow(2), -2), derivatives((t) => t.pow(3), -2)], [-4, 2, 12, -12], 1e-14);
  });

  it("are right at second order", () => {
    expectNear(
      [derivatives((t) => t.mul(t.exp()), 1)[1], derivatives((t) => t.tanh(), 2)[1]],
      [8.15484549, -0.13621869],
      5e-9,
    );
    // σ″ = σ(1 − σ)(1 − 2σ), and σ(log 3) = 3/4.
    expectNear(derivatives((t) => t.sigmoid(), Math.log(3))[1], -3 / 32, 1e-15);
  });
});

describe("size", () => {
  it("deep nesting of products and sums does not overflow the stack", () => {
    const model = new Model();
    const z = model.variable("z", { shape: [8000] });
    let partial = z.at(0);
    let product = partial;
    for (let i = 1; i < 8000; i++) {
      partial = partial.add(z.at(i));
      product = product.mul(partial);
    }
    model.minimize(product);
    const problem = compile(model);
    const point = new Float64Array(8000).fill(1, 0, 1);
    expect(problem.objective(point)).toBe(1);
    expectNear(
      problem.gradient(point),
      point.map((_, j) => 8000 - j),
      0,
    );
  });

  it("nor does a function applied 20,000 times", () => {
    const model = build([{}], (m, t) => m.minimize(Array.from({ length: 20_000 }).reduce((inner) => inner.sin(), t)));
    expect(compile(model).gradient([0])[0]).toBe(1);
  });

  it.each(["objective", "constraint"])("100,000 scalar variables joined one at a time make an %s", (role) => {
    const model = new Model();
    let total = constant(0);
    let squares = constant(0);
    for (let i = 0; i < 100_000; i++) {
      const x = model.variable(`x${i}`);
      total = total.add(x);
      squares = squares.add(x.square());
    }
    model.minimize(role === "objective" ? squares.sub(total.mul(2)) : squares);
    if (role === "constraint") model.subjectTo(total.eq(100_000));
    expectOptimal(model, role === "objective" ? -100_000 : 100_000, undefined, 1e-3);
  });
});

describe("repeated solves give the same bits", () => {
  const make = () =>
    build(startAt(-1.2, 1), (m, a, b) => {
      m.minimize(rosenbrock(a, b));
      m.subjectTo(a.square().add(b.square()).le(1));
    });
  const bits = (result) => [...result.x, ...result.duals, result.iterations].join();

  it("of 10,000 fresh models, none of which is kept", async () => {
    const first = bits(solve(make()));
    const references = Array.from({ length: 10_000 }, () => {
      const model = make();
      expect(bits(solve(model))).toBe(first);
      return new WeakRef(model);
    });
    // A weak reference holds its target until the current task ends.
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbage();
    expect(references.filter((reference) => reference.deref()).length).toBeLessThan(10);
  });

  it("of one model, whatever was solved in between", () => {
    const model = make();
    const first = bits(solve(model));
    for (const options of [{ start: [9, -9] }, { method: "paper" }, { matrixFree: true }, { maxIterations: 3 }]) {
      solve(model, options);
      expect(bits(solve(model))).toBe(first);
    }
  });
});
