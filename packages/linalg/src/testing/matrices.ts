// Seeded test matrices whose inertia is known from how they are built.
import type { Factor, SymmetricPattern } from "../factor";

export type Entry = [row: number, column: number, value: number];
export type Random = () => number;
export interface Matrix extends SymmetricPattern {
  readonly values: Float64Array;
}

/** Uniform on [0, 1), from a linear congruential generator. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 0) / 2 ** 32;
  };
}

export function randomVector(length: number, random: Random) {
  return Float64Array.from({ length }, () => 2 * random() - 1);
}

/** Sums entries from either triangle. */
export function assemble(size: number, entries: Entry[]): Matrix {
  const columns = Array.from({ length: size }, (_, j) => new Map([[j, 0]]));
  for (const [i, j, value] of entries) {
    const column = columns[Math.min(i, j)];
    column.set(Math.max(i, j), (column.get(Math.max(i, j)) ?? 0) + value);
  }
  const start = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) start[j + 1] = start[j] + columns[j].size;
  const sorted = columns.flatMap((column) => [...column].sort((a, b) => a[0] - b[0]));
  return { size, start, index: Int32Array.from(sorted, (e) => e[0]), values: Float64Array.from(sorted, (e) => e[1]) };
}

export function randomEdges(size: number, count: number, random: Random): Entry[] {
  const vertex = () => Math.floor(random() * size);
  return Array.from({ length: count }, (): Entry => [vertex(), vertex(), 2 * random() - 1]).filter(([i, j]) => i !== j);
}

/** The edges of a grid with these sides, each vertex joined to the next along every axis. */
export function gridEdges(sides: number[]): Entry[] {
  const size = sides.reduce((product, side) => product * side);
  const edges: Entry[] = [];
  let stride = 1;
  for (const side of sides) {
    for (let v = 0; v < size; v++) if (Math.floor(v / stride) % side < side - 1) edges.push([v + stride, v, -1]);
    stride *= side;
  }
  return edges;
}

/** Adds a dominant diagonal of random signs. By Gershgorin's theorem they are the signs of the eigenvalues. */
export function dominant(size: number, edges: Entry[], random: Random) {
  const diagonal = new Float64Array(size).fill(1);
  for (const [i, j, value] of edges) {
    diagonal[i] += Math.abs(value);
    diagonal[j] += Math.abs(value);
  }
  const pivots = Array.from(diagonal, (value, i): Entry => [i, i, random() < 0.4 ? -value : value]);
  return { matrix: assemble(size, [...edges, ...pivots]), negatives: pivots.filter((pivot) => pivot[2] < 0).length };
}

/**
 * [H Jᵀ; J −εI] with a square, diagonally dominant J on these edges and an indefinite H, half of whose diagonal is
 * zero. For ε = 0 or tiny, half of its eigenvalues are negative whatever H is.
 */
export function saddle(half: number, edges: Entry[], epsilon: number, random: Random) {
  const diagonal = new Float64Array(half).fill(1);
  const entries: Entry[] = [];
  for (const [i, j, value] of edges) {
    entries.push([half + i, j, value], [half + j, i, value * random()]);
    if (random() < 0.3) entries.push([i, j, random() - 0.5]);
    diagonal[i] += Math.abs(value);
    diagonal[j] += Math.abs(value);
  }
  for (let i = 0; i < half; i++) {
    entries.push([half + i, i, diagonal[i]], [half + i, half + i, -epsilon]);
    if (random() < 0.5) entries.push([i, i, 4 * random() - 2]);
  }
  return { matrix: assemble(2 * half, entries), negatives: half };
}

/** QΛQᵀ, where Q is a product of random plane rotations and Λ has magnitudes from 0.001 to 1. */
export function rotatedSpectrum(size: number, rotations: number, random: Random) {
  const spectrum = Array.from({ length: size }, () => (random() < 0.5 ? -1 : 1) * 1000 ** -random());
  const a = spectrum.map((value, i) => new Float64Array(size).fill(value, i, i + 1));
  for (const [p, q, turn] of randomEdges(size, rotations, random)) {
    const [c, s] = [Math.cos(Math.PI * turn), Math.sin(Math.PI * turn)];
    for (const row of a) [row[p], row[q]] = [c * row[p] - s * row[q], s * row[p] + c * row[q]];
    for (let j = 0; j < size; j++) [a[p][j], a[q][j]] = [c * a[p][j] - s * a[q][j], s * a[p][j] + c * a[q][j]];
  }
  const entries = a.flatMap((row, i) => Array.from(row.subarray(0, i + 1), (value, j): Entry => [i, j, value]));
  const nonzero = entries.filter((entry) => entry[2] !== 0);
  return { matrix: assemble(size, nonzero), negatives: spectrum.filter((value) => value < 0).length };
}

/** Solves for a random b, and returns ‖b − Ax‖∞ / ‖|A||x| + |b|‖∞. */
export function backwardError({ size, start, index, values }: Matrix, factor: Factor, random: Random) {
  const residual = randomVector(size, random);
  const scale = residual.map(Math.abs);
  const x = residual.slice();
  factor.solve(x);
  const subtract = (i: number, term: number) => {
    residual[i] -= term;
    scale[i] += Math.abs(term);
  };
  for (let j = 0; j < size; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) {
      subtract(index[p], values[p] * x[j]);
      if (index[p] !== j) subtract(j, values[p] * x[index[p]]);
    }
  }
  const norm = (vector: Float64Array) => vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return norm(residual) / norm(scale);
}
