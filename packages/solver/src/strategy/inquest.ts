// Finds out what a failed attempt means: an infeasible problem, an unbounded one, or only a failure of the method.

import type { InteriorMinimiser } from "../methods/interior/minimiser";
import { type Search, seekFeasibility } from "../methods/restoration";
import { withinBounds } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import { largest } from "../support/vector";
import { HORIZON, type Judged, type Run } from "./run";
import type { Workspace } from "./workspace";

/** A ray is sampled at points this many times further out, one after another. */
const STRIDE = 10;
const LEAST_STRIDES = 3;

/** Each stride must gain this share of the last one's gain. A logarithm passes, and an objective with an asymptote fails. */
const KEPT_GAIN = 0.99;

/** A scaled gain this large, that is most of the objective's value, is not the loss of a bad start's excess. */
const CLEAR_GAIN = 1e8;

/** A far point must keep its rows to rounding. A ray through it also magnifies their constants, which it is excused. */
const ROUNDING_SHARE = 1e-13;
const RAY_SHARE = 1e-10;

export class Inquest {
  /** The lowest of the points found at which the violation is locally least and not zero. */
  leastViolated: Judged | undefined;
  /** A feasible point far along a path on which the objective improves without end. */
  runaway: Judged | undefined;
  /** Whether any attempt ran off to infinity. */
  diverged = false;
  /** The minimiser for feasibility searches. Without one they use no matrices. */
  interior: InteriorMinimiser | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly run: Run,
  ) {}

  /** Follows up an attempt that went from `start` to `x` and stalled, by minimising the violation if there is any. */
  *examineStall(x: Float64Array, start = x): Steps<Search> {
    const { workspace, run } = this;
    if (workspace.judgeAlone(x).assessment.strictViolation <= run.settings.tolerance) return { found: "feasible", x };
    // Linear rows have the same least violation from anywhere, and a failed attempt may have wandered far.
    const from = withinBounds(workspace.problem, workspace.program.evaluator.linearRows ? start : x);
    const search = yield* seekFeasibility(workspace.problem, run, from, this.interior);
    if (search.found !== "infeasible") return search;
    const point = workspace.judgeAlone(search.x);
    if (!this.leastViolated || point.assessment.violation < this.leastViolated.assessment.violation)
      this.leastViolated = point;
    return search;
  }

  /**
   * Follows up an attempt that ran from `start` to `far`. F̃ can be unbounded when the problem is not, so the problem
   * needs a feasible point of ordinary size, and rows that hold out there too, if need be after a move back onto them.
   */
  *examineDivergence(start: Float64Array, far: Float64Array): Steps<void> {
    const { workspace, run } = this;
    const { problem } = workspace;
    if ((yield* this.examineStall(start)).found !== "feasible") return;
    this.runaway = this.followRay(start, far);
    if (!this.runaway && !workspace.check.holdsFarOut(far, run.settings.tolerance, ROUNDING_SHARE)) {
      const { x } = yield* seekFeasibility(problem, run, withinBounds(problem, far), this.interior);
      if (largest(x) > largest(far) / 2) this.runaway = this.followRay(start, x);
    }
    this.diverged = this.runaway !== undefined || !run.wary;
  }

  /** A point far out on the ray through `far`, if the rows hold up to the horizon and the gains do not die out. */
  private followRay(start: Float64Array, far: Float64Array): Judged | undefined {
    const { workspace, run } = this;
    const { check, program } = workspace;
    // Halfway to the largest, in orders of magnitude, separates the variables that run from those that stay.
    const running = Math.max(1, Math.sqrt(largest(far)));
    let last = workspace.judgeAlone(start);
    let lastGain = 0;
    for (let x = far, stride = 0; ; stride++) {
      if (!check.holdsFarOut(x, run.settings.tolerance, stride > 0 ? RAY_SHARE : ROUNDING_SHARE)) return undefined;
      const point = workspace.judgeAlone(x);
      const gain = program.sense * (last.assessment.objective - point.assessment.objective);
      if (!(gain > KEPT_GAIN * lastGain)) return undefined;
      // The way from the start is no stride, and sets no standard. Nor does an objective that has overflowed.
      if (Number.isFinite(gain)) [last, lastGain] = [point, stride > 0 ? gain : 0];
      const shown = stride === 0 ? this.speaksForItself(point, gain) : stride >= LEAST_STRIDES;
      if (shown && largest(x) > HORIZON) return last;
      x = x.map((value) => (Math.abs(value) > running ? STRIDE * value : value));
    }
  }

  /** A path that curves, as along a parabola, has no ray to follow, so its own `gain` from the start must be enough. */
  private speaksForItself({ assessment }: Judged, gain: number): boolean {
    return this.run.gainAt(assessment.objective) > CLEAR_GAIN && Math.abs(assessment.objective) > gain / 2;
  }
}
