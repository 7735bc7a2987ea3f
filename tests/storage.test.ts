// Saved models: what they keep, however their text is saved again.
import fc from "fast-check";
import { loadModel, Model, saveModel, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { randomModel, randomScalarModel } from "../packages/autodiff/src/testing/random-models";

const bitsOf = (result) => ({ ...result.toJSON(), times: undefined });

describe("a saved model", () => {
  it.each([
    ["tensors", randomModel, 20],
    ["scalars", randomScalarModel, 2],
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
});
