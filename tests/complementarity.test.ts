// Complementarity: known answers, honest failures, and what a result can be asked afterwards.
import fc from "fast-check";
import { complements, Model, matMul, sensitivity, solve, solveAsync } from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { expect, test } from "vitest";
import { encode, expression, real } from "../packages/nl/src/testing/files";
import { MPECS } from "./testing/mpecs";

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 5));

test.each(Object.entries(MPECS))("%s reaches its known objective, from a file too", (_, make) => {
  const { model, objective } = make();
  for (const result of [solve(model), solve(readNl(writeNl(model)))]) {
    expect([result.status, result.objective]).toEqual(["optimal", expect.closeTo(objective, 4)]);
    expect(result.violation).toBeLessThan(1e-6);
  }
});

test("a linear complementarity problem with a planted solution", () => {
  const size = 6;
  const numbers = (length: number) =>
    fc.array(fc.integer({ min: -4, max: 4 }), { minLength: length, maxLength: length });
  const solves = fc.property(numbers(size * size), numbers(size), (entries, planted) => {
    // A skew matrix plus the identity is positive definite, so the solution is unique.
    const matrix = planted.map((_, i) =>
      planted.map((_, j) => entries[i * size + j] - entries[j * size + i] + +(i === j)),
    );
    const answer = planted.map((value) => Math.max(value, 0));
    const offset = matrix.map((row, i) => Math.max(-planted[i], 0) - row.reduce((sum, m, j) => sum + m * answer[j], 0));
    const model = new Model();
    const x = model.variable("x", { shape: [size] });
    model.subjectTo(complements(x, matMul(matrix, x).add(offset)));
    const result = solve(model);
    expect([result.status, result.value(x)]).toEqual(["optimal", near(...answer)]);
  });
  fc.assert(solves, { seed: 4, numRuns: 20 });
});

test("a string over an obstacle, with a pair at each of 400 points", () => {
  const model = new Model();
  const step = 1 / 401;
  const u = model.variable("u", { shape: [400] });
  const [left, right] = [u.slice(0, 399), u.slice(1)];
  const force = u
    .mul(2)
    .sub(right.concat([0]))
    .sub(left.concat([0]).gather([399, ...Array(399).keys()]));
  model.subjectTo(complements(u.add(0.02), force.div(step ** 2).add(1)));
  // Under a unit load the string is a parabola that meets the floor at √(2·0.02) from each end.
  const sag = (t: number) => Math.max(0, 0.2 - Math.min(t, 1 - t)) ** 2 / 2 - 0.02;
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expect(result.value(u)).toEqual(Array.from({ length: 400 }, (_, k) => expect.closeTo(sag((k + 1) * step), 5)));
});

test.each([
  [-3, 1],
  [1.5, 1.5],
  [7, 2],
])("a row of a file, x − %d, complements 1 ≤ x ≤ 2", (root, answer) => {
  const records = [["C", 0], ...expression(`o1 v0 n${root}`), ["r"], ["5", 3, 1], ["b"], ["0", real(1), real(2)]];
  const result = solve(readNl(encode({ sizes: [1, 1, 0], records })));
  expect([result.status, ...result.x]).toEqual(["optimal", ...near(answer)]);
});

/** The point nearest to (target, 1) on the two half-axes. */
function axes() {
  const model = new Model();
  const [a, b] = [model.variable("a"), model.variable("b")];
  const target = model.parameter("target", 3);
  model.minimize(a.sub(target).square().add(b.sub(1).square()));
  return { model, a, b, target, pair: model.subjectTo("pair", complements(a, b)) };
}

test("duals, sensitivities and the report are those of the branch", () => {
  const { model, a, b, target, pair } = axes();
  const result = solve(model);
  expect(result.dual(pair)).toEqual(near(0, -2));
  expect(sensitivity(result).jacobian([a, b], target)).toEqual(near(1, 0));
  expect(`${result}`).toMatch(/active constraints and their duals\n {2}pair\[1\] +-2$/);
  expect(Object.keys(result.toJSON())).not.toContain("limits");
});

test("a warm start stays on its branch while that is a local optimum, and then leaves it", () => {
  const { model, target } = axes();
  const first = solve(model);
  target.set(0.5);
  expect([...solve(model, { start: first }).x]).toEqual(near(0.5, 0));
  target.set(-1);
  expect([...solve(model, { start: first }).x]).toEqual(near(0, 1));
});

test("pairs follow changes to the model", () => {
  const { model, b, pair } = axes();
  b.fix(2);
  expect([...solve(model).x]).toEqual(near(0, 2));
  model.remove(pair);
  expect([...solve(model).x]).toEqual(near(3, 2));
});

test("a model that only a pair makes infeasible is told so, with the conflict", () => {
  const { model, a, b } = axes();
  model.subjectTo("loose", a.add(b).le(50));
  model.subjectTo("first", a.ge(1));
  b.setBounds({ lower: 2 });
  const result = solve(model);
  expect([result.status, result.message]).toEqual(["infeasible", expect.stringContaining("both sides of pair[0]")]);
  expect(result.violation).toBeGreaterThan(0.4);
  expect(result.diagnose().conflict.map(({ label }) => label)).toEqual(["pair[0]", "pair[1]", "first", "b"]);
});

test("a model that is infeasible, undefined or unbounded for another reason gives that one", () => {
  const { model, a, b } = axes();
  const negative = model.subjectTo("negative", a.le(-1));
  expect(solve(model)).toMatchObject({ status: "infeasible", message: expect.stringContaining("negative") });
  model.remove(negative);
  model.minimize(a.square().neg().sub(1).log());
  expect(solve(model)).toMatchObject({ status: "unknown", reason: "undefined" });
  model.maximize(a.add(b));
  expect(solve(model).status).toBe("unbounded");
});

test("a corner with too many branches to try is only called feasible", () => {
  const model = new Model();
  const [x, y] = ["x", "y"].map((name) => model.variable(name, { shape: [12], lower: 0 }));
  model.minimize(x.mul(2).sub(y).sum());
  model.subjectTo(complements(y, y.sub(x)));
  expect(solve(model)).toMatchObject({ status: "feasible", reason: "stalled", objective: expect.closeTo(0, 5) });
});

test("limits and callbacks span all the solves", async () => {
  const { model } = MPECS.bard1();
  const steps = [];
  const whole = await solveAsync(model, { onIteration: ({ iteration, x }) => steps.push([iteration, x.length]) });
  expect(steps).toEqual(Array.from({ length: whole.iterations }, (_, k) => [k + 1, 5]));
  expect(whole.x).toEqual(solve(model).x);
  expect(solve(model, { maxIterations: 3 })).toMatchObject({
    status: "unknown",
    reason: "iterationLimit",
    iterations: 3,
  });
  expect(solve(model, { signal: AbortSignal.abort() })).toMatchObject({ status: "unknown", reason: "aborted" });
});
