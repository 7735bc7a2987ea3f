// Turns whatever a user passes to an operation into a term.
import { nameOf, readConstant, readShapeOf, type Subject } from "../base/constant";
import { brief } from "../base/print";
import { MAX_RANK } from "../base/shape";
import { constantTerm, numberTerm, Relational, Symbolic, type Term } from "../base/term";
import { densify } from "./sparse";
import { stack } from "./structure";

/** Whether `value` is an array with an expression, or a misplaced constraint, at any depth. */
export function holdsExpression(value: unknown, depth = 0): value is readonly unknown[] {
  if (!Array.isArray(value) || depth > MAX_RANK) return false;
  for (let k = 0; k < value.length; k++) {
    const item = value[k];
    if (typeof item !== "object") continue;
    if (item instanceof Symbolic || item instanceof Relational || holdsExpression(item, depth + 1)) return true;
  }
  return false;
}

/** An expression, numbers, or an array of these, as one term. `what` opens any error. */
export function readTerm(value: unknown, what: Subject, allowBooleans: boolean, depth = 0): Term {
  if (value instanceof Symbolic) return densify(value.term);
  if (value instanceof Relational) {
    throw new TypeError(
      `${nameOf(what)} is the constraint ${value}, but must be an expression. Pass constraints to subjectTo. ` +
        "For a condition, write lessEqual, greaterEqual or equal in place of le, ge or eq.",
    );
  }
  if (value === undefined) {
    throw new TypeError(
      `${nameOf(what)} is undefined. Check its index. An expression is indexed by x.at(i), not x[i].`,
    );
  }
  readShapeOf(value, what);
  if (!holdsExpression(value, depth)) return constantTerm(readConstant(value, what, allowBooleans));
  return stack(Array.from(value, (item) => readTerm(item, what, allowBooleans, depth + 1)));
}

function operandName(operation: string, beside: unknown): Subject {
  return () => `The operand of ${operation}${beside instanceof Symbolic ? ` with ${brief(beside.term)}` : ""}`;
}

/** An operand of `operation` as a dense term. An error also names the other operand, `beside`. */
export function toTerm(value: unknown, operation: string, beside?: unknown): Term {
  if (value instanceof Symbolic) return densify(value.term);
  if (typeof value === "number" && !Number.isNaN(value)) return numberTerm(value);
  return readTerm(value, operandName(operation, beside), false);
}

/** As `toTerm`, with booleans read as 1 and 0. */
export function toCondition(value: unknown, operation: string, beside?: unknown): Term {
  return readTerm(value, operandName(operation, beside), true);
}

/** As `toTerm`, but a sparse matrix stays sparse. */
export function toFactor(value: unknown, operation: string, beside?: unknown): Term {
  return value instanceof Symbolic ? value.term : toTerm(value, operation, beside);
}

/** The items of an array of operands, which must not be empty. */
export function toTerms(values: unknown, operation: string): Term[] {
  if (!Array.isArray(values) || values.length === 0) {
    throw new TypeError(`${operation} takes an array of one or more expressions. Write ${operation}([a, b]).`);
  }
  return Array.from(values, (value) => toTerm(value, operation, values[0]));
}
