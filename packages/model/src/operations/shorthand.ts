// Shorthand for writing derivatives.
import type { BuilderOf } from "./rule";

type Make<T> = BuilderOf<T, "add" | "sub" | "mul" | "div" | "square" | "sqrt" | "equal" | "logicalAnd" | "where">;

export function reciprocal<T>(make: Make<T>, x: T): T {
  return make.apply("div", make.constant(1), x);
}

export function plus<T>(make: Make<T>, x: T, constant: number): T {
  return make.apply("add", x, make.constant(constant));
}

export function times<T>(make: Make<T>, constant: number, x: T): T {
  return make.apply("mul", make.constant(constant), x);
}

export function oneLessSquare<T>(make: Make<T>, x: T): T {
  return make.apply("sub", make.constant(1), make.apply("square", x));
}

export function inverseRoot<T>(make: Make<T>, x: T): T {
  return reciprocal(make, make.apply("sqrt", x));
}

export function sumOfSquares<T>(make: Make<T>, x: T, y: T): T {
  return make.apply("add", make.apply("square", x), make.apply("square", y));
}

export function isZero<T>(make: Make<T>, x: T): T {
  return make.apply("equal", x, make.constant(0));
}

/** x, with 1 in its place where both x and `other` are 0. */
export function offZero<T>(make: Make<T>, x: T, other: T): T {
  return make.apply("where", make.apply("logicalAnd", isZero(make, other), isZero(make, x)), make.constant(1), x);
}
