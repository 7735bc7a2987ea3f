// Applies a traced callback to many arguments at once, as tensors with one more axis.
//
// The new axis comes last. Every other axis then keeps its number, broadcasting lines up as it did, and the loops over
// the items are the inner ones.
import { ruleOf } from "../base/calls";
import type { Call, Shape } from "../base/graph";
import type { Term } from "../base/term";
import { isElementwise, type Operation, REDUCTIONS } from "../operations";
import { derive } from "../terms/derive";
import { elementwise, expand } from "../terms/elementwise";
import { box } from "../terms/indexing";
import { reshaped, stack, transpose } from "../terms/structure";
import { replay, runIn, type Trace } from "./trace";

/** Operations that are the same with one more axis on every operand. */
const AXIS_KEEPING = new Set<Operation>([...REDUCTIONS, "cumsum", "gather", "addN", "concat", "stack"]);

/** An operand of the batched operation. One that is the same for every item has no axis for them. */
interface Batched {
  readonly term: Term;
  /** The shape of one item. */
  readonly shape: Shape;
  readonly varies: boolean;
}

function broadcastable({ term, shape, varies }: Batched): Term {
  return varies || shape.length === 0 ? term : reshaped(term, [...shape, 1]);
}

function repeated(operand: Batched, count: number): Term {
  return expand(broadcastable(operand), [...operand.shape, count]);
}

/** One matrix times each of many, as one product with their columns side by side. */
function timesEach(matrix: Term, many: Term): Term {
  const [inner, columns, count] = many.shape;
  const [rows] = matrix.shape;
  const product = derive("matMul", [matrix, reshaped(many, [inner, columns * count])], [rows, columns * count]);
  return reshaped(product, [rows, columns, count]);
}

function transposeEach(many: Term): Term {
  const [rows, columns, count] = many.shape;
  return rows === 1 || columns === 1 ? reshaped(many, [columns, rows, count]) : transpose(many, [1, 0, 2]);
}

function products([left, right]: readonly Batched[], count: number): Term {
  if (!left.varies) return timesEach(left.term, right.term);
  if (!right.varies) return transposeEach(timesEach(transpose(right.term), transposeEach(left.term)));
  const terms = elementwise("mul", reshaped(left.term, [...left.shape, 1, count]), right.term);
  return derive("sum", [terms], terms.shape.toSpliced(1, 1), 1);
}

/** For an operation with no batched form, such as a user's own function: one node for each item. */
function oneByOne({ operation, shape, detail }: Term, operands: readonly Batched[], count: number): Term {
  const itemOf = ({ term, shape, varies }: Batched, k: number): Term =>
    varies ? reshaped(box(term, [...shape.map(() => 0), k], [...shape, 1]), shape) : term;
  const items = Array.from({ length: count }, (_, k) => operands.map((operand) => itemOf(operand, k)));
  return stack(
    items.map((item) => derive(operation, item, shape, detail)),
    -1,
  );
}

function batchOperation(term: Term, operands: readonly Batched[], count: number): Term {
  const { operation, detail } = term;
  const shape = [...term.shape, count];
  const first = operands[0].term;
  if (isElementwise(operation)) return derive(operation, operands.map(broadcastable), shape, detail);
  if (AXIS_KEEPING.has(operation) || (operation === "call" && ruleOf(detail as Call).elementwise)) {
    const whole = operands.map((operand) => repeated(operand, count));
    return derive(operation, whole, shape, detail);
  }
  if (operation === "reshape") return reshaped(first, shape);
  if (operation === "element") return runIn(first, detail as number, [], [count]);
  if (operation === "slice") return box(first, [...(detail as Int32Array), 0], shape);
  if (operation === "transpose") return transpose(first, [...(detail as Int32Array), -1]);
  return operation === "matMul" ? products(operands, count) : oneByOne(term, operands, count);
}

/** The callback's result for each of `count` items, which lie along the last axis of the result and of each argument. */
export function batch(traced: Trace, args: readonly Term[], count: number): Term {
  const batched = (term: Term, { shape, scope }: Term): Batched => ({ term, shape, varies: scope === traced.scope });
  const operation = (term: Term, operands: Term[]): Term =>
    batchOperation(
      term,
      operands.map((operand, k) => batched(operand, term.operands[k])),
      count,
    );
  return repeated(batched(replay(traced, args, { trailing: [count], operation }), traced.result), count);
}
