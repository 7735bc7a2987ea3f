// The definitions of the operations that read, combine or move the elements of whole tensors.
import type { Properties } from "./rule";
import { sameSign, signOfMagnitude, signOfPower, signOfProduct, signOfSum } from "./signs";

/** Nodes without operands. */
export const LEAVES = [
  /** The scalar in `data`. */
  "number",
  /** The tensor `graph.tensors[data]`, in row-major order. */
  "constant",
  /** The matrix `graph.matrices[data]`. It is only ever an operand of `matMul`. */
  "sparse",
  /** A run of the flat variable vector that begins at `data` and fills the node's shape. */
  "variable",
  /** A run of the flat parameter vector that begins at `data` and fills the node's shape. */
  "parameter",
  /** The scalar Σ coefficient·x[index] over row `data` of `graph.linear`. */
  "linear",
] as const;

/** An operation that makes one number of each line along the axis in the node's `data`. The result loses that axis. */
export interface ReductionRule extends Properties {
  readonly value: (line: Float64Array) => number;
}

const greatest = (line: Float64Array): number => line.reduce((a, b) => Math.max(a, b), -Infinity);

function logSumExp(line: Float64Array): number {
  const shift = greatest(line);
  if (!Number.isFinite(shift)) return shift;
  return shift + Math.log(line.reduce((total, value) => total + Math.exp(value - shift), 0));
}

/** Each element of the result is an element of an operand, or a sum of several. */
const ADDITIVE: Properties = { sign: (a) => signOfSum(a, a), monotonicity: "increasing", curvature: "affine" };

export const REDUCTION_RULES = {
  sum: { ...ADDITIVE, value: (line) => line.reduce((a, b) => a + b, 0) },
  prod: { value: (line) => line.reduce((a, b) => a * b, 1), sign: signOfPower },
  min: {
    value: (line) => line.reduce((a, b) => Math.min(a, b), Infinity),
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "concave",
    kink: true,
  },
  max: { value: greatest, sign: sameSign, monotonicity: "increasing", curvature: "convex", kink: true },
  /** Euclidean. */
  norm: {
    value: (line) => Math.sqrt(line.reduce((total, value) => total + value * value, 0)),
    sign: signOfMagnitude,
    monotonicity: "even",
    curvature: "convex",
    kink: true,
  },
  logSumExp: { value: logSumExp, monotonicity: "increasing", curvature: "convex" },
} satisfies Record<string, ReductionRule>;

/** The operations that only move elements. */
export const MOVES = [
  /** Axis k of the result is axis `graph.indices[data][k]` of the operand. */
  "transpose",
  /** The same elements in the node's shape. */
  "reshape",
  /** The box of the node's shape whose first corner is `graph.indices[data]`. The rank is kept. */
  "slice",
  /** Positions `graph.indices[data].subarray(1)` along the axis `graph.indices[data][0]`. The rank is kept. */
  "gather",
  /** The scalar at the row-major position in `data`. */
  "element",
  /** Operands of the node's rank, joined along the axis in `data`. */
  "concat",
  /** Operands of one shape, joined along a new first axis. */
  "stack",
] as const;

export const MOVE: Properties = { ...ADDITIVE, sign: sameSign };

export const COMBINATIONS = {
  /** The sum of any number of operands, each of the node's shape. Its sign rule takes them two at a time. */
  addN: { ...ADDITIVE, sign: signOfSum },
  /** Inclusive running sums along the axis in `data`. */
  cumsum: ADDITIVE,
  /** [p, q] times [q, r]. Both operands have rank 2. */
  matMul: { sign: (a, b) => signOfSum(signOfProduct(a, b), signOfProduct(a, b)) },
  /** What `graph.calls[data]` describes, on any number of operands. */
  call: {},
} satisfies Record<string, Properties>;
