// How a violation is weighed against the terms of its row.
import { clamp } from "../../support/portable/arithmetic";

/** Large terms excuse this share of themselves, times the tolerance. At 1e-6 that is half the tenth digit of typed data. */
const TYPED_DATA = 5e-4;

/** The rounding of a row, as a share of its terms. */
export const ROW_ROUNDING = 4 * Number.EPSILON;

/** What a violation is divided by, where the row's terms and its limit add up to `terms`. */
export function violationScale(terms: number): number {
  return clamp(1, TYPED_DATA * terms, terms);
}
