// Evenly spread points in the unit cube: Sobol's sequence with Owen's scrambling, in any number of dimensions.

const BITS = 32;

/** A primitive polynomial over GF(2), a bit for each coefficient, and its first direction numbers (Joe and Kuo, 2008). */
const POLYNOMIALS: readonly (readonly [number, readonly number[]])[] = [
  [0b11, [1]],
  [0b111, [1, 3]],
  [0b1011, [1, 3, 1]],
  [0b1101, [1, 1, 1]],
  [0b10011, [1, 1, 3, 3]],
  [0b11001, [1, 3, 5, 13]],
  [0b100101, [1, 1, 5, 5, 17]],
];

/** The dimensions that come from one Sobol sequence. The first, van der Corput's, needs no polynomial. */
const GROUP = POLYNOMIALS.length + 1;

/** v_k = a_1·v_(k−1) ⊕ … ⊕ a_s·v_(k−s) ⊕ v_(k−s)/2^s, as binary fractions. */
function directionsOf(dimension: number): Uint32Array {
  const directions = new Uint32Array(BITS);
  if (dimension === 0) return directions.map((_, k) => 1 << (BITS - 1 - k));
  const [polynomial, first] = POLYNOMIALS[dimension - 1];
  const degree = first.length;
  for (let k = 0; k < BITS; k++) {
    directions[k] = k < degree ? first[k] << (BITS - 1 - k) : directions[k - degree] >>> degree;
    for (let back = 1; k >= degree && back <= degree; back++) {
      if ((polynomial >> (degree - back)) & 1) directions[k] ^= directions[k - back];
    }
  }
  return directions;
}

/** 32 bits with no pattern, fixed by `key` and `value`. */
function hash(key: number, value: number): number {
  let bits = key ^ Math.imul(value + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Flips each bit by a coin that depends on the bits above it, so that intervals of length 2^−k only change places. */
function scramble(bits: number, key: number): number {
  let flips = 0;
  for (let place = BITS - 1, prefix = 1; place >= 0; place--) {
    flips |= (hash(key, prefix) & 1) << place;
    prefix = 2 * prefix + ((bits >>> place) & 1);
  }
  return (bits ^ flips) >>> 0;
}

function sobol(directions: Uint32Array, index: number): number {
  let bits = 0;
  for (let rest = index, k = 0; rest !== 0; rest >>>= 1, k++) if (rest & 1) bits ^= directions[k];
  return bits;
}

/**
 * The points of a seeded sequence, by index. Each group of dimensions takes Sobol's points in an order of its own
 * (Burley, 2020). So groups are uncorrelated, and the first 2^k points fall one in each 2^−k of every axis.
 */
export function sobolSequence(dimensions: number, seed: number): (index: number) => Float64Array {
  const directions = Array.from({ length: GROUP }, (_, dimension) => directionsOf(dimension));
  const key = hash(hash(0, seed), Math.floor(seed / 2 ** BITS));
  return (index) => {
    const point = new Float64Array(dimensions);
    for (let i = 0, shuffled = 0; i < dimensions; i++) {
      if (i % GROUP === 0) shuffled = scramble(index, hash(key, 2 * i));
      point[i] = (scramble(sobol(directions[i % GROUP], shuffled), hash(key, 2 * i + 1)) + 0.5) / 2 ** BITS;
    }
    return point;
  };
}
