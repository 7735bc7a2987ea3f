// Each operation over a block of elements.
import { cos, exp, type int, log, pow, type Reals, sin } from "@softwall/portable";
import { scalarFunction } from "./scalar-function";

// The common operations have loops of their own, under negative codes. Any other goes by its code in the graph.
export const BLOCK_ADD = -1;
export const BLOCK_SUB = -2;
export const BLOCK_MUL = -3;
export const BLOCK_DIV = -4;
export const BLOCK_SCALE = -5;
export const BLOCK_NEG = -6;
export const BLOCK_SQUARE = -7;
export const BLOCK_SQRT = -8;
export const BLOCK_POW = -9;
export const BLOCK_EXP = -10;
export const BLOCK_LOG = -11;
export const BLOCK_SIN = -12;
export const BLOCK_COS = -13;

/** Sets r[to + i] from r[a + i], r[b + i] and r[c + i], for each i below `count`. */
export function applyToBlock(code: int, r: Reals, count: int, to: int, a: int, b: int, c: int): void {
  if (code === BLOCK_ADD) for (let i = 0; i < count; i++) r[to + i] = r[a + i] + r[b + i];
  else if (code === BLOCK_SUB) for (let i = 0; i < count; i++) r[to + i] = r[a + i] - r[b + i];
  else if (code === BLOCK_MUL) for (let i = 0; i < count; i++) r[to + i] = r[a + i] * r[b + i];
  else if (code === BLOCK_DIV) for (let i = 0; i < count; i++) r[to + i] = r[a + i] / r[b + i];
  else if (code === BLOCK_SCALE) for (let i = 0; i < count; i++) r[to + i] = r[a + i] === 0 ? 0.0 : r[a + i] * r[b + i];
  else if (code === BLOCK_NEG) for (let i = 0; i < count; i++) r[to + i] = -r[a + i];
  else if (code === BLOCK_SQUARE) for (let i = 0; i < count; i++) r[to + i] = r[a + i] * r[a + i];
  else applyFunction(code, r, count, to, a, b, c);
}

function applyFunction(code: int, r: Reals, count: int, to: int, a: int, b: int, c: int): void {
  if (code === BLOCK_SQRT) for (let i = 0; i < count; i++) r[to + i] = Math.sqrt(r[a + i]);
  else if (code === BLOCK_POW) for (let i = 0; i < count; i++) r[to + i] = pow(r[a + i], r[b + i]);
  else if (code === BLOCK_EXP) for (let i = 0; i < count; i++) r[to + i] = exp(r[a + i]);
  else if (code === BLOCK_LOG) for (let i = 0; i < count; i++) r[to + i] = log(r[a + i]);
  else if (code === BLOCK_SIN) for (let i = 0; i < count; i++) r[to + i] = sin(r[a + i]);
  else if (code === BLOCK_COS) for (let i = 0; i < count; i++) r[to + i] = cos(r[a + i]);
  else for (let i = 0; i < count; i++) r[to + i] = scalarFunction(code, r[a + i], r[b + i], r[c + i]);
}
