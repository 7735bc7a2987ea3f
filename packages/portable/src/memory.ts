// Numbers and arrays for portable code, as JavaScript has them. assembly/memory.ts is the same for WebAssembly.
//
// A portable/ folder is both TypeScript and AssemblyScript, so it keeps to what they share: no closures, no
// destructuring but `const { a, b } = c`, no array lengths, `0.0` for a real zero, no quotient or large product of `int`s without `real`, and no
// side effect in the target of `+=`, which AssemblyScript evaluates twice. Run build.ts after any change to it.

/** A 32-bit integer. */
export type int = number;
export type Bytes = Uint8Array;
export type Ints = Int32Array;
export type Reals = Float64Array;

/** A new array of zeros. */
export function bytes(length: int): Bytes {
  return new Uint8Array(length);
}

/** A new array of zeros. */
export function ints(length: int): Ints {
  return new Int32Array(length);
}

/** A new array of zeros. */
export function reals(length: int): Reals {
  return new Float64Array(length);
}

/** Returns a mark for `releaseWorkspace`. */
export function beginWorkspace(): int {
  return 0;
}

/** Ends the life of every array and object made since the mark. Here the collector sees to that. */
export function releaseWorkspace(_mark: int): void {}

export function real(value: int): number {
  return value;
}

/** Rounds toward zero. */
export function truncate(value: number): int {
  return value | 0;
}

export function lesser(a: int, b: int): int {
  return a < b ? a : b;
}

export function greater(a: int, b: int): int {
  return a > b ? a : b;
}

/** The low 32 bits of a product. */
export const wrappedProduct: (a: int, b: int) => int = Math.imul;

// JavaScript's own functions serve both forms, so that they give the same bits.
export const { cos, exp, log, pow, sin } = Math;

const BITS = new DataView(new ArrayBuffer(8));

/** The double with these halves as its bits. */
export function realFromBits(high: int, low: int): number {
  BITS.setInt32(0, high);
  BITS.setInt32(4, low);
  return BITS.getFloat64(0);
}
