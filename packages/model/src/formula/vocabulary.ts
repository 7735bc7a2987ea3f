// The names that a formula knows: every public function, and a few constants.
import * as functions from "../functions";
import { BINARY_OPERATIONS, type ElementwiseOperation, UNARY_OPERATIONS } from "../operations";

export type FunctionName = keyof typeof functions;
type Arity = readonly [least: number, most: number];

const ARITIES: Record<Exclude<FunctionName, Exclude<ElementwiseOperation, "where">>, Arity> = {
  logicalNot: [1, 1],
  where: [3, 3],
  constant: [1, 1],
  sparse: [1, 1],
  sum: [1, 3],
  mean: [1, 3],
  prod: [1, 3],
  min: [1, 3],
  max: [1, 3],
  logSumExp: [1, 3],
  norm: [1, 4],
  softmax: [1, 2],
  cumsum: [1, 4],
  dot: [2, 2],
  matMul: [2, 4],
  transpose: [1, 2],
  reshape: [2, 2],
  slice: [2, 3],
  gather: [2, 3],
  at: [1, 9],
  concat: [1, 2],
  stack: [1, 2],
  outerProduct: [2, 2],
  trace: [1, 1],
  diag: [1, 1],
  clipByValue: [3, 3],
  tile: [2, 2],
  pad: [2, 3],
  reverse: [1, 2],
  squeeze: [1, 2],
  expandDims: [1, 2],
  unsortedSegmentSum: [3, 3],
  scatterND: [3, 3],
  conv2d: [4, 7],
  avgPool: [4, 5],
  maxPool: [4, 5],
  linearSolve: [2, 2],
  logDet: [1, 1],
  gradient: [2, 2],
  jacobian: [2, 2],
  le: [2, 2],
  ge: [2, 2],
  eq: [2, 2],
  between: [3, 3],
  complements: [2, 2],
};

/** How many arguments each function takes. */
export const FUNCTIONS: ReadonlyMap<string, Arity> = new Map<string, Arity>([
  ...UNARY_OPERATIONS.map((name): [string, Arity] => [name, [1, 1]]),
  ...BINARY_OPERATIONS.map((name): [string, Arity] => [name, [2, 2]]),
  ...Object.entries(ARITIES),
]);

export const CONSTANTS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["Infinity", Infinity],
  ["∞", Infinity],
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Calls a public function, which checks its own arguments. */
export function callFunction(name: FunctionName, values: readonly unknown[]): unknown {
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: a formula may call any of them.
  return (functions[name] as (...values: unknown[]) => unknown)(...values);
}
