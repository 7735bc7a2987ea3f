// One step of the chain rule for each operation: from the adjoint of a term to its share in the adjoint of an operand.
import { nameOfCall, ruleOf } from "../base/calls";
import type { Call } from "../base/graph";
import { movedPositions } from "../base/moves";
import { brief } from "../base/print";
import { sizeOf } from "../base/shape";
import { numberTerm, type Term } from "../base/term";
import { type ElementwiseOperation, type LEAVES, type Move, type Operation, RULES } from "../operations";
import { derive } from "../terms/derive";
import { elementwise, expand } from "../terms/elementwise";
import { box, gather } from "../terms/indexing";
import { productOf } from "../terms/products";
import { concat, reshaped, transpose } from "../terms/structure";
import { carried, masked, type Scattered, type Share, TERMS, unbroadcast } from "./shares";

interface Step {
  readonly term: Term;
  readonly adjoint: Share;
  /** Which operand, and how far along a concat's axis it begins. */
  readonly index: number;
  readonly offset: number;
}

/** The derivative of an elementwise term with respect to one operand, or null where that is always 0. */
export function partialOf(term: Term, index: number): Term | null {
  const [a, b = a, c = a] = term.operands;
  return RULES[term.operation as ElementwiseOperation].partials[index]?.(TERMS, { a, b, c, result: term }) ?? null;
}

export function throughElementwise(term: Term, { value, guard }: Share, index: number, partial: Term): Share {
  const share = RULES[term.operation as ElementwiseOperation].selects
    ? { value, guard: guard ? TERMS.apply("logicalAnd", guard, partial) : partial }
    : { value: TERMS.apply("mul", value, partial), guard };
  return unbroadcast(share, term.shape, term.operands[index].shape);
}

const countTo = (length: number, item: (k: number) => number): Int32Array =>
  new Int32Array(length).map((_, k) => item(k));

/**
 * A product or an extreme as a tree of pairs, as the kernels compute it, to be differentiated in its place. A product's
 * derivatives then hold with zeros among its factors, and the first of equal extremes wins.
 */
export function inPairs({ operation, operands: [operand], shape, detail }: Term): Term | undefined {
  const combine = ({ prod: "mul", min: "minimum", max: "maximum" } as const)[operation as "prod"];
  if (!combine) return undefined;
  const axis = detail as number;
  let current = operand;
  for (let length = current.shape[axis]; length > 1; length = current.shape[axis]) {
    const [left, right] = [0, 1].map((first) =>
      gather(
        current,
        countTo(length >> 1, (k) => first + 2 * k),
        axis,
      ),
    );
    const combined = elementwise(combine, left, right);
    current = length % 2 === 0 ? combined : concat([combined, gather(current, [length - 1], axis)], axis);
  }
  return reshaped(current, shape);
}

/** A reduction's result, or its adjoint, with the lost axis back so that it broadcasts to the operand. */
function restored({ shape, detail }: Term, part: Term): Term {
  return part.shape.length === 0 ? part : reshaped(expand(part, shape), shape.toSpliced(detail as number, 0, 1));
}

function spread({ term, adjoint: { value, guard } }: Step, partial: Term): Share {
  return { value: TERMS.apply("mul", restored(term, value), partial), guard: guard && restored(term, guard) };
}

/** At the origin the slope is the subgradient 0. */
function throughNorm(step: Step): Share {
  const length = restored(step.term, step.term);
  return spread(step, elementwise("where", length, elementwise("div", step.term.operands[0], length), numberTerm(0)));
}

function throughCumsum({ term: { shape, detail }, adjoint }: Step): Share {
  const axis = detail as number;
  const flip = (term: Term): Term =>
    gather(
      term,
      countTo(shape[axis], (k) => shape[axis] - 1 - k),
      axis,
    );
  return carried(adjoint, shape, (term) => flip(derive("cumsum", [flip(term)], shape, axis)));
}

/** For an operation that mixes elements: its operands are used if any element of its result is. */
function mixed({ term, adjoint }: Step, map: (adjoint: Term) => Term): Share {
  const { guard } = adjoint;
  const size = sizeOf(guard?.shape ?? []);
  const isUsed = guard?.shape.length ? derive("sum", [reshaped(guard, [size])], [], 0) : guard;
  return { value: map(expand(masked(adjoint), term.shape)), guard: isUsed };
}

/** For C = AB, Ā = C̄Bᵀ and B̄ = AᵀC̄. */
function throughMatMul(step: Step): Share {
  const [a, b] = step.term.operands;
  return mixed(step, (c) =>
    step.index === 0 ? productOf("matMul", c, transpose(b)) : productOf("matMul", transpose(a), c),
  );
}

function throughCall(step: Step): Share {
  const { term, index } = step;
  const call = term.detail as Call;
  const { adjoint } = ruleOf(call);
  if (adjoint) return mixed(step, (weights) => adjoint(term, weights, index));
  throw new TypeError(
    `The derivative of ${nameOfCall(call)} cannot be an expression, so gradient and jacobian cannot pass through ` +
      `${brief(term)}. Write that derivative yourself${call.kind === "external" ? ", as an external of its own" : ""}.`,
  );
}

function throughSelection({ term: { operation, operands, shape, detail }, adjoint }: Step): Scattered {
  const positions = movedPositions(operation as Move, [operands[0].shape], shape, detail);
  return { ...carried(adjoint, shape, (term) => reshaped(term, [positions.length])), positions };
}

function throughJoin({ term: { operation, operands, shape, detail }, adjoint, index, offset }: Step): Share {
  const own = operands[index].shape;
  const [axis, first, size] = operation === "stack" ? [0, index, [1, ...own]] : [detail as number, offset, own];
  const corner = shape.map((_, k) => (k === axis ? first : 0));
  return carried(adjoint, shape, (term) => reshaped(box(term, corner, size), own));
}

function throughTranspose({ term: { shape, detail }, adjoint }: Step): Share {
  const inverse = shape.map((_, axis) => (detail as Int32Array).indexOf(axis));
  return carried(adjoint, shape, (term) => transpose(term, inverse));
}

export type TensorOperation = Exclude<
  Operation,
  ElementwiseOperation | (typeof LEAVES)[number] | "prod" | "min" | "max"
>;

export const ADJOINTS: Readonly<Record<TensorOperation, (step: Step) => Scattered>> = {
  addN: ({ adjoint }) => adjoint,
  sum: (step) => spread(step, numberTerm(1)),
  norm: throughNorm,
  logSumExp: (step) =>
    spread(step, elementwise("exp", elementwise("sub", step.term.operands[0], restored(step.term, step.term)))),
  cumsum: throughCumsum,
  matMul: throughMatMul,
  call: throughCall,
  reshape: ({ term, adjoint }) => carried(adjoint, term.shape, (part) => reshaped(part, term.operands[0].shape)),
  transpose: throughTranspose,
  slice: throughSelection,
  gather: throughSelection,
  element: throughSelection,
  concat: throughJoin,
  stack: throughJoin,
};
