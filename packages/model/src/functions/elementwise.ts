// The elementwise operations as functions, which also take constants in any place.

import type { Condition, Larger, Operand, RankOf } from "../base/rank";
import { type Broadcast, Expression } from "../expression";
import type { ElementwiseOperation } from "../operations";
import * as terms from "../terms/elementwise";

type UnaryFunction = <X extends Operand>(x: X) => Expression<RankOf<X>>;
type BinaryFunction<T = Operand> = <A extends T, B extends T>(a: A, b: B) => Broadcast<RankOf<A>, B>;

function unaryFunction(operation: ElementwiseOperation): UnaryFunction {
  return (x) => new Expression(terms.unary(operation, x));
}

function binaryFunction(operation: ElementwiseOperation): BinaryFunction<Condition> {
  return (a, b) => new Expression(terms.binary(operation, a, b));
}

/** −x. */
export const neg: UnaryFunction = unaryFunction("neg");
/** x². */
export const square: UnaryFunction = unaryFunction("square");
/** The square root. */
export const sqrt: UnaryFunction = unaryFunction("sqrt");
/** eˣ. */
export const exp: UnaryFunction = unaryFunction("exp");
/** eˣ − 1, accurate near 0. */
export const expm1: UnaryFunction = unaryFunction("expm1");
/** The natural logarithm. */
export const log: UnaryFunction = unaryFunction("log");
/** log(1 + x), accurate near 0. */
export const log1p: UnaryFunction = unaryFunction("log1p");
/** The absolute value. */
export const abs: UnaryFunction = unaryFunction("abs");
/** The sine. */
export const sin: UnaryFunction = unaryFunction("sin");
/** The cosine. */
export const cos: UnaryFunction = unaryFunction("cos");
/** The tangent. */
export const tan: UnaryFunction = unaryFunction("tan");
/** The inverse sine. */
export const asin: UnaryFunction = unaryFunction("asin");
/** The inverse cosine. */
export const acos: UnaryFunction = unaryFunction("acos");
/** The inverse tangent. */
export const atan: UnaryFunction = unaryFunction("atan");
/** The hyperbolic sine. */
export const sinh: UnaryFunction = unaryFunction("sinh");
/** The hyperbolic cosine. */
export const cosh: UnaryFunction = unaryFunction("cosh");
/** The hyperbolic tangent. */
export const tanh: UnaryFunction = unaryFunction("tanh");
/** The inverse hyperbolic sine. */
export const asinh: UnaryFunction = unaryFunction("asinh");
/** The inverse hyperbolic cosine. */
export const acosh: UnaryFunction = unaryFunction("acosh");
/** The inverse hyperbolic tangent. */
export const atanh: UnaryFunction = unaryFunction("atanh");
/** 1/(1 + e⁻ˣ). */
export const sigmoid: UnaryFunction = unaryFunction("sigmoid");
/** log(1 + eˣ). */
export const softplus: UnaryFunction = unaryFunction("softplus");
/** max(x, 0). */
export const relu: UnaryFunction = unaryFunction("relu");
/** The error function. */
export const erf: UnaryFunction = unaryFunction("erf");
/** log |Γ(x)|, which is log (x − 1)! at whole numbers. */
export const lgamma: UnaryFunction = unaryFunction("lgamma");
/** Rounds down. Its derivative is taken as 0. */
export const floor: UnaryFunction = unaryFunction("floor");
/** Rounds up. Its derivative is taken as 0. */
export const ceil: UnaryFunction = unaryFunction("ceil");
/** −1, 0 or 1. Its derivative is taken as 0. */
export const sign: UnaryFunction = unaryFunction("sign");

/** `a` + `b`. */
export const add: BinaryFunction = binaryFunction("add");
/** `a` − `b`. */
export const sub: BinaryFunction = binaryFunction("sub");
/** `a` times `b`, element by element. */
export const mul: BinaryFunction = binaryFunction("mul");
/** `a` divided by `b`. */
export const div: BinaryFunction = binaryFunction("div");
/** `a` to the power `b`. */
export const pow: BinaryFunction = binaryFunction("pow");
/** The angle of the point whose y is `a` and whose x is `b`. */
export const atan2: BinaryFunction = binaryFunction("atan2");
/** `a` times log `b`, and 0 where `a` is 0. */
export const xlogy: BinaryFunction = binaryFunction("xlogy");
/** The smaller of `a` and `b`. */
export const minimum: BinaryFunction = binaryFunction("minimum");
/** The larger of `a` and `b`. */
export const maximum: BinaryFunction = binaryFunction("maximum");
/** 1 where `a` < `b`, else 0: a condition for `where`. */
export const less: BinaryFunction = binaryFunction("less");
/** 1 where `a` ≤ `b`, else 0: a condition for `where`. The constraint is `le`. */
export const lessEqual: BinaryFunction = binaryFunction("lessEqual");
/** 1 where `a` > `b`, else 0: a condition for `where`. */
export const greater: BinaryFunction = binaryFunction("greater");
/** 1 where `a` ≥ `b`, else 0: a condition for `where`. The constraint is `ge`. */
export const greaterEqual: BinaryFunction = binaryFunction("greaterEqual");
/** 1 where `a` = `b`, else 0: a condition for `where`. The constraint is `eq`. */
export const equal: BinaryFunction = binaryFunction("equal");
/** 1 where `a` ≠ `b`, else 0: a condition for `where`. */
export const notEqual: BinaryFunction = binaryFunction("notEqual");
/** 1 where `a` and `b` are both nonzero, else 0. */
export const logicalAnd: BinaryFunction<Condition> = binaryFunction("logicalAnd");
/** 1 where `a` or `b` is nonzero, else 0. */
export const logicalOr: BinaryFunction<Condition> = binaryFunction("logicalOr");

/** 1 where `x` is zero, else 0. */
export function logicalNot<X extends Condition>(x: X): Expression<RankOf<X>> {
  return new Expression(terms.logicalNot(x));
}

/** `a` where `condition` is nonzero, and `b` elsewhere. The branch not taken may be undefined. */
export function where<C extends Condition, A extends Operand, B extends Operand>(
  condition: C,
  a: A,
  b: B,
): Broadcast<Larger<RankOf<C>, RankOf<A>>, B> {
  return new Expression(terms.where(condition, a, b));
}
