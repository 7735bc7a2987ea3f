// The forms of constraint as functions.

import type { Larger, OneMore, Operand, RankOf } from "../base/rank";
import { type Constraint, compare, complementary, range } from "../constraint";

type ComparingFunction = <A extends Operand, B extends Operand>(a: A, b: B) => Constraint<Larger<RankOf<A>, RankOf<B>>>;

/** The constraint `a` ≤ `b`, on each element. */
export const le: ComparingFunction = (a, b) => compare("le", a, b);
/** The constraint `a` ≥ `b`, on each element. */
export const ge: ComparingFunction = (a, b) => compare("ge", a, b);
/** The constraint `a` = `b`, on each element. */
export const eq: ComparingFunction = (a, b) => compare("eq", a, b);

/**
 * The constraint that `a` ≥ 0 and `b` ≥ 0, and that in each element one of them is 0. Its rows are those of `a` and then
 * those of `b`, so its shape and its dual have a first axis of length 2.
 */
export function complements<A extends Operand, B extends Operand>(
  a: A,
  b: B,
): Constraint<OneMore<Larger<RankOf<A>, RankOf<B>>> & number> {
  return complementary(a, b);
}

/** The constraint `lower` ≤ `x` ≤ `upper`, on each element. */
export function between<X extends Operand, L extends Operand, U extends Operand>(
  x: X,
  lower: L,
  upper: U,
): Constraint<Larger<Larger<RankOf<X>, RankOf<L>>, RankOf<U>>> {
  return range(x, lower, upper);
}
