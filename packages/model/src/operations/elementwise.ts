// The one table of elementwise operations: each one's value, source, domain and partial derivatives.
import type { ElementwiseOperation } from "./names";
import { erf, sigmoid, softplus } from "./special-functions";

/** Makes expressions of type T. An executor supplies one, and gets derivatives as graphs of its own kind. */
export interface Builder<T> {
  constant(value: number): T;
  apply(operation: ElementwiseOperation, first: T, second?: T, third?: T): T;
}

/** An operation applied: its operands `a`, `b` and `c`, as far as it has them, and its result. */
export interface Application<T> {
  readonly a: T;
  readonly b: T;
  readonly c: T;
  readonly result: T;
}

/** Builds the derivative of a result with respect to one operand. */
export type PartialDerivative = <T>(make: Builder<T>, at: Application<T>) => T;

/** All that is known of one elementwise operation. */
export interface Rule {
  readonly value: (a: number, b: number, c: number) => number;
  /** JavaScript that gives the same bits as `value`, from identifiers. Without it, generated code calls `value`. */
  readonly source?: (a: string, b: string, c: string) => string;
  /** What the operands must satisfy, as words that follow "needs". It is absent where all numbers will do. */
  readonly domain?: string;
  /** One for each operand: null where the result is piecewise constant in that operand. */
  readonly partials: readonly (PartialDerivative | null)[];
  /**
   * Whether the operation passes one operand on and ignores the others. Its partials are then 1 or 0, and the chain
   * rule must take such a 0 as exact, even against a NaN or an infinity from the operand that was ignored.
   */
  readonly selects?: true;
}

const one: PartialDerivative = (make) => make.constant(1);
const minusOne: PartialDerivative = (make) => make.constant(-1);

function reciprocal<T>(make: Builder<T>, x: T): T {
  return make.apply("div", make.constant(1), x);
}

function plus<T>(make: Builder<T>, x: T, constant: number): T {
  return make.apply("add", x, make.constant(constant));
}

function times<T>(make: Builder<T>, constant: number, x: T): T {
  return make.apply("mul", make.constant(constant), x);
}

function oneLessSquare<T>(make: Builder<T>, x: T): T {
  return make.apply("sub", make.constant(1), make.apply("square", x));
}

function inverseRoot<T>(make: Builder<T>, x: T): T {
  return reciprocal(make, make.apply("sqrt", x));
}

/** x / (a² + b²). */
function overSquaredRadius<T>(make: Builder<T>, x: T, { a, b }: Application<T>): T {
  return make.apply("div", x, make.apply("add", make.apply("square", a), make.apply("square", b)));
}

function isZero<T>(make: Builder<T>, x: T): T {
  return make.apply("equal", x, make.constant(0));
}

/** x, with 1 in its place where the condition holds. */
function oneWhere<T>(make: Builder<T>, condition: T, x: T): T {
  return make.apply("where", condition, make.constant(1), x);
}

/** A function of one operand that Math has under the same name. */
function fromMath(name: ElementwiseOperation & keyof Math, partial: PartialDerivative | null, domain?: string): Rule {
  return { value: Math[name], source: (a) => `Math.${name}(${a})`, partials: [partial], domain };
}

/** A test of two operands, which gives 1 or 0. */
function test(value: Rule["value"], condition: (a: string, b: string) => string): Rule {
  return { value, source: (a, b) => `${condition(a, b)} ? 1 : 0`, partials: [null, null] };
}

