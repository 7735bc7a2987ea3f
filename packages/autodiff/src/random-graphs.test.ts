// Properties of the evaluator on random graphs, against the graph's own interpreter and against finite differences.
import { type ModelData, modelData, OPERATIONS } from "@softwall/model";
import { evaluateNode, parametersAsVariables } from "@softwall/reformulate";
import { afterEach, describe, expect, it, vi } from "vitest";
import { randomModel, randomScalarModel } from "../../model/src/testing/random-models";
import type { SparseEvaluator } from "./evaluator";
import { createEvaluator } from "./evaluators/compile";
import { ProgramEvaluator } from "./evaluators/program-evaluator";
import { KernelMemory } from "./kernels/kernel-memory";
import { lower } from "./lowering/lower";
import { byMatrices, byProducts, directionOf, distance, multipliersOf } from "./testing/derive";

const TENSOR_SEEDS = 90;
const SCALAR_SEEDS = 6;
const STEP = 1e-6;
const WEIGHT = -0.7;

const models = [
  ...Array.from({ length: TENSOR_SEEDS }, (_, seed) => modelData(randomModel(seed))),
  ...Array.from({ length: SCALAR_SEEDS }, (_, seed) => modelData(randomScalarModel(seed))),
];
const dot = (a: Float64Array, b: Float64Array) => a.reduce((total, value, k) => total + value * b[k], 0);
const moved = (x: Float64Array, step: number) => directionOf(x.length).map((v, k) => x[k] + step * v);

/** The objective, the rows and the Lagrangian's gradient, or their derivatives along the direction. */
function outputs(data: ModelData) {
  const evaluator = createEvaluator(data);
  const at = (step: number) => byProducts(evaluator, moved(data.start, step), data.rowLower.length, WEIGHT);
  const valuesAt = (step: number) => {
    const { objective, constraints, gradient, transposeProduct } = at(step);
    return [[objective], constraints, gradient.map((slope, k) => WEIGHT * slope + transposeProduct[k])];
  };
  const difference = (low: number, high: number) => {
    const before = valuesAt(low);
    return valuesAt(high).map((values, k) => values.map((value, j) => (value - before[k][j]) / (high - low)));
  };
  return { exact: at(0), difference };
}

function everything(evaluator: SparseEvaluator, data: ModelData) {
  return [byProducts, byMatrices].map((derive) => derive(evaluator, data.start, data.rowLower.length));
}

afterEach(() => {
  vi.unstubAllGlobals();
});

describe("on random graphs", () => {
  it("the graphs hold every operation that a Model can write", () => {
    const seen = new Set(models.flatMap(({ graph }) => [...new Set(graph.code)]));
    expect(OPERATIONS.filter((name, code) => !seen.has(code) && name !== "linear")).toEqual(["polygamma", "call"]);
  });

  it("values match the graph's interpreter", () => {
    models.forEach((data, seed) => {
      const elementsOf = (node: number) => [...evaluateNode(data.graph, node, data.start, data.parameterValues)];
      const { objective, constraints } = byProducts(createEvaluator(data), data.start, data.rowLower.length);
      expect(distance(objective, elementsOf(data.objective)), `seed ${seed}`).toBeLessThan(1e-12);
      expect(distance(constraints, [...data.rowNodes].flatMap(elementsOf)), `seed ${seed}`).toBeLessThan(1e-12);
    });
  });

  it.each([
    ["variables", (data: ModelData) => data],
    ["variables and parameters", (data: ModelData) => parametersAsVariables(data, data.parameters)],
  ])("first and second derivatives by %s match central differences", (_, view) => {
    let compared = 0;
    models.map(view).forEach((data, seed) => {
      const { exact, difference } = outputs(data);
      const [behind, ahead] = [difference(-STEP, 0), difference(0, STEP)];
      // A kink within the step leaves nothing to compare with.
      if (behind.some((slopes, k) => distance(slopes, ahead[k]) > 1e-3)) return;
      compared++;
      const slope = dot(exact.gradient, directionOf(data.start.length));
      difference(-STEP, STEP).forEach((expected, k) => {
        const actual = [slope, exact.jacobianProduct, exact.hessianProduct][k];
        expect(distance(actual, expected), `seed ${seed}, output ${k}`).toBeLessThan(1e-6);
      });
      const transposed = dot(exact.transposeProduct, directionOf(data.start.length));
      expect(distance(transposed, dot(exact.jacobianProduct, multipliersOf(data.rowLower.length)))).toBeLessThan(1e-11);
    });
    expect(compared).toBeGreaterThan(0.95 * models.length);
  });

  it("the sparse matrices match the products, as the point, the weight and the parameters change", () => {
    models.forEach((original, seed) => {
      const data = { ...original, parameterValues: original.parameterValues.slice() };
      const evaluator = createEvaluator(data);
      for (const [step, weight, shift] of [
        [0, 1, 0],
        [0.1, WEIGHT, 0],
        [0.1, WEIGHT, 0.05],
      ]) {
        data.parameterValues.set(moved(data.parameterValues, shift));
        const x = moved(data.start, step);
        const expected = byProducts(createEvaluator(data), x, data.rowLower.length, weight);
        for (const [name, actual] of Object.entries(byMatrices(evaluator, x, data.rowLower.length, weight))) {
          expect(distance(actual, expected[name]), `seed ${seed}, ${name}`).toBeLessThan(1e-11);
        }
      }
    });
  });

  it("generated code gives the interpreter's bits", () => {
    for (const data of models.filter((_, seed) => seed % 2 === 0)) {
      const after = (warmUpWork: number) =>
        new ProgramEvaluator(lower(data), data, new KernelMemory(undefined, warmUpWork));
      expect(everything(after(0), data)).toEqual(everything(after(Infinity), data));
    }
  });

  it("WebAssembly gives JavaScript's bits", async () => {
    // A fresh copy of the package has no spare instance, and has not yet given up WebAssembly for small models.
    const inFreshPackage = async () => {
      vi.resetModules();
      const fresh = await import("./evaluators/compile");
      return models.slice(TENSOR_SEEDS - 5).map((data) => everything(fresh.createEvaluator(data), data));
    };
    const memories = vi.fn(Reflect.construct);
    const Memory = new Proxy(WebAssembly.Memory, { construct: memories });
    vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Memory: { value: Memory } }));
    const compiled = await inFreshPackage();
    expect(memories).toHaveBeenCalled();
    vi.stubGlobal("WebAssembly", undefined);
    expect(compiled).toEqual(await inFreshPackage());
  });
});
