// Terms as formulas. The text has a bounded length, however large or heavily shared the graph is.

import { isElementwise, type Operation } from "../operations";
import { nameOfCall } from "./calls";
import type { Block, Call, CompressedRows, Graph, Shape } from "./graph";
import { blockAt, elementName } from "./names";
import { broadcastPosition, formatShape, indicesOf, sameShape, sizeOf, stridesOf } from "./shape";
import { leaf, numberTerm, PRINTED_OPERANDS, type Scope, type Term, viewNode } from "./term";

/** A few lines of a terminal. */
const FULL_LENGTH = 400;
/** Short enough to stand inside a sentence. */
const BRIEF_LENGTH = 60;
/** A long chain of sums has its first term deepest. This many steps into one, the rest of the way is left out. */
const MAX_STEPS = 2000;
/** A constant with more elements is shown by its shape. */
const LISTED_ELEMENTS = 12;

/** How tightly each form holds together. An operand that is looser than its place demands gets brackets. */
const BINDING = { sum: 1, product: 2, sign: 3, power: 4, atom: 5 } as const;

/** An operand in its place. With `anyShape`, the place makes it plain how the elements are arranged. */
interface Slot {
  readonly term: Term;
  readonly binding: number;
  readonly anyShape?: boolean;
}
type Piece = string | Slot;
interface Layout {
  readonly binding: number;
  readonly pieces: readonly Piece[];
}

const INFIX: Partial<Record<Operation, readonly [text: string, binding: number]>> = {
  add: [" + ", BINDING.sum],
  addN: [" + ", BINDING.sum],
  sub: [" - ", BINDING.sum],
  mul: ["*", BINDING.product],
  div: ["/", BINDING.product],
  matMul: [" @ ", BINDING.product],
};

/** A number without the noise of its last digits, so that 1.6² shows as 2.56. */
export function formatNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
}

export function formatConstant(values: ArrayLike<number>, shape: Shape, first = 0): string {
  if (shape.length === 0) return formatNumber(values[first]);
  if (sizeOf(shape) > LISTED_ELEMENTS) return `constant(${shape.join("×")})`;
  const inner = shape.slice(1);
  const items = Array.from({ length: shape[0] }, (_, k) => formatConstant(values, inner, first + k * sizeOf(inner)));
  return `[${items.join(", ")}]`;
}

function formatRange(begin: number, length: number, whole: number): string {
  return length === whole ? ":" : `${begin}:${begin + length}`;
}

/** A run of a block as `x`, `x[2]` or `x[1, 2:5]`, with the shape that this notation gives it. */
function formatRun(block: Block, first: number, size: number): [text: string, shape: Shape] {
  const { name, shape } = block;
  if (size === sizeOf(shape)) return [name, shape];
  const strides = stridesOf(shape);
  const corner = indicesOf(first, shape);
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const length = size / strides[axis];
    if (first % strides[axis] !== 0 || !Number.isInteger(length) || corner[axis] + length > shape[axis]) continue;
    const range = length === shape[axis] ? [] : [formatRange(corner[axis], length, shape[axis])];
    return [`${name}[${[...corner.slice(0, axis), ...range].join(", ")}]`, [length, ...shape.slice(axis + 1)]];
  }
  return [`reshape(${name}, [-1])[${first}:${first + size}]`, [size]];
}

function formatLeaf({ operation, detail, shape, scope }: Term, anyShape: boolean): string {
  const blocks = (scope as Scope)[operation === "variable" ? "variables" : "parameters"];
  const offset = detail as number;
  if (shape.length === 0) return elementName(blocks, offset);
  const block = blockAt(blocks, offset);
  const [text, natural] = formatRun(block, offset - block.offset, sizeOf(shape));
  return anyShape || sameShape(natural, shape) ? text : `reshape(${text}, ${formatShape(shape)})`;
}

function atom(...pieces: Piece[]): Layout {
  return { binding: BINDING.atom, pieces };
}

function listed(terms: readonly Term[]): Piece[] {
  return terms.slice(0, PRINTED_OPERANDS).flatMap((term, k) => [k > 0 ? ", " : "", { term, binding: 0 }]);
}

function call(name: string, operands: readonly Term[], extra = ""): Layout {
  return atom(`${name}(`, ...listed(operands), extra && `, ${extra}`, ")");
}

function indexed(term: Term, indices: readonly (string | number)[]): Layout {
  return atom({ term, binding: BINDING.atom }, `[${indices.join(", ")}]`);
}

function power(base: Term, exponent: Piece): Layout {
  return { binding: BINDING.power, pieces: [{ term: base, binding: BINDING.atom }, "^", exponent] };
}

function infix(operation: Operation, operands: readonly Term[]): Layout {
  const [text, binding] = INFIX[operation] as [string, number];
  const pieces = operands.slice(0, PRINTED_OPERANDS).flatMap((term, k): Piece[] => {
    // A vector enters matMul as a matrix of one row or column.
    const anyShape = operation === "matMul" && term.shape[k] === 1;
    return k === 0 ? [{ term, binding, anyShape }] : [text, { term, binding: binding + 1, anyShape }];
  });
  return { binding, pieces };
}

