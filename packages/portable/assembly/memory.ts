// Numbers and arrays for portable code, in WebAssembly: the counterpart of src/memory.ts.
//
// An array is a bare address, with no checks, on a stack. Each job has an instance of its own, whose
// whole memory the JavaScript collector reclaims. The first touch of a page costs as much as thousands of operations,
// which is why workspace is released for reuse.

export type int = i32;

/** Throws in JavaScript. */
@external("host", "outOfMemory")
declare function outOfMemory(): void;

@external("Math", "cos")
export declare function cos(value: f64): f64;
@external("Math", "exp")
export declare function exp(value: f64): f64;
@external("Math", "log")
export declare function log(value: f64): f64;
@external("Math", "pow")
export declare function pow(value: f64, exponent: f64): f64;
@external("Math", "sin")
export declare function sin(value: f64): f64;

const PAGE_BITS = 16;
const ALIGNMENT: u64 = 16;
/** A vector load at the last entry of an array reads past it. */
const SLACK: u64 = 16;

/** Bytes from the start of the heap: those in use, and those that have ever been. */
let used: u64 = 0;
let touched: u64 = 0;

/** Takes zeroed memory. It grows by doubling where it can, as pages cost nothing until they are touched. */
export function allocate(bytes: u64): usize {
  const address = aligned(__heap_base) + used;
  const missing = <i32>((address + bytes + SLACK) >> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size())) < 0 && memory.grow(missing) < 0) outOfMemory();
  if (touched > used) memory.fill(<usize>address, 0, <usize>min(bytes, touched - used));
  used += aligned(bytes);
  touched = max(touched, used);
  return <usize>address;
}

function aligned(bytes: u64): u64 {
  return (bytes + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
}

export function beginWorkspace(): int {
  return <int>used;
}

export function releaseWorkspace(mark: int): void {
  used = <u64>(<u32>mark);
}

@final @unmanaged
export class Numbers<T> {
  @inline address(index: int): usize {
    return changetype<usize>(this) + (<usize>index << alignof<T>());
  }

  @inline @operator("[]") get(index: int): T {
    return load<T>(this.address(index));
  }

  @inline @operator("[]=") set(index: int, value: T): void {
    store<T>(this.address(index), value);
  }
}

/** Bytes are read and written as `int`s, as JavaScript's are. */
@final @unmanaged
export class Bytes {
  @inline @operator("[]") get(index: int): int {
    return load<u8>(changetype<usize>(this) + <usize>index);
  }

  @inline @operator("[]=") set(index: int, value: int): void {
    store<u8>(changetype<usize>(this) + <usize>index, value);
  }
}

export type Ints = Numbers<i32>;
export type Reals = Numbers<f64>;

export function bytes(length: int): Bytes {
  return changetype<Bytes>(allocateArray(length, 0));
}

/** An array's length is kept before it, for JavaScript's view of it. */
function allocateArray(length: int, itemBits: int): usize {
  const address = allocate(ALIGNMENT + (<u64>(<u32>length) << itemBits)) + <usize>ALIGNMENT;
  store<int>(address - sizeof<int>(), length);
  return address;
}

export function lengthOf(address: usize): int {
  return load<int>(address - sizeof<int>());
}

export function ints(length: int): Ints {
  return changetype<Ints>(allocateArray(length, alignof<i32>()));
}

export function reals(length: int): Reals {
  return changetype<Reals>(allocateArray(length, alignof<f64>()));
}

@inline export function real(value: int): f64 {
  return <f64>value;
}

@inline export function truncate(value: f64): int {
  return <int>value;
}

@inline export function lesser(a: int, b: int): int {
  return min(a, b);
}

@inline export function greater(a: int, b: int): int {
  return max(a, b);
}

@inline export function wrappedProduct(a: int, b: int): int {
  return a * b;
}

@inline export function realFromBits(high: int, low: int): f64 {
  return reinterpret<f64>((<u64>(<u32>high) << 32) | <u64>(<u32>low));
}
