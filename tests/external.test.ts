// JavaScript functions inside models: answers, the cost in calls, and what happens when a function misbehaves.
import { compile, external, formula, Model, multistart, scan, sensitivity, solve, solveAsync, sweep } from "softwall";
import { writeNl } from "softwall/nl";
import { describe, expect, it } from "vitest";
import { BLACK_BOXES, blackBoxModel } from "../bench/models/black-boxes";
import { expectNear } from "./testing/near";

const bowl = ([a, b]) => Math.exp(a - 1) - a + (b - a - 1) ** 2;
const bowlSlopes = ([a, b]) => [Math.exp(a - 1) - 1 - 2 * (b - a - 1), 2 * (b - a - 1)];
const bowlProduct = ([a], [w], [u, v]) => [w * (Math.exp(a - 1) * u + 2 * (u - v)), 2 * w * (v - u)];

function minimising(f, options = {}, declaration = {}) {
  const model = new Model();
  const x = model.variable("x", { shape: [2], start: [0.3, 0.4], ...declaration });
  model.minimize(external(f, { name: "cost", ...options })(x));
  return model;
}

/** `f`, and the points at which it has been called. */
function watched(f) {
  const points = [];
  const wrapped = (v) => {
    points.push([...v]);
    return f(v);
  };
  return { points, f: wrapped, repeats: () => points.length - new Set(points.map(String)).size };
}

