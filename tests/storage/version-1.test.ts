// Files of version 1 of the stored format. Users have files like these, so they are never changed or written again.
import { readdirSync, readFileSync } from "node:fs";
import { modelData } from "@softwall/model";
import { compile, loadModel, loadResult, saveModel, sensitivity, solve } from "softwall";
import { expect, test } from "vitest";
import { NODE_FORMATS } from "../../packages/storage/src/nodes/formats";

const FOLDER = new URL("version-1/", import.meta.url);
const read = (name) => readFileSync(new URL(`${name}.json`, FOLDER), "utf8");
const load = (name) => loadModel(read(name), { functions: { mix: (v) => [v[0] + v[3], v[2] * v[3]] } });
const near = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
const rowsAtStart = (model) => [...compile(model).constraints(modelData(model).start)];

const { E, LN2, PI, exp, log, sqrt } = Math;
const EULER_GAMMA = 0.5772156649015329;

// In each of these, x starts at [[1, 2, 3], [4, 5, 6]].
test.each(
  Object.entries({
    number: [1.1, 2.1, 3.1, 4.1, 5.1, 6.1],
    constant: [12, 12, 10, 18, 15, 11],
    runs: [1 + 2 * 2 + 3 * 3, 7 * (4 + 5 + 6)],
    sparse: [8, 10, 12, 0, 0, 0, -3, -3, -3],
    variable: [12, 13],
    parameter: [11, 13, 15, 17, 19, 21],
    reductions: [6, 15, 6, 120, 1, 4, 3, 6, sqrt(14), sqrt(77), ...[1, 4].map((k) => k + log(1 + E + E * E))],
    addN: [3, 6, 9, 12, 15, 18],
    cumsum: [1, 3, 6, 4, 9, 15],
    matMul: [321, 654],
    transpose: [1, 4, 2, 5, 3, 6],
    reshape: [-3, -7, -11],
    slice: [2, 3, 5, 6],
    gather: [3, 1, 3, 6, 4, 6],
    element: [-5],
    concat: [1, 2, 3, -1, -2, -3, 4, 5, 6, -4, -5, -6],
    stack: [4, 5, 6, 1, 2, 3],
    linearSolve: [1, 2],
    logDet: [log(14 * 77 - 32 * 32)],
    // t³ and its slope at 2, the mean of four corners, and 2t + 1 at 3.
    interpolant: [8, 12, 11, 7],
    external: [5, 12],
    scan: [2 + 6, 16 + 15],
    // y′ = 2t + u from y = 1, with u = 1 after t = 1.
    integrate: [1, 2, 12],
  }),
)("%s.json has the rows that it was written with", (name, rows) => {
  expect(rowsAtStart(load(name))).toEqual(near(rows));
});

test("elementwise.json has each function of 0.5, or of 0.5 and 2", () => {
  const expected = {
    ...{ neg: -0.5, square: 0.25, sigmoid: 1 / (1 + exp(-0.5)), softplus: log(1 + exp(0.5)), relu: 0.5 },
    ...{ erf: 0.5204998778130465, lgamma: log(PI) / 2, polygamma: -EULER_GAMMA - 2 * LN2, acosh: log(2 + sqrt(3)) },
    ...{ add: 2.5, sub: -1.5, mul: 1, div: 0.25, xlogy: LN2 / 2, minimum: 0.5, maximum: 2, where: 2 },
    ...{ less: 1, lessEqual: 1, greater: 0, greaterEqual: 0, equal: 0, notEqual: 1, logicalAnd: 1, logicalOr: 1 },
  };
  const model = load("elementwise");
  expect(rowsAtStart(model)).toEqual(near(model.constraints.map(({ name }) => expected[name] ?? Math[name](0.5, 2))));
});

test("linear.json has all that only a .nl file can say", () => {
  const model = load("linear");
  expect(rowsAtStart(model)).toEqual(near([1 + 2 + 6, E]));
  expect(modelData(model)).toMatchObject({
    variables: [{ labels: ["größe", "flow"] }],
    startDuals: Float64Array.of(0.5, 0),
    orderedSets: [{ type: 1, members: Int32Array.of(1, 0), weights: Float64Array.of(1, 2) }],
    complementarity: [{ row: 1, partner: 1, partnerKind: "variable", lower: 0, upper: Infinity }],
  });
});

test("trajectory.json follows x′ = −rate·x, and knows its error", () => {
  const model = load("trajectory");
  model.getParameter("rate").set(0.5);
  const result = solve(model);
  expect(result.value(model.getVariable("x"))).toEqual(near([1, exp(-0.25), exp(-0.5)], 5));
  expect(result.diagnose().discretisation).toMatchObject([{ name: "x", error: expect.closeTo(0, 5) }]);
});

/** A model, with the result that was saved of it. */
function loadSolved(name) {
  const model = load(name);
  return { model, saved: loadResult(read(`${name}.result`), model) };
}

test("declarations.json has integers, a fixed element and a range", () => {
  const { model, saved } = loadSolved("declarations");
  for (const result of [saved, solve(model)]) {
    expect([result.objective, ...result.x]).toEqual(near([1 - 0.16 - 16 - 4, 3, 1, 1, 3], 5));
    expect([result.dual(model.getConstraint("band")), result.proven]).toEqual([expect.closeTo(8, 4), true]);
  }
  expect(modelData(model)).toMatchObject({ start: Float64Array.of(0, 0, 1, -0), scale: Float64Array.of(0, 0, 2, 2) });
  model.getVariable("y").unfix();
  expect(solve(model, { start: saved }).x[3]).toBeCloseTo(5, 5);
});

test("complements.json holds one of a pair at 0", () => {
  const { model, saved } = loadSolved("complements");
  for (const result of [saved, solve(model)]) expect([...result.x]).toEqual(near([2, 0], 5));
});

test("infeasible.result.json names its conflict", () => {
  expect(String(loadSolved("infeasible").saved)).toMatch(/^status +infeasible.*far.*x <= 1/s);
});

test("kink.result.json reads in any release, and gives sensitivities after one more solve", () => {
  const model = load("kink");
  const [x, p] = [model.getVariable("x"), model.getParameter("p")];
  const saved = loadResult(read("kink.result").replace(/"release": ".*"/, '"release": "0.0.0"'), model);
  expect([saved.nonsmooth, saved.value(x)]).toEqual([true, expect.closeTo(2, 5)]);
  expect(String(saved)).toMatch(/^status +optimal/);
  expect(() => sensitivity(saved).jacobian(x, p)).toThrow("another release");
  expect(sensitivity(solve(model, { start: saved })).jacobian(x, p)).toBeCloseTo(1, 5);
});

const models = readdirSync(FOLDER).flatMap((file) => /^([\w-]+)\.json$/.exec(file)?.[1] ?? []);

test("every operation is in one of the files, and on the page that documents them", () => {
  const all = models.map(read).join("");
  const page = readFileSync(new URL("../../docs/reference/format.md", import.meta.url), "utf8");
  const isCovered = (name) => all.includes(`"op":"${name}"`) && new RegExp(`^\\| [^|]*\\b${name}\\b`, "m").test(page);
  expect(Object.keys(NODE_FORMATS).filter((name) => !isCovered(name))).toEqual([]);
});

test("while the format is at version 1, each file is written as it was read", () => {
  for (const name of models) expect(JSON.parse(saveModel(load(name)))).toEqual(JSON.parse(read(name)));
});
