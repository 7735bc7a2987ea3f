// Interval arithmetic on the terms of a scalar form: forwards from arguments to a term, and backwards.
import { type Curve, curveOf } from "./curves";
import type { Box, Term } from "./form";

/** Data typed to ten digits agree to this share, so every computed limit is moved out by it. That covers rounding too. */
export const AGREEMENT = 1e-9;

/** What a total loses to rounding, which stays behind when one of its terms is taken out again. */
const CANCELLATION = 1e-13;

/** A product of limits. A real number times 0 is 0, however large the number may be. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** Holds an interval for each term. A subclass says what becomes of a narrower one. */
export abstract class Intervals implements Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly curves: (Curve | undefined)[];

  /** `slack` is the share by which limits are moved outwards. */
  constructor(
    protected readonly terms: readonly Term[],
    private readonly slack: number,
  ) {
    this.lower = new Float64Array(terms.length).fill(-Infinity);
    this.upper = new Float64Array(terms.length).fill(Infinity);
    this.curves = terms.map(curveOf);
  }

  /** Learns that term k lies from `low` to `high`. A limit that is NaN says nothing. */
  protected abstract narrow(k: number, low: number, high: number): void;

  /** Narrows term k by its arguments, and if `backwards`, its arguments by it. */
  protected revise(k: number, backwards: boolean): void {
    const term = this.terms[k];
    const curve = this.curves[k];
    if (term.kind === "sum") this.reviseSum(k, term, backwards);
    else if (term.kind === "product") this.reviseProduct(k, term.args[0], term.args[1], backwards);
    else if (term.kind === "max") this.reviseMax(k, term.args, backwards);
    else if (term.kind === "sin" || term.kind === "cos") this.reviseWave(k, Math[term.kind], term.args[0]);
    else if (curve) this.reviseCurve(k, curve, term.args[0], backwards);
  }

  /** A lower limit, moved outwards. One that has overflowed still stands for a finite number. */
  protected down(limit: number): number {
    return limit === Infinity ? Number.MAX_VALUE : limit * (limit > 0 ? 1 - this.slack : 1 + this.slack);
  }

  protected up(limit: number): number {
    return -this.down(-limit);
  }

  /** For each end, the total of the finite contributions, their size, and how many are infinite. */
  private reviseSum(k: number, { args, weights, constant }: Term, backwards: boolean): void {
    const { lower, upper, slack } = this;
    let least = constant;
    let most = constant;
    let leastSize = Math.abs(constant);
    let mostSize = leastSize;
    let openBelow = 0;
    let openAbove = 0;
    let widest = 0;
    for (let e = 0; e < args.length; e++) {
      const weight = weights[e];
      const low = weight * (weight > 0 ? lower : upper)[args[e]];
      const high = weight * (weight > 0 ? upper : lower)[args[e]];
      if (low === -Infinity) openBelow++;
      else {
        least += low;
        leastSize += Math.abs(low);
      }
      if (high === Infinity) openAbove++;
      else {
        most += high;
        mostSize += Math.abs(high);
      }
      if (high - low > widest) widest = high - low;
    }
    this.narrow(k, openBelow ? -Infinity : least - slack * leastSize, openAbove ? Infinity : most + slack * mostSize);
    if (!backwards) return;
    const roomAbove = openBelow > 1 ? Infinity : upper[k] - least + CANCELLATION * leastSize;
    const roomBelow = openAbove > 1 ? Infinity : most - lower[k] + CANCELLATION * mostSize;
    if (widest <= roomAbove && widest <= roomBelow && widest < Infinity) return;
    for (let e = 0; e < args.length; e++) {
      const weight = weights[e];
      const low = weight * (weight > 0 ? lower : upper)[args[e]];
      const high = weight * (weight > 0 ? upper : lower)[args[e]];
      const top = this.reach(low, roomAbove, openBelow, leastSize + Math.abs(upper[k]));
      const bottom = -this.reach(-high, roomBelow, openAbove, mostSize + Math.abs(lower[k]));
      if (top >= high && bottom <= low) continue;
      this.narrow(args[e], (weight > 0 ? bottom : top) / weight, (weight > 0 ? top : bottom) / weight);
    }
  }

  /** How high a contribution can rise from its least value `own`, while all others stay at theirs. */
  private reach(own: number, room: number, open: number, size: number): number {
    if (own === -Infinity) return room + this.slack * size;
    return open > 0 ? Infinity : own + room + this.slack * (size - Math.abs(own));
  }

  private reviseProduct(k: number, a: number, b: number, backwards: boolean): void {
    const { lower, upper } = this;
    this.narrowToProduct(k, a, lower[b], upper[b]);
    if (!backwards) return;
    this.narrowToQuotient(a, k, b);
    this.narrowToQuotient(b, k, a);
  }

  private narrowToProduct(k: number, a: number, low: number, high: number): void {
    const p = times(this.lower[a], low);
    const q = times(this.lower[a], high);
    const r = times(this.upper[a], low);
    const s = times(this.upper[a], high);
    this.narrow(k, this.down(Math.min(p, q, r, s)), this.up(Math.max(p, q, r, s)));
  }

  /** A divisor that can be 0 says nothing, unless the product cannot be and the divisor keeps its sign. */
  private narrowToQuotient(k: number, product: number, divisor: number): void {
    const low = this.lower[divisor];
    const high = this.upper[divisor];
    const mayVanish = this.lower[product] <= 0 && this.upper[product] >= 0;
    if (mayVanish ? low <= 0 && high >= 0 : low < 0 && high > 0) return;
    this.narrowToProduct(k, product, high === 0 ? -Infinity : 1 / high, low === 0 ? Infinity : 1 / low);
  }

  private reviseMax(k: number, args: readonly number[], backwards: boolean): void {
    const greatest = (limits: Float64Array): number => args.reduce((a, arg) => Math.max(a, limits[arg]), -Infinity);
    this.narrow(k, greatest(this.lower), greatest(this.upper));
    if (backwards) for (const arg of args) this.narrow(arg, -Infinity, this.upper[k]);
  }

  private reviseWave(k: number, value: (x: number) => number, a: number): void {
    const middle = value((this.lower[a] + this.upper[a]) / 2) || 0;
    const radius = (this.up(this.upper[a]) - this.down(this.lower[a])) / 2;
    this.narrow(k, this.down(Math.max(-1, middle - radius)), this.up(Math.min(1, middle + radius)));
  }

  /** Takes the hull over the pieces. If none can reach the term's interval, that hull is empty. */
  private reviseCurve(k: number, curve: Curve, a: number, backwards: boolean): void {
    const floor = this.down(this.lower[k]);
    const ceiling = this.up(this.upper[k]);
    let least = Infinity;
    let most = -Infinity;
    let first = Infinity;
    let last = -Infinity;
    for (const { from, to, rises, value, inverse } of curve) {
      const left = Math.max(from, this.lower[a]);
      const right = Math.min(to, this.upper[a]);
      if (left > right) continue;
      const bottom = rises ? left : right;
      const top = rises ? right : left;
      const low = this.down(value(bottom));
      // A value that has underflowed to 0 is still positive.
      const high = this.up(value(top)) || (top === 0 ? 0 : Number.MIN_VALUE);
      if (low > ceiling || high < floor) continue;
      least = Math.min(least, low);
      most = Math.max(most, high);
      const start = inverse && backwards && floor > value(bottom) ? inverse(Math.min(floor, value(top))) : bottom;
      const end = inverse && backwards && ceiling < value(top) ? inverse(Math.max(ceiling, value(bottom))) : top;
      first = Math.min(first, Math.max(from, this.down(rises ? start : end)));
      last = Math.max(last, Math.min(to, this.up(rises ? end : start)));
    }
    this.narrow(k, least, most);
    if (backwards) this.narrow(a, first, last);
  }
}

class Ranges extends Intervals {
  constructor(terms: readonly Term[], box: Box) {
    // With no slack the signs are exact, as 1 − b is at least 0 for a binary b.
    super(terms, 0);
    this.lower.set(box.lower);
    this.upper.set(box.upper);
    for (let k = box.lower.length; k < terms.length; k++) this.revise(k, false);
  }

  protected narrow(k: number, low: number, high: number): void {
    if (!(low <= high)) return;
    this.lower[k] = low;
    this.upper[k] = high;
  }
}

/** The values that each term takes, to rounding, as the variables range over `box` with no regard for the rows. */
export function rangesOf(terms: readonly Term[], box: Box): Box {
  return new Ranges(terms, box);
}
