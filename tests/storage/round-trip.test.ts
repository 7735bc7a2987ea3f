// Saved models and results: what they keep, however their text is saved again.
import { modelData, nest } from "@softwall/model";
import fc from "fast-check";
import { external, loadModel, loadResult, Model, saveModel, saveResult, scan, sensitivity, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { randomModel, randomScalarModel } from "../../packages/model/src/testing/random-models";

const bitsOf = (result) => ({ ...result.toJSON(), times: undefined });

describe("a saved model", () => {
  it.each([
    ["tensors", randomModel, 12],
    ["scalars", randomScalarModel, 1],
  ])("of random %s solves to the same bits, and saves to the same text", (_, make, numRuns) => {
    const check = (seed) => {
      const model = make(seed);
      const text = saveModel(model);
      const copy = loadModel(text);
      expect(saveModel(copy)).toBe(text);
      expect(String(copy)).toBe(String(model));
      expect(bitsOf(solve(copy, { maxIterations: 5 }))).toEqual(bitsOf(solve(model, { maxIterations: 5 })));
    };
    fc.assert(fc.property(fc.nat(1e6), check), { seed: 14, numRuns });
  });

  it("gives its parts by name, and can be changed", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [2] });
    const most = model.parameter("most", 1);
    model.minimize(x.sub([3, -3]).square().sum());
    model.subjectTo("box", x.between(most.neg(), most));

    const copy = loadModel(saveModel(model));
    copy.getParameter("most").set(2);
    // Each term is (most − 3)², and an element's dual is its slope in the side that binds.
    expect(solve(copy).dual(copy.getConstraint("box"))).toEqual([expect.closeTo(-2, 5), expect.closeTo(2, 5)]);
    copy.subjectTo(copy.getVariable("x").at(0).le(0.5));
    expect(solve(copy).value(copy.getVariable("x"))).toEqual([expect.closeTo(0.5, 5), expect.closeTo(-2, 5)]);
    expect(() => copy.getParameter("mots")).toThrow('The model has no parameter named "mots". Did you mean "most"?');
    expect(most.value).toBe(1);
  });

  it("keeps every float64 to the bit", () => {
    const check = (values, start) => {
      const model = new Model();
      model.variable("x", { shape: [values.length], upper: values.map((value) => Math.max(value, -1)), start });
      model.parameter(
        "p",
        values.map((value) => (Number.isFinite(value) ? value : -0)),
      );
      const [before, after] = [model, loadModel(JSON.stringify(JSON.parse(saveModel(model))))].map(modelData);
      for (const key of ["lower", "upper", "start", "parameterValues"]) expect(after[key]).toEqual(before[key]);
    };
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(fc.property(fc.array(fc.double({ noNaN: true }), { minLength: 1 }), finite, check), { seed: 14 });
  });

  it("keeps tensors that repeat themselves in any way", () => {
    const check = (shape, patches) => {
      const values = new Array(shape[0] * shape[1] * shape[2]).fill(1);
      for (const [first, step, value] of patches) {
        for (let k = first % values.length; k < values.length; k += step) values[k] = value;
      }
      const model = new Model();
      model.parameter("p", nest(values, shape));
      expect([...modelData(loadModel(saveModel(model))).parameterValues]).toEqual(values);
    };
    const length = fc.constantFrom(1, 2, 9, 16);
    const patch = fc.tuple(fc.nat(4096), fc.constantFrom(1, 1, 2, 9, 16, 5000), fc.constantFrom(0, -0, 2));
    fc.assert(fc.property(fc.tuple(length, length, length), fc.array(patch, { maxLength: 3 }), check), { seed: 14 });
  });

  it("grows with its graph, and leaves out what was removed or replaced", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [100_000, 3], lower: [0, 1, 2], start: 5 });
    x.at(0).fix([0, 1, 2]);
    x.at(-1, 1).setBounds({ upper: 7 });
    model.minimize(x.tanh().sum());
    model.minimize(scan((state, row) => state.add(row.sum()).sin(), 0, x).sum());
    model.remove(model.subjectTo("gone", x.cosh().le(2)));
    model.subjectTo(x.square().le(9));
    expect(saveModel(model).length).toBeLessThan(1200);
    expect(saveModel(model)).not.toMatch(/tanh|cosh|gone/);
  });

  it("loads the same however its text was saved again, and its names stay text", () => {
    const model = new Model();
    const name = 'größe 😀 "\\\n\u2028"); process.exit(1); //';
    model.minimize(model.variable(name, { lower: 1 }).add(model.parameter("__proto__", 2)));
    const text = saveModel(model);
    const sorted = (_, value) =>
      value.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
    const rewritten = JSON.stringify(JSON.parse(text), sorted, "\t");
    const marked = `\ufeff${rewritten.replaceAll("\n", "\r\n")}`;
    const encoded = [
      Buffer.from(marked),
      Buffer.from(marked, "utf16le"),
      Buffer.from(marked, "utf16le").swap16(),
      Buffer.from(text, "latin1"),
    ];
    for (const saved of [marked, text.replaceAll("\n", "\r"), ...encoded])
      expect(saveModel(loadModel(saved))).toBe(text);
    const copy = loadModel(text);
    expect(solve(copy).value(copy.getVariable(name))).toBeCloseTo(1, 5);
  });

  it("knows an external by its name, even inside a scan", () => {
    const model = new Model();
    const drag = external(([v]) => 0.1 * v * v, { name: "drag", jacobian: ([v]) => [0.2 * v] });
    const speeds = scan((speed) => speed.sub(drag(speed)), model.variable("first", { start: 1 }), 3);
    model.minimize(speeds.at(-1).sub(1).square());
    const text = saveModel(model);
    expect(bitsOf(solve(loadModel(text, { functions: { drag } })))).toEqual(bitsOf(solve(model)));
    expect(() => loadModel(text)).toThrow('calls the external function "drag"');
    expect(() => loadModel(text, { functions: { drag: external((v) => v, { shape: [1] }) } })).toThrow("has shape [1]");
    model.subjectTo(external(([v]) => v, { name: "drag" })(speeds.at(0)).ge(0));
    expect(() => saveModel(model)).toThrow('Two external functions are called "drag"');
  });
});

