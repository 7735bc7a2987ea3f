// Expressions and models as text.
import { inspect } from "node:util";
import { expect, test } from "vitest";
import {
  CODE,
  concat,
  constant,
  GraphBuilder,
  Model,
  modelData,
  modelFromData,
  sparse,
  stack,
  sub,
  sum,
  where,
} from "./index";
import { example } from "./testing/example";

const { a, b, x, M, p } = example();

test.each([
  ["a - (b - 1)", a.sub(b.sub(1))],
  ["a - b - 1", a.sub(b).sub(1)],
  ["(a + b)*a/(2*b)", a.add(b).mul(a).div(b.mul(2))],
  ["-a^2", a.square().neg()],
  ["(-a)^2", a.neg().pow(2)],
  ["(a^3)^-b", a.pow(3).pow(b.neg())],
  ["(-2)^a", constant(-2).pow(a)],
  ["1 - exp(x)[2]", sub(1, x.exp().at(-1))],
  ["M[1, 2] + M[0] + M[1, 1]", M.at(1, 2).add(M.at(0)).add(M.at(1).slice(1).at(0))],
  ["x[1:3]", x.slice(1)],
  ["M[:, 1:3]", M.slice([0, 1])],
  ["reshape(M, [-1])[2:4]", M.reshape([6]).slice(2, 2)],
  ["reshape(x, [3, 1])", x.reshape([3, 1])],
  ["M @ (x + p)", M.matMul(x.add(p))],
  ["sparse(1×3) @ x", sparse({ shape: [1, 3], rows: [], columns: [], values: [] }).matMul(x)],
  ["sum(exp(M)) + max(M, 1) + norm(M, 2, 1)", sum([M.exp().sum().add(M.max(1)), M.norm(2, 1)])],
  ["where(less(a, 0), a, b)", where(a.less(0), a, b)],
  ["concat([x, p])", concat([x, p])],
  ["[a, b]", stack([a, b])],
  ["gather(M, [2, 0], 1)", M.gather([2, 0], 1)],
  ["a + constant(20)", a.add(new Float64Array(20))],
  ["0 <= x <= [1, 2, 3]", x.between(0, [1, 2, 3])],
  ["a == b + 1", a.eq(b.add(1))],
  ["a >= b and a <= 1", a.between(b, 1)],
])("%s", (text, printable) => {
  expect([`${printable}`, inspect(printable), JSON.stringify(printable)]).toEqual([text, text, `"${text}"`]);
});

test("a model prints its objective, constraints, variables and parameters", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: 0, upper: 2 });
  const radius = model.parameter("radius", 2.7);
  model.maximize(x.mul(17).cos().sum());
  model.subjectTo(
    "near",
    x
      .sub([2, 0])
      .square()
      .sum()
      .le(1.6 ** 2),
  );
  model.subjectTo(x.norm().le(radius));
  expect(inspect(model).split("\n")).toEqual([
    "maximize sum(cos(17*x))",
    "subject to",
    "  near: sum((x - [2, 0])^2) <= 2.56",
    "  c#2: norm(x) <= radius",
    "variables",
    "  0 <= x <= 2, shape [2]",
    "parameters",
    "  radius = 2.7",
  ]);
  expect(String(new Model())).toBe("find a feasible point");
});

test("a model from a file prints row by row, under its labels", () => {
  const builder = new GraphBuilder();
  const rows = [builder.linear([0, 1], [-1, 2.5], 2), builder.add(CODE.variable, [], [], 1)];
  const model = modelFromData({
    ...modelData(new Model()),
    graph: builder.snapshot(),
    variables: [{ name: "x", offset: 0, shape: [2], labels: ["u", "v"] }],
    lower: Float64Array.of(0, -Infinity),
    upper: Float64Array.of(Infinity, Infinity),
    start: new Float64Array(2),
    constraints: [{ name: "c", offset: 0, shape: [2], labels: ["mix", "cap"] }],
    rowNodes: Int32Array.from(rows),
    rowLower: Float64Array.of(1, 0),
    rowUpper: Float64Array.of(1, 4),
  });
  expect(String(model)).toContain("subject to\n  mix: -u + 2.5*v == 1\n  cap: 0 <= v <= 4\nvariables\n  u >= 0\n  v");
  expect(String(model.constraints[0])).toBe("c (shape [2])");
});

test("text is bounded for shared, deep and wide expressions, and for many constraints", () => {
  const { model, a } = example();
  let [shared, deep] = [a, a];
  for (let i = 0; i < 200; i++) shared = shared.add(shared);
  for (let i = 0; i < 20_000; i++) deep = deep.add(1);
  for (const expression of [shared, deep, sum(new Array(20_000).fill(a))]) {
    expect(String(expression)).toMatch(/^.{400}…$/);
  }
  for (let i = 0; i < 1020; i++) model.subjectTo(a.le(i));
  expect(String(model)).toContain("c#20: a <= 19\n  … and 1,000 more\n");
});
