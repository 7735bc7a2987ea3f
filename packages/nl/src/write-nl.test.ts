// Written files say what their models say, at a size proportional to them.
import { compile } from "@softwall/autodiff";
import { type Expression, expm1, log1p, Model, modelData, OPERATIONS, sigmoid, softplus } from "@softwall/model";
import { expect, test } from "vitest";
import { readNl } from "./read-nl";
import { EVERY_SEGMENT, encode } from "./testing/files";
import { derivativesAtStart, TENSOR_MODELS } from "./testing/tensor-models";
import { writeNl } from "./write-nl";

const MODELS = { ...TENSOR_MODELS, file: readNl(encode(EVERY_SEGMENT)) };

/** The lines of a model's file, without comments. */
const linesOf = (model: Model) =>
  writeNl(model)
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim());

test("the models use every operation", () => {
  const used = new Set(Object.values(MODELS).flatMap((model) => [...modelData(model).graph.code]));
  expect(OPERATIONS.filter((_, code) => !used.has(code))).toEqual(["lgamma", "polygamma", "call"]);
});

test.each(Object.entries(MODELS))("the %s model is read back with its values and derivatives", (_, model) => {
  const copy = readNl(writeNl(model));
  const flat = (of: Model) =>
    Object.values(derivativesAtStart(of)).flatMap((v) => (typeof v === "number" ? v : [...v]));
  const near = (value: number) => expect.closeTo(value, 9 - Math.log10(Math.max(1, Math.abs(value))));
  expect(flat(copy)).toEqual(flat(model).map(near));
  for (const key of ["lower", "upper", "start", "rowLower", "rowUpper", "startDuals", "sense"]) {
    expect(modelData(copy)[key]).toEqual(modelData(model)[key]);
  }
});

test.each([
  ["expm1", expm1, 1e-20, 1e-20],
  ["expm1", expm1, -2000, -1],
  ["log1p", log1p, 1e-20, 1e-20],
  ["log1p", log1p, 1e300, Math.log(1e300)],
  ["sigmoid", sigmoid, -700, Math.exp(-700)],
  ["sigmoid", sigmoid, 2000, 1],
  ["softplus", softplus, -100, Math.exp(-100)],
  ["softplus", softplus, 2000, 2000],
])("%s keeps its relative accuracy (case %#)", (_, f, at, value) => {
  const model = new Model();
  model.minimize(f(model.variable("x")));
  expect(compile(readNl(writeNl(model))).objective(Float64Array.of(at)) / value).toBeCloseTo(1, 14);
});

test("a linear program is written as one", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: 0 });
  const price = model.parameter("price", 1.5);
  model.maximize(x.sum().mul(price.mul(2)));
  model.subjectTo(x.cumsum().between(1, 4));
  model.subjectTo(x.at(1).sub(x.mean()).eq(0.5));
  expect(linesOf(model).join("|")).toBe(
    "g3 1 1 0|2 3 1 2 1|0 0|0 0|0 0 0|0 0 0 1|0 0 0 0 0|5 2|0 0|0 0 0 0 0|C0|n0|C1|n0|C2|n0|O0 1|n0|" +
      "r|0 1 4|0 1 4|4 0.5|b|2 0|2 0|k1|3|J0 1|0 1|J1 2|0 1|1 1|J2 2|0 -0.5|1 0.5|G0 2|0 3|1 3|",
  );
});

test("all up to the last nonlinear variable and row is declared nonlinear, which keeps their order", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [4] });
  for (const row of [x.at(0), x.at(2).exp(), x.at(3)]) model.subjectTo(row.le(1));
  const lines = linesOf(model);
  expect([lines[1], lines[2], lines[4]]).toEqual(["4 3 0 0 0", "2 0", "3 0 0"]);
});

test("names never reach the file", () => {
  const named = (name: string) => {
    const model = new Model();
    model.subjectTo(name, model.variable(name).square().le(1));
    return writeNl(model);
  };
  expect(named("x\nO0 1\n# \0")).toBe(named("x"));
});

test.each<[string, (state: Expression) => Expression]>([
  ["a product", (state) => state.mul(state)],
  ["a sum", (state) => state.add(state).div(2)],
  ["a branch", (state) => state.sigmoid()],
])("the file grows linearly when each step uses the last twice in %s", (_, step) => {
  const [short, long] = [5000, 10_000].map((steps) => {
    const model = new Model();
    let state = model.variable("x").sin();
    for (let k = 0; k < steps; k++) state = step(state);
    model.minimize(state);
    return linesOf(model).length;
  });
  expect(long / short).toBeCloseTo(2, 1);
});

test("refuses what cannot be written", () => {
  const model = new Model();
  expect(() => writeNl(model)).toThrow("needs a variable, and this model has none");
  const x = model.variable("x", { shape: [400, 400] });
  model.minimize(x.at(0, 0).erf());
  expect(() => writeNl(model)).toThrow("The .nl format has no erf");
  model.minimize(x.matMul(x).sum());
  expect(() => writeNl(model)).toThrow("writeNl takes at most 25000000");
});
