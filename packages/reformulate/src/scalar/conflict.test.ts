import { Model, type ModelData, modelData, where } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { randomModel, randomScalarModel } from "../../../model/src/testing/random-models";
import { evaluateModel } from "../testing/evaluate";
import { boxedModel, pointIn, randomBox, randomFormula, randomNumbers } from "../testing/random-formulas";
import { proveConflict } from "./conflict";
import { scalarForm } from "./from-graph";
import { Tightener } from "./tightener";
import { modelFromForm } from "./to-graph";

/** The model whose rows, with its objective as one more, must keep the values that they have at `x`. */
function pinnedAt(data: ModelData, x: Float64Array): ModelData {
  const { objective, rows } = evaluateModel(data, x);
  const values = Float64Array.of(...rows, objective);
  return { ...data, rowNodes: Int32Array.of(...data.rowNodes, data.objective), rowLower: values, rowUpper: values };
}

function expectKept(data: ModelData, x: Float64Array, label: string) {
  const tightener = new Tightener(scalarForm(data));
  tightener.begin();
  expect(tightener.propagate(), label).toBe(true);
  expect(
    x.every((value, i) => tightener.lower[i] <= value && value <= tightener.upper[i]),
    label,
  ).toBe(true);
  return tightener;
}

describe("bound tightening", () => {
  it("never cuts off a feasible point of a random formula", () => {
    let narrowed = 0;
    for (let seed = 0; seed < 1500; seed++) {
      const random = randomNumbers(seed);
      const [text, box] = [randomFormula(random, 4), randomBox(random)];
      const x = pointIn(random, box);
      const data = pinnedAt(boxedModel(text, seed % 3 ? box : box.map(() => [-Infinity, Infinity])), x);
      if (!Number.isFinite(data.rowLower[0])) continue;
      const { lower, upper } = expectKept(data, x, `${text} at ${x}`);
      if (x.some((_, i) => lower[i] > data.lower[i] || upper[i] < data.upper[i])) narrowed++;
    }
    expect(narrowed).toBeGreaterThan(600);
  });

  it("nor of a random tensor model, whose scalar form has its values", () => {
    for (const model of [...Array.from({ length: 12 }, (_, seed) => randomModel(seed)), randomScalarModel(0)]) {
      const data = modelData(model);
      const { start } = data;
      expectKept({ ...pinnedAt(data, start), lower: start.map((v) => v - 1e-3), upper: start }, start, "tensors");
      const form = scalarForm(data);
      const rows = form.rows.map((row) => ({ ...row, sum: { ...row.sum, origin: undefined } }));
      const written = evaluateModel(modelFromForm({ ...form, rows }, data), start).rows;
      for (const [j, value] of evaluateModel(data, start).rows.entries()) {
        expect(Math.abs(written[j] - value)).toBeLessThan(1e-9 * (1 + Math.abs(value)));
      }
    }
  });

  it("solves a chain of rows for its variables", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [3], lower: 0 });
    model.subjectTo(x.at(0).square().eq(9));
    model.subjectTo(x.at(0).mul(x.at(1)).eq(6));
    model.subjectTo(x.at(2).exp().add(x.at(1)).eq(3));
    const { lower, upper } = expectKept(modelData(model), Float64Array.of(3, 2, 0), "chain");
    for (let i = 0; i < 3; i++) expect(upper[i] - lower[i]).toBeLessThan(1e-7);
  });
});

describe("proveConflict", () => {
  it("names only what the proof needs", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [3], lower: [2, -5, 0], upper: 9 });
    model.subjectTo(x.at(2).add(x.at(1)).le(8));
    model.subjectTo(x.slice(0, 2).norm().le(1));
    expect(proveConflict(modelData(model))).toEqual({ rows: [1], lower: [0], upper: [] });
  });

  it("follows rows that drive each other to infinity", () => {
    const model = new Model();
    const [x, y] = [model.variable("x"), model.variable("y")];
    model.subjectTo(y.eq(x.exp()));
    model.subjectTo(x.eq(y.square()));
    expect(proveConflict(modelData(model))).toEqual({ rows: [0, 1], lower: [], upper: [] });
  });

  it.each([
    [30.4166666667, false],
    [30.41666667, false],
    [30.4167, true],
  ])("takes data typed to ten digits as agreement: %f", (typed, conflicts) => {
    const model = new Model();
    const x = model.variable("x", { lower: 4.5, upper: 4.5 });
    const z = model.variable("z", { lower: typed, upper: typed });
    model.subjectTo(z.eq(x.neg().add(5).pow(3).add(x.pow(3)).mul(0.333333333333)));
    expect(proveConflict(modelData(model)) !== undefined).toBe(conflicts);
  });

  it("sees a conflict among tiny numbers, and none in a branch that is not taken", () => {
    const model = new Model();
    const x = model.variable("x", { upper: -2e-19 });
    model.subjectTo(where(x.greater(0), x.log(), 1).ge(0));
    expect(proveConflict(modelData(model))).toBeUndefined();
    model.subjectTo(x.square().le(1e-38));
    expect(proveConflict(modelData(model))).toEqual({ rows: [1], lower: [], upper: [0] });
  });
});
