// Operations that rearrange or join tensors.
import type { Shape } from "../base/graph";
import { describeValue } from "../base/names";
import { withShape } from "../base/print";
import { readStrided, sameShape, sizeOf, stridesOf } from "../base/shape";
import { constantTerm, denseOf, leaf, type Term } from "../base/term";
import { checkResultSize, derive, resolveAxis } from "./derive";
import { transposeSparse } from "./sparse";

/** The elements of a leaf from `first` on, as a leaf of `shape`. Other terms have no such short cut. */
export function runOf(term: Term, first: number, shape: Shape): Term | undefined {
  const { operation, detail, scope } = term;
  if (operation === "variable" || operation === "parameter") {
    return leaf(operation, shape, (detail as number) + first, scope);
  }
  const dense = denseOf(term);
  return dense && constantTerm({ shape, values: dense.values.subarray(first, first + sizeOf(shape)) });
}

/** The same elements in a shape that is known to fit. */
export function reshaped(term: Term, shape: Shape): Term {
  if (sameShape(term.shape, shape)) return term;
  if (term.operation === "reshape") return reshaped(term.operands[0], shape);
  checkResultSize("reshape", term, shape);
  return runOf(term, 0, shape) ?? derive("reshape", [term], shape);
}

export function reshape(term: Term, shape: Shape): Term {
  const size = sizeOf(term.shape);
  if (Array.isArray(shape)) {
    const free = shape.indexOf(-1);
    const resolved = Array.from(shape, (length, axis) => (axis === free ? size / -sizeOf(shape) : length));
    const isWhole = resolved.every((length) => Number.isInteger(length) && length > 0);
    if (isWhole && sizeOf(resolved) === size) return reshaped(term, resolved);
  }
  throw new RangeError(
    `Cannot reshape ${withShape(term)} to ${describeValue(shape)}. ` +
      `Give an array of lengths whose product is ${size}. One of them may be -1.`,
  );
}

export function transpose(term: Term, permutation?: readonly number[]): Term {
  const rank = term.shape.length;
  const given = permutation ?? term.shape.map((_, axis) => rank - 1 - axis);
  const axes = Array.isArray(given) ? Array.from(given, (axis) => resolveAxis("transpose", term, axis)) : undefined;
  if (axes?.length !== rank || new Set(axes).size !== rank) {
    throw new RangeError(
      `Cannot transpose ${withShape(term)} by ${describeValue(given)}. List each of its ${rank} axes once.`,
    );
  }
  if (axes.every((axis, k) => axis === k)) return term;
  if (term.operation === "sparse") return transposeSparse(term);
  const shape = axes.map((axis) => term.shape[axis]);
  const dense = denseOf(term);
  if (!dense) return derive("transpose", [term], shape, Int32Array.from(axes));
  const strides = axes.map((axis) => stridesOf(term.shape)[axis]);
  return constantTerm({ shape, values: readStrided(dense.values, 0, strides, shape) });
}

export function concat(terms: readonly Term[], axis = 0): Term {
  // A scalar joins vectors as one more element.
  const parts = terms.map((term) => (term.shape.length === 0 ? reshaped(term, [1]) : term));
  const [first] = parts;
  const along = resolveAxis("concat", first, axis);
  let length = 0;
  for (const part of parts) {
    if (part.shape.length !== first.shape.length || part.shape.some((n, k) => k !== along && n !== first.shape[k])) {
      throw new RangeError(
        `Cannot concat ${withShape(first)} and ${withShape(part)} along axis ${along}. ` +
          "Make their shapes agree on every other axis.",
      );
    }
    length += part.shape[along];
  }
  return parts.length === 1 ? first : derive("concat", parts, first.shape.with(along, length), along);
}

export function stack(terms: readonly Term[], axis = 0): Term {
  const [first] = terms;
  const along = resolveAxis("stack", first, axis, first.shape.length + 1);
  const odd = terms.find((term) => !sameShape(term.shape, first.shape));
  if (odd) {
    throw new RangeError(
      `Cannot stack ${withShape(first)} and ${withShape(odd)}: the array is ragged. ` +
        "Give every item the same shape, or join them with concat.",
    );
  }
  const stacked = derive("stack", terms, [terms.length, ...first.shape]);
  const itemAxes = first.shape.map((_, k) => k + 1);
  return transpose(stacked, itemAxes.toSpliced(along, 0, 0));
}
