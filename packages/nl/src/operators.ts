// The format's operators, and how each is said in the graph's operations.
import { BINARY_OPERATIONS, CODE, type Operation } from "@softwall/model";
import { LIST, PIECEWISE_LINEAR } from "./portable/expression-reader";
import { UNEXPANDED } from "./portable/node-list";
import { quotient, remainder, round, toSignificantDigits, truncate } from "./rounding";
import type { ScalarBuilder } from "./scalar-builder";

/** The opcodes of the operations that the format and the graph share. */
export const OPCODE = {
  add: 0,
  sub: 1,
  mul: 2,
  div: 3,
  pow: 5,
  floor: 13,
  ceil: 14,
  abs: 15,
  neg: 16,
  logicalOr: 20,
  logicalAnd: 21,
  less: 22,
  lessEqual: 23,
  equal: 24,
  greaterEqual: 28,
  greater: 29,
  notEqual: 30,
  where: 35,
  tanh: 37,
  tan: 38,
  sqrt: 39,
  sinh: 40,
  sin: 41,
  log: 43,
  exp: 44,
  cosh: 45,
  cos: 46,
  atanh: 47,
  atan2: 48,
  atan: 49,
  asinh: 50,
  asin: 51,
  acosh: 52,
  acos: 53,
  addN: 54,
} as const satisfies Partial<Record<Operation, number>>;

export const MIN_LIST = 11;
export const MAX_LIST = 12;

/** Operators that are known, but that the graph cannot say at a size proportional to the file's. */
export const UNSUPPORTED_OPERATORS: Readonly<Record<number, string>> = {
  61: "numberof on strings",
  65: "if on strings",
  74: "alldiff",
  75: "!alldiff",
};

type Expansion = (graph: ScalarBuilder, operands: number[]) => number;

const isFalse = (graph: ScalarBuilder, a: number): number => graph.binary(CODE.equal, a, graph.number(0));
const isTrue = (graph: ScalarBuilder, a: number): number => graph.binary(CODE.notEqual, a, graph.number(0));
const log10 = (graph: ScalarBuilder, a: number): number =>
  graph.binary(CODE.mul, graph.number(Math.LOG10E), graph.unary(CODE.log, a));

/** sign(a)·|a|ᵇ. */
const signedPower: Expansion = (graph, [a, b]) => {
  const size = graph.unary(CODE.abs, a);
  return graph.binary(CODE.mul, graph.unary(CODE.sign, a), graph.binary(CODE.pow, size, b));
};

/** Slopes s₀ … sₙ alternate with breakpoints bₖ, and x comes last: s₀x + Σ (sₖ − sₖ₋₁)((x − bₖ)₊ − (−bₖ)₊). */
const piecewiseLinear: Expansion = (graph, operands) => {
  const x = operands[operands.length - 1];
  const terms = [graph.binary(CODE.mul, operands[0], x)];
  for (let k = 1; k < operands.length - 1; k += 2) {
    const hinge = graph.unary(CODE.relu, graph.binary(CODE.sub, x, operands[k]));
    const hingeAtZero = graph.unary(CODE.relu, graph.unary(CODE.neg, operands[k]));
    const bend = graph.binary(CODE.sub, operands[k + 1], operands[k - 1]);
    terms.push(graph.binary(CODE.mul, bend, graph.binary(CODE.sub, hinge, hingeAtZero)));
  }
  return graph.sum(terms);
};

const count: Expansion = (graph, conditions) => graph.sum(conditions.map((a) => isTrue(graph, a)));
const numberOf: Expansion = (graph, [value, ...list]) => graph.sum(list.map((a) => graph.binary(CODE.equal, a, value)));

/** An operator is one operation's `code`, or else has an expansion into several. */
export interface Operator {
  readonly arity: number;
  readonly code: number;
  readonly expand: Expansion | undefined;
}

const direct = (arity: number, code: number): Operator => ({ arity, code, expand: undefined });
const expanded = (arity: number, expand: Expansion): Operator => ({ arity, code: UNEXPANDED, expand });

function sharedOperator(name: keyof typeof OPCODE): Operator {
  if (name === "addN") return direct(LIST, CODE.addN);
  if (name === "where") return direct(3, CODE.where);
  return direct((BINARY_OPERATIONS as readonly string[]).includes(name) ? 2 : 1, CODE[name]);
}

/** Every operator that can be read, at its opcode. */
export const OPERATORS: readonly (Operator | undefined)[] = Object.assign(
  [],
  Object.fromEntries(
    Object.entries(OPCODE).map(([name, opcode]) => [opcode, sharedOperator(name as keyof typeof OPCODE)]),
  ),
  {
    4: expanded(2, remainder), // mod
    6: expanded(2, (graph, [a, b]) => graph.unary(CODE.relu, graph.binary(CODE.sub, a, b))), // less
    [MIN_LIST]: expanded(LIST, (graph, list) => graph.fold(CODE.minimum, list)),
    [MAX_LIST]: expanded(LIST, (graph, list) => graph.fold(CODE.maximum, list)),
    34: expanded(1, (graph, [a]) => isFalse(graph, a)), // not
    42: expanded(1, (graph, [a]) => log10(graph, a)),
    55: expanded(2, quotient), // div
    56: expanded(2, toSignificantDigits), // precision
    57: expanded(2, round),
    58: expanded(2, truncate),
    59: expanded(LIST, count),
    60: expanded(LIST, numberOf),
    62: direct(2, CODE.lessEqual), // atleast
    63: direct(2, CODE.greaterEqual), // atmost
    [PIECEWISE_LINEAR]: expanded(LIST, piecewiseLinear),
    66: direct(2, CODE.equal), // exactly
    67: direct(2, CODE.greater), // !atleast
    68: direct(2, CODE.less), // !atmost
    69: direct(2, CODE.notEqual), // !exactly
    70: expanded(LIST, (graph, list) => graph.fold(CODE.logicalAnd, list)), // forall
    71: expanded(LIST, (graph, list) => graph.fold(CODE.logicalOr, list)), // exists
    72: direct(3, CODE.where), // ==> else
    73: expanded(2, (graph, [a, b]) => graph.binary(CODE.equal, isTrue(graph, a), isTrue(graph, b))), // <==>
    76: direct(2, CODE.pow), // with a constant exponent
    77: direct(1, CODE.square),
    78: direct(2, CODE.pow), // with a constant base
    79: direct(1, CODE.sigmoid), // logistic
    80: expanded(2, signedPower),
  },
);
