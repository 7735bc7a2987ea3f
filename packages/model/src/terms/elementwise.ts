// Operations on each element, with broadcasting. Arithmetic on constants is done at once.
import type { Shape } from "../base/graph";
import { withShape } from "../base/print";
import { broadcastShapes, broadcastTo, type Dense, SCALAR, sameShape, sizeOf } from "../base/shape";
import { constantTerm, denseOf, isDense, numberTerm, type Term } from "../base/term";
import { type ElementwiseOperation, RULES } from "../operations";
import { checkResultSize, derive } from "./derive";
import { toCondition, toTerm } from "./operand";

/** A constant in place of an operation on constants, so that `1.6^2` can be a row's limit. */
function fold(operation: ElementwiseOperation, term: Term): Term {
  if (term.scope || !term.operands.every(isDense)) return term;
  const { value } = RULES[operation];
  const [a, b = a, c = a] = term.operands.map((operand) => broadcastTo(denseOf(operand) as Dense, term.shape));
  const values = a.map((first, k) => value(first, b[k], c[k]));
  // A NaN stays a formula: it may lie in a branch that is never taken, and otherwise a solve names its operation.
  return values.some(Number.isNaN) ? term : constantTerm({ shape: term.shape, values });
}

/** The shape that all of `terms` broadcast to. */
export function commonShape(operation: string, terms: readonly Term[]): Shape {
  let shape = SCALAR;
  for (const term of terms) {
    const widened = broadcastShapes(shape, term.shape);
    if (!widened) {
      const other = terms.find((earlier) => !broadcastShapes(earlier.shape, term.shape)) as Term;
      throw new RangeError(
        `The shapes of ${withShape(other)} and ${withShape(term)} do not broadcast in ${operation}. ` +
          "Counted from the last axis, lengths must be equal or 1: reshape or slice one of them.",
      );
    }
    shape = widened;
  }
  return shape;
}

export function elementwise(operation: ElementwiseOperation, ...operands: Term[]): Term {
  if (operation === "pow" && operands[1].detail === 2 && operands[1].operation === "number") {
    return elementwise("square", operands[0]);
  }
  // One order for 17·x and x·17, so that a formula and its methods give one graph.
  if (operation === "mul" && operands[1].operation === "number") operands.reverse();
  return fold(operation, derive(operation, operands, commonShape(operation, operands)));
}

export function unary(operation: ElementwiseOperation, x: unknown): Term {
  return elementwise(operation, toTerm(x, operation));
}

export function binary(operation: ElementwiseOperation, a: unknown, b: unknown): Term {
  const read = operation === "logicalAnd" || operation === "logicalOr" ? toCondition : toTerm;
  return elementwise(operation, read(a, operation, b), read(b, operation, a));
}

export function logicalNot(x: unknown): Term {
  return elementwise("equal", toCondition(x, "logicalNot"), numberTerm(0));
}

export function where(condition: unknown, a: unknown, b: unknown): Term {
  return elementwise("where", toCondition(condition, "where", a), toTerm(a, "where", b), toTerm(b, "where", a));
}

export function zeros(shape: Shape): Term {
  return constantTerm({ shape, values: new Float64Array(sizeOf(shape)) });
}

/** `term` repeated to fill a shape that it is known to broadcast to. */
export function expand(term: Term, shape: Shape): Term {
  if (sameShape(term.shape, shape)) return term;
  checkResultSize("broadcasting", term, shape);
  return elementwise("add", term, zeros(shape));
}

/** The elementwise sum of any number of terms. */
export function addAll(terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  const shape = commonShape("sum", terms);
  const expanded = terms.map((term) => expand(term, shape));
  return derive("addN", expanded, shape);
}
