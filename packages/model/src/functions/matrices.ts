// The functions that factor a matrix of expressions.
import type { Operand, RankOf } from "../base/rank";
import * as solves from "../calls/linear-solve";
import * as determinants from "../calls/log-det";
import { Expression } from "../expression";
import { toTerm } from "../terms/operand";

/** The x for which `a`·x = `b`, in the shape of `b`: a vector or a matrix. It is undefined where `a` is singular. */
export function linearSolve<B extends Operand>(a: Operand, b: B): Expression<RankOf<B>> {
  return new Expression(solves.linearSolve(toTerm(a, "linearSolve", b), toTerm(b, "linearSolve", a)));
}

/** The logarithm of the determinant of a symmetric matrix. It is undefined unless the matrix is positive definite. */
export function logDet(a: Operand): Expression<0> {
  return new Expression(determinants.logDet(toTerm(a, "logDet")));
}
