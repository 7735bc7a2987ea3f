// A dense symmetric matrix whose leading columns are eliminated, in their order or by threshold pivoting.
//
// Pivots are taken a panel at a time. Within a panel a column is brought up to date only when it is tried as a pivot,
// so a failed one leaves nothing to undo. The rest of the front then takes the whole panel's update in one product.

import { greater, type Ints, type int, ints, type Reals, reals } from "@softwall/portable";
import { clear, copyScaled, largestMagnitude, MARGIN, subtractLowerProduct, subtractProduct } from "./kernels";

/** Wider panels pass over the front less often, but do more of the work in the slower matrix-vector kernel. */
const PANEL: int = 32;
/** In place of a threshold: take every pivot in its turn. */
export const FIXED_ORDER = -1.0;

export class Front {
  size: int = 0;
  stride: int = 0;
  /** The lower triangle by columns. An eliminated column holds L's, with D⁻¹'s entry on the diagonal. */
  entries: Reals = reals(0);
  /** The row of the whole matrix that each row of the front stands for. */
  rows: Ints = ints(0);
  /** Entry (k + 1, k) of D⁻¹, which is zero unless a 2×2 pivot starts at k. */
  coupling: Reals = reals(0);
  eliminated: int = 0;
  negatives: int = 0;
  private singular: boolean = false;
  private capacity: int = 0;
  /** The columns of LD from `panelStart` on, and then two for trials. */
  private panel: Reals = reals(0);
  private panelStart: int = 0;

  reserve(capacity: int): void {
    const stride = strideFor(capacity);
    this.capacity = capacity;
    this.entries = reals(stride * stride);
    this.panel = reals(stride * (PANEL + 1));
    this.rows = ints(capacity);
    this.coupling = reals(capacity);
  }

  /** Begins a new front of zeros. */
  reset(size: int): void {
    if (size > this.capacity) this.reserve(greater(size, this.capacity + (this.capacity >> 2)));
    const stride = strideFor(size);
    this.size = size;
    this.stride = stride;
    this.eliminated = 0;
    this.panelStart = 0;
    this.negatives = 0;
    this.singular = false;
    for (let j = 0; j < size; j++) clear(this.entries, j * stride + j, size - j);
  }

  /**
   * Eliminates as many of the first `candidates` columns as it can with no entry of L above 1/threshold. Returns false
   * if the matrix proves singular or not finite, or has more than `negativeLimit` negative pivots.
   */
  eliminate(candidates: int, threshold: number, negativeLimit: int): boolean {
    let again = true;
    while (again) {
      const before = this.eliminated;
      for (let j = before; j < candidates; j = greater(j + 1, this.eliminated)) {
        this.tryPivot(j, candidates, threshold);
        if (this.singular || this.negatives > negativeLimit) return false;
        if (this.eliminated - this.panelStart >= PANEL) this.applyPanel();
      }
      // A sweep's pivots change the columns that failed. Another pays only at a root, where none can wait.
      again = candidates === this.size && this.eliminated > before;
    }
    if (this.eliminated > this.panelStart) this.applyPanel();
    return true;
  }

  /** The tests of Duff and Reid: on column j alone, then with its best partner, then on the partner alone. */
  private tryPivot(j: int, candidates: int, threshold: number): void {
    const panel = this.panel;
    const left = this.updateColumn(j, 0);
    const own = panel[left + j];
    const largest = threshold === FIXED_ORDER ? 0.0 : this.largestBesides(left, j, j);
    if (largest === 0 || !(Math.abs(own) <= threshold * largest)) {
      this.takeOne(j);
      return;
    }
    let partner = j;
    let link = 0.0;
    for (let i = this.eliminated; i < candidates; i++) {
      if (Math.abs(panel[left + i]) <= link || i === j) continue;
      link = Math.abs(panel[left + i]);
      partner = i;
    }
    if (partner === j) return;
    const right = this.updateColumn(partner, 1);
    // In units of the link. A determinant that is negative without cancellation makes the block's inverse accurate.
    const top = Math.abs(own) / link;
    const bottom = Math.abs(panel[right + partner]) / link;
    const leftRest = this.largestBesides(left, j, partner) / link;
    const rightRest = this.largestBesides(right, j, partner) / link;
    const growth = Math.max(bottom * leftRest + rightRest, leftRest + top * rightRest);
    if (top * bottom <= 0.5 && threshold * growth <= 1 - top * bottom) {
      this.takeTwo(j, partner);
    } else if (!(bottom <= threshold * Math.max(1, rightRest))) {
      this.updateColumn(partner, 0);
      this.takeOne(partner);
    }
  }

