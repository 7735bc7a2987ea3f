// Products of vectors and matrices. A graph multiplies only matrices, so a vector becomes a row or a column.
import { withShape } from "../base/print";
import { SCALAR } from "../base/shape";
import type { Term } from "../base/term";
import { derive } from "./derive";
import { elementwise } from "./elementwise";
import { toFactor } from "./operand";
import { densify } from "./sparse";
import { reshaped } from "./structure";

function checkFactors(operation: string, left: Term, right: Term): void {
  const refuse = (remedy: string): never => {
    throw new RangeError(`Cannot multiply ${withShape(left)} by ${withShape(right)} in ${operation}. ${remedy}`);
  };
  const ranks = [left.shape.length, right.shape.length];
  if (ranks.includes(0)) refuse("To multiply by a scalar, write mul.");
  if (ranks.some((rank) => rank > 2)) refuse("Each must be a vector or a matrix. For batches, write matMul.");
  if (left.shape.at(-1) !== right.shape[0]) {
    refuse(`The inner lengths ${left.shape.at(-1)} and ${right.shape[0]} must be equal: transpose or slice one.`);
  }
}

export function product(operation: string, a: unknown, b: unknown): Term {
  return productOf(operation, toFactor(a, operation, b), toFactor(b, operation, a));
}

export function productOf(operation: string, left: Term, right: Term): Term {
  checkFactors(operation, left, right);
  const shape = [...left.shape.slice(0, -1), ...right.shape.slice(1)];
  if (shape.length === 0) return derive("sum", [elementwise("mul", left, right)], SCALAR, 0);
  const rows = left.shape.length === 1 ? reshaped(left, [1, left.shape[0]]) : left;
  const columns = right.shape.length === 1 ? reshaped(right, [right.shape[0], 1]) : right;
  const factors = [rows, rows.operation === "sparse" ? densify(columns) : columns];
  return reshaped(derive("matMul", factors, [rows.shape[0], columns.shape[1]]), shape);
}
