// The expression that users hold: a typed face on a term, with a method for each operation.

import type { Shape } from "./base/graph";
import { brief, formatTerm } from "./base/print";
import type {
  Axis,
  Condition,
  Constant,
  Gathered,
  Larger,
  OneMore,
  Operand,
  Product,
  Ranked,
  RankOf,
  Reduced,
  Without,
} from "./base/rank";
import { sizeOf } from "./base/shape";
import { Symbolic } from "./base/term";
import { type Bounds, fix, setBounds, unfix } from "./bounds";
import { type Constraint, compare, range } from "./constraint";
import { clipByValue } from "./terms/clip";
import { binary, logicalNot, unary, where } from "./terms/elementwise";
import { conv2d, type DataFormat, type Padding, type Pair, pool, type Rounding } from "./terms/images";
import { at, gather, slice } from "./terms/indexing";
import * as layout from "./terms/layout";
import { matMul, outerProduct, trace } from "./terms/matrices";
import { toTerm, toTerms } from "./terms/operand";
import { product } from "./terms/products";
import { cumsum, mean, type NormOrder, norm, reduce, softmax, sum } from "./terms/reductions";
import { diag, unsortedSegmentSum } from "./terms/scatter";
import { concat, reshape, stack, transpose } from "./terms/structure";

/** An expression of rank `Rank` after it is broadcast with an operand. */
export type Broadcast<Rank extends number, Other> = Expression<Larger<Rank, RankOf<Other>>>;

// A method that computes a rank reads it from its `this` parameter. If it used `Rank`, the compiler would no
// longer let an expression of unknown rank stand for one of known rank.

/**
 * An immutable tensor formula in a model's variables and parameters. Operations have the names, the argument order
 * and the broadcasting of TensorFlow.js. `Rank` is the number of axes, or `number` where TypeScript cannot know it.
 */
export class Expression<Rank extends number = number> extends Symbolic {
  /** Exists only as a type. */
  declare readonly rankWitness: Ranked<Rank>["rankWitness"];

  /** The length of each axis. A scalar's shape is empty. */
  get shape(): Shape {
    return this.term.shape;
  }

  /** The number of axes. */
  get rank(): number {
    return this.term.shape.length;
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(this.term.shape);
  }

  /** The name of a variable or a parameter. For any other expression, the start of its formula. */
  get name(): string {
    return brief(this.term);
  }

  /** The expression as a formula, cut short if it is long. */
  override toString(): string {
    return formatTerm(this.term);
  }

  /** Gives the formula in a template string, and refuses JavaScript's operators, which cannot be overloaded. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new TypeError(
      `JavaScript's operators do not work on the expression ${brief(this.term)}. Write x.add(1) for x + 1, ` +
        "x.mul(2) for x * 2 and x.le(1) for x <= 1, or use the formula template. For its text, write String(x).",
    );
  }

  /** The constraint this ≤ `other`, on each element. */
  le<R extends number, B extends Operand>(this: Expression<R>, other: B): Constraint<Larger<R, RankOf<B>>> {
    return compare("le", this, other);
  }

  /** The constraint this ≥ `other`, on each element. */
  ge<R extends number, B extends Operand>(this: Expression<R>, other: B): Constraint<Larger<R, RankOf<B>>> {
    return compare("ge", this, other);
  }

  /** The constraint this = `other`, on each element. */
  eq<R extends number, B extends Operand>(this: Expression<R>, other: B): Constraint<Larger<R, RankOf<B>>> {
    return compare("eq", this, other);
  }

  /** The constraint `lower` ≤ this ≤ `upper`, on each element. */
  between<R extends number, L extends Operand, U extends Operand>(
    this: Expression<R>,
    lower: L,
    upper: U,
  ): Constraint<Larger<Larger<R, RankOf<L>>, RankOf<U>>> {
    return range(this, lower, upper);
  }

  /** Changes the bounds of a variable, or of elements of one such as `x.at(0)`. Nothing is compiled again. */
  setBounds(bounds: Bounds): void {
    setBounds(this.term, bounds);
  }

  /** Holds a variable, or elements of one, at a value until `unfix`. The value need not lie within the bounds. */
  fix(value: Constant): void {
    fix(this.term, value);
  }

  /** Frees what `fix` held, and brings its bounds back. */
  unfix(): void {
    unfix(this.term);
  }

  /** −x. */
  neg(): Expression<Rank> {
    return new Expression(unary("neg", this));
  }

  /** x². */
  square(): Expression<Rank> {
    return new Expression(unary("square", this));
  }

  /** The square root. */
  sqrt(): Expression<Rank> {
    return new Expression(unary("sqrt", this));
  }

  /** eˣ. */
  exp(): Expression<Rank> {
    return new Expression(unary("exp", this));
  }

