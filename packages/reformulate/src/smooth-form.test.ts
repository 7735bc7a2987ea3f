// Which kinks are removed, and that the smooth form is the same model.
import { formula, Model, matMul, maximum, modelData, modelFromData, sparse, sum, where } from "@softwall/model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { epigraphForm } from "./smooth-form";
import { evaluateModel } from "./testing/evaluate";

/** A model of a free x and a positive w, with `write`'s expression as its objective, or with its constraint. */
function build(write) {
  const model = new Model();
  const x = model.variable("x", { shape: [3], start: [1, -2, 0] });
  const w = model.variable("w", { lower: 0.5, start: 1 });
  const written = write(x, w, model);
  if (written.shape.length === 0 && "term" in written) model.minimize(written);
  else model.subjectTo(written);
  return modelData(model);
}

/** The numbers of variables and rows that the epigraph form adds. */
function added(write) {
  const data = build(write);
  const smooth = epigraphForm(data)?.data;
  return smooth && [smooth.lower.length - data.lower.length, smooth.rowLower.length - data.rowLower.length];
}

const S = sparse({ shape: [2, 3], rows: [0, 1], columns: [0, 1], values: [2, -1] });

const REMOVABLE = [
  [(x) => x.norm(1), [3, 6]],
  [(x) => x.norm(Infinity), [1, 6]],
  [(x) => x.sub(1).norm(), [1, 1]],
  [(x) => x.square().mul([1, 2, 3]).sum().sqrt(), [1, 1]],
  [(x) => formula`sqrt((${x}[0] - 1)*(${x}[0] - 1) + ${x}[1]^2)`, [1, 1]],
  [(x) => x.relu().mean(), [3, 3]],
  [(x) => x.maximum(1).sum(), [3, 3]],
  [(x) => maximum(maximum(x.at(0), x.at(1)), x.at(2).abs()), [1, 4]],
  [(x) => x.min().neg(), [1, 3]],
  [(x) => x.add(3).min().log().neg(), [1, 3]],
  [(x, w) => x.norm(1).mul(w).div(w.exp()), [3, 6]],
  [(x) => x.norm(1).square(), [3, 6]],
  [(x) => x.norm(1).add(1).log(), [3, 6]],
  [(x) => x.abs().cumsum().logSumExp(), [3, 6]],
  [(x) => x.abs().dot([1, -1, 0]), [1, 2]],
  [(x) => x.abs().at(1), [1, 2]],
  [(x) => x.abs().sub(1).abs().sum(), [3, 6]],
  [(x) => matMul(S, x.abs()).le(1), [1, 2]],
  [
    (x) =>
      matMul(x.abs(), [
        [1, 1],
        [2, 0],
        [1, -1],
      ]).le(1),
    [2, 4],
  ],
  [(x) => x.abs().between([-Infinity, 1, -Infinity], [1, 2, Infinity]), [1, 2]],
  [(x) => x.minimum(x.sin()).ge(-1), [3, 6]],
  [(x) => x.reshape([3, 1]).mul([1, -2]).max(0).le(1), [2, 6]],
  [(x) => x.reshape([3, 1]).mul([1, -2]).max(1).dot([1, -1, 1]), [2, 4]],
  [(x) => x.reshape([3, 1]).sub([1, -2]).norm(2, 1).sum(), [3, 3]],
  [(x) => x.sub(1).norm().square(), [0, 0]],
  [
    (x) =>
      x
        .sub([1, 1, 1])
        .norm()
        .mul(x.sub([1, 1, 1]).norm())
        .eq(1),
    [0, 0],
  ],
  [(x) => formula`0.5*norm(${x})*norm(${x})`, [0, 0]],
  [(x) => x.abs().square().sum(), [0, 0]],
];

test.each(REMOVABLE)("removes the kinks of %s", (write, counts) => {
  expect(added(write)).toEqual(counts);
});

test.each([
  ["no kink", (x) => x.square().sum()],
  ["a concave direction", (x) => x.norm(1).neg()],
  ["an equality", (x) => x.norm().eq(1)],
  ["a lower limit", (x) => x.abs().ge(1)],
  ["both directions", (x) => ((r) => r.square().sub(r))(x.norm(1))],
  ["a factor of either sign", (x) => x.norm(1).mul(x.at(0))],
  ["a factor that can vanish", (x) => x.norm(1).sub(1).mul(x.at(0).square())],
  ["a cap, under which a slack variable would rest", (x) => x.abs().minimum(1).sum()],
  ["a function that levels off", (x) => x.abs().tanh().sum()],
  ["a domain that an overestimate would widen", (x) => x.norm(1).sub(1).sqrt()],
  ["an underestimate that could change sign", (x) => x.exp().min().square().neg()],
  ["a product of underestimates", (x) => x.exp().min().mul(x.cosh().min()).neg()],
  ["a condition", (x) => where(x.abs().less(1), 0, 1).sum()],
  ["a smooth root", (x) => x.square().sum().add(1).sqrt()],
  ["a root of something else", (x) => x.sum().sqrt()],
  ["a squared hinge", (x) => x.relu().square().sum()],
  ["the size of a positive number", (_, w) => w.abs()],
  ["a kink in the data", (x, _, model) => x.dot(model.parameter("p", [1, -2, 3]).abs())],
])("leaves %s", (_, write) => {
  expect(added(write)).toBeUndefined();
});

