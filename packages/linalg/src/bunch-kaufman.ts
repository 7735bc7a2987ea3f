// Dense LDLᵀ with the partial pivoting of Bunch and Kaufman, for matrices so small that sparsity saves nothing.
import type { Factor, SymmetricPattern } from "./factor";

/** The ratio at which two 1×1 pivots and one 2×2 pivot allow the entries the same growth. */
const ALPHA = (1 + Math.sqrt(17)) / 8;

export class BunchKaufmanFactor implements Factor {
  private readonly pattern: SymmetricPattern;
  private readonly size: number;
  /** The lower triangle by columns, entry (i, j) at `j * size + i`. It becomes L, with D⁻¹'s diagonal on its own. */
  private readonly matrix: Float64Array;
  /** Entry (k + 1, k) of D⁻¹, which is zero unless a 2×2 pivot starts at k. */
  private readonly coupling: Float64Array;
  private readonly order: Int32Array;
  private readonly solution: Float64Array;

  constructor(pattern: SymmetricPattern) {
    const { size } = pattern;
    this.pattern = pattern;
    this.size = size;
    this.matrix = new Float64Array(size * size);
    this.coupling = new Float64Array(size);
    this.order = new Int32Array(size);
    this.solution = new Float64Array(size);
  }

  factor(values: Float64Array, negativeLimit: number): number {
    const { size, matrix } = this;
    this.load(values);
    let negatives = 0;
    for (let k = 0; k < size; k++) {
      if (this.choosePivot(k) === 1) {
        if (matrix[k * size + k] < 0) negatives++;
        if (!this.eliminateOne(k)) return -1;
      } else {
        negatives++; // The rule takes a 2×2 pivot only where its determinant is negative.
        if (!this.eliminateTwo(k++)) return -1;
      }
      if (negatives > negativeLimit) return -1;
    }
    return negatives;
  }

  solve(b: Float64Array): void {
    const { size, matrix, coupling, order, solution: x } = this;
    for (let j = 0; j < size; j++) x[j] = b[order[j]];
    for (let j = 0; j < size; j++) {
      const known = x[j];
      if (known !== 0) for (let i = j + 1; i < size; i++) x[i] -= matrix[j * size + i] * known;
    }
    let following = 0;
    for (let j = size - 1; j >= 0; j--) {
      let sum = matrix[j * size + j] * x[j] + coupling[j] * following;
      if (j > 0) sum += coupling[j - 1] * x[j - 1];
      following = x[j];
      for (let i = size - 1; i > j; i--) sum -= matrix[j * size + i] * x[i];
      x[j] = sum;
      b[order[j]] = sum;
    }
  }

  private load(values: Float64Array): void {
    const { size, matrix } = this;
    const { start, index } = this.pattern;
    for (let j = 0; j < size; j++) {
      for (let i = j; i < size; i++) matrix[j * size + i] = 0;
      for (let p = start[j]; p < start[j + 1]; p++) matrix[j * size + index[p]] = values[p];
      this.order[j] = j;
      this.coupling[j] = 0;
    }
  }

  /** Brings a stable pivot to row k, and returns its order. */
  private choosePivot(k: number): 1 | 2 {
    const { size, matrix } = this;
    const diagonal = Math.abs(matrix[k * size + k]);
    let largest = 0;
    let rival = k;
    for (let i = k + 1; i < size; i++) {
      const magnitude = Math.abs(matrix[k * size + i]);
      if (magnitude > largest) {
        largest = magnitude;
        rival = i;
      }
    }
    if (!(diagonal < ALPHA * largest)) return 1;
    let rivalLargest = 0;
    for (let j = k; j < rival; j++) rivalLargest = Math.max(rivalLargest, Math.abs(matrix[j * size + rival]));
    for (let i = rival + 1; i < size; i++) rivalLargest = Math.max(rivalLargest, Math.abs(matrix[rival * size + i]));
    if (diagonal * (rivalLargest / largest) >= ALPHA * largest) return 1;
    if (Math.abs(matrix[rival * size + rival]) >= ALPHA * rivalLargest) {
      this.interchange(k, rival);
      return 1;
    }
    if (rival > k + 1) this.interchange(k + 1, rival);
    return 2;
  }

  /** Interchanges rows and columns `first` < `second`. */
  private interchange(first: number, second: number): void {
    const { size, order } = this;
    for (let j = 0; j < first; j++) this.swap(j * size + first, j * size + second);
    for (let j = first + 1; j < second; j++) this.swap(first * size + j, j * size + second);
    for (let i = second + 1; i < size; i++) this.swap(first * size + i, second * size + i);
    this.swap(first * size + first, second * size + second);
    const row = order[first];
    order[first] = order[second];
    order[second] = row;
  }

  private swap(p: number, q: number): void {
    const value = this.matrix[p];
    this.matrix[p] = this.matrix[q];
    this.matrix[q] = value;
  }

  private eliminateOne(k: number): boolean {
    const { size, matrix } = this;
    const column = k * size;
    const inverse = 1 / matrix[column + k];
    if (inverse === 0 || !Number.isFinite(inverse)) return false;
    matrix[column + k] = inverse;
    for (let j = k + 1; j < size; j++) {
      const multiplier = matrix[column + j] * inverse;
      if (multiplier === 0) continue;
      for (let i = j; i < size; i++) matrix[j * size + i] -= multiplier * matrix[column + i];
      matrix[column + j] = multiplier;
    }
    return true;
  }

  private eliminateTwo(k: number): boolean {
    const { size, matrix } = this;
    const left = k * size;
    const right = left + size;
    // [a b; b c]⁻¹ = [c/b −1; −1 a/b] / (b·(a/b · c/b − 1)), which cannot overflow as b is the largest of the three.
    const offDiagonal = matrix[left + k + 1];
    const top = matrix[left + k] / offDiagonal;
    const bottom = matrix[right + k + 1] / offDiagonal;
    const scale = 1 / (offDiagonal * (top * bottom - 1));
    if (scale === 0 || !Number.isFinite(scale)) return false;
    matrix[left + k] = bottom * scale;
    matrix[right + k + 1] = top * scale;
    matrix[left + k + 1] = 0;
    this.coupling[k] = -scale;
    for (let j = k + 2; j < size; j++) {
      const first = scale * (bottom * matrix[left + j] - matrix[right + j]);
      const second = scale * (top * matrix[right + j] - matrix[left + j]);
      for (let i = j; i < size; i++) matrix[j * size + i] -= first * matrix[left + i] + second * matrix[right + i];
      matrix[left + j] = first;
      matrix[right + j] = second;
    }
    return true;
  }
}