  /** Writes column j, less the updates of the panel's pivots, to trial column 0 or 1, and returns where that starts. */
  private updateColumn(j: int, trial: int): int {
    const k = this.eliminated;
    const stride = this.stride;
    const panel = this.panel;
    const entries = this.entries;
    const depth = k - this.panelStart;
    const column = (depth + trial) * stride;
    for (let i = k; i < j; i++) panel[column + i] = entries[i * stride + j];
    copyScaled(panel, column + j, entries, j * stride + j, this.size - j, 1);
    const lower = this.panelStart * stride + k;
    if (depth > 0) subtractProduct(panel, column + k, entries, lower, stride, panel, j, stride, this.size - k, depth);
    return column;
  }

  /** The largest magnitude in a trial column, outside two of its rows. */
  private largestBesides(column: int, one: int, other: int): number {
    const panel = this.panel;
    const first = panel[column + one];
    const second = panel[column + other];
    panel[column + one] = 0;
    panel[column + other] = 0;
    const largest = largestMagnitude(panel, column + this.eliminated, this.size - this.eliminated);
    panel[column + one] = first;
    panel[column + other] = second;
    return largest;
  }

  private takeOne(j: int): void {
    if (j > this.eliminated) this.interchange(this.eliminated, j);
    const k = this.eliminated++;
    const from = (k - this.panelStart) * this.stride + k;
    const to = k * this.stride + k;
    const pivot = this.panel[from];
    const inverse = 1 / pivot;
    if (!(Math.abs(pivot) + Math.abs(inverse) < Infinity)) this.singular = true;
    if (pivot < 0) this.negatives++;
    this.entries[to] = inverse;
    this.coupling[k] = 0;
    copyScaled(this.entries, to + 1, this.panel, from + 1, this.size - k - 1, inverse);
  }

  /** [a b; b c]⁻¹ = [c/b −1; −1 a/b] / (b·(a/b · c/b − 1)), with one eigenvalue of each sign. */
  private takeTwo(j: int, partner: int): void {
    const k = this.eliminated;
    this.interchange(k, j);
    this.interchange(k + 1, partner === k ? j : partner);
    const stride = this.stride;
    const panel = this.panel;
    const entries = this.entries;
    const from = (k - this.panelStart) * stride;
    const to = k * stride;
    const link = panel[from + k + 1];
    const top = panel[from + k] / link;
    const bottom = panel[from + stride + k + 1] / link;
    const scale = 1 / (link * (top * bottom - 1));
    if (!(Math.abs(link) + Math.abs(scale) < Infinity)) this.singular = true;
    entries[to + k] = bottom * scale;
    entries[to + k + 1] = 0;
    entries[to + stride + k + 1] = top * scale;
    this.coupling[k] = -scale;
    this.coupling[k + 1] = 0;
    for (let i = k + 2; i < this.size; i++) {
      const left = panel[from + i];
      const right = panel[from + stride + i];
      entries[to + i] = scale * (bottom * left - right);
      entries[to + stride + i] = scale * (top * right - left);
    }
    this.negatives++;
    this.eliminated += 2;
  }

  private applyPanel(): void {
    const k = this.eliminated;
    const stride = this.stride;
    const entries = this.entries;
    const lower = this.panelStart * stride + k;
    const depth = k - this.panelStart;
    subtractLowerProduct(entries, k * stride + k, stride, entries, lower, this.panel, k, stride, this.size - k, depth);
    this.panelStart = k;
  }

  /** Interchanges rows and columns `first` ≤ `second`, in the front and in the panel with its trial columns. */
  private interchange(first: int, second: int): void {
    if (first === second) return;
    const stride = this.stride;
    const entries = this.entries;
    const between = first + 1;
    swap(this.panel, first, stride, second, stride, this.eliminated - this.panelStart + 2);
    swap(entries, first, stride, second, stride, first);
    swap(entries, first * stride + first, 0, second * stride + second, 0, 1);
    swap(entries, first * stride + between, 1, between * stride + second, stride, second - between);
    swap(entries, first * stride + second + 1, 1, second * stride + second + 1, 1, this.size - second - 1);
    const row = this.rows[first];
    this.rows[first] = this.rows[second];
    this.rows[second] = row;
  }
}

/** Leaves the kernels their margin, and is 2 modulo 4, so that a row's entries fall in different sets of the cache. */
function strideFor(size: int): int {
  return ((size + MARGIN + 1) & ~3) + 2;
}

function swap(array: Reals, first: int, firstStep: int, second: int, secondStep: int, count: int): void {
  for (let i = 0; i < count; i++) {
    const value = array[first + i * firstStep];
    array[first + i * firstStep] = array[second + i * secondStep];
    array[second + i * secondStep] = value;
  }
}
