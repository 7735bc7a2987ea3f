// Holds every derivative of a model to central differences, by its products and by its sparse matrices.
import type { ModelData } from "@softwall/model";
import { evaluateNode } from "@softwall/reformulate";
import { expect } from "vitest";
import { createEvaluator } from "../evaluators/compile";
import { byMatrices, byProducts, directionOf, distance, multipliersOf } from "./derive";

const STEP = 1e-5;
const WEIGHT = -0.7;

const dot = (a: Float64Array, b: Float64Array) => a.reduce((total, value, k) => total + value * b[k], 0);

/** A Hessian that is itself differenced is symmetric only to `asymmetry`, and the matrices keep one triangle. */
export function expectDerivatives(data: ModelData, tolerance = 1e-6, asymmetry = 1e-10) {
  const [evaluator, rowCount, direction] = [
    createEvaluator(data),
    data.rowLower.length,
    directionOf(data.start.length),
  ];
  const moved = (step: number) => data.start.map((value, k) => value + step * direction[k]);
  const [behind, ahead, here] = [-STEP, STEP, 0].map((step) => byProducts(evaluator, moved(step), rowCount, WEIGHT));
  const slopeOf = (read: (at: typeof here) => number[] | Float64Array) =>
    read(ahead).map((value, k) => (value - read(behind)[k]) / (2 * STEP));
  const interpreted = [...data.rowNodes].flatMap((node) => [
    ...evaluateNode(data.graph, node, data.start, data.parameterValues),
  ]);
  const curvature = slopeOf((at) => at.gradient.map((slope, k) => WEIGHT * slope + at.transposeProduct[k]));
  const pairs = {
    values: [here.constraints, interpreted],
    gradient: [dot(here.gradient, direction), slopeOf((at) => [at.objective])],
    jacobianProduct: [here.jacobianProduct, slopeOf((at) => at.constraints)],
    transposeProduct: [dot(here.transposeProduct, direction), dot(here.jacobianProduct, multipliersOf(rowCount))],
    hessianProduct: [here.hessianProduct, curvature],
  };
  for (const [name, [actual, expected]] of Object.entries(pairs))
    expect(distance(actual, expected), name).toBeLessThan(tolerance);
  for (const [name, actual] of Object.entries(byMatrices(evaluator, data.start, rowCount, WEIGHT))) {
    expect(distance(actual, here[name]), `${name} from the matrices`).toBeLessThan(asymmetry);
  }
}
