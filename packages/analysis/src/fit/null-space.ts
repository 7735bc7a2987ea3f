// The directions that keep to some linear constraints, by sparse elimination. A fit of a differential equation has
// thousands of variables and rows, and leaves only a few directions.

/** Nonzero entries by position. */
export type SparseVector = Map<number, number>;

/** A sum below this share of its terms is their rounding. */
const CANCELLED = 1e-11;
/** A pivot may be this much smaller than the largest entry of its row, if it causes less fill. */
const PIVOT_THRESHOLD = 0.1;

/** Σ weights[i]·vectors[i]. Entries that cancel are left out. */
export function combine(weights: Iterable<[number, number]>, vectors: readonly SparseVector[]): SparseVector {
  const sums: SparseVector = new Map();
  const sizes: SparseVector = new Map();
  for (const [i, weight] of weights) {
    for (const [k, value] of vectors[i]) {
      sums.set(k, (sums.get(k) ?? 0) + weight * value);
      sizes.set(k, (sizes.get(k) ?? 0) + Math.abs(weight * value));
    }
  }
  for (const [k, sum] of sums)
    if (Number.isFinite(sum) && Math.abs(sum) <= CANCELLED * (sizes.get(k) ?? 0)) sums.delete(k);
  return sums;
}

/** Each column's largest entry once every row's is 1, so that the choice of pivots does not follow the units. */
function columnSizes(rows: readonly SparseVector[], size: number): Float64Array {
  const sizes = new Float64Array(size);
  for (const row of rows) {
    let largest = 0;
    for (const value of row.values()) largest = Math.max(largest, Math.abs(value));
    for (const [i, value] of row) sizes[i] = Math.max(sizes[i], Math.abs(value) / largest);
  }
  return sizes;
}

function choosePivot(row: SparseVector, sizes: Float64Array, users: readonly Set<SparseVector>[]): number {
  const entries = Array.from(row, ([i, value]) => ({ i, size: Math.abs(value) / sizes[i] }));
  const largest = entries.reduce((most, { size }) => Math.max(most, size), 0);
  const stable = entries.filter(({ size }) => size >= PIVOT_THRESHOLD * largest);
  return stable.reduce((best, other) => (users[other.i].size < users[best.i].size ? other : best)).i;
}

/** Takes the multiple of `row` from `target` that clears its entry at `pivot`. */
function eliminate(target: SparseVector, row: SparseVector, pivot: number, users: readonly Set<SparseVector>[]): void {
  const factor = (target.get(pivot) as number) / (row.get(pivot) as number);
  for (const [i, value] of row) {
    const rest = (target.get(i) ?? 0) - factor * value;
    if (Math.abs(rest) > CANCELLED * Math.abs(factor * value)) {
      target.set(i, rest);
      users[i].add(target);
    } else {
      target.delete(i);
      users[i].delete(target);
    }
  }
}

/**
 * A basis Z of the steps that change no row and move no `held` variable: for each variable its row of Z, and the number
 * of columns. The rows may be redundant.
 */
export function nullSpace(given: readonly SparseVector[], held: readonly boolean[]): [SparseVector[], number] {
  const rows = given.map((row) => new Map([...row].filter(([i]) => !held[i])));
  const sizes = columnSizes(rows, held.length);
  const users = held.map(() => new Set<SparseVector>());
  for (const row of rows) for (const i of row.keys()) users[i].add(row);
  const pivots = new Map<number, SparseVector>();
  for (const row of rows) {
    if (row.size === 0) continue;
    for (const i of row.keys()) users[i].delete(row);
    const pivot = choosePivot(row, sizes, users);
    for (const target of [...users[pivot]]) eliminate(target, row, pivot, users);
    pivots.set(pivot, row);
  }
  let count = 0;
  const basis = held.map((isHeld, i): SparseVector => new Map(isHeld || pivots.has(i) ? [] : [[count++, 1]]));
  for (const [pivot, row] of [...pivots].reverse()) {
    const weights = Array.from(row, ([i, value]): [number, number] => [i, -value / (row.get(pivot) as number)]);
    basis[pivot] = combine(weights, basis);
  }
  return [basis, count];
}