test("writes a norm's row so that it keeps a gradient at 0", () => {
  const text = String(modelFromData(epigraphForm(build((x) => x.norm())).data));
  expect(text).toContain("epigraph[0]: sum(x^2)/auxiliary[0] <= auxiliary[0]");
  expect(text).toContain("auxiliary >= 0");
});

test("a start narrows its margin to stay in a domain", () => {
  const { data } = epigraphForm(build((x) => x.add(2.001).min().log().neg()));
  expect(data.start[4]).toBeGreaterThan(0);
  expect(data.start[4]).toBeLessThan(0.001);
});

test("goes stale only when a parameter changes what can be removed", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2] });
  const [target, share] = [model.parameter("target", [1, 2]), model.parameter("share", 0.5)];
  model.minimize(formula`(1 - ${share}) * norm(${x} - ${target}, 1)`);
  const form = epigraphForm(modelData(model));
  expect(form.data.parameterValues).toBe(modelData(model).parameterValues);
  target.set([-1, 0]);
  share.set(0.9);
  expect(form.isStale()).toBe(false);
  share.set(2);
  expect([form.isStale(), form.isStale(), epigraphForm(modelData(model))]).toEqual([true, true, undefined]);
});

test("handles long chains, and keeps tensors whole", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [10_000] });
  let greatest = x.at(0);
  for (let i = 1; i < x.size; i++) greatest = greatest.maximum(x.at(i));
  model.minimize(greatest);
  expect(epigraphForm(modelData(model)).data.lower).toHaveLength(10_001);
  model.minimize(x.norm(1));
  expect(epigraphForm(modelData(model)).data.rowNodes).toHaveLength(2);
});

describe("the epigraph form is equivalent", () => {
  const violations = ({ rowLower, rowUpper }, rows) =>
    rows.map((c, j) => Math.max(rowLower[j] - c, c - rowUpper[j], 0));
  const slack = (value) => 1e-9 * Math.max(1, Math.abs(value));

  /** Tight auxiliary values give the model's own values, and slack ones are feasible and never do better. */
  function check(data, x) {
    const form = epigraphForm(data);
    const own = evaluateModel(data, x);
    if (!form || ![own.objective, ...own.rows].every(Number.isFinite)) return false;
    const count = own.rows.length;
    const tight = evaluateModel(form.data, form.startFrom(x, 0));
    for (const [k, value] of [own.objective, ...own.rows].entries()) {
      expect(Math.abs([tight.objective, ...tight.rows][k] - value)).toBeLessThanOrEqual(slack(value));
    }
    for (const margin of [0.01, 3]) {
      const point = form.startFrom(x, margin);
      const loose = evaluateModel(form.data, point);
      expect(loose.rows.slice(count).filter((row) => !(row < 0))).toEqual([]);
      expect(point.every((value, k) => value > form.data.lower[k] && value < form.data.upper[k])).toBe(true);
      expect(loose.objective).toBeGreaterThanOrEqual(own.objective - slack(own.objective));
      const looseViolations = violations(form.data, loose.rows);
      for (const [j, violation] of violations(data, own.rows).entries()) {
        expect(looseViolations[j]).toBeGreaterThanOrEqual(violation - slack(violation));
      }
    }
    // The rows are not loose either: just past the kinks' values, each auxiliary variable breaks a row or a bound.
    for (let k = x.length; k < form.data.lower.length; k++) {
      const point = form.startFrom(x, 0);
      point[k] -= 1e-4 * Math.sign(form.startFrom(x)[k] - point[k]) * Math.max(1, Math.abs(point[k]));
      const breaksRow = evaluateModel(form.data, point)
        .rows.slice(count)
        .some((row) => row > 0);
      expect(breaksRow || point[k] < form.data.lower[k] || point[k] > form.data.upper[k]).toBe(true);
    }
    return true;
  }

  const X = Float64Array.of(0.7, -1.3, 0.2, 0.9);

  test.each(REMOVABLE)("%s", (write) => {
    expect(check(build(write), X)).toBe(true);
  });

  test("on random compositions", () => {
    const steps = [
      ...["abs", "relu", "neg", "square", "sqrt", "log1p", "softplus", "sin", "cumsum"].map((name) => (u) => u[name]()),
      ...["add", "sub", "mul", "div", "maximum", "minimum"].map((name) => (u, v) => u[name](v)),
      ...["max", "min", "norm", "sum"].map((name) => (u, v) => u[name]().add(v)),
      (u) => u.mul([2, -1, 0.5]),
      (u) => u.sub(0.45),
      (u) => u.pow(3),
      (u) => u.gather([2, 2, 0]),
      (u, v) => sum([u.abs(), v.abs(), 1]),
    ];
    const program = fc.array(fc.tuple(fc.nat(steps.length - 1), fc.nat(2), fc.nat(9)), { minLength: 2, maxLength: 6 });
    let rewritten = 0;
    for (const [moves, isRow] of fc.sample(fc.tuple(program, fc.boolean()), { seed: 3, numRuns: 1500 })) {
      const data = build((x, w) => {
        const made = [x.mul(w).add(0.11), x];
        for (const [step, u, v] of moves) made.unshift(steps[step](made[u === 2 ? 1 : 0], made[v % made.length]));
        return isRow ? made[0].between([-Infinity, 0, -Infinity], [0, Infinity, 0]) : made[0].sum();
      });
      if (check(data, X)) rewritten++;
    }
    expect(rewritten).toBeGreaterThan(300);
  });
});