  /** eˣ − 1, accurate near 0. */
  expm1(): Expression<Rank> {
    return new Expression(unary("expm1", this));
  }

  /** The natural logarithm. */
  log(): Expression<Rank> {
    return new Expression(unary("log", this));
  }

  /** log(1 + x), accurate near 0. */
  log1p(): Expression<Rank> {
    return new Expression(unary("log1p", this));
  }

  /** The absolute value. */
  abs(): Expression<Rank> {
    return new Expression(unary("abs", this));
  }

  /** The sine. */
  sin(): Expression<Rank> {
    return new Expression(unary("sin", this));
  }

  /** The cosine. */
  cos(): Expression<Rank> {
    return new Expression(unary("cos", this));
  }

  /** The tangent. */
  tan(): Expression<Rank> {
    return new Expression(unary("tan", this));
  }

  /** The inverse sine. */
  asin(): Expression<Rank> {
    return new Expression(unary("asin", this));
  }

  /** The inverse cosine. */
  acos(): Expression<Rank> {
    return new Expression(unary("acos", this));
  }

  /** The inverse tangent. */
  atan(): Expression<Rank> {
    return new Expression(unary("atan", this));
  }

  /** The hyperbolic sine. */
  sinh(): Expression<Rank> {
    return new Expression(unary("sinh", this));
  }

  /** The hyperbolic cosine. */
  cosh(): Expression<Rank> {
    return new Expression(unary("cosh", this));
  }

  /** The hyperbolic tangent. */
  tanh(): Expression<Rank> {
    return new Expression(unary("tanh", this));
  }

  /** The inverse hyperbolic sine. */
  asinh(): Expression<Rank> {
    return new Expression(unary("asinh", this));
  }

  /** The inverse hyperbolic cosine. */
  acosh(): Expression<Rank> {
    return new Expression(unary("acosh", this));
  }

  /** The inverse hyperbolic tangent. */
  atanh(): Expression<Rank> {
    return new Expression(unary("atanh", this));
  }

  /** 1/(1 + e⁻ˣ). */
  sigmoid(): Expression<Rank> {
    return new Expression(unary("sigmoid", this));
  }

  /** log(1 + eˣ). */
  softplus(): Expression<Rank> {
    return new Expression(unary("softplus", this));
  }

  /** max(x, 0). */
  relu(): Expression<Rank> {
    return new Expression(unary("relu", this));
  }

  /** The error function. */
  erf(): Expression<Rank> {
    return new Expression(unary("erf", this));
  }

  /** log |Γ(x)|, which is log (x − 1)! at whole numbers. */
  lgamma(): Expression<Rank> {
    return new Expression(unary("lgamma", this));
  }

  /** Rounds down. Its derivative is taken as 0. */
  floor(): Expression<Rank> {
    return new Expression(unary("floor", this));
  }

  /** Rounds up. Its derivative is taken as 0. */
  ceil(): Expression<Rank> {
    return new Expression(unary("ceil", this));
  }

  /** −1, 0 or 1. Its derivative is taken as 0. */
  sign(): Expression<Rank> {
    return new Expression(unary("sign", this));
  }

