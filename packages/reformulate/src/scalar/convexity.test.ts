import type { ModelData } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { evaluateModel } from "../testing/evaluate";
import { boxedModel, pointIn, randomBox, randomFormula, randomNumbers } from "../testing/random-formulas";
import { Convexity } from "./convexity";
import { AFFINE, CONCAVE, CONVEX } from "./curves";
import { scalarForm } from "./from-graph";

function curvatureOf(data: ModelData): number {
  const form = scalarForm(data);
  return new Convexity(form).of(form.objective);
}

/** x and y are positive, and z has either sign. */
const BOX = [
  [0, 4],
  [0.1, 4],
  [-2, 2],
];

/** A root at the edge of its domain turns a rounding error of 1e-16 into 1e-8. */
const ROUNDING = 1e-7;

describe("convexity", () => {
  it.each([
    ["2*x - z/3", AFFINE],
    ["x^2 + 2*x*z + z^2 + exp(y)", CONVEX],
    ["x^2 + 2.001*x*z + z^2", 0],
    ["x*(z - x) - z^2", CONCAVE],
    ["x^3", CONVEX],
    ["z^3", 0],
    ["1/y", CONVEX],
    ["1/z^2", 0],
    ["z^(-2)", 0],
    ["x/(1 + x)", CONCAVE],
    ["sqrt(x*y)", CONCAVE],
    ["x^0.6 * y^0.6", 0],
    ["x^2.5/y", CONVEX],
    ["z^2/y", CONVEX],
    ["1/(x*y)", CONVEX],
    ["sqrt(x^2 - x*z + z^2 + 1)", CONVEX],
    ["sqrt(x^2 - 1)", 0],
    ["log(1 + exp(z) + 2*exp(x^2))", CONVEX],
    ["log(sigmoid(z))", CONCAVE],
    ["y*log(y)", CONVEX],
    ["y*log(1 + x/y)", CONCAVE],
    ["y*log(1 + x/y + z)", 0],
    ["maximum(abs(z), x^2)", CONVEX],
    ["minimum(log(y), z)", CONCAVE],
    ["(z^2 - 1)^2", 0],
    ["(z^2 - 1)^1.5", 0],
    ["2^z", CONVEX],
    ["sin(z)", 0],
  ])("%s", (text, curvature) => {
    expect(curvatureOf(boxedModel(text, BOX))).toBe(curvature);
  });

  it("claims nothing of a random formula that a chord contradicts", () => {
    let curved = 0;
    for (let seed = 0; seed < 3000; seed++) {
      const random = randomNumbers(seed);
      const [text, box] = [randomFormula(random, 4), randomBox(random)];
      const data = boxedModel(text, box);
      const curvature = curvatureOf(data);
      if (curvature === CONVEX || curvature === CONCAVE) curved++;
      for (let chord = 0; curvature !== 0 && chord < 8; chord++) {
        const [a, b] = [pointIn(random, box), pointIn(random, box)];
        const [left, right, middle] = [a, b, a.map((v, i) => (v + b[i]) / 2)].map(
          (x) => evaluateModel(data, x).objective,
        );
        if (!Number.isFinite(left + right)) continue;
        const sag = ((left + right) / 2 - middle) / (1 + Math.abs(left) + Math.abs(right));
        expect(curvature & CONVEX ? sag : 0, `${text} on ${box}`).toBeGreaterThan(-ROUNDING);
        expect(curvature & CONCAVE ? sag : 0, `${text} on ${box}`).toBeLessThan(ROUNDING);
      }
    }
    expect(curved).toBeGreaterThan(700);
  });
});
