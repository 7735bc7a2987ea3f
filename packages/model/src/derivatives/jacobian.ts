// The derivatives of a term with respect to variables or parameters, as a term.
import { brief, withShape } from "../base/print";
import { checkSize, sizeOf } from "../base/shape";
import { constantTerm, numberTerm, type Term } from "../base/term";
import { isMove } from "../operations";
import { derive } from "../terms/derive";
import { zeros } from "../terms/elementwise";
import { reshaped, stack, transpose } from "../terms/structure";
import { Differentiator, isRun, type Seed } from "./pull-back";

/** The runs that `x` is made of, by moving their elements. */
function runsOf(x: Term, operation: string): Term[] {
  if (isRun(x)) return [x];
  if (isMove(x.operation)) return x.operands.flatMap((operand) => runsOf(operand, operation));
  throw new TypeError(
    `${operation} is taken with respect to variables or parameters, but got ${brief(x)}. ` +
      "Give a variable, some of its elements, or an array of them.",
  );
}

/** `x` with the next of `parts` in place of each of its runs. */
function rearranged(x: Term, parts: Iterator<Term>): Term {
  if (isRun(x)) return parts.next().value;
  return derive(
    x.operation,
    x.operands.map((operand) => rearranged(operand, parts)),
    x.shape,
    x.detail,
  );
}

/** The seed that picks one element of `output`. */
function unitSeed(output: Term, position: number): Seed {
  const values = new Float64Array(sizeOf(output.shape)).fill(1, position, position + 1);
  const unit = constantTerm({ shape: output.shape, values });
  return [output, values.length === 1 ? { value: numberTerm(1) } : { value: unit, guard: unit }];
}

/** In the shape [...y, ...x], by a sweep for each element of the smaller of the two. */
export function jacobian(y: Term, x: Term, operation = "jacobian"): Term {
  const runs = runsOf(x, operation);
  const shape = [...y.shape, ...x.shape];
  checkSize(shape, `The ${operation} of ${brief(y)}`);
  // This refuses terms of different models.
  derive("call", [y, x], []);
  const differentiator = new Differentiator();
  const pullBack = (seed: Seed): Term => rearranged(x, differentiator.pullBack([seed], runs).values());
  const [rows, columns] = [sizeOf(y.shape), sizeOf(x.shape)];
  if (rows === 1) return reshaped(pullBack(unitSeed(y, 0)), shape);
  if (rows <= columns)
    return reshaped(stack(Array.from({ length: rows }, (_, row) => pullBack(unitSeed(y, row)))), shape);
  // A column of J is the gradient of an element of Jᵀu with respect to u, whatever u is. As a sum, u is not folded away.
  const u = derive("addN", [zeros(y.shape)], y.shape);
  const pulled = pullBack([y, { value: u }]);
  const lines = Array.from(
    { length: columns },
    (_, column) => differentiator.pullBack([unitSeed(pulled, column)], [u])[0],
  );
  return reshaped(transpose(reshaped(stack(lines), [columns, rows])), shape);
}

export function gradient(y: Term, x: Term): Term {
  if (y.shape.length === 0) return jacobian(y, x, "gradient");
  throw new RangeError(`gradient takes a scalar, but got ${withShape(y)}. Sum it, or write jacobian.`);
}
