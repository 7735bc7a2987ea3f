// Feasibility-based bound tightening: intervals pass up and down the graph until they settle or one is empty.
import { type Box, countUses, type ScalarForm } from "./form";
import { AGREEMENT, Intervals } from "./intervals";

/** A limit of an integer variable this near a whole number is that number. */
export const WHOLE = 1e-6;

/** A smaller gain, as a share of the interval, is not passed on. Cycles of rows would otherwise creep for ever. */
const WORTHWHILE = 0.01;

/** Each argument is visited this often at most, on average, so that the time is linear in the model. */
const PASSES = 30;

/** A variable that is driven to the end of the floating-point numbers, as by y = eˣ and x = y², has no value. */
const OVERFLOW = 1e300;

/** The intervals are those of the form's terms, then of its rows, and last of its objective. */
export class Tightener extends Intervals {
  /** If given, it receives a pair for each narrowing: the term that was narrowed, and the one being revised. */
  trail: number[] | undefined;
  /** The arguments visited so far. */
  work = 0;
  private readonly size: number;
  /** The terms to revise when each one is narrowed. */
  private readonly watchers: number[][];
  private readonly isQueued: Uint8Array;
  private readonly budget: number;
  private queue: number[] = [];
  private revising = -1;
  private isEmpty = false;

  constructor(
    private readonly form: ScalarForm,
    slack = AGREEMENT,
  ) {
    super([...form.terms, ...form.rows.map(({ sum }) => sum), form.objective], slack);
    const { terms } = this;
    const uses = countUses(form);
    this.size = form.lower.length;
    this.isQueued = new Uint8Array(terms.length);
    this.watchers = terms.map(() => []);
    let entries = 0;
    for (let k = this.size; k < terms.length; k++) {
      if (uses[k] === 0) continue;
      this.watchers[k].push(k);
      for (const arg of terms[k].args) this.watchers[arg].push(k);
      entries += terms[k].args.length + 1;
    }
    this.budget = PASSES * entries;
  }

  /** The least value that the objective can take within the intervals. */
  get bound(): number {
    return this.lower[this.terms.length - 1];
  }

  /** Forgets all but `bounds` and the limits of `rows`, which are the form's own unless given. */
  begin(bounds: Box = this.form, rows = this.form.rows): void {
    const { lower, upper, terms } = this;
    this.forget();
    lower.fill(-Infinity);
    upper.fill(Infinity);
    for (let k = this.size; k < terms.length; k++) if (this.watchers[k].length > 0) this.enqueue(k);
    for (let i = 0; i < this.size; i++) this.narrow(i, bounds.lower[i], bounds.upper[i]);
    for (const [j, row] of rows.entries()) {
      this.narrow(this.form.terms.length + j, this.down(row.lower), this.up(row.upper));
    }
  }

  /** Goes back to a copy of the intervals. */
  restore(saved: Box): void {
    this.forget();
    this.lower.set(saved.lower);
    this.upper.set(saved.upper);
  }

  /** Keeps only the points whose objective is at most `cutoff`. */
  cutOff(cutoff: number): void {
    this.narrow(this.terms.length - 1, -Infinity, cutoff);
  }

  /** Passes on all that has been narrowed, and returns false if that leaves no point. */
  propagate(): boolean {
    const end = this.work + this.budget;
    while (this.queue.length > 0 && this.work < end) {
      const round = this.queue;
      this.queue = [];
      for (const k of round) {
        if (this.isEmpty) return false;
        this.revising = k;
        this.work += this.terms[k].args.length + 1;
        this.revise(k, true);
        this.isQueued[k] = 0;
      }
    }
    this.revising = -1;
    return !this.isEmpty;
  }

  narrow(k: number, low: number, high: number): void {
    const { lower, upper } = this;
    const oldLow = lower[k];
    const oldHigh = upper[k];
    if (this.isEmpty || !(low > oldLow || high < oldHigh)) return;
    const isWhole = k < this.size && this.form.integer[k] === 1;
    // Adding zero turns −0 into 0.
    if (low > oldLow) lower[k] = (isWhole ? Math.ceil(low - WHOLE) : low) + 0;
    if (high < oldHigh) upper[k] = isWhole ? Math.floor(high + WHOLE) : high;
    this.trail?.push(k, this.revising);
    const overflows = k < this.size && Math.max(lower[k], -upper[k]) > OVERFLOW;
    this.isEmpty = lower[k] > upper[k] || overflows;
    const width = oldHigh - oldLow;
    if (isGain(oldLow, lower[k], width) || isGain(-oldHigh, -upper[k], width)) {
      for (const watcher of this.watchers[k]) this.enqueue(watcher);
    }
  }

  private enqueue(k: number): void {
    if (!this.isQueued[k]) this.queue.push(k);
    this.isQueued[k] = 1;
  }

  private forget(): void {
    this.queue = [];
    this.isQueued.fill(0);
    this.revising = -1;
    this.isEmpty = false;
  }
}

/** Whether a lower limit has risen by enough, for an interval of this `width`, which may be infinite. */
function isGain(before: number, after: number, width: number): boolean {
  return after - before > WORTHWHILE * Math.min(width, Math.abs(after));
}
