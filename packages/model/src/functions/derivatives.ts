// Derivatives as expressions.
import type { Operand, RankOf } from "../base/rank";
import * as terms from "../derivatives/jacobian";
import { Expression } from "../expression";
import { toTerm } from "../terms/operand";

/** The exact derivatives of a scalar with respect to `x`, in the shape of `x`: variables or parameters, or parts of them. */
export function gradient<X extends Operand>(scalar: Operand, x: X): Expression<RankOf<X>> {
  return new Expression(terms.gradient(toTerm(scalar, "gradient", x), toTerm(x, "gradient", scalar)));
}

/** The exact derivatives of each element of `tensor` with respect to `x`, in the shape [...tensor, ...x]. */
export function jacobian(tensor: Operand, x: Operand): Expression {
  return new Expression(terms.jacobian(toTerm(tensor, "jacobian", x), toTerm(x, "jacobian", tensor)));
}
