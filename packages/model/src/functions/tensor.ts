// Constants, reductions, products and rearrangements as functions.
import { readConstant } from "../base/constant";
import type { Shape } from "../base/graph";
import type {
  Axis,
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
} from "../base/rank";
import { constantTerm } from "../base/term";
import { Expression } from "../expression";
import * as clip from "../terms/clip";
import * as indexing from "../terms/indexing";
import * as matrices from "../terms/matrices";
import { toFactor, toTerm, toTerms } from "../terms/operand";
import { product } from "../terms/products";
import * as reductions from "../terms/reductions";
import { type SparseEntries, sparseTerm } from "../terms/sparse";
import * as structure from "../terms/structure";

type ReducingFunction = <X extends Operand, const A extends Axis = undefined, K extends boolean = false>(
  x: X,
  axis?: A,
  keepDims?: K,
) => Expression<Reduced<RankOf<X>, A, K>>;

/** A copy of fixed numbers as an expression, which any model can use. */
export function constant<X extends Constant>(value: X): Expression<RankOf<X>> {
  return new Expression(constantTerm(readConstant(value, "The value of a constant")));
}

/** A constant sparse matrix. It stays sparse in `matMul`, `dot` and `transpose`; other operations make it dense. */
export function sparse(entries: SparseEntries): Expression<2> {
  return new Expression(sparseTerm(entries));
}

/** The items of an array added up, element by element. An empty array gives 0. */
export function sum<X extends Ranked | number>(items: readonly X[]): Expression<RankOf<X>>;
/** The sum along `axis`, or over all elements. */
export function sum<X extends Operand, const A extends Axis = undefined, K extends boolean = false>(
  x: X,
  axis?: A,
  keepDims?: K,
): Expression<Reduced<RankOf<X>, A, K>>;
export function sum(x: Operand, axis?: Axis, keepDims?: boolean): Expression {
  return new Expression(reductions.sum(x, axis, keepDims));
}

/** The mean along `axis`, or over all elements. */
export const mean: ReducingFunction = (x, axis, keepDims) => new Expression(reductions.mean(x, axis, keepDims));
/** The product along `axis`, or over all elements. */
export const prod: ReducingFunction = (x, axis, keepDims) =>
  new Expression(reductions.reduce("prod", x, axis, keepDims));
/** The least element along `axis`, or over all elements. */
export const min: ReducingFunction = (x, axis, keepDims) => new Expression(reductions.reduce("min", x, axis, keepDims));
/** The greatest element along `axis`, or over all elements. */
export const max: ReducingFunction = (x, axis, keepDims) => new Expression(reductions.reduce("max", x, axis, keepDims));
/** log Σ eˣ, without overflow, along `axis`, or over all elements. */
export const logSumExp: ReducingFunction = (x, axis, keepDims) =>
  new Expression(reductions.reduce("logSumExp", x, axis, keepDims));

/** The norm of order 1, 2 (the default) or `Infinity` along `axis`, or of all elements as one vector. */
export function norm<X extends Operand, const A extends Axis = undefined, K extends boolean = false>(
  x: X,
  order?: reductions.NormOrder,
  axis?: A,
  keepDims?: K,
): Expression<Reduced<RankOf<X>, A, K>> {
  return new Expression(reductions.norm(x, order, axis, keepDims));
}

/** eˣ/Σ eˣ along `axis`, by default the last. */
export function softmax<X extends Operand>(x: X, axis?: number): Expression<RankOf<X>> {
  return new Expression(reductions.softmax(x, axis));
}

/** Running sums along `axis`, by default the first. `exclusive` leaves each element out of its own sum. */
export function cumsum<X extends Operand>(
  x: X,
  axis?: number,
  exclusive?: boolean,
  reverse?: boolean,
): Expression<RankOf<X>> {
  return new Expression(reductions.cumsum(x, axis, exclusive, reverse));
}

/** The inner product of two vectors, or the matrix product where either is a matrix. */
export function dot<A extends Operand, B extends Operand>(a: A, b: B): Expression<Product<RankOf<A>, RankOf<B>>> {
  return new Expression(product("dot", a, b));
}

/** The matrix product. A vector is a row on the left and a column on the right. Leading axes are batches, and broadcast. */
export function matMul<A extends Operand, B extends Operand>(
  a: A,
  b: B,
  transposeA?: boolean,
  transposeB?: boolean,
): Expression<Product<RankOf<A>, RankOf<B>>> {
  return new Expression(matrices.matMul(a, b, transposeA, transposeB));
}

/** The matrix of the products aᵢbⱼ of two vectors. */
export function outerProduct(a: Operand, b: Operand): Expression<2> {
  return new Expression(matrices.outerProduct(a, b));
}

/** The sum of the diagonal of a square matrix, or of each in a batch. */
export function trace<X extends Operand>(x: X): Expression<Without<RankOf<X>, 2>> {
  return new Expression(matrices.trace(x));
}

/** Each element, or the nearer of `lower` and `upper` where it lies outside them. */
export function clipByValue<X extends Operand, L extends Operand, U extends Operand>(
  x: X,
  lower: L,
  upper: U,
): Expression<Larger<Larger<RankOf<X>, RankOf<L>>, RankOf<U>>> {
  return new Expression(clip.clipByValue(x, lower, upper));
}

/** The axes in the order of `permutation`, by default reversed. */
export function transpose<X extends Operand>(x: X, permutation?: readonly number[]): Expression<RankOf<X>> {
  return new Expression(structure.transpose(toFactor(x, "transpose"), permutation));
}

/** The same elements, in row-major order, in another shape. One length may be −1, for whatever fits. */
export function reshape<const S extends Shape>(x: Operand, shape: S): Expression<S["length"]> {
  return new Expression(structure.reshape(toTerm(x, "reshape"), shape));
}

/** The box that starts at `begin` and has the given `size`. A size that is −1 or absent runs to the end. */
export function slice<X extends Operand>(
  x: X,
  begin: number | readonly number[],
  size?: number | readonly number[],
): Expression<RankOf<X>> {
  return new Expression(indexing.slice(toTerm(x, "slice"), begin, size));
}

/** The items at fixed `indices` along `axis`, by default the first. */
export function gather<X extends Operand, I extends Constant>(
  x: X,
  indices: I,
  axis?: number,
): Expression<Gathered<RankOf<X>, RankOf<I>>> {
  return new Expression(indexing.gather(toTerm(x, "gather"), indices, axis));
}

/** An element, or with fewer indices than axes a row or a block. Negative indices count from the end. */
export function at<X extends Operand, I extends readonly number[]>(
  x: X,
  ...indices: I
): Expression<Without<RankOf<X>, I["length"]>> {
  return new Expression(indexing.at(toTerm(x, "at"), indices));
}

/** The items joined along `axis`, by default the first. A scalar counts as a vector of one element. */
export function concat<const X extends readonly Operand[]>(
  items: X,
  axis?: number,
): Expression<Larger<RankOf<X[number]>, 1>> {
  return new Expression(structure.concat(toTerms(items, "concat"), axis));
}

/** Items of one shape joined along a new axis, by default the first. */
export function stack<const X extends readonly Operand[]>(
  items: X,
  axis?: number,
): Expression<OneMore<RankOf<X[number]>>> {
  return new Expression(structure.stack(toTerms(items, "stack"), axis));
}
