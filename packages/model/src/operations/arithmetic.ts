// The definitions of arithmetic, powers, comparisons and choices: the elementwise operations that derivatives are made of.
import { defineRules, fromMath, type RuleIn } from "./rule";
import { isZero, offZero, plus, reciprocal, times } from "./shorthand";
import {
  oppositeSign,
  POSITIVE,
  signOfMagnitude,
  signOfMaximum,
  signOfPower,
  signOfProduct,
  signOfSum,
  ZERO,
} from "./signs";

/** A test of two operands, which gives 1 or 0. */
function test(value: RuleIn<never>["value"], condition: (a: string, b: string) => string): RuleIn<never> {
  const source = (a: string, b: string): string => `${condition(a, b)} ? 1 : 0`;
  return { value, source, partials: [null, null], sign: () => ZERO | POSITIVE, cheap: true };
}

/** The compiler's WebAssembly knows the operations from `neg` to `pow` by their places, so they stay first. */
export const ARITHMETIC = defineRules()({
  neg: {
    value: (a) => -a,
    source: (a) => `-${a}`,
    partials: [(make) => make.constant(-1)],
    sign: oppositeSign,
    monotonicity: "decreasing",
    curvature: "affine",
    cheap: true,
  },
  square: {
    value: (a) => a * a,
    source: (a) => `${a} * ${a}`,
    partials: [(make, { a }) => times(make, 2, a)],
    sign: signOfMagnitude,
    monotonicity: "even",
    curvature: "convex",
    cheap: true,
  },
  add: {
    value: (a, b) => a + b,
    source: (a, b) => `${a} + ${b}`,
    partials: [(make) => make.constant(1), (make) => make.constant(1)],
    sign: signOfSum,
    monotonicity: "increasing",
    curvature: "affine",
    cheap: true,
  },
  sub: {
    value: (a, b) => a - b,
    source: (a, b) => `${a} - ${b}`,
    partials: [(make) => make.constant(1), (make) => make.constant(-1)],
    sign: (a, b) => signOfSum(a, oppositeSign(b)),
    curvature: "affine",
    cheap: true,
  },
  mul: {
    value: (a, b) => a * b,
    source: (a, b) => `${a} * ${b}`,
    partials: [(_, { b }) => b, (_, { a }) => a],
    sign: signOfProduct,
    cheap: true,
  },
  div: {
    value: (a, b) => a / b,
    source: (a, b) => `${a} / ${b}`,
    partials: [
      (make, { b }) => reciprocal(make, b),
      (make, { b, result }) => make.apply("neg", make.apply("mul", result, reciprocal(make, b))),
    ],
    domain: { text: "a divisor other than 0" },
    sign: signOfProduct,
    cheap: true,
  },
  pow: {
    value: (a, b) => a ** b,
    source: (a, b) => `${a} ** ${b}`,
    // b·aᵇ⁻¹ and aᵇ·log a, each kept from 0·∞ at a = 0, where its limit is 0.
    partials: [
      (make, { a, b }) => make.apply("mul", b, make.apply("pow", offZero(make, a, b), plus(make, b, -1))),
      (make, { a, result }) =>
        make.apply("mul", result, make.apply("log", make.apply("where", isZero(make, a), make.constant(1), a))),
    ],
    domain: { text: "a base > 0, a base of 0 with an exponent ≥ 0, or a base < 0 with a whole exponent" },
    sign: signOfPower,
  },
  sqrt: {
    ...fromMath("sqrt"),
    partials: [(make, { result }) => make.apply("div", make.constant(0.5), result)],
    domain: { text: "an argument ≥ 0", interval: [0, Infinity] },
    sign: signOfMagnitude,
    monotonicity: "increasing",
    curvature: "concave",
    cheap: true,
  },
  log: {
    ...fromMath("log"),
    partials: [(make, { a }) => reciprocal(make, a)],
    domain: { text: "an argument > 0", interval: [0, Infinity] },
    monotonicity: "increasing",
    curvature: "concave",
  },
  abs: {
    ...fromMath("abs"),
    partials: [
      (make, { a }) =>
        make.apply("where", make.apply("less", a, make.constant(0)), make.constant(-1), make.constant(1)),
    ],
    sign: signOfMagnitude,
    monotonicity: "even",
    curvature: "convex",
    kink: true,
    cheap: true,
  },
  relu: {
    value: (a) => Math.max(a, 0),
    source: (a) => `Math.max(${a}, 0)`,
    partials: [(make, { a }) => make.apply("greaterEqual", a, make.constant(0))],
    sign: (a) => signOfMaximum(a, ZERO),
    monotonicity: "increasing",
    curvature: "convex",
    kink: true,
    selects: true,
    cheap: true,
  },
  minimum: {
    value: (a, b) => Math.min(a, b),
    source: (a, b) => `Math.min(${a}, ${b})`,
    partials: [(make, { a, b }) => make.apply("lessEqual", a, b), (make, { a, b }) => make.apply("greater", a, b)],
    sign: (a, b) => oppositeSign(signOfMaximum(oppositeSign(a), oppositeSign(b))),
    monotonicity: "increasing",
    curvature: "concave",
    kink: true,
    selects: true,
    cheap: true,
  },
  maximum: {
    value: (a, b) => Math.max(a, b),
    source: (a, b) => `Math.max(${a}, ${b})`,
    partials: [(make, { a, b }) => make.apply("greaterEqual", a, b), (make, { a, b }) => make.apply("less", a, b)],
    sign: signOfMaximum,
    monotonicity: "increasing",
    curvature: "convex",
    kink: true,
    selects: true,
    cheap: true,
  },
  floor: { ...fromMath("floor"), partials: [null], monotonicity: "increasing", cheap: true },
  ceil: { ...fromMath("ceil"), partials: [null], monotonicity: "increasing", cheap: true },
  sign: { ...fromMath("sign"), partials: [null], sign: (a) => a, monotonicity: "increasing", cheap: true },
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
  /** A condition, the value where it is nonzero, and the value elsewhere. */
  where: {
    value: (a, b, c) => (a !== 0 ? b : c),
    source: (a, b, c) => `${a} !== 0 ? ${b} : ${c}`,
    partials: [null, (make, { a }) => make.apply("notEqual", a, make.constant(0)), (make, { a }) => isZero(make, a)],
    sign: (_, b, c) => b | c,
    selects: true,
    cheap: true,
  },
});
