// Looks for better points where bounds are only local: from other starts, and among the incumbent's neighbours.
import type { Steps } from "@softwall/solver";
import type { Change, Formulation } from "../tree/formulation";
import type { Verdict } from "../tree/verdict";
import { explore, fixing } from "./diving";

/** A start is drawn from a variable's whole interval, or if that is vast, from within this many times its size. */
const REACH = 10;
const VAST = 1000;

/** Values that agree to this share are one local minimum. */
const SAME = 1e-3;

export class Restarts {
  /** The rounds since the incumbent last improved. */
  private misses = 0;
  /** The local minima seen of the whole relaxation, and of the model at the incumbent's integers. */
  private readonly relaxed: Verdict[] = [];
  private fixed: Verdict[] = [];
  private state = 1;

  constructor(private readonly formulation: Formulation) {}

  /** After n starts that found w minima, fewer than half of one is expected to remain (Boender and Rinnooy Kan, 1987). */
  get isExhausted(): boolean {
    const minima = Math.max(1, this.relaxed.length, this.fixed.length);
    return this.misses >= 2 * minima ** 2 + 3 * minima + 2;
  }

  /** A new start for the whole model, and if there is an incumbent, for its continuous part and for two neighbourhoods. */
  *round(): Steps<void> {
    const { formulation } = this;
    const { integers, ledger, form } = formulation;
    const { threshold } = ledger;
    yield* this.restart(undefined, this.relaxed);
    const point = ledger.incumbent?.x;
    if (point) {
      if (integers.length < form.lower.length) yield* this.restart(fixing(integers, point), this.fixed);
      const share = this.random();
      yield* this.restart(
        fixing(
          integers.filter(() => this.random() < share),
          point,
        ),
        [],
      );
      yield* this.leave(point);
    }
    this.misses++;
    if (ledger.value < threshold) [this.misses, this.fixed] = [0, []];
  }

  /** Solves from a random start, and searches on from a minimum that is not among those `seen`. */
  private *restart(changes: Change | undefined, seen: Verdict[]): Steps<void> {
    const { formulation } = this;
    const { ledger, box, start } = formulation;
    if (ledger.mustStop() || !formulation.enter(changes)) return;
    const x = start.map((value, i) => this.sample(ledger.incumbent?.x[i] ?? value, box.lower[i], box.upper[i]));
    const verdict = yield* formulation.solve(changes, { x }, false);
    if (!Number.isFinite(verdict.bound) || seen.some((other) => isSameMinimum(verdict, other))) return;
    seen.push(verdict);
    yield* explore(formulation, changes, verdict);
  }

  /** Forces one integer off its value at `point`, and lets the others follow. */
  private *leave(point: Float64Array): Steps<void> {
    const { formulation } = this;
    const { integers, form, ledger } = formulation;
    // Most binaries are 0 in most models, so those that are not get half of the draws.
    const raised = integers.filter((i) => point[i] > form.lower[i]);
    const isDown = raised.length > 0 && this.random() < 0.5;
    const choices = isDown ? raised : integers.filter((i) => point[i] < form.upper[i]);
    if (choices.length === 0 || ledger.mustStop()) return;
    const variable = choices[Math.floor(this.random() * choices.length)];
    const [lower, upper] = isDown ? [-Infinity, point[variable] - 1] : [point[variable] + 1, Infinity];
    const changes = { variable, lower, upper, previous: undefined };
    const x = formulation.extend(point);
    yield* explore(formulation, changes, yield* formulation.solve(changes, { x }, false));
  }

  private sample(value: number, lower: number, upper: number): number {
    const centre = Math.min(Math.max(value, lower), upper);
    const size = Math.max(1, Math.abs(centre));
    const reach = upper - lower < VAST * size ? Infinity : REACH * size;
    const [low, high] = [Math.max(lower, centre - reach), Math.min(upper, centre + reach)];
    return low + (high - low) * this.random();
  }

  /** A linear congruential sequence, the same in every run. */
  private random(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    return (this.state >>> 8) / 2 ** 24;
  }
}

/** Each value is known only to within its distance from its bound. */
function isSameMinimum(a: Verdict, b: Verdict): boolean {
  const blur = Math.abs(a.value - a.bound) + Math.abs(b.value - b.bound);
  return Math.abs(a.value - b.value) <= blur + SAME * Math.abs(a.value);
}
