// The dense kernels in f64x2 SIMD. src/portable/kernels.ts defines what each computes; this file is about speed.
//
// WebAssembly has two-lane vectors, no fused multiply-add, and on x86-64 sixteen registers. A processor can start more
// multiplications and additions a cycle than loads, so each kernel uses what it loads several times, and keeps enough
// independent sums to hide an addition's latency. The order of the sums is fixed, and so are the bits of the results.
import { int, Reals } from "@softwall/portable";

/** The side of the block of C that stays in registers: 8 for its sums, 2 for A, and the rest for B and the products. */
const TILE: int = 4;
/** The rows of A that are packed at once: at the greatest depth they fill half of a 256 KB second-level cache. */
const BLOCK: int = 256;
export const MARGIN: int = TILE - 1;
export const MAX_DEPTH: int = 64;

const packedA = memory.data(8 * BLOCK * MAX_DEPTH, 64);
const packedB = memory.data(8 * TILE * MAX_DEPTH, 64);

export function clear(x: Reals, at: int, length: int): void {
  let p = x.address(at);
  for (const end = p + bytes(length & ~1); p < end; p += 16) v128.store(p, f64x2.splat(0));
  if (length & 1) store<f64>(p, 0);
}

export function copyScaled(y: Reals, yAt: int, x: Reals, xAt: int, length: int, scale: f64): void {
  const scales = f64x2.splat(scale);
  let to = y.address(yAt);
  let from = x.address(xAt);
  for (const end = to + bytes(length & ~1); to < end; to += 16, from += 16) {
    v128.store(to, f64x2.mul(scales, v128.load(from)));
  }
  if (length & 1) store<f64>(to, scale * load<f64>(from));
}

export function largestMagnitude(x: Reals, at: int, length: int): f64 {
  let largest = f64x2.splat(0);
  let p = x.address(at);
  for (const end = p + bytes(length & ~1); p < end; p += 16) largest = f64x2.pmax(largest, f64x2.abs(v128.load(p)));
  if (length & 1) largest = f64x2.pmax(largest, f64x2.abs(v128.load64_splat(p)));
  return f64x2.extract_lane(f64x2.pmax(largest, v128.shuffle<f64>(largest, largest, 1, 0)), 0);
}

/** Four columns a pass, so that y is loaded and stored a quarter as often. */
export function subtractProduct(
  y: Reals, yAt: int,
  a: Reals, aAt: int, stride: int,
  x: Reals, xAt: int, xStep: int,
  rows: int, columns: int,
): void {
  const step = bytes(stride);
  const end = y.address(yAt + (rows & ~1));
  let j = 0;
  for (; j + 4 <= columns; j += 4) {
    const x0 = f64x2.splat(x[xAt + j * xStep]);
    const x1 = f64x2.splat(x[xAt + (j + 1) * xStep]);
    const x2 = f64x2.splat(x[xAt + (j + 2) * xStep]);
    const x3 = f64x2.splat(x[xAt + (j + 3) * xStep]);
    let to = y.address(yAt);
    let p = a.address(aAt + j * stride);
    for (; to < end; to += 16, p += 16) subtractPair(to, combine(p, step, x0, x1, x2, x3));
    if (rows & 1) subtractOne(to, combine(p, step, x0, x1, x2, x3));
  }
  for (; j < columns; j++) {
    const scale = f64x2.splat(x[xAt + j * xStep]);
    let to = y.address(yAt);
    let p = a.address(aAt + j * stride);
    for (; to < end; to += 16, p += 16) subtractPair(to, f64x2.mul(v128.load(p), scale));
    if (rows & 1) subtractOne(to, f64x2.mul(v128.load64_zero(p), scale));
  }
}

/** Four columns a pass, which share each load of x and give four independent sums. */
export function subtractTransposedProduct(
  y: Reals, yAt: int,
  a: Reals, aAt: int, stride: int,
  x: Reals, xAt: int,
  rows: int, columns: int,
): void {
  const step = bytes(stride);
  const end = x.address(xAt + (rows & ~1));
  let j = 0;
  for (; j + 4 <= columns; j += 4) {
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    let p = a.address(aAt + j * stride);
    for (let from = x.address(xAt); from < end; from += 16, p += 16) {
      const pair = v128.load(from);
      s0 = multiplyAdd(s0, v128.load(p), pair);
      s1 = multiplyAdd(s1, v128.load(p + step), pair);
      s2 = multiplyAdd(s2, v128.load(p + 2 * step), pair);
      s3 = multiplyAdd(s3, v128.load(p + 3 * step), pair);
    }
    if (rows & 1) {
      const last = v128.load64_zero(end);
      s0 = multiplyAdd(s0, v128.load64_zero(p), last);
      s1 = multiplyAdd(s1, v128.load64_zero(p + step), last);
      s2 = multiplyAdd(s2, v128.load64_zero(p + 2 * step), last);
      s3 = multiplyAdd(s3, v128.load64_zero(p + 3 * step), last);
    }
    subtractPair(y.address(yAt + j), laneSums(s0, s1));
    subtractPair(y.address(yAt + j + 2), laneSums(s2, s3));
  }
  for (; j < columns; j++) {
    let sum = f64x2.splat(0);
    let p = a.address(aAt + j * stride);
    for (let from = x.address(xAt); from < end; from += 16, p += 16) {
      sum = multiplyAdd(sum, v128.load(p), v128.load(from));
    }
    if (rows & 1) sum = multiplyAdd(sum, v128.load64_zero(p), v128.load64_zero(end));
    subtractOne(y.address(yAt + j), laneSums(sum, sum));
  }
}