describe("with no derivatives", () => {
  it("HS71, with objective and rows as externals, reaches 17.0140173 to 1e-6", () => {
    const result = solve(blackBoxModel(BLACK_BOXES.hs71));
    expect(result.status).toBe("optimal");
    expect(Math.abs(result.objective - 17.0140173)).toBeLessThan(1e-6);
  });

  it.each(Object.entries(BLACK_BOXES))("%s is solved from inside its bounds", (_, box) => {
    const outside = [];
    const note = (x) => x.some((value, k) => value < box.lower?.[k] || value > box.upper?.[k]) && outside.push(x);
    const result = solve(blackBoxModel(box, note));
    expect([result.status, outside]).toEqual(["optimal", []]);
    expect(Math.abs(result.objective - box.optimum) / Math.max(1, Math.abs(box.optimum))).toBeLessThan(1e-6);
  });

  it.each(["auto", "paper"])(
    "method %s never calls twice at one point, across nodes and when values are read",
    (method) => {
      const { f, repeats } = watched(([a, b]) => [bowl([a, b]), a * b]);
      const both = external(f, { shape: [2] });
      const model = new Model();
      const x = model.variable("x", { shape: [2], start: [0.3, 0.4] });
      model.minimize(formula`${both}(${x})[0] + abs(${x}[0] - 3) / 100`);
      model.subjectTo(both(x).at(1).le(1));
      const result = solve(model, { method });
      expectNear(result.value(both(x))[1], 1, 1e-4);
      expect(repeats()).toBe(0);
    },
  );

  it("stays inside the bounds of an argument that is an expression, and follows them when they change", () => {
    const { f, points } = watched(([a, b]) => a + (b - 9) ** 2);
    const model = new Model();
    const x = model.variable("x", { lower: 1, upper: 2 });
    const y = model.variable("y", { lower: 0, upper: 2 });
    model.minimize(external(f)(x.mul(-2).add(5), y.square()));
    expectNear(solve(model).x, [2, 2], 1e-6);
    expect(points.filter(([a, b]) => a < 1 || a > 3 || b < 0 || b > 4)).toEqual([]);
    y.fix(1);
    points.length = 0;
    expectNear(solve(model).x, [2, 1], 1e-6);
    expect(points.filter(([, b]) => b !== 1)).toEqual([]);
  });

  it.each([
    ["in small units", ([a, b]) => bowl([a * 1e6, b * 1e6]), { start: [3e-7, 4e-7] }, [1e-6, 2e-6]],
    ["in large units", ([a, b]) => bowl([a / 1e5, b / 1e5]), { start: [3e4, 4e4] }, [1e5, 2e5]],
    ["with tiny values", (v) => 1e-9 * bowl(v), {}, [1, 2]],
    ["on a large offset", (v) => 1e5 + bowl(v), {}, [1, 2]],
    ["that is NaN past a cliff", (v) => (v[0] > 1.05 || v[1] > 2.01 ? Number.NaN : bowl(v)), {}, [1, 2]],
    ["from a saddle", ([a, b]) => (a * b - 2) ** 2 + (a * a - 1) ** 2, { start: [0, 0] }, [1, 2]],
    ["with an infinite slope on a bound", ([a, b]) => Math.sqrt(a - 1) + (b - 2) ** 2, { lower: 1, start: 3 }, [1, 2]],
  ])("solves a function %s", (_, f, declaration, expected) => {
    const result = solve(minimising(f, {}, declaration));
    expect(result.status).toBe("optimal");
    expectNear(
      result.x.map((value, k) => Math.abs(value) / expected[k]),
      [1, 1],
      1e-4,
    );
  });

  it.each([
    ["rounded to float32", (v) => Math.fround(5 + bowl(v))],
    ["printed to four places", (v) => Number(bowl(v).toFixed(4))],
    ["with noise", (v) => bowl(v) + 1e-7 * Math.sin(1e9 * v[0] + 3e9 * v[1])],
  ])("a function %s is solved as far as it can be, and no more is claimed", (_, f) => {
    const result = solve(minimising(f));
    expectNear(result.x, [1, 2], 0.03);
    const slope = Math.max(...bowlSlopes(result.x).map(Math.abs));
    expect(slope).toBeLessThan(result.status === "optimal" ? 1e-5 : 30 * result.optimality);
  });

  it("says in its result that it was differenced", () => {
    const [estimated, given] = [{}, { jacobian: bowlSlopes }].map((options) => solve(minimising(bowl, options)));
    expect([estimated.differenced, given.differenced]).toEqual([true, false]);
    expect(estimated.message).toContain("The derivatives of cost came from finite differences");
    expect(given.message).toBe("Found a local optimum.");
  });

  it("is called once at a point in a whole search over integers", () => {
    const { f, repeats } = watched(([n, y]) => (n - 2.6) ** 2 + (y - n) ** 2);
    const model = new Model();
    model.minimize(external(f)(model.variable("n", { integer: true, lower: 0, upper: 9 }), model.variable("y")));
    const result = solve(model);
    expectNear(result.x, [3, 3], 1e-5);
    expect([result.differenced, repeats()]).toEqual([true, 0]);
  });

  it("is not called optimal to a tolerance that differences cannot reach", () => {
    const result = solve(minimising(bowl), { tolerance: 1e-13 });
    expect(result.status).toBe("feasible");
    expect(result.optimality).toBeGreaterThanOrEqual(1e-10);
    expectNear(result.x, [1, 2], 1e-7);
  });

  it("finds infeasible and unbounded models to be so", () => {
    const model = minimising(bowl);
    model.subjectTo(external(([a, b]) => a * a + b * b)(model.getVariable("x")).le(-1));
    expect(solve(model).status).toBe("infeasible");
    expect(solve(minimising(([a, b]) => a + b * b)).status).toBe("unbounded");
  });

  it("is a block in a large model, whose other derivatives stay exact and sparse", () => {
    const { f, points } = watched(bowl);
    const model = new Model();
    const x = model.variable("x", { shape: [2000] });
    model.minimize(external(f)(x.slice(0, 2)).add(x.slice(2).sub(x.slice(1, 1998)).square().sum()));
    const result = solve(model);
    expect(result.status).toBe("optimal");
    expectNear([result.x[0], result.x[1999]], [1, 2], 1e-4);
    expect(points.length).toBeLessThan(150);
  });

  it("gives sensitivities, from a differenced Hessian", () => {
    const model = new Model();
    const [x, p] = [model.variable("x"), model.parameter("p", 2)];
    model.minimize(external(([a, b]) => Math.exp(a) - a * b)(x, p));
    expectNear(sensitivity(solve(model)).jacobian(x, p), 0.5, 1e-5);
  });

  it("fits a curve in a few dozen calls", () => {
    const times = Array.from({ length: 50 }, (_, k) => k / 10);
    const { f, points } = watched(([height, rate]) => times.map((t) => height * Math.exp(-rate * t)));
    const model = new Model();
    const curve = external(f, { shape: [50] })(model.variable("b", { shape: [2], start: [1, 0.1] }));
    model.minimize(
      curve
        .sub(times.map((t) => 3 * Math.exp(-0.7 * t)))
        .square()
        .sum(),
    );
    expectNear(solve(model).x, [3, 0.7], 1e-6);
    expect(points.length).toBeLessThan(60);
  });

  it("runs inside a scan", () => {
    const model = new Model();
    const rate = model.variable("rate", { start: 1 });
    const grow = external(([state, r]) => state * r, { name: "grow" });
    model.minimize(
      scan((state) => grow(state, rate), 1, 3)
        .at(2)
        .sub(8)
        .square(),
    );
    expectNear(solve(model).x, [2], 1e-5);
  });

  it("keeps to the limits of a solve, and reports each step", async () => {
    const seen = [];
    const result = await solveAsync(minimising(bowl), {
      maxIterations: 2,
      onIteration: ({ iteration }) => seen.push(iteration),
    });
    expect([result.reason, result.iterations, seen]).toEqual(["iterationLimit", 2, [1, 2]]);
    expect(solve(minimising(bowl), { signal: AbortSignal.abort() }).reason).toBe("aborted");
  });
});

