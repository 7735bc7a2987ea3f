// Plain conflicts in continuous models, which bound tightening proves.
import { Model, solve } from "softwall";
import { expect, it } from "vitest";

it("proves y = exp(x) and x = y² infeasible in a few dozen steps, and names both", () => {
  const model = new Model();
  const [x, y] = [model.variable("x"), model.variable("y")];
  model.subjectTo("growth", y.eq(x.exp()));
  model.subjectTo("parabola", x.eq(y.square()));
  const result = solve(model);
  expect(result.status).toBe("infeasible");
  expect(result.iterations).toBeLessThan(100);
  expect(result.message).toMatch(/No other start can help: growth, parabola cannot all hold anywhere\.$/);
  expect(result.diagnose().conflict.map(({ name }) => name)).toEqual(["growth", "parabola"]);
});

it("names one element of a tensor and its bound, among rows that hold", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [200], lower: Array.from({ length: 200 }, (_, k) => (k === 70 ? 3 : -1)) });
  model.minimize(x.sin().sum());
  model.subjectTo("heat", x.exp().add(x.square()).le(10));
  const result = solve(model);
  expect(result.status).toBe("infeasible");
  expect(result.message).toMatch(/heat\[70\], x\[70\] >= 3 cannot all hold anywhere/);
  expect(result.diagnose().conflict.map(({ label }) => label)).toEqual(["heat[70]", "x[70]"]);
});
