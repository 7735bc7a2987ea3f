// The definitions of the transcendental functions. A new elementwise operation goes here, in any place.

import type { ARITHMETIC } from "./arithmetic";
import { lgamma, polygamma } from "./gamma";
import { type Domain, defineRules, fromMath } from "./rule";
import { inverseRoot, offZero, oneLessSquare, plus, reciprocal, sumOfSquares, times } from "./shorthand";
import { positiveSign, sameSign } from "./signs";
import { erf, sigmoid, softplus } from "./special-functions";

const WITHIN_ONE: Domain = { text: "an argument from −1 to 1", interval: [-1, 1] };

export const FUNCTIONS = defineRules<keyof typeof ARITHMETIC>()({
  exp: {
    ...fromMath("exp"),
    partials: [(_, { result }) => result],
    sign: positiveSign,
    monotonicity: "increasing",
    curvature: "convex",
  },
  expm1: {
    ...fromMath("expm1"),
    partials: [(make, { a }) => make.apply("exp", a)],
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "convex",
  },
  log1p: {
    ...fromMath("log1p"),
    partials: [(make, { a }) => reciprocal(make, plus(make, a, 1))],
    domain: { text: "an argument > −1", interval: [-1, Infinity] },
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "concave",
  },
  xlogy: {
    value: (a, b) => (a === 0 && !Number.isNaN(b) ? 0 : a * Math.log(b)),
    partials: [(make, { b }) => make.apply("log", b), (make, { a, b }) => make.apply("div", a, offZero(make, b, a))],
    domain: { text: "a second argument > 0, or a first argument of 0" },
  },
  sin: { ...fromMath("sin"), partials: [(make, { a }) => make.apply("cos", a)] },
  cos: { ...fromMath("cos"), partials: [(make, { a }) => make.apply("neg", make.apply("sin", a))] },
  tan: { ...fromMath("tan"), partials: [(make, { result }) => plus(make, make.apply("square", result), 1)] },
  asin: {
    ...fromMath("asin"),
    partials: [(make, { a }) => inverseRoot(make, oneLessSquare(make, a))],
    domain: WITHIN_ONE,
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "concave-convex",
  },
  acos: {
    ...fromMath("acos"),
    partials: [(make, { a }) => make.apply("neg", inverseRoot(make, oneLessSquare(make, a)))],
    domain: WITHIN_ONE,
    monotonicity: "decreasing",
    curvature: "convex-concave",
  },
  atan: {
    ...fromMath("atan"),
    partials: [(make, { a }) => reciprocal(make, plus(make, make.apply("square", a), 1))],
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "convex-concave",
  },
  atan2: {
    value: Math.atan2,
    source: (a, b) => `Math.atan2(${a}, ${b})`,
    partials: [
      (make, { a, b }) => make.apply("div", b, sumOfSquares(make, a, b)),
      (make, { a, b }) => make.apply("div", make.apply("neg", a), sumOfSquares(make, a, b)),
    ],
  },
  sinh: {
    ...fromMath("sinh"),
    partials: [(make, { a }) => make.apply("cosh", a)],
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "concave-convex",
  },
  cosh: {
    ...fromMath("cosh"),
    partials: [(make, { a }) => make.apply("sinh", a)],
    sign: positiveSign,
    monotonicity: "even",
    curvature: "convex",
  },
  tanh: {
    ...fromMath("tanh"),
    partials: [(make, { result }) => oneLessSquare(make, result)],
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "convex-concave",
  },
  asinh: {
    ...fromMath("asinh"),
    partials: [(make, { a }) => inverseRoot(make, plus(make, make.apply("square", a), 1))],
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "convex-concave",
  },
  acosh: {
    ...fromMath("acosh"),
    partials: [(make, { a }) => inverseRoot(make, make.apply("neg", oneLessSquare(make, a)))],
    domain: { text: "an argument ≥ 1", interval: [1, Infinity] },
    monotonicity: "increasing",
    curvature: "concave",
  },
  atanh: {
    ...fromMath("atanh"),
    partials: [(make, { a }) => reciprocal(make, oneLessSquare(make, a))],
    domain: { text: "an argument strictly between −1 and 1", interval: [-1, 1] },
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "concave-convex",
  },
  sigmoid: {
    value: sigmoid,
    // σ(a)·σ(−a), since 1 − σ(a) rounds to 0 long before the slope does.
    partials: [(make, { a, result }) => make.apply("mul", result, make.apply("sigmoid", make.apply("neg", a)))],
    sign: positiveSign,
    monotonicity: "increasing",
    curvature: "convex-concave",
  },
  softplus: {
    value: softplus,
    partials: [(make, { a }) => make.apply("sigmoid", a)],
    sign: positiveSign,
    monotonicity: "increasing",
    curvature: "convex",
  },
  erf: {
    value: erf,
    partials: [
      (make, { a }) =>
        times(make, 2 / Math.sqrt(Math.PI), make.apply("exp", make.apply("neg", make.apply("square", a)))),
    ],
    sign: sameSign,
    monotonicity: "increasing",
    curvature: "convex-concave",
  },
  lgamma: {
    value: lgamma,
    partials: [(make, { a }) => make.apply("polygamma", make.constant(0), a)],
    domain: { text: "an argument other than 0, −1, −2, …" },
  },
  polygamma: {
    value: polygamma,
    partials: [null, (make, { a, b }) => make.apply("polygamma", plus(make, a, 1), b)],
    internal: true,
  },
});
