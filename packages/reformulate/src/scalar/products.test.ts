import { Model, modelData } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { evaluateModel } from "../testing/evaluate";
import { parse } from "../testing/random-formulas";
import { isLinear } from "./form";
import { scalarForm } from "./from-graph";
import { lineariseProducts } from "./products";
import { Tightener } from "./tightener";

/** The row `text` = w, over three binaries, a bounded x and an unbounded u. */
function modelOf(text: string) {
  const model = new Model();
  const [a, b, c] = ["a", "b", "c"].map((name) => model.variable(name, { binary: true }));
  const x = model.variable("x", { lower: 1, upper: 5 });
  const [u, w] = [model.variable("u"), model.variable("w")];
  model.subjectTo(w.eq(parse(text, { a, b, c, x, u })));
  return modelData(model);
}

describe("the linear form of products", () => {
  it.each(["a*b - 2*b*c", "a*b*c + a*a", "(1 - a)*(x - 3)", "a*b*x - c*x", "(a + b - c)^3"])(
    "gives %s its value at each whole point",
    (text) => {
      const data = modelOf(text);
      const form = lineariseProducts(scalarForm(data));
      expect(form.rows.every(({ sum }) => isLinear(sum, form.lower.length))).toBe(true);
      for (let bits = 0; bits < 8; bits++) {
        const point = Float64Array.of(bits & 1, (bits >> 1) & 1, bits >> 2, 2.5, 0, 0);
        const tightener = new Tightener(form);
        tightener.begin();
        for (let i = 0; i < 5; i++) tightener.narrow(i, point[i], point[i]);
        expect(tightener.propagate()).toBe(true);
        const value = -evaluateModel(data, point).rows[0];
        expect(tightener.lower[5]).toBeCloseTo(value, 5);
        expect(tightener.upper[5]).toBeCloseTo(value, 5);
      }
    },
  );

  it.each(["a*u", "a*x^2", "x*u", "a + x"])("leaves %s alone", (text) => {
    expect(lineariseProducts(scalarForm(modelOf(text)))).toBeUndefined();
  });
});