  /** This + `other`. */
  add<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("add", this, other));
  }

  /** This − `other`. */
  sub<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("sub", this, other));
  }

  /** This times `other`, element by element. */
  mul<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("mul", this, other));
  }

  /** This divided by `other`. */
  div<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("div", this, other));
  }

  /** This to the power `other`. */
  pow<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("pow", this, other));
  }

  /** The angle of the point whose y is this and whose x is `other`. */
  atan2<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("atan2", this, other));
  }

  /** This times log `other`, and 0 where this is 0. */
  xlogy<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("xlogy", this, other));
  }

  /** The smaller of this and `other`. */
  minimum<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("minimum", this, other));
  }

  /** The larger of this and `other`. */
  maximum<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("maximum", this, other));
  }

  /** 1 where this < `other`, else 0: a condition for `where`. */
  less<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("less", this, other));
  }

  /** 1 where this ≤ `other`, else 0: a condition for `where`. The constraint is `le`. */
  lessEqual<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("lessEqual", this, other));
  }

  /** 1 where this > `other`, else 0: a condition for `where`. */
  greater<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("greater", this, other));
  }

  /** 1 where this ≥ `other`, else 0: a condition for `where`. The constraint is `ge`. */
  greaterEqual<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("greaterEqual", this, other));
  }

  /** 1 where this = `other`, else 0: a condition for `where`. The constraint is `eq`. */
  equal<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("equal", this, other));
  }

  /** 1 where this ≠ `other`, else 0: a condition for `where`. */
  notEqual<R extends number, B extends Operand>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("notEqual", this, other));
  }

  /** 1 where this and `other` are both nonzero, else 0. */
  logicalAnd<R extends number, B extends Condition>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("logicalAnd", this, other));
  }

  /** 1 where this or `other` is nonzero, else 0. */
  logicalOr<R extends number, B extends Condition>(this: Expression<R>, other: B): Broadcast<R, B> {
    return new Expression(binary("logicalOr", this, other));
  }

  /** 1 where this is zero, else 0. */
  logicalNot(): Expression<Rank> {
    return new Expression(logicalNot(this));
  }

  /** This where `condition` is nonzero, and `other` elsewhere. The branch not taken may be undefined. */
  where<R extends number, C extends Condition, B extends Operand>(
    this: Expression<R>,
    condition: C,
    other: B,
  ): Broadcast<Larger<R, RankOf<C>>, B> {
    return new Expression(where(condition, this, other));
  }

  /** The sum along `axis`, or over all elements. */
  sum<R extends number, const A extends Axis = undefined, K extends boolean = false>(
    this: Expression<R>,
    axis?: A,
    keepDims?: K,
  ): Expression<Reduced<R, A, K>> {
    return new Expression(sum(this, axis, keepDims));
  }

  /** The mean along `axis`, or over all elements. */
  mean<R extends number, const A extends Axis = undefined, K extends boolean = false>(
    this: Expression<R>,
    axis?: A,
    keepDims?: K,
  ): Expression<Reduced<R, A, K>> {
    return new Expression(mean(this, axis, keepDims));
  }

  /** The product along `axis`, or over all elements. */
  prod<R extends number, const A extends Axis = undefined, K extends boolean = false>(
    this: Expression<R>,
    axis?: A,
    keepDims?: K,
  ): Expression<Reduced<R, A, K>> {
    return new Expression(reduce("prod", this, axis, keepDims));
  }

  /** The least element along `axis`, or over all elements. */
  min<R extends number, const A extends Axis = undefined, K extends boolean = false>(
    this: Expression<R>,
    axis?: A,
    keepDims?: K,
  ): Expression<Reduced<R, A, K>> {
    return new Expression(reduce("min", this, axis, keepDims));
  }

  /** The greatest element along `axis`, or over all elements. */
  max<R extends number, const A extends Axis = undefined, K extends boolean = false>(
    this: Expression<R>,
    axis?: A,
    keepDims?: K,
  ): Expression<Reduced<R, A, K>> {
    return new Expression(reduce("max", this, axis, keepDims));
  }

  /** log Σ eˣ, without overflow, along `axis`, or over all elements. */
  logSumExp<R extends number, const A extends Axis = undefined, K extends boolean = false>(
    this: Expression<R>,
    axis?: A,
    keepDims?: K,
  ): Expression<Reduced<R, A, K>> {
    return new Expression(reduce("logSumExp", this, axis, keepDims));
  }

  /** The norm of order 1, 2 (the default) or `Infinity` along `axis`, or of all elements as one vector. */
  norm<R extends number, const A extends Axis = undefined, K extends boolean = false>(
    this: Expression<R>,
    order?: NormOrder,
    axis?: A,
    keepDims?: K,
  ): Expression<Reduced<R, A, K>> {
    return new Expression(norm(this, order, axis, keepDims));
  }

  /** eˣ/Σ eˣ along `axis`, by default the last. */
  softmax(axis?: number): Expression<Rank> {
    return new Expression(softmax(this, axis));
  }

  /** Running sums along `axis`, by default the first. `exclusive` leaves each element out of its own sum. */
  cumsum(axis?: number, exclusive?: boolean, reverse?: boolean): Expression<Rank> {
    return new Expression(cumsum(this, axis, exclusive, reverse));
  }

  /** The inner product of two vectors, or the matrix product where either is a matrix. */
  dot<R extends number, B extends Operand>(this: Expression<R>, other: B): Expression<Product<R, RankOf<B>>> {
    return new Expression(product("dot", this, other));
  }

  /** The matrix product. A vector is a row on the left and a column on the right. Leading axes are batches. */
  matMul<R extends number, B extends Operand>(
    this: Expression<R>,
    other: B,
    transposeThis?: boolean,
    transposeOther?: boolean,
  ): Expression<Product<R, RankOf<B>>> {
    return new Expression(matMul(this, other, transposeThis, transposeOther));
  }

  /** The matrix of the products of this vector's elements with those of `other`. */
  outerProduct(other: Operand): Expression<2> {
    return new Expression(outerProduct(this, other));
  }

  /** The sum of the diagonal of a square matrix, or of each in a batch. */
  trace<R extends number>(this: Expression<R>): Expression<Without<R, 2>> {
    return new Expression(trace(this));
  }

  /** The matrix with this vector on its diagonal. For any other rank the shape is [...shape, ...shape]. */
  diag<R extends number>(this: Expression<R>): Expression<R extends 1 ? 2 : number> {
    return new Expression(diag(this));
  }

  /** Each element, or the nearer of `lower` and `upper` where it lies outside them. */
  clipByValue<R extends number, L extends Operand, U extends Operand>(
    this: Expression<R>,
    lower: L,
    upper: U,
  ): Broadcast<Larger<R, RankOf<L>>, U> {
    return new Expression(clipByValue(this, lower, upper));
  }

  /** This repeated `repeats[k]` times along each axis k. */
  tile(repeats: readonly number[]): Expression<Rank> {
    return new Expression(layout.tile(this, repeats));
  }

  /** This with `paddings[k] = [before, after]` more elements along each axis k. They are `value`, by default 0. */
  pad(paddings: readonly (readonly number[])[], value?: Operand): Expression<Rank> {
    return new Expression(layout.pad(this, paddings, value));
  }

  /** The elements in the opposite order along `axis`, by default along all. */
  reverse(axis?: Axis): Expression<Rank> {
    return new Expression(layout.reverse(this, axis));
  }

  /** This without the given axes of length 1, by default without all such. */
  squeeze(axis?: Axis): Expression {
    return new Expression(layout.squeeze(this, axis));
  }

  /** This with a new axis of length 1, by default the first. */
  expandDims<R extends number>(this: Expression<R>, axis?: number): Expression<OneMore<R>> {
    return new Expression(layout.expandDims(this, axis));
  }

  /** Item s of the result is the sum of the items whose id is s. Those with a negative id are left out. */
  unsortedSegmentSum(segmentIds: Constant, numSegments: number): Expression<Rank> {
    return new Expression(unsortedSegmentSum(this, segmentIds, numSegments));
  }

  /** The convolution of this image, or batch, with a filter of shape [height, width, channels, outputs]. */
  conv2d(
    filter: Operand,
    strides: Pair,
    pad: Padding,
    dataFormat?: DataFormat,
    dilations?: Pair,
    dimRoundingMode?: Rounding,
  ): Expression<Rank> {
    return new Expression(conv2d(this, filter, strides, pad, dataFormat, dilations, dimRoundingMode));
  }

  /** The mean of each window of this image, or batch. The padding does not count. */
  avgPool(filterSize: Pair, strides: Pair, pad: Padding, dimRoundingMode?: Rounding): Expression<Rank> {
    return new Expression(pool("avgPool", this, filterSize, strides, pad, dimRoundingMode));
  }

  /** The greatest element of each window of this image, or batch. */
  maxPool(filterSize: Pair, strides: Pair, pad: Padding, dimRoundingMode?: Rounding): Expression<Rank> {
    return new Expression(pool("maxPool", this, filterSize, strides, pad, dimRoundingMode));
  }

  /** The axes in the order of `permutation`, by default reversed. */
  transpose(permutation?: readonly number[]): Expression<Rank> {
    return new Expression(transpose(this.term, permutation));
  }

  /** The same elements, in row-major order, in another shape. One length may be −1, for whatever fits. */
  reshape<const S extends Shape>(shape: S): Expression<S["length"]> {
    return new Expression(reshape(toTerm(this, "reshape"), shape));
  }

  /** The box that starts at `begin` and has the given `size`. A size that is −1 or absent runs to the end. */
  slice(begin: number | readonly number[], size?: number | readonly number[]): Expression<Rank> {
    return new Expression(slice(toTerm(this, "slice"), begin, size));
  }

  /** The items at fixed `indices` along `axis`, by default the first. */
  gather<R extends number, I extends Constant>(
    this: Expression<R>,
    indices: I,
    axis?: number,
  ): Expression<Gathered<R, RankOf<I>>> {
    return new Expression(gather(toTerm(this, "gather"), indices, axis));
  }

  /** An element, or with fewer indices than axes a row or a block. Negative indices count from the end. */
  at<R extends number, I extends readonly number[]>(
    this: Expression<R>,
    ...indices: I
  ): Expression<Without<R, I["length"]>> {
    return new Expression(at(toTerm(this, "at"), indices));
  }

  /** This and one operand, or an array of expressions, joined along `axis`, by default the first. */
  concat<R extends number>(this: Expression<R>, others: Operand, axis?: number): Expression<Larger<R, 1>> {
    return new Expression(concat(toTerms(following(this, others), "concat"), axis));
  }

  /** This and one operand, or an array of expressions, joined along a new axis, by default the first. */
  stack<R extends number>(this: Expression<R>, others: Operand, axis?: number): Expression<OneMore<R>> {
    return new Expression(stack(toTerms(following(this, others), "stack"), axis));
  }
}

function following(first: Expression, others: Operand): unknown[] {
  const isList = Array.isArray(others) && others.some((other) => other instanceof Symbolic);
  return isList ? [first, ...others] : [first, others];
}