describe("with derivatives", () => {
  it.each([[{ jacobian: bowlSlopes }], [{ jacobian: bowlSlopes, hessianProduct: bowlProduct }]])(
    "uses them, and checks them once",
    (given) => {
      const { f, points } = watched(bowl);
      const model = minimising(f, given);
      const result = solve(model, { tolerance: 1e-12 });
      expect(result.status).toBe("optimal");
      expectNear(result.x, [1, 2], 1e-10);
      const first = points.splice(0).length;
      solve(model, { tolerance: 1e-12 });
      expect(points.length).toBeLessThan(Math.min(first, 3 * result.iterations));
    },
  );

  it("solves for many inputs by products, from inside their bounds", () => {
    const { f, points } = watched((v) => v.reduce((total, value, k) => total + Math.cosh(value - (k % 3)), 0));
    const model = new Model();
    const x = model.variable("x", { shape: [300], lower: 0.5, upper: 1.5, start: 0.5 });
    model.minimize(external(f, { jacobian: (v) => v.map((value, k) => Math.sinh(value - (k % 3))) })(x));
    const result = solve(model);
    expect([result.status, result.factorizations]).toEqual(["optimal", 0]);
    expectNear(result.x.slice(0, 3), [0.5, 1, 1.5], 1e-6);
    expect(points.filter((point) => point.some((value) => value < 0.5 || value > 1.5))).toEqual([]);
  });

  it("names the entry that is wrong", () => {
    const jacobian = ([a, b]) => [
      [b, a],
      [1, 2 * b * 1.01],
    ];
    const model = new Model();
    const x = model.variable("x", { shape: [2], start: [1, 3] });
    model.subjectTo(external(([a, b]) => [a * b, a + b * b], { name: "drag", shape: [2], jacobian })(x).le(1));
    for (let attempt = 0; attempt < 2; attempt++)
      expect(() => solve(model)).toThrow(/Entry \[1, 1\] of the jacobian of drag.* is 6\.0/);
    const hessianProduct = (v, _, d) => bowlProduct(v, [1], d);
    expect(() => solve(minimising(bowl, { jacobian: bowlSlopes, hessianProduct }))).toThrow(
      /Entry \[0, 0\] .* hessianProduct of cost/,
    );
  });

  it.each([
    ["on a kink", ([a, b]) => Math.abs(a) + b * b, ([a, b]) => [a < 0 ? -1 : 1, 2 * b]],
    ["on a large offset", (v) => 1e12 + bowl(v), bowlSlopes],
    ["rounded to float32", (v) => Math.fround(bowl(v)), bowlSlopes],
    ["that oscillates", ([a, b]) => Math.sin(3e4 * a + 1) + b, ([a]) => [3e4 * Math.cos(3e4 * a + 1), 1]],
  ])("accepts a right jacobian of a function %s", (_, f, jacobian) => {
    expect([...compile(minimising(f, { jacobian })).gradient([0, 0])]).toEqual(jacobian([0, 0]));
  });
});

describe("a function that misbehaves", () => {
  it("throws out of solve, and leaves the model usable", () => {
    const failure = new Error("The licence server is down.");
    let callsLeft = 0;
    const model = minimising((v) => {
      if (callsLeft-- === 0) throw failure;
      return bowl(v);
    });
    for (const count of [0, 1, 5, 12]) {
      callsLeft = count;
      expect(() => solve(model)).toThrow(failure);
      expectNear(solve(model).x, [1, 2], 1e-5);
    }
    callsLeft = 0;
    expect(() => compile(model).objective([7, 2])).toThrow(failure);
    expect(compile(model).objective([7, 2])).toBe(bowl([7, 2]));
  });

  it("may change its argument, reuse its result, and change between solves", () => {
    const out = new Float64Array(1);
    let shift = 0;
    const model = minimising((v) => {
      out[0] = bowl([v[0] - shift, v[1]]);
      v.fill(99);
      return out;
    });
    const first = solve(model);
    shift = 1;
    expectNear([...first.x, ...solve(model, { start: first }).x], [1, 2, 2, 2], 1e-5);
  });

  it.each([
    [() => [1, 2], {}, "The external function cost returned 2 numbers, but must return 1"],
    [() => undefined, {}, "The external function cost returned undefined"],
    [async () => 1, {}, "returned a promise"],
    [bowl, { jacobian: () => [1] }, "The jacobian of cost returned 1 number, but must return 2"],
    [bowl, { jacobian: bowlSlopes, hessianProduct: () => [1, 2, 3] }, "The hessianProduct of cost returned 3 numbers"],
    [bowl, { gradient: bowlSlopes }, "gradient"],
    [bowl, { shape: 2 }, "The shape of cost is 2"],
    [3, {}, "external takes a function"],
  ])("is refused: %#", (f, options, message) => {
    expect(() => solve(minimising(f, options))).toThrow(message);
  });

  it("is named where it has no value at all", () => {
    expect(solve(minimising(() => Number.NaN)).message).toContain("cost(x) is NaN");
  });
});

it("searches run on the calling thread, and writeNl refuses by name", async () => {
  const model = new Model();
  const [x, p] = [model.variable("x", { lower: -3, upper: 3 }), model.parameter("p", 1)];
  model.minimize(external(([a, b]) => (a * a - b) ** 2 + a / 10, { name: "wells" })(x, p));
  expect((await multistart(model, { starts: 6, workers: 2 })).minima).toHaveLength(2);
  expect((await sweep(model, p, [1, 4], { workers: 2 })).map(({ status }) => status)).toEqual(["optimal", "optimal"]);
  expect(() => writeNl(model)).toThrow("no external function such as wells");
});
