// Repeating, padding and scattering as functions.

import type { Shape } from "../base/graph";
import type { Axis, Constant, OneMore, Operand, RankOf } from "../base/rank";
import { Expression } from "../expression";
import * as layout from "../terms/layout";
import * as scatter from "../terms/scatter";

/** `x` repeated `repeats[k]` times along each axis k. */
export function tile<X extends Operand>(x: X, repeats: readonly number[]): Expression<RankOf<X>> {
  return new Expression(layout.tile(x, repeats));
}

/** `x` with `paddings[k] = [before, after]` more elements along each axis k. They are the scalar `value`, by default 0. */
export function pad<X extends Operand>(
  x: X,
  paddings: readonly (readonly number[])[],
  value?: Operand,
): Expression<RankOf<X>> {
  return new Expression(layout.pad(x, paddings, value));
}

/** The elements in the opposite order along `axis`, by default along all. */
export function reverse<X extends Operand>(x: X, axis?: Axis): Expression<RankOf<X>> {
  return new Expression(layout.reverse(x, axis));
}

/** `x` without the given axes of length 1, by default without all such. */
export function squeeze(x: Operand, axis?: Axis): Expression {
  return new Expression(layout.squeeze(x, axis));
}

/** `x` with a new axis of length 1, by default the first. */
export function expandDims<X extends Operand>(x: X, axis?: number): Expression<OneMore<RankOf<X>>> {
  return new Expression(layout.expandDims(x, axis));
}

/** Item s of the result is the sum of the items of `x` whose id is s. Those with a negative id are left out. */
export function unsortedSegmentSum<X extends Operand>(
  x: X,
  segmentIds: Constant,
  numSegments: number,
): Expression<RankOf<X>> {
  return new Expression(scatter.unsortedSegmentSum(x, segmentIds, numSegments));
}

/** Zeros of the given shape, with `updates` added at fixed `indices`, whose last axis holds one element's or block's. */
export function scatterND<const S extends Shape>(
  indices: Constant,
  updates: Operand,
  shape: S,
): Expression<S["length"]> {
  return new Expression(scatter.scatterND(indices, updates, shape));
}

/** The matrix with the vector `x` on its diagonal. For any other rank the shape is [...x.shape, ...x.shape]. */
export function diag<X extends Operand>(x: X): Expression<RankOf<X> extends 1 ? 2 : number> {
  return new Expression(scatter.diag(x));
}
