// A user's function stays inside its bounds wherever in a model it stands, and whatever is asked of the result.
import { external, integrate, Model, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";

/** An external that throws unless each input lies in its range. */
function guarded(f, ...ranges) {
  return external((v) => {
    if (ranges.some(([lower, upper], k) => v[k] < lower || v[k] > upper)) throw new RangeError(`Called at ${v}`);
    return f(v);
  });
}

describe("an external is not called outside its bounds", () => {
  it("by the differences inside integrate", () => {
    const model = new Model();
    const feed = model.variable("feed", { shape: [2], lower: 0, upper: 1 });
    const rate = model.variable("rate", { lower: 1, upper: 2 });
    const slope = guarded(([u, k, x]) => u - k * x, [0, 1], [1, 2]);
    const x = integrate((x, _, u) => slope(u, rate, x), { initial: 1, times: [0, 0.1, 0.2], inputs: feed, steps: 2 });
    model.minimize(x.at(-1));
    const result = solve(model);
    expect(result.status).toBe("optimal");
    expectNear(result.objective, Math.exp(-0.4), 1e-6);
  });

  it("by a trajectory's simulated start, or the estimate of its error", () => {
    const model = new Model();
    const feed = model.variable("feed", { shape: [2], lower: 0, upper: 1 });
    const slope = guarded(([x, u]) => u - x, [0.2, 1], [0, 1]);
    const x = model.trajectory("x", (x, _, u) => slope(x, u), {
      initial: 1,
      times: [0, 1, 2],
      inputs: feed,
      lower: 0.2,
      upper: 1,
    });
    model.minimize(feed.sum());
    const result = solve(model);
    expect(result.status).toBe("optimal");
    expectNear(result.value(x.at(-1)), 0.2, 1e-6);
    expect(result.diagnose().discretisation[0].error).toBeLessThan(1e-3);
  });

  it("by diagnose, which still names the bound at fault", () => {
    const model = new Model();
    const x = model.variable("x", { lower: 0, upper: 2 });
    const other = model.variable("other", { lower: 0, upper: 1 });
    model.subjectTo("output", guarded(([a]) => 3 * a, [0, 2])(x).ge(7));
    model.subjectTo("harmless", other.le(x));
    const { conflict } = solve(model).diagnose();
    expect(conflict.map(({ kind, name }) => `${kind} ${name}`)).toEqual(["constraint output", "upper x"]);
  });
});

it("diagnose calls an external at no point that it, or the solve, has tried already", () => {
  const points = [];
  const model = new Model();
  const x = model.variable("x", { lower: 0, upper: 2 });
  const cost = external(([a]) => {
    points.push(a);
    return (a - 1) ** 2;
  });
  model.subjectTo(cost(x).le(-1));
  solve(model).diagnose();
  expect(new Set(points).size).toBe(points.length);
});

describe("the dual of an external's fixed input", () => {
  /** The least value over b is 3a² − a²/4, whose slope is 5.5a. */
  function valley(declaration, range) {
    const model = new Model();
    const a = model.variable("a", declaration);
    const b = model.variable("b", { lower: -5, upper: 5 });
    model.minimize(guarded(([a, b]) => 3 * a * a + a * b + b * b, range)(a, b));
    return { model, a, b };
  }

  it.each([1, 2])("is its slope, from within the bounds that unfix brings back, at %d", (value) => {
    const { model, a } = valley({ lower: 0, upper: 2 }, [0, 2]);
    a.fix(value);
    expectNear(solve(model).dual(a), 5.5 * value, 1e-5);
  });

  it("is its slope for an integer", () => {
    const { model, a } = valley({ integer: true, lower: 1, upper: 2 }, [1, 2]);
    expectNear(solve(model).dual(a), 5.5, 1e-5);
  });

  it("is taken from just above bounds that coincide, and only when it is asked for", () => {
    const range = [1, 1];
    const { model, a, b } = valley({ lower: 1, upper: 1 }, range);
    const result = solve(model);
    expect(result.dual(b)).toBe(0);
    expect(String(result)).toContain("optimal");
    range[1] = 1.001;
    expectNear(result.dual(a), 5.5, 1e-5);
  });
});