/** At a kink the slope is the one that the AMPL Solver Library takes: the right-hand one, or the first operand's. */
export const RULES: { readonly [Operation in ElementwiseOperation]: Rule } = {
  neg: { value: (a) => -a, source: (a) => `-${a}`, partials: [minusOne] },
  square: { value: (a) => a * a, source: (a) => `${a} * ${a}`, partials: [(make, { a }) => times(make, 2, a)] },
  sqrt: fromMath("sqrt", (make, { result }) => make.apply("div", make.constant(0.5), result), "an argument ≥ 0"),
  exp: fromMath("exp", (_, { result }) => result),
  expm1: fromMath("expm1", (make, { a }) => make.apply("exp", a)),
  log: fromMath("log", (make, { a }) => reciprocal(make, a), "an argument > 0"),
  log1p: fromMath("log1p", (make, { a }) => reciprocal(make, plus(make, a, 1)), "an argument > −1"),
  abs: fromMath("abs", (make, { a }) =>
    make.apply("where", make.apply("less", a, make.constant(0)), make.constant(-1), make.constant(1)),
  ),
  sin: fromMath("sin", (make, { a }) => make.apply("cos", a)),
  cos: fromMath("cos", (make, { a }) => make.apply("neg", make.apply("sin", a))),
  tan: fromMath("tan", (make, { result }) => plus(make, make.apply("square", result), 1)),
  asin: fromMath("asin", (make, { a }) => inverseRoot(make, oneLessSquare(make, a)), "an argument from −1 to 1"),
  acos: fromMath(
    "acos",
    (make, { a }) => make.apply("neg", inverseRoot(make, oneLessSquare(make, a))),
    "an argument from −1 to 1",
  ),
  atan: fromMath("atan", (make, { a }) => reciprocal(make, plus(make, make.apply("square", a), 1))),
  sinh: fromMath("sinh", (make, { a }) => make.apply("cosh", a)),
  cosh: fromMath("cosh", (make, { a }) => make.apply("sinh", a)),
  tanh: fromMath("tanh", (make, { result }) => oneLessSquare(make, result)),
  asinh: fromMath("asinh", (make, { a }) => inverseRoot(make, plus(make, make.apply("square", a), 1))),
  acosh: fromMath(
    "acosh",
    (make, { a }) => inverseRoot(make, make.apply("neg", oneLessSquare(make, a))),
    "an argument ≥ 1",
  ),
  atanh: fromMath(
    "atanh",
    (make, { a }) => reciprocal(make, oneLessSquare(make, a)),
    "an argument strictly between −1 and 1",
  ),
  sigmoid: {
    value: sigmoid,
    // σ(a)·σ(−a), since 1 − σ(a) rounds to 0 long before the slope does.
    partials: [(make, { a, result }) => make.apply("mul", result, make.apply("sigmoid", make.apply("neg", a)))],
  },
  softplus: { value: softplus, partials: [(make, { a }) => make.apply("sigmoid", a)] },
  relu: {
    value: (a) => Math.max(a, 0),
    source: (a) => `Math.max(${a}, 0)`,
    partials: [(make, { a }) => make.apply("greaterEqual", a, make.constant(0))],
    selects: true,
  },
  erf: {
    value: erf,
    partials: [
      (make, { a }) =>
        times(make, 2 / Math.sqrt(Math.PI), make.apply("exp", make.apply("neg", make.apply("square", a)))),
    ],
  },
  floor: fromMath("floor", null),
  ceil: fromMath("ceil", null),
  sign: fromMath("sign", null),

  add: { value: (a, b) => a + b, source: (a, b) => `${a} + ${b}`, partials: [one, one] },
  sub: { value: (a, b) => a - b, source: (a, b) => `${a} - ${b}`, partials: [one, minusOne] },
  mul: { value: (a, b) => a * b, source: (a, b) => `${a} * ${b}`, partials: [(_, { b }) => b, (_, { a }) => a] },
  div: {
    value: (a, b) => a / b,
    source: (a, b) => `${a} / ${b}`,
    domain: "a divisor other than 0",
    partials: [
      (make, { b }) => reciprocal(make, b),
      (make, { b, result }) => make.apply("neg", make.apply("mul", result, reciprocal(make, b))),
    ],
  },
  pow: {
    value: (a, b) => a ** b,
    source: (a, b) => `${a} ** ${b}`,
    domain: "a base > 0, a base of 0 with an exponent ≥ 0, or a base < 0 with a whole exponent",
    partials: [
      // b·aᵇ⁻¹ and aᵇ·log a, each kept from 0·∞ at a = 0, where its limit is 0.
      (make, { a, b }) => {
        const base = oneWhere(make, make.apply("logicalAnd", isZero(make, b), isZero(make, a)), a);
        return make.apply("mul", b, make.apply("pow", base, plus(make, b, -1)));
      },
      (make, { a, result }) => make.apply("mul", result, make.apply("log", oneWhere(make, isZero(make, a), a))),
    ],
  },
  atan2: {
    value: Math.atan2,
    source: (a, b) => `Math.atan2(${a}, ${b})`,
    partials: [
      (make, at) => overSquaredRadius(make, at.b, at),
      (make, at) => overSquaredRadius(make, make.apply("neg", at.a), at),
    ],
  },
  minimum: {
    value: (a, b) => Math.min(a, b),
    source: (a, b) => `Math.min(${a}, ${b})`,
    partials: [(make, { a, b }) => make.apply("lessEqual", a, b), (make, { a, b }) => make.apply("greater", a, b)],
    selects: true,
  },
  maximum: {
    value: (a, b) => Math.max(a, b),
    source: (a, b) => `Math.max(${a}, ${b})`,
    partials: [(make, { a, b }) => make.apply("greaterEqual", a, b), (make, { a, b }) => make.apply("less", a, b)],
    selects: true,
  },
  less: test(
    (a, b) => Number(a < b),
    (a, b) => `${a} < ${b}`,
  ),
  lessEqual: test(
    (a, b) => Number(a <= b),
    (a, b) => `${a} <= ${b}`,
  ),
  greater: test(
    (a, b) => Number(a > b),
    (a, b) => `${a} > ${b}`,
  ),
  greaterEqual: test(
    (a, b) => Number(a >= b),
    (a, b) => `${a} >= ${b}`,
  ),
  equal: test(
    (a, b) => Number(a === b),
    (a, b) => `${a} === ${b}`,
  ),
  notEqual: test(
    (a, b) => Number(a !== b),
    (a, b) => `${a} !== ${b}`,
  ),
  logicalAnd: test(
    (a, b) => Number(a !== 0 && b !== 0),
    (a, b) => `${a} !== 0 && ${b} !== 0`,
  ),
  logicalOr: test(
    (a, b) => Number(a !== 0 || b !== 0),
    (a, b) => `${a} !== 0 || ${b} !== 0`,
  ),

  where: {
    value: (a, b, c) => (a !== 0 ? b : c),
    source: (a, b, c) => `${a} !== 0 ? ${b} : ${c}`,
    partials: [null, (make, { a }) => make.apply("notEqual", a, make.constant(0)), (make, { a }) => isZero(make, a)],
    selects: true,
  },
};