function linear({ rowStart, column, value }: CompressedRows, scope: Scope): Layout {
  const pieces: string[] = [];
  for (let k = rowStart[0]; k < rowStart[1] && pieces.length < PRINTED_OPERANDS; k++) {
    const [plus, minus] = pieces.length === 0 ? ["", "-"] : [" + ", " - "];
    const factor = Math.abs(value[k]) === 1 ? "" : `${formatNumber(Math.abs(value[k]))}*`;
    pieces.push((value[k] < 0 ? minus : plus) + factor + elementName(scope.variables, column[k]));
  }
  if (pieces.length > 1) return { binding: BINDING.sum, pieces };
  return pieces.length === 0
    ? atom("0")
    : { binding: value[rowStart[0]] === 1 ? BINDING.atom : BINDING.product, pieces };
}

function reshaped(operand: Term, shape: Shape, anyShape: boolean): Layout {
  const toVector = operand.operation === "matMul" && operand.shape.includes(1) && shape.length < 2;
  if (anyShape || toVector) return layOut(operand, false);
  return call("reshape", [operand], formatShape(shape));
}

function reduced({ operation, shape, detail }: Term, operand: Term): Layout {
  if (shape.length === 0) return atom(`${operation}(`, { term: operand, binding: 0, anyShape: true }, ")");
  return call(operation, [operand], `${operation === "norm" ? "2, " : ""}${detail}`);
}

function layOut(term: Term, anyShape: boolean): Layout {
  const { operation, operands, shape, detail } = term;
  const [first] = operands;
  const indices = detail as Int32Array;
  switch (operation) {
    case "number":
      return {
        binding: (detail as number) < 0 ? BINDING.sign : BINDING.atom,
        pieces: [formatNumber(detail as number)],
      };
    case "constant":
      return atom(formatConstant(detail as Float64Array, anyShape ? [sizeOf(shape)] : shape));
    case "sparse":
      return atom(`sparse(${shape.join("×")})`);
    case "variable":
    case "parameter":
      return atom(formatLeaf(term, anyShape));
    case "linear":
      return linear(detail as CompressedRows, term.scope as Scope);
    case "neg":
      return { binding: BINDING.sign, pieces: ["-", { term: first, binding: BINDING.power }] };
    case "square":
      return power(first, "2");
    case "pow":
      return power(first, { term: operands[1], binding: BINDING.sign });
    case "sum":
    case "prod":
    case "min":
    case "max":
    case "norm":
    case "logSumExp":
      return reduced(term, first);
    case "cumsum":
      return call(operation, operands, detail === 0 ? "" : String(detail));
    case "transpose":
      return call(operation, operands, shape.length === 2 ? "" : formatConstant(indices, [indices.length]));
    case "reshape":
      return reshaped(first, shape, anyShape);
    case "slice":
      return indexed(
        first,
        shape.map((length, axis) => formatRange(indices[axis], length, first.shape[axis])),
      );
    case "gather":
      return call(operation, operands, formatConstant(indices, [indices.length - 1], 1) + axisSuffix(indices[0]));
    case "element":
      return indexed(first, indicesOf(detail as number, first.shape));
    case "concat":
      return atom("concat([", ...listed(operands), `]${axisSuffix(detail as number)})`);
    case "call":
      return call(nameOfCall(detail as Call), operands);
    case "stack":
      return atom("[", ...listed(operands), "]");
    default:
      return operation in INFIX ? infix(operation, operands) : call(operation, operands);
  }
}

function axisSuffix(axis: number): string {
  return axis === 0 ? "" : `, ${axis}`;
}

/** A term as a formula, cut short with "…" after `limit` characters. */
export function formatTerm(root: Term, limit = FULL_LENGTH): string {
  let text = "";
  let steps = 0;
  const pending: Piece[] = [{ term: root, binding: 0 }];
  for (let piece = pending.pop(); piece !== undefined && text.length <= limit; piece = pending.pop()) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    if (++steps % MAX_STEPS === 0) {
      text += "…";
      continue;
    }
    const { binding, pieces } = layOut(piece.term, piece.anyShape ?? false);
    const bracketed = binding < piece.binding ? ["(", ...pieces, ")"] : pieces;
    for (let k = bracketed.length - 1; k >= 0; k--) pending.push(bracketed[k]);
  }
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

/** A number with its noun, as in "1 row" and "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A term as a formula that fits inside a message. */
export function brief(term: Term): string {
  return formatTerm(term, BRIEF_LENGTH);
}

/** A term and its shape, for a message. */
export function withShape(term: Term): string {
  return `${brief(term)} (shape ${formatShape(term.shape)})`;
}

/** A node of a model's graph as a formula that fits inside a message. With `position`, just that element of it. */
export function formatNode(data: Scope & { readonly graph: Graph }, node: number, position?: number): string {
  const term = viewNode(data.graph, node, data);
  return brief(position === undefined ? term : elementView(term, position));
}

/** One element of a term, to be printed, with the index moved inwards: log(x[1] - 2), not log(x - 2)[1]. */
export function elementView(term: Term, position: number): Term {
  const { operation, shape, detail, scope } = term;
  if (shape.length === 0) return term;
  if (operation === "constant") return numberTerm((detail as Float64Array)[position]);
  if (operation === "variable" || operation === "parameter") {
    return leaf(operation, [], (detail as number) + position, scope);
  }
  if (!isElementwise(operation) && operation !== "addN")
    return { ...leaf("element", [], position, scope), operands: [term] };
  return {
    ...leaf(operation, [], 0, scope),
    get operands(): Term[] {
      return term.operands.map((operand) => elementView(operand, broadcastPosition(position, shape, operand.shape)));
    },
  };
}
