// Small dense linear algebra on row-major arrays.

/** Adds scale·AB to `out`, for an A with `inner` columns. A zero in A is skipped, so a unit direction is cheap. */
export function addProduct(out: Float64Array, scale: number, a: Float64Array, b: Float64Array, inner: number): void {
  const width = b.length / inner;
  for (let k = 0; k < a.length; k++) {
    if (a[k] !== 0) addMultiple(out, Math.floor(k / inner) * width, scale * a[k], b, (k % inner) * width, width);
  }
}

function addMultiple(
  out: Float64Array,
  to: number,
  factor: number,
  of: Float64Array,
  from: number,
  count: number,
): void {
  for (let k = 0; k < count; k++) out[to + k] += factor * of[from + k];
}

export function transposed(a: Float64Array, rows: number): Float64Array {
  const columns = a.length / rows;
  const out = new Float64Array(a.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out[j * rows + i] = a[i * columns + j];
  return out;
}

export function identity(n: number): Float64Array {
  return new Float64Array(n * n).map((_, k) => (k % (n + 1) === 0 ? 1 : 0));
}

/** PA = LU, with L below the diagonal of `entries` and U on and above it. */
export class LuFactors {
  /** Whether a pivot was lost in rounding, so that the matrix is singular as far as can be told. */
  readonly isSingular: boolean = false;
  private readonly entries: Float64Array;
  /** Step k exchanged row k with this one. */
  private readonly exchanges: Int32Array;

  /** Without `pivoting`, the pivots of a symmetric matrix are all positive just if it is positive definite. */
  constructor(
    matrix: Float64Array,
    private readonly n: number,
    pivoting: boolean,
  ) {
    const a = matrix.slice();
    this.entries = a;
    this.exchanges = new Int32Array(n);
    // Pivots are compared as shares of their rows, so that the units of an equation do not matter.
    const rowSizes = new Float64Array(n);
    for (let k = 0; k < a.length; k++)
      rowSizes[Math.floor(k / n)] = Math.max(rowSizes[Math.floor(k / n)], Math.abs(a[k]));
    for (let k = 0; k < n && !this.isSingular; k++) {
      const share = (row: number): number => Math.abs(a[row * n + k]) / rowSizes[row];
      let best = k;
      if (pivoting) for (let row = k + 1; row < n; row++) if (share(row) > share(best)) best = row;
      this.exchanges[k] = best;
      exchange(a, k, best, n);
      exchange(rowSizes, k, best, 1);
      this.isSingular = this.isNoise(k);
      for (let row = k + 1; row < n; row++) {
        a[row * n + k] /= a[k * n + k];
        if (a[row * n + k] !== 0) addMultiple(a, row * n + k + 1, -a[row * n + k], a, k * n + k + 1, n - k - 1);
      }
    }
  }

  pivot(k: number): number {
    return this.entries[k * this.n + k];
  }

  /** Overwrites B with A⁻¹B, and returns it. */
  solve(b: Float64Array): Float64Array {
    const { n, entries } = this;
    const width = b.length / n;
    for (let k = 0; k < n; k++) exchange(b, k, this.exchanges[k], width);
    for (let i = 0; i < n; i++)
      for (let k = 0; k < i; k++) addMultiple(b, i * width, -entries[i * n + k], b, k * width, width);
    for (let i = n - 1; i >= 0; i--) {
      for (let k = i + 1; k < n; k++) addMultiple(b, i * width, -entries[i * n + k], b, k * width, width);
      for (let j = 0; j < width; j++) b[i * width + j] /= this.pivot(i);
    }
    return b;
  }

  /** Overwrites B with A⁻ᵀB, and returns it. */
  solveTransposed(b: Float64Array): Float64Array {
    const { n, entries } = this;
    const width = b.length / n;
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < i; k++) addMultiple(b, i * width, -entries[k * n + i], b, k * width, width);
      for (let j = 0; j < width; j++) b[i * width + j] /= this.pivot(i);
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let k = i + 1; k < n; k++) addMultiple(b, i * width, -entries[k * n + i], b, k * width, width);
    }
    for (let k = n - 1; k >= 0; k--) exchange(b, k, this.exchanges[k], width);
    return b;
  }

  /** Whether pivot k is no larger than the rounding of what was subtracted to reach it. */
  private isNoise(k: number): boolean {
    const { n, entries } = this;
    let subtracted = 0;
    for (let j = 0; j < k; j++) subtracted += Math.abs(entries[k * n + j] * entries[j * n + k]);
    return !(Math.abs(this.pivot(k)) > n * Number.EPSILON * subtracted);
  }
}

function exchange(a: Float64Array, first: number, second: number, width: number): void {
  for (let k = 0; k < width && first !== second; k++) {
    const kept = a[first * width + k];
    a[first * width + k] = a[second * width + k];
    a[second * width + k] = kept;
  }
}