describe("a saved result", () => {
  function lasso() {
    const model = new Model();
    const x = model.variable("x", { shape: [3], upper: 1.5 });
    const weight = model.parameter("weight", 1);
    model.minimize(x.sub([3, -2, 0.2]).square().sum().add(x.abs().sum().mul(weight)));
    model.subjectTo("floor", x.at(1).ge(-1));
    return model;
  }
  const readings = (result) => {
    const { model } = result;
    const [x, weight] = [model.getVariable("x"), model.getParameter("weight")];
    const duals = [result.dual(x), result.dual(model.getConstraint("floor"))];
    return [
      JSON.stringify(result),
      String(result),
      result.value(x.mul(weight)),
      duals,
      sensitivity(result).jacobian(x, weight),
    ];
  };

  it("reads as it did, though the model's bounds and parameters have moved on", () => {
    const model = lasso();
    const result = solve(model);
    model.getParameter("weight").set(0.1);
    model.getVariable("x").setBounds({ upper: 9 });
    const copy = loadModel(saveModel(model));
    const loaded = loadResult(saveResult(result), copy);
    expect(readings(loaded)).toEqual(readings(result));
    expect(bitsOf(solve(copy, { start: loaded }))).toEqual(bitsOf(solve(model, { start: result })));
  });

  it("keeps a NaN, and is refused by another model", () => {
    const model = new Model();
    model.minimize(model.variable("y").square().add(1).neg().log());
    const text = saveResult(solve(model));
    expect(loadResult(text, model)).toMatchObject({ reason: "undefined", objective: Number.NaN });
    expect(() => loadResult(text, lasso())).toThrow(
      'it has variable "y" of shape [] where the model has variable "x" of shape [3]',
    );
  });
});
