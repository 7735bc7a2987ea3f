// The `formula` template: it runs a parsed formula's steps on the public functions.

import { Symbolic } from "../base/term";
import { Constraint, range } from "../constraint";
import { Expression } from "../expression";
import { toTerm } from "../terms/operand";
import { FormulaError } from "./error";
import { parse, type Step } from "./parser";
import { Range, subscripted } from "./subscripts";
import { sourceOf } from "./tokens";
import { callFunction } from "./vocabulary";

/**
 * What `formula` returns: a constraint if the text has `<=`, `>=` or `==` outside all brackets, and otherwise an
 * expression. TypeScript cannot read a template's text, so the type serves as both.
 */
export type Formula<Rank extends number = number> = Expression<Rank> & Constraint<Rank>;

/** JavaScript gives a call site the same frozen array each time. */
const PARSED = new WeakMap<readonly string[], readonly Step[]>();

function stepsOf(strings: readonly string[]): readonly Step[] {
  const steps = PARSED.get(strings) ?? parse(strings);
  if (Object.isFrozen(strings)) PARSED.set(strings, steps);
  return steps;
}

/** A constant scalar as a plain number, so that `-1` or `i + 1` can be an axis or an index. */
function unwrapNumber(value: unknown): unknown {
  return value instanceof Symbolic && value.term.operation === "number" ? value.term.detail : value;
}

/** Picks from the user's own array where it can, because reading all of it for one item would be slow in a loop. */
function index(target: unknown, subscripts: readonly unknown[]): unknown {
  let item = target;
  for (const subscript of subscripts) {
    const isArray = Array.isArray(item) || ArrayBuffer.isView(item);
    item = isArray && Number.isInteger(subscript) ? (item as unknown[]).at?.(subscript as number) : undefined;
  }
  return item ?? new Expression(subscripted(target, subscripts));
}

function perform(step: Step, operands: readonly unknown[], values: readonly unknown[]): unknown {
  const [first, second, third] = operands;
  switch (step.kind) {
    case "literal":
      return step.value;
    case "slot":
      return values[step.index];
    case "call":
      return unwrapNumber(callFunction(step.name, operands));
    case "apply":
      if (typeof first === "function") return first(...operands.slice(1));
      throw new TypeError("Only a function, such as an external, can be called. Write * for a product.");
    case "list":
      return operands;
    case "range":
      return new Range(first, second);
    case "index":
      return unwrapNumber(index(first, operands.slice(1)));
    case "within":
      return step.isRising ? range(second, first, third) : range(second, third, first);
  }
}

function build(strings: readonly string[], values: readonly unknown[]): Expression | Constraint {
  const steps = stepsOf(strings);
  const stack: unknown[] = [];
  let offset = 0;
  try {
    for (const step of steps) {
      offset = step.offset;
      stack.push(perform(step, stack.splice(stack.length - step.count), values));
    }
    const [result] = stack;
    if (result instanceof Expression || result instanceof Constraint) return result;
    return new Expression(toTerm(result, "formula"));
  } catch (cause) {
    throw new FormulaError((cause as Error).message, sourceOf(strings), offset, cause);
  }
}

/**
 * An expression or a constraint, written as mathematics. It builds what the functions would build, and no text is
 * ever run as code. Give the rank, as in formula<0>`…`, for a typed value or dual.
 *
 * @example
 * model.minimize(formula`${a}^2 + ${b}^2 - cos(17*${a})`);
 * model.subjectTo(formula`(${a} - 2)^2 + ${b}^2 <= 1.6^2`);
 */
export function formula<Rank extends number = number>(
  strings: TemplateStringsArray,
  ...values: unknown[]
): Formula<Rank> {
  if (!Array.isArray(strings) || strings.length !== values.length + 1) {
    throw new TypeError("formula is a template tag. Write formula`…`, with backticks and no brackets.");
  }
  // A part with a bad escape has no cooked text. Its backslash is then reported like any stray character.
  return build(strings.includes(undefined) ? strings.raw : strings, values) as Formula<Rank>;
}
