// Remembers what a function gave at each point, so that it is never called twice at one.

/** The numbers that are kept, 64 MB of them. Past that the oldest points are forgotten, which a solve has left far behind. */
const CAPACITY = 2 ** 23;
/** What an entry's objects take, in numbers. */
const OVERHEAD = 50;

interface Entry {
  readonly point: Float64Array;
  readonly result: Float64Array;
}

function hashOf(point: Float64Array): number {
  const words = new Int32Array(point.buffer, point.byteOffset, 2 * point.length);
  let hash = 0;
  for (let k = 0; k < words.length; k++) {
    hash = Math.imul(hash ^ words[k], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >> 1;
}

const sizeOf = ({ point, result }: Entry): number => point.length + result.length + OVERHEAD;

export class Memo {
  /** In order of age. */
  private readonly buckets = new Map<number, Entry[]>();
  private size = 0;

  /** The result of `compute` at `given`, which the caller must not change. `compute` gets a copy. */
  at(given: Float64Array, compute: (point: Float64Array) => Float64Array): Float64Array {
    // Adding zero turns −0 into 0.
    const point = given.map((value) => value + 0);
    const hash = hashOf(point);
    const known = this.buckets.get(hash)?.find((entry) => entry.point.every((value, k) => value === point[k]));
    if (known) return known.result;
    const entry = { point, result: compute(point.slice()) };
    this.buckets.set(hash, [...(this.buckets.get(hash) ?? []), entry]);
    this.size += sizeOf(entry);
    if (this.size > CAPACITY) this.forgetOlderHalf(hash);
    return entry.result;
  }

  clear(): void {
    this.buckets.clear();
    this.size = 0;
  }

  private forgetOlderHalf(newest: number): void {
    for (const [hash, entries] of this.buckets) {
      if (this.size <= CAPACITY / 2 || hash === newest) return;
      this.buckets.delete(hash);
      for (const entry of entries) this.size -= sizeOf(entry);
    }
  }
}
