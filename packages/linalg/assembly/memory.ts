// Numbers and arrays for portable code, in WebAssembly: the counterpart of src/portable/memory.ts.
//
// An array is a bare address, with no length and no checks. Nothing is ever freed: each job has an instance of its own,
// whose whole memory the JavaScript collector reclaims. New memory is therefore always zero.

export type int = i32;

/** Throws in JavaScript. */
@external("host", "outOfMemory")
declare function outOfMemory(): void;

const PAGE_BITS = 16;
const ALIGNMENT: u64 = 16;
/** A vector load at the last entry of an array reads past it. */
const SLACK: u64 = 16;

let top: u64 = 0;

/** Takes zeroed memory. It grows by doubling where it can, as pages cost nothing until they are touched. */
export function allocate(bytes: u64): usize {
  const address = (max<u64>(top, __heap_base) + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  const missing = <i32>((address + bytes + SLACK) >> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size())) < 0 && memory.grow(missing) < 0) outOfMemory();
  top = address + bytes;
  return <usize>address;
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

export type Ints = Numbers<i32>;
export type Reals = Numbers<f64>;

export function ints(length: int): Ints {
  return changetype<Ints>(allocate(<u64>(<u32>length) << 2));
}

export function reals(length: int): Reals {
  return changetype<Reals>(allocate(<u64>(<u32>length) << 3));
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
