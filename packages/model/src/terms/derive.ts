// Makes a term from others, with the checks that every operation shares.
import { registerRule, type TensorRule } from "../base/calls";
import type { Call, Shape } from "../base/graph";
import { describeValue } from "../base/names";
import { brief, withShape } from "../base/print";
import { checkSize, MAX_ELEMENTS, MAX_RANK, sizeOf } from "../base/shape";
import type { Detail, Scope, Term } from "../base/term";
import type { Operation } from "../operations";

/** A term on `operands`, which must all be of one model. */
export function derive(operation: Operation, operands: readonly Term[], shape: Shape, detail: Detail = 0): Term {
  let scope: Scope | undefined;
  for (const operand of operands) {
    scope ??= operand.scope;
    if (!operand.scope || operand.scope === scope) continue;
    if (operand.scope.depth || scope?.depth) {
      if ((operand.scope.depth ?? 0) > (scope?.depth ?? 0)) scope = operand.scope;
    } else {
      const first = operands.find((term) => term.scope === scope) as Term;
      throw new Error(
        `${brief(first)} and ${brief(operand)} belong to different models, so they cannot be combined. ` +
          "Declare both on the same Model.",
      );
    }
  }
  checkResultSize(operation, operands[0], shape);
  return { operation, operands, shape, detail, scope, node: -1 };
}

/** A term that `rule` evaluates. It has one operand or more. */
export function deriveCall<C extends Call>(
  rule: TensorRule<C>,
  call: C,
  operands: readonly Term[],
  shape: Shape,
): Term {
  registerRule(rule);
  return derive("call", operands, shape, call);
}

export function checkResultSize(operation: string, operand: Term, shape: Shape): void {
  if (shape.length > MAX_RANK || sizeOf(shape) > MAX_ELEMENTS) {
    checkSize(shape, `The result of ${operation} on ${brief(operand)}`);
  }
}

/** An axis of `term` counted from the start. `rank` differs from the term's where the operation adds an axis. */
export function resolveAxis(operation: string, term: Term, axis: unknown, rank = term.shape.length): number {
  if (typeof axis === "number" && Number.isInteger(axis) && axis >= -rank && axis < rank) {
    return axis < 0 ? axis + rank : axis;
  }
  const remedy = rank === 0 ? "A scalar has no axes." : `Give a whole number from ${-rank} to ${rank - 1}.`;
  throw new RangeError(`The axis of ${operation} on ${withShape(term)} is ${describeValue(axis)}. ${remedy}`);
}