/**
 * Goto's scheme: a block of A is packed once, and swept by each packed strip of B. Tiles at the edges and on the
 * diagonal are computed whole, into the margin and the upper triangle, so there is no code for ragged ones.
 */
export function subtractLowerProduct(
  c: Reals, cAt: int, cStride: int,
  a: Reals, aAt: int,
  b: Reals, bAt: int, stride: int,
  size: int, depth: int,
): void {
  for (let top = 0; top < size; top += BLOCK) {
    const bottom = min(top + BLOCK, size);
    for (let i = top; i < bottom; i += TILE) {
      pack(packedA + bytes((i - top) * depth), a.address(aAt + i), stride, depth);
    }
    for (let j = 0; j < bottom; j += TILE) {
      const i = max(top, j);
      pack(packedB, b.address(bAt + j), stride, depth);
      const firstTile = packedA + bytes((i - top) * depth);
      subtractTiles(c.address(cAt + j * cStride + i), bytes(cStride), firstTile, bottom - i, depth);
    }
  }
}

/** Copies four rows, so that the innermost loop reads consecutive addresses whatever the stride. */
function pack(to: usize, from: usize, stride: int, depth: int): void {
  for (const end = to + bytes(TILE * depth); to < end; to += 32, from += bytes(stride)) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
  }
}

/** Updates four columns of C, a 4×4 tile at a time. Each step of the inner loop does 32 operations on 6 loads. */
function subtractTiles(c: usize, step: usize, a: usize, rows: int, depth: int): void {
  const first = packedB;
  const end = first + bytes(TILE * depth);
  for (let i = 0; i < rows; i += TILE, c += 32) {
    let upper0 = f64x2.splat(0), upper1 = upper0, upper2 = upper0, upper3 = upper0;
    let lower0 = upper0, lower1 = upper0, lower2 = upper0, lower3 = upper0;
    let b = first;
    do {
      const upper = v128.load(a);
      const lower = v128.load(a, 16);
      let scale = v128.load64_splat(b);
      upper0 = multiplyAdd(upper0, upper, scale);
      lower0 = multiplyAdd(lower0, lower, scale);
      scale = v128.load64_splat(b, 8);
      upper1 = multiplyAdd(upper1, upper, scale);
      lower1 = multiplyAdd(lower1, lower, scale);
      scale = v128.load64_splat(b, 16);
      upper2 = multiplyAdd(upper2, upper, scale);
      lower2 = multiplyAdd(lower2, lower, scale);
      scale = v128.load64_splat(b, 24);
      upper3 = multiplyAdd(upper3, upper, scale);
      lower3 = multiplyAdd(lower3, lower, scale);
      a += 32;
      b += 32;
    } while (b < end);
    subtractFour(c, upper0, lower0);
    subtractFour(c + step, upper1, lower1);
    subtractFour(c + 2 * step, upper2, lower2);
    subtractFour(c + 3 * step, upper3, lower3);
  }
}

@inline function bytes(length: int): usize {
  return <usize>length << 3;
}

@inline function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Two rows of four columns, times four scales. */
@inline function combine(p: usize, step: usize, x0: v128, x1: v128, x2: v128, x3: v128): v128 {
  return f64x2.add(
    multiplyAdd(f64x2.mul(v128.load(p), x0), v128.load(p + step), x1),
    multiplyAdd(f64x2.mul(v128.load(p + 2 * step), x2), v128.load(p + 3 * step), x3),
  );
}

/** (a₀ + a₁, b₀ + b₁) */
@inline function laneSums(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

@inline function subtractOne(at: usize, pair: v128): void {
  store<f64>(at, load<f64>(at) - f64x2.extract_lane(pair, 0));
}

@inline function subtractPair(at: usize, pair: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), pair));
}

@inline function subtractFour(at: usize, upper: v128, lower: v128): void {
  subtractPair(at, upper);
  subtractPair(at + 16, lower);
}
