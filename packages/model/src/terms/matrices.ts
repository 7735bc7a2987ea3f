// Products of batches of matrices, the outer product and the trace.
import { withShape } from "../base/print";
import { broadcastShapes } from "../base/shape";
import type { Term } from "../base/term";
import { derive } from "./derive";
import { elementwise } from "./elementwise";
import { gather } from "./indexing";
import { toFactor, toTerm } from "./operand";
import { productOf } from "./products";
import { reshape, reshaped, transpose } from "./structure";

/** Each matrix of a batch, transposed. */
function flipped(term: Term): Term {
  const axes = [...term.shape.keys()];
  return transpose(term, [...axes.slice(0, -2), ...axes.slice(-2).reverse()]);
}

function sumAlong(term: Term, axis: number): Term {
  return derive("sum", [term], term.shape.toSpliced(axis, 1), axis);
}

/** A batch times one matrix or vector is a single product, which keeps a sparse factor sparse and a dense one fast. */
function timesShared(batch: Term, shared: Term): Term {
  const rows = reshape(batch, [-1, shared.shape[0]]);
  return reshaped(productOf("matMul", rows, shared), [...batch.shape.slice(0, -1), ...shared.shape.slice(1)]);
}

function batchProduct(left: Term, right: Term): Term {
  const refuse = (remedy: string): never => {
    throw new RangeError(`Cannot multiply ${withShape(left)} by ${withShape(right)} in matMul. ${remedy}`);
  };
  const inner = [left.shape.at(-1), right.shape.at(-2) ?? right.shape[0]];
  if (inner[0] !== inner[1]) refuse(`The inner lengths ${inner.join(" and ")} must be equal: transpose or slice one.`);
  if (right.shape.length <= 2) return timesShared(left, right);
  if (left.shape.length === 1) return timesShared(flipped(right), left);
  if (left.shape.length === 2) return flipped(timesShared(flipped(right), flipped(left)));
  if (!broadcastShapes(left.shape.slice(0, -2), right.shape.slice(0, -2))) {
    refuse("The lengths before the last two are batches, which must be equal or 1.");
  }
  const [rows, columns] = [reshaped(left, [...left.shape, 1]), reshaped(right, right.shape.toSpliced(-2, 0, 1))];
  const products = elementwise("mul", rows, columns);
  return sumAlong(products, products.shape.length - 2);
}

export function matMul(a: unknown, b: unknown, transposeA = false, transposeB = false): Term {
  const [first, second] = [toFactor(a, "matMul", b), toFactor(b, "matMul", a)];
  const left = transposeA ? flipped(first) : first;
  const right = transposeB ? flipped(second) : second;
  const ranks = [left.shape.length, right.shape.length];
  return Math.max(...ranks) > 2 && !ranks.includes(0) ? batchProduct(left, right) : productOf("matMul", left, right);
}

export function outerProduct(a: unknown, b: unknown): Term {
  const [left, right] = [toTerm(a, "outerProduct", b), toTerm(b, "outerProduct", a)];
  if (left.shape.length !== 1 || right.shape.length !== 1) {
    throw new RangeError(
      `outerProduct takes two vectors, but got ${withShape(left)} and ${withShape(right)}. Flatten them with reshape([-1]).`,
    );
  }
  return elementwise("mul", reshaped(left, [left.shape[0], 1]), right);
}

export function trace(x: unknown): Term {
  const term = toTerm(x, "trace");
  const [rows, columns] = term.shape.slice(-2);
  if (columns === undefined || rows !== columns) {
    throw new RangeError(`Cannot take the trace of ${withShape(term)}. Give a square matrix, or a batch of them.`);
  }
  const batch = term.shape.slice(0, -2);
  const diagonal = new Int32Array(rows).map((_, k) => k * (rows + 1));
  return sumAlong(gather(reshaped(term, [...batch, rows * rows]), diagonal, -1), batch.length);
}
