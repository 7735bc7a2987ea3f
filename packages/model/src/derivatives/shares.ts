// The parts that an adjoint is gathered from, and their sum.
import type { Shape } from "../base/graph";
import { sameShape, sizeOf } from "../base/shape";
import { constantTerm, denseOf, numberTerm, type Term } from "../base/term";
import type { Builder } from "../operations";
import { derive } from "../terms/derive";
import { addAll, elementwise, expand } from "../terms/elementwise";
import { productOf } from "../terms/products";
import { compress } from "../terms/sparse";
import { concat, reshaped } from "../terms/structure";

/**
 * A part of a term's adjoint, in a shape that broadcasts to the term's. Where `guard` is 0 the term is not used, as in
 * a branch not taken. The part is 0 there, whatever `value` says, so that no NaN spreads from it.
 */
export interface Share {
  readonly value: Term;
  readonly guard?: Term;
}

/** A share of only some elements: it is flat, and its element k belongs at `positions[k]`. */
export interface Scattered extends Share {
  readonly positions?: Int32Array;
}

const numberOf = (term?: Term): number | undefined =>
  term?.operation === "number" ? (term.detail as number) : undefined;

/** Makes elementwise terms, and leaves out what numbers among the operands settle. A result may have lost its axes. */
export const TERMS: Builder<Term> = {
  constant: numberTerm,
  apply(operation, first, second, third) {
    const [a, b] = [numberOf(first), numberOf(second)];
    if ((operation === "mul" || operation === "pow") && b === 1) return first;
    if (operation === "mul" && a === 1) return second as Term;
    if (operation === "where" && a !== undefined) return (a === 0 ? third : second) as Term;
    if (operation === "logicalAnd" && (a === 0 || b === 0)) return numberTerm(0);
    return elementwise(operation, ...[first, second, third].filter((operand) => operand !== undefined));
  },
};

/** Whether a share is known to be 0 everywhere. */
export function isVoid({ guard }: Share): boolean {
  return (guard && denseOf(guard)?.values.every((value) => value === 0)) ?? false;
}

/** A share's true value. */
export function masked({ value, guard }: Share): Term {
  return guard && guard !== value ? TERMS.apply("where", guard, value, numberTerm(0)) : value;
}

/** Carries a share of a term of `shape` through a map that only moves and adds elements. */
export function carried(share: Share, shape: Shape, map: (term: Term) => Term): Share {
  const { guard } = share;
  return { value: map(expand(masked(share), shape)), guard: guard?.shape.length ? map(expand(guard, shape)) : guard };
}

/** Undoes a broadcast, by adding up the copies. */
export function unbroadcast(share: Share, from: Shape, to: Shape): Share {
  if (sameShape(from, to)) return share;
  const added = from.length - to.length;
  const sumAlong = (term: Term, length: number, axis: number): Term =>
    length === (to[axis - added] ?? 1) ? term : derive("sum", [term], term.shape.toSpliced(axis, 1), axis);
  return carried(share, from, (term) => reshaped(from.reduceRight(sumAlong, term), to));
}

/** Flat terms added into zeros of `shape` by one sparse product, or reading n elements one by one would cost n². */
function scatter(terms: readonly Term[], positions: Int32Array, shape: Shape): Term {
  const [size, joined] = [sizeOf(shape), concat(terms)];
  if (positions.length === size && positions.every((position, k) => position === k)) return reshaped(joined, shape);
  const dense = terms.map(denseOf);
  if (dense.includes(undefined)) {
    const matrix = compress(
      [size, positions.length],
      positions,
      positions.map((_, k) => k),
      new Float64Array(positions.length).fill(1),
    );
    return reshaped(productOf("matMul", matrix, joined), shape);
  }
  const values = new Float64Array(size);
  let next = 0;
  for (const part of dense) for (const value of part?.values ?? []) values[positions[next++]] += value;
  return constantTerm({ shape, values });
}

/** The sum of what `read` gives for each share. */
function sumOver(shares: readonly Scattered[], shape: Shape, read: (share: Share) => Term): Term {
  const terms = shares.filter(({ positions }) => !positions).map(read);
  const parts = shares.flatMap((share) => (share.positions ? [{ share, positions: share.positions }] : []));
  if (parts.length > 0) {
    const all = new Int32Array(parts.reduce((count, { positions }) => count + positions.length, 0));
    for (let k = 0, first = 0; k < parts.length; first += parts[k++].positions.length)
      all.set(parts[k].positions, first);
    terms.push(
      scatter(
        parts.map(({ share, positions }) => expand(read(share), [positions.length])),
        all,
        shape,
      ),
    );
  }
  return terms.length === 2 ? elementwise("add", terms[0], terms[1]) : addAll(terms);
}

/** The adjoint that shares make together, for a term of `shape`. An element is used if any share uses it. */
export function total(shares: readonly Scattered[], shape: Shape): Share {
  if (shares.length === 1 && !shares[0].positions) return shares[0];
  const value = sumOver(shares, shape, masked);
  if (shares.some(({ guard, positions }) => !guard && !positions)) return { value };
  const guard = sumOver(shares, shape, (share) => share.guard ?? numberTerm(1));
  return denseOf(guard)?.values.every((count) => count > 0) ? { value } : { value, guard };
}
