// What the WebAssembly module exports. Objects and arrays cross the boundary as addresses; src/module.ts has the types.
import { DenseProducts } from "../src/portable/dense-products";
import { Elimination } from "../src/portable/elimination";
import { MultifrontalFactor } from "../src/portable/multifrontal";
import { PivotedFactor } from "../src/portable/pivoted";
import { SimplicialFactor } from "../src/portable/simplicial";
import { Ints, int, Reals } from "@softwall/portable";

export { chooseElimination } from "../src/portable/ordering";

export function createElimination(size: int, order: Ints, parent: Ints, below: Ints): Elimination {
  return new Elimination(size, order, parent, below);
}

export function orderOf(elimination: Elimination): Ints {
  return elimination.order;
}

export function parentOf(elimination: Elimination): Ints {
  return elimination.parent;
}

export function belowOf(elimination: Elimination): Ints {
  return elimination.below;
}

export function createSimplicial(start: Ints, index: Ints, elimination: Elimination): SimplicialFactor {
  return new SimplicialFactor(start, index, elimination);
}

export function factorSimplicial(factor: SimplicialFactor, values: Reals, negativeLimit: int): int {
  return factor.factor(values, negativeLimit);
}

export function solveSimplicial(factor: SimplicialFactor, b: Reals): void {
  factor.solve(b);
}

export function createMultifrontal(start: Ints, index: Ints, elimination: Elimination): MultifrontalFactor {
  return new MultifrontalFactor(start, index, elimination);
}

export function factorMultifrontal(factor: MultifrontalFactor, values: Reals, negativeLimit: int): int {
  return factor.factor(values, negativeLimit);
}

export function solveMultifrontal(factor: MultifrontalFactor, b: Reals): void {
  factor.solve(b);
}

export function createPivoted(start: Ints, index: Ints, elimination: Elimination): PivotedFactor {
  return new PivotedFactor(start, index, elimination);
}

export function factorPivoted(factor: PivotedFactor, values: Reals, negativeLimit: int): int {
  return factor.factor(values, negativeLimit);
}

export function solvePivoted(factor: PivotedFactor, b: Reals): void {
  factor.solve(b);
}

export function createDense(rows: int, columns: int, values: Reals): DenseProducts {
  return new DenseProducts(rows, columns, values);
}

export function multiply(matrix: DenseProducts, v: Reals, out: Reals): void {
  matrix.multiply(v, out);
}

export function multiplyTransposed(matrix: DenseProducts, u: Reals, out: Reals): void {
  matrix.multiplyTransposed(u, out);
}

export function weightedGram(matrix: DenseProducts, weights: Reals, out: Reals): void {
  matrix.weightedGram(weights, out);
}
