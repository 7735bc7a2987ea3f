// Each operation over a block of elements. Functions this small are optimised at once, and all models share them.
import { SCALAR_RULES, type ScalarOperation } from "./formula";

/** Sets r[to + i] from r[a + i], r[b + i] and r[c + i], for each i below `count`. */
export type BlockOperation = (r: Float64Array, count: number, to: number, a: number, b: number, c: number) => void;

/** The common operations, written out so that no number is boxed on its way through a call. */
const BLOCK_OPERATIONS: Partial<Record<ScalarOperation, BlockOperation>> = {
  add(r, count, to, a, b) {
    for (let i = 0; i < count; i++) r[to + i] = r[a + i] + r[b + i];
  },
  sub(r, count, to, a, b) {
    for (let i = 0; i < count; i++) r[to + i] = r[a + i] - r[b + i];
  },
  mul(r, count, to, a, b) {
    for (let i = 0; i < count; i++) r[to + i] = r[a + i] * r[b + i];
  },
  div(r, count, to, a, b) {
    for (let i = 0; i < count; i++) r[to + i] = r[a + i] / r[b + i];
  },
  scale(r, count, to, a, b) {
    for (let i = 0; i < count; i++) r[to + i] = r[a + i] === 0 ? 0 : r[a + i] * r[b + i];
  },
  pow(r, count, to, a, b) {
    for (let i = 0; i < count; i++) r[to + i] = r[a + i] ** r[b + i];
  },
  neg(r, count, to, a) {
    for (let i = 0; i < count; i++) r[to + i] = -r[a + i];
  },
  square(r, count, to, a) {
    for (let i = 0; i < count; i++) r[to + i] = r[a + i] * r[a + i];
  },
  sqrt(r, count, to, a) {
    for (let i = 0; i < count; i++) r[to + i] = Math.sqrt(r[a + i]);
  },
  exp(r, count, to, a) {
    for (let i = 0; i < count; i++) r[to + i] = Math.exp(r[a + i]);
  },
  log(r, count, to, a) {
    for (let i = 0; i < count; i++) r[to + i] = Math.log(r[a + i]);
  },
  sin(r, count, to, a) {
    for (let i = 0; i < count; i++) r[to + i] = Math.sin(r[a + i]);
  },
  cos(r, count, to, a) {
    for (let i = 0; i < count; i++) r[to + i] = Math.cos(r[a + i]);
  },
};

export function blockOperation(operation: ScalarOperation): BlockOperation {
  const { value } = SCALAR_RULES[operation];
  BLOCK_OPERATIONS[operation] ??= (r, count, to, a, b, c) => {
    for (let i = 0; i < count; i++) r[to + i] = value(r[a + i], r[b + i], r[c + i]);
  };
  return BLOCK_OPERATIONS[operation];
}
