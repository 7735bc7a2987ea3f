// Solving a model again after its bounds change or a constraint is removed, and the duals of bounds.
import { Model, multistart, sensitivity, solve, sweep } from "softwall";
import { expect, test, vi } from "vitest";
import { lower } from "../packages/autodiff/src/lowering/lower";

vi.mock("../packages/autodiff/src/lowering/lower", { spy: true });

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 5));

/** The nearest point to (target, 2) with x₀ + x₁ ≤ 10. */
function nearest() {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: 0 });
  const target = model.parameter("target", 3);
  model.minimize(x.sub([target, 2]).square().sum());
  return { model, x, target, total: model.subjectTo("total", x.sum().le(10)) };
}

test("new bounds and fixed values hold at the next solve, and compile nothing", () => {
  const { model, x } = nearest();
  let result = solve(model);
  vi.mocked(lower).mockClear();
  const changes: [() => void, number[], number[]][] = [
    [() => x.setBounds({ upper: [1, 5] }), [1, 2], [-4, 0]],
    [() => x.at(1).fix(7), [1, 7], [-4, 10]],
    [() => x.fix(0), [0, 0], [-6, -4]],
    [() => x.unfix(), [1, 2], [-4, 0]],
    [() => x.setBounds({ lower: [4, -Infinity], upper: Infinity }), [4, 2], [2, 0]],
  ];
  for (const [change, point, duals] of changes) {
    change();
    for (const start of [undefined, result]) {
      result = solve(model, { start });
      expect([result.status, result.value(x), result.dual(x)]).toEqual(["optimal", near(...point), near(...duals)]);
    }
  }
  expect(lower).not.toHaveBeenCalled();
  model.minimize(x.sum());
  solve(model, { maxIterations: 0 });
  expect(lower).toHaveBeenCalled();
});

test("a result keeps the bounds and constraints that it was solved with", () => {
  const { model, x, target, total } = nearest();
  const low = model.subjectTo("low", x.at(1).le(1));
  x.setBounds({ upper: 2 });
  const before = solve(model);
  const report = `${before}`;
  x.setBounds({ upper: 9 });
  model.remove(total);
  const after = solve(model, { start: before });
  expect([before.dual(x.at(0)), before.dual(low), before.dual(total), after.dual(low)]).toEqual(near(-2, -2, 0, -2));
  expect([before, after].map((result) => sensitivity(result).jacobian(x.at(0), target))).toEqual(near(0, 1));
  expect(`${before}`).toBe(report);
  expect(() => after.dual(total)).toThrow('Constraint "total" was not in the model at this solve.');
});

test("a warm start keeps the duals of the constraints that are left", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [20] });
  const weights = Array.from({ length: 20 }, (_, k) => k + 1);
  model.minimize(x.neg().exp().mul(weights).sum());
  const slack = model.subjectTo(x.ge(-100));
  const caps = model.subjectTo(x.exp().le(weights));
  const first = solve(model);
  model.remove(slack);
  const again = solve(model, { start: first });
  expect([again.status, again.iterations <= 1]).toEqual(["optimal", true]);
  model.subjectTo(model.variable("y").eq(x.at(0)));
  model.subjectTo(slack);
  const grown = solve(model, { start: first });
  expect(grown.dual(caps)).toEqual(near(...weights.map((weight) => -1 / weight)));
  expect(grown.iterations).toBeLessThan(solve(model).iterations);
});

test("the dual of a bound has the sign of the objective's change, at a kink too", () => {
  const model = new Model();
  const x = model.variable("x", { upper: 1 });
  const y = model.variable("y");
  model.maximize(x.mul(3).sub(y.sub(x).abs().mul(5)).sub(y));
  const result = solve(model);
  expect([result.nonsmooth, result.dual(x), result.dual(y)]).toEqual([true, ...near(2), 0]);
  expect(() => result.dual(x.add(y))).toThrow("works on a variable or some of its elements");
  expect(() => result.dual(model.variable("z"))).toThrow("declared after this solve");
  expect(() => result.dual(new Model().variable("z"))).toThrow("another model");
});

test("a kink that only a bound made convex is no longer taken for convex", () => {
  const model = new Model();
  const x = model.variable("x", { lower: -1, upper: 2, start: 0.5 });
  const weight = model.variable("weight", { lower: 1, upper: 2 });
  model.minimize(weight.mul(x.abs()));
  expect(solve(model).objective).toBeCloseTo(0, 5);
  weight.setBounds({ lower: 1.5 });
  x.setBounds({ lower: 1 });
  expect(solve(model).objective).toBeCloseTo(1.5, 5);
  weight.fix(-1);
  expect(solve(model).objective).toBeCloseTo(-2, 5);
});

test("a diagnosis names the bounds and constraints as they now stand", () => {
  const { model, x, total } = nearest();
  model.subjectTo("small", x.at(0).le(3));
  model.remove(total);
  x.setBounds({ lower: 6 });
  const result = solve(model);
  x.setBounds({ lower: 0 });
  expect(result.diagnose().conflict.map(({ text }) => text)).toEqual(["x[0] <= 3", "x[0] >= 6"]);
});

test("searches follow the changes", async () => {
  const { model, x, target, total } = nearest();
  const earlier = solve(model);
  x.at(1).fix(9);
  model.remove(total);
  expect((await multistart(model, { starts: 3, workers: 0 })).best.value(x)).toEqual(near(3, 9));
  const [swept] = await sweep(model, target, [5], { workers: 0, start: earlier });
  expect(swept.value(x)).toEqual(near(5, 9));
});
