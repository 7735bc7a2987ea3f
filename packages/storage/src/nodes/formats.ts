// The stored form of every operation. The names and their keys are public, and must be read for ever.

import type { CallKind, Operation } from "@softwall/model";
import { EXTERNAL } from "./externals";
import { CONSTANT, LINEAR, NUMBER, run, SPARSE } from "./leaves";
import { LINEAR_SOLVE, LOG_DET } from "./matrices";
import type { NodeFormat } from "./node-format";
import { SCAN } from "./scan";
import {
  ADD_N,
  CONCAT,
  CUMSUM,
  ELEMENT,
  elementwise,
  GATHER,
  MAT_MUL,
  REDUCTION,
  RESHAPE,
  SLICE,
  STACK,
  TRANSPOSE,
} from "./structure";
import { INTERPOLANT } from "./tables";

/** A call goes by its own kind, since whether an operation is one is no concern of a file. */
export type NodeName = Exclude<Operation, "call"> | CallKind;

const UNARY = elementwise(1);
const BINARY = elementwise(2);

/** Each name is spelt out, so that an operation cannot be added or renamed without a thought for stored files. */
export const NODE_FORMATS: Readonly<Record<NodeName, NodeFormat>> = {
  number: NUMBER,
  constant: CONSTANT,
  sparse: SPARSE,
  variable: run("variables"),
  parameter: run("parameters"),
  linear: LINEAR,
  neg: UNARY,
  square: UNARY,
  sqrt: UNARY,
  exp: UNARY,
  expm1: UNARY,
  log: UNARY,
  log1p: UNARY,
  abs: UNARY,
  sin: UNARY,
  cos: UNARY,
  tan: UNARY,
  asin: UNARY,
  acos: UNARY,
  atan: UNARY,
  sinh: UNARY,
  cosh: UNARY,
  tanh: UNARY,
  asinh: UNARY,
  acosh: UNARY,
  atanh: UNARY,
  sigmoid: UNARY,
  softplus: UNARY,
  relu: UNARY,
  erf: UNARY,
  lgamma: UNARY,
  floor: UNARY,
  ceil: UNARY,
  sign: UNARY,
  add: BINARY,
  sub: BINARY,
  mul: BINARY,
  div: BINARY,
  pow: BINARY,
  atan2: BINARY,
  xlogy: BINARY,
  polygamma: BINARY,
  minimum: BINARY,
  maximum: BINARY,
  less: BINARY,
  lessEqual: BINARY,
  greater: BINARY,
  greaterEqual: BINARY,
  equal: BINARY,
  notEqual: BINARY,
  logicalAnd: BINARY,
  logicalOr: BINARY,
  where: elementwise(3),
  sum: REDUCTION,
  prod: REDUCTION,
  min: REDUCTION,
  max: REDUCTION,
  norm: REDUCTION,
  logSumExp: REDUCTION,
  addN: ADD_N,
  cumsum: CUMSUM,
  matMul: MAT_MUL,
  transpose: TRANSPOSE,
  reshape: RESHAPE,
  slice: SLICE,
  gather: GATHER,
  element: ELEMENT,
  concat: CONCAT,
  stack: STACK,
  linearSolve: LINEAR_SOLVE,
  logDet: LOG_DET,
  interpolant: INTERPOLANT,
  scan: SCAN,
  external: EXTERNAL,
};
