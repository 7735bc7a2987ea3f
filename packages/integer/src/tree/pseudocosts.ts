// How much branching on each variable has raised the bound, per unit that it moved (Bénichou and others, 1971).

/** A gain of zero on one side must not hide the gain on the other. It counts as this share of the mean. */
const LEAST_GAIN = 1e-4;

export class Pseudocosts {
  /** Down and then up, for each variable. The last pair is for all variables together. */
  private readonly totals: Float64Array;
  private readonly counts: Int32Array;

  constructor(private readonly size: number) {
    this.totals = new Float64Array(2 * size + 2);
    this.counts = new Int32Array(2 * size + 2);
  }

  /** `move` is signed. */
  record(variable: number, move: number, gain: number): void {
    for (const i of [variable, this.size]) {
      this.totals[2 * i + Number(move > 0)] += Math.max(0, gain) / Math.abs(move);
      this.counts[2 * i + Number(move > 0)]++;
    }
  }

  /** How often the less known direction has been seen. */
  reliability(variable: number): number {
    return Math.min(this.counts[2 * variable], this.counts[2 * variable + 1]);
  }

  /** The gain to expect from a signed `move`. A variable with no record goes by all the others. */
  gain(variable: number, move: number): number {
    const own = 2 * variable + Number(move > 0);
    const k = this.counts[own] > 0 ? own : 2 * this.size + Number(move > 0);
    return Math.abs(move) * (this.counts[k] > 0 ? this.totals[k] / this.counts[k] : 1);
  }

  /** The product rule (Achterberg, 2007). */
  score(down: number, up: number): number {
    const least = LEAST_GAIN * (this.gain(this.size, 1) + this.gain(this.size, -1)) || Number.EPSILON;
    return Math.max(down, least) * Math.max(up, least);
  }
}
