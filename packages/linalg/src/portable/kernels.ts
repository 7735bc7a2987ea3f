// The dense kernels as plain loops: the fallback, and the reference for assembly/kernels.ts, which replaces this file
// in WebAssembly. A vector is an array and a position in it. A matrix also has a stride: entry (i, j) is at
// `at + j * stride + i`.
import type { int, Reals } from "@softwall/portable";

/** How many rows and columns beyond a matrix `subtractLowerProduct` may read and overwrite. */
export const MARGIN: int = 3;
/** The most columns that the factors of `subtractLowerProduct` may have. */
export const MAX_DEPTH: int = 64;

export function clear(x: Reals, at: int, length: int): void {
  for (let i = 0; i < length; i++) x[at + i] = 0;
}

/** y = scale·x */
export function copyScaled(y: Reals, yAt: int, x: Reals, xAt: int, length: int, scale: number): void {
  for (let i = 0; i < length; i++) y[yAt + i] = scale * x[xAt + i];
}

/** max |xᵢ|, passing over NaN. */
export function largestMagnitude(x: Reals, at: int, length: int): number {
  let largest = 0;
  for (let i = 0; i < length; i++) if (Math.abs(x[at + i]) > largest) largest = Math.abs(x[at + i]);
  return largest;
}

/** y −= Ax, where the entries of x lie `xStep` apart. */
// biome-ignore format: one operand a line
export function subtractProduct(
  y: Reals, yAt: int,
  a: Reals, aAt: int, stride: int,
  x: Reals, xAt: int, xStep: int,
  rows: int, columns: int,
): void {
  for (let j = 0; j < columns; j++) {
    const column = aAt + j * stride;
    const scale = x[xAt + j * xStep];
    for (let i = 0; i < rows; i++) y[yAt + i] -= a[column + i] * scale;
  }
}

/** y −= Aᵀx */
// biome-ignore format: one operand a line
export function subtractTransposedProduct(
  y: Reals, yAt: int,
  a: Reals, aAt: int, stride: int,
  x: Reals, xAt: int,
  rows: int, columns: int,
): void {
  for (let j = 0; j < columns; j++) {
    const column = aAt + j * stride;
    let sum = 0;
    for (let i = 0; i < rows; i++) sum += a[column + i] * x[xAt + i];
    y[yAt + j] -= sum;
  }
}

/** C −= ABᵀ on and below the diagonal, where A and B are size × depth. Entries above it may be overwritten. */
// biome-ignore format: one operand a line
export function subtractLowerProduct(
  c: Reals, cAt: int, cStride: int,
  a: Reals, aAt: int,
  b: Reals, bAt: int, stride: int,
  size: int, depth: int,
): void {
  for (let j = 0; j < size; j++) {
    subtractProduct(c, cAt + j * cStride + j, a, aAt + j, stride, b, bAt + j, stride, size - j, depth);
  }
}
