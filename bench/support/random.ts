// Seeded random numbers, so that every run times the same data.

/** Uniform on [−1, 1), from a Weyl sequence passed through MurmurHash3's finaliser. */
export function uniform(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) / 2 ** 31;
  };
}

export function randomVector(length: number, seed: number): Float64Array {
  const next = uniform(seed);
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = next();
  return values;
}
