// Lowers running sums, and the reductions other than sums, to terms and intermediates.
import { CODE, type Reduction } from "@softwall/model";
import { OPERAND, PASSIVE } from "../portable/codes";
import { addressesOf, narrow, pick, repeat, transpose, type View } from "../view";
import { type Placed, placed, placedNumber, viewed } from "./places";
import type { TensorBuilder } from "./tensor-builder";

const [FIRST, SECOND, THIRD] = [OPERAND, OPERAND + 1, OPERAND + 2];

type Lowerer = (builder: TensorBuilder, operand: Placed, axis: number, role: number) => Placed;

/** Each gives new intermediates that hold the operation's result. */
export const AXIS_OPERATIONS: Readonly<Record<Exclude<Reduction, "sum"> | "cumsum", Lowerer>> = {
  prod: (builder, operand, axis, role) => reduceInPairs(builder, operand, axis, role, CODE.mul, 1),
  min: (builder, operand, axis, role) => reduceInPairs(builder, operand, axis, role, CODE.minimum, Infinity),
  max: (builder, operand, axis, role) => reduceInPairs(builder, operand, axis, role, CODE.maximum, -Infinity),
  norm,
  logSumExp,
  cumsum,
};

/**
 * Combines neighbours, then neighbouring pairs, and so on. A product's derivatives then need no division, and so hold
 * with zeros among the factors; the first of equal extremes wins; and the depth is only log₂ of the length.
 */
function reduceInPairs(
  builder: TensorBuilder,
  operand: Placed,
  axis: number,
  role: number,
  code: number,
  identity: number,
): Placed {
  let current = operand;
  if (operand.view.shape[axis] === 0) {
    const { shape } = pick(operand.view, axis, 0);
    return builder.intermediate(shape, role, (target) => builder.addScaled(target, placedNumber(identity), 1));
  }
  while (current.view.shape[axis] > 1) current = combinePairs(builder, current, axis, role, code);
  return viewed(current, pick(current.view, axis, 0));
}

function combinePairs(builder: TensorBuilder, operand: Placed, axis: number, role: number, code: number): Placed {
  const length = operand.view.shape[axis];
  const pairs = length >> 1;
  const part = (first: number, count: number): Placed => viewed(operand, narrow(operand.view, axis, first, count, 2));
  return builder.intermediate(part(0, length - pairs).view.shape, role, (target) => {
    builder.addTerm(narrow(target, axis, 0, pairs), [code, FIRST, SECOND], [part(0, pairs), part(1, pairs)]);
    if (length % 2 === 1) builder.addScaled(narrow(target, axis, pairs, 1), part(length - 1, 1), 1);
  });
}

/** The sum of a term along an axis of its first operand. */
function sumAlong(builder: TensorBuilder, axis: number, role: number, tokens: number[], operands: Placed[]): Placed {
  const { view } = operands[0];
  return builder.intermediate(pick(view, axis, 0).shape, role, (target) =>
    builder.addTerm(repeat(target, axis, view.shape[axis]), tokens, operands),
  );
}

function elementwise(builder: TensorBuilder, role: number, tokens: number[], operands: Placed[]): Placed {
  return builder.intermediate(operands[0].view.shape, role, (target) => builder.addTerm(target, tokens, operands));
}

/** √s where s = Σa² is not 0, and elsewhere s itself, so that at the origin the slope is the subgradient 0. */
function norm(builder: TensorBuilder, operand: Placed, axis: number, role: number): Placed {
  const squares = sumAlong(builder, axis, role, [CODE.square, FIRST], [operand]);
  return elementwise(builder, role, [CODE.where, FIRST, CODE.sqrt, FIRST, SECOND], [squares, placedNumber(0)]);
}

/** m + log Σ exp(a − m), which is the same for every m. So m, the largest a where that is finite, can be passive. */
function logSumExp(builder: TensorBuilder, operand: Placed, axis: number, role: number): Placed {
  const largest = AXIS_OPERATIONS.max(builder, placed(operand.view, operand.data, false, operand.level), axis, PASSIVE);
  const shift = elementwise(
    builder,
    PASSIVE,
    [CODE.where, CODE.less, CODE.abs, FIRST, SECOND, FIRST, THIRD],
    [largest, placedNumber(Infinity), placedNumber(0)],
  );
  const shifts = viewed(shift, repeat(shift.view, axis, 1));
  const sum = sumAlong(builder, axis, role, [CODE.exp, CODE.sub, FIRST, SECOND], [operand, shifts]);
  return elementwise(builder, role, [CODE.add, CODE.log, FIRST, SECOND], [sum, shift]);
}

/** Each sum is the one before it plus one element, so that the work is linear. */
function cumsum(builder: TensorBuilder, operand: Placed, axis: number, role: number): Placed {
  const { shape } = operand.view;
  const axisLast = [...shape.keys()].filter((other) => other !== axis).concat(axis);
  const lines = (view: View): Int32Array => addressesOf(transpose(view, axisLast));
  return builder.intermediate(shape, role, (target) => {
    const sums = lines(target);
    const elements = lines(operand.view);
    for (let k = 0; k < sums.length; k++) {
      builder.addEntry(sums[k], operand, elements[k], 1);
      if (k % shape[axis] > 0) builder.collector.addLinear(sums[k], sums[k - 1], 1, operand.active, operand.level);
    }
  });
}
