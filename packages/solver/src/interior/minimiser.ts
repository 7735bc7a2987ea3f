// Step 2 of Algorithm A for the interior variant: primal-dual Newton steps on one F̃.
import type { Ending, Steps } from "../algorithm-a";
import { hasDiverged } from "../divergence";
import { K } from "../knobs";
import type { NewtonSystem } from "../newton/newton-system";
import type { Run } from "../run";
import type { ScaledProblem } from "../scaled-problem";
import { largest, scale } from "../vector";
import { Arc } from "./arc";
import { Direction } from "./direction";
import { Iterate } from "./iterate";

/** The penalty is exact once its force exceeds the multipliers, and this margin keeps it so through a step. */
const FORCE_MARGIN = 1.5;

/** One wild estimate from nearly dependent rows must not set the force, and a needless force must fade. */
const FORCE_RISE = 1e3;

/** A fall in the merit below this share of it may be all rounding, as in a sum of many squares. */
const MERIT_ROUNDING = 1e-13;

export class InteriorMinimiser {
  readonly iterate: Iterate;
  readonly direction: Direction;
  /** The force stays at or above this. */
  leastForce = 0;
  /** Whether the last round ended because rounding hid any further progress. */
  exhausted = false;
  /** The count of Newton steps at which this attempt is given up. */
  lastIteration = 0;
  private readonly arc: Arc;
  private run!: Run;
  private damping = 0;
  private factored = false;
  private shortSteps = 0;
  private flatSteps = 0;
  private lastSlope = 0;

  constructor(
    private readonly problem: ScaledProblem,
    readonly system: NewtonSystem,
  ) {
    this.iterate = new Iterate(problem, system.matrix);
    this.direction = new Direction(this.iterate, system);
    this.arc = new Arc(this.iterate, this.direction);
  }

  begin(run: Run, leastForce: number, patience: number): void {
    this.run = run;
    this.leastForce = leastForce;
    this.lastIteration = run.iterations + patience;
    this.damping = 0;
    this.factored = false;
    this.shortSteps = 0;
  }

  /** Steps until the error is within `tolerance` at a point that is no saddle. */
  *minimise(tolerance: number): Steps<Ending> {
    const { iterate, run } = this;
    let leastError = Number.POSITIVE_INFINITY;
    this.flatSteps = 0;
    for (;;) {
      const error = iterate.error();
      if (error < 0.5 * leastError) this.flatSteps = 0;
      leastError = Math.min(leastError, error);
      this.exhausted = this.flatSteps >= (K.flat ?? 4);
      const settled = this.factored && (error <= tolerance || this.exhausted);
      if (settled && this.system.delta <= this.damping) return "converged";
      if (run.mustStop()) return "interrupted";
      if (settled && !this.leaveSaddle()) return "converged";
      if (!settled && !this.takeStep()) return run.limit ? "interrupted" : "stalled";
      if (settled) leastError = Number.POSITIVE_INFINITY;
      run.noteStep(iterate, iterate.penalty);
      yield;
      if (hasDiverged(iterate.x, iterate.objective)) return "diverged";
      if (this.shortSteps >= (K.short ?? 30) || run.iterations >= this.lastIteration) return "stalled";
    }
  }

  private takeStep(): boolean {
    const { iterate, direction, arc } = this;
    if (!direction.findPrimalDual(this.damping)) return false;
    this.factored = true;
    this.adjustForce();
    let slope = direction.slope();
    const start = iterate.merit();
    const noise = this.meritNoise(start);
    let primal = false;
    if (slope > noise) {
      primal = true;
      if (!direction.findPrimal(this.damping)) return false;
      slope = direction.slope();
    }
    // Where the merit cannot tell, Newton's step is trusted, and the error says whether it helped.
    const blind = -slope <= (K.blind ?? 100) * noise;
    const step = arc.search(start, Math.min(slope, 0), blind ? (K.blind ?? 100) * noise : noise);
    if (K.trace) {
      const e = (v: number) => v.toExponential(1).padStart(8);
      console.log(
        String(this.run.iterations).padStart(4),
        iterate.userObjective.toPrecision(10).padStart(17),
        "r",
        e(iterate.mismatch()),
        "err",
        e(iterate.error()),
        "mu",
        e(iterate.mu),
        "k",
        e(iterate.stiffness),
        "P",
        e(iterate.force),
        "y",
        e(largest(iterate.y)),
        "dl",
        e(this.system.delta),
        "|d|",
        e(arc.length(direction.primal)),
        "a",
        e(step),
        e(arc.longest),
        e(iterate.barrier.dualLength),
        "sl",
        e(slope),
        primal ? "P" : "",
        blind ? "B" : "",
      );
    }
    this.lastSlope = slope;
    if (step === 0) {
      if (!iterate.evaluate() || !iterate.differentiate()) return false;
      this.flatSteps += 2;
      this.shortSteps += 10;
    } else this.flatSteps = blind || start - arc.merit <= noise ? this.flatSteps + 1 : 0;
    this.shortSteps = step < (K.shortStep ?? 1e-2) ? this.shortSteps + 1 : 0;
    this.adjustDamping(step);
    return true;
  }

  private adjustForce(): void {
    const { iterate } = this;
    if (iterate.y.length === 0) return;
    const held = FORCE_MARGIN * Math.max(largest(iterate.y), largest(iterate.estimate));
    const wanted = Math.min(FORCE_MARGIN * this.direction.largestMultiplier(), FORCE_RISE * iterate.force);
    iterate.tune(Math.max(wanted, held, K.rhoFall * iterate.force, this.leastForce));
  }

  /** The rounding error of the merit: that of its own sum, and of each row times the force on it. */
  private meritNoise(merit: number): number {
    const { iterate } = this;
    let rows = 0;
    for (let j = 0; j < iterate.y.length; j++) rows += Math.abs(iterate.y[j]) * (1 + Math.abs(iterate.constraints[j]));
    return (K.noise ?? MERIT_ROUNDING / 50) * (Math.abs(merit) + Math.abs(iterate.objective) + rows);
  }

  /** After a very short step, damps the next by about what would have made this one the right length. */
  private adjustDamping(step: number): void {
    const share = step / this.arc.longest;
    if (!K.damp) return;
    if (share >= 1) this.damping = this.damping > 1e-12 && K.damp === 2 ? this.damping / 10 : 0;
    else if (share < (K.dampAt ?? 0.05)) {
      const { primal } = this.direction;
      const { unit } = this.problem;
      let squares = 0;
      for (let i = 0; i < unit.length; i++) squares += (primal[i] / unit[i]) ** 2;
      const wanted = ((K.dampBy ?? 0.3) * Math.abs(this.lastSlope)) / (squares * Math.max(step, 1e-6));
      if (Number.isFinite(wanted)) this.damping = Math.max(wanted, 2 * this.system.delta);
    }
  }

  /** At a stationary point whose matrix needed δ, moves along its least curvature if the merit falls that way. */
  private leaveSaddle(): boolean {
    const { iterate, direction, arc } = this;
    if (!direction.findPrimalDual(0) || this.system.delta === 0) return false;
    if (!direction.findFlat()) return false;
    if (direction.slope() > 0) scale(direction.primal, -1);
    const start = iterate.merit();
    const gain = 1e-9 * Math.max(1, Math.abs(start));
    for (let side = 0; side < 2; side++) {
      for (let step = arc.straighten(), trial = 0; trial < 6; trial++, step /= 5) {
        arc.straighten();
        let merit = arc.meritAt(step);
        if (!(merit < start - gain) && Number.isFinite(merit) && arc.curve(step)) merit = arc.meritAt(step);
        if (merit < start - gain && Number.isFinite(merit) && arc.accept()) {
          if (K.trace) console.log("left saddle", step, start - merit);
          this.flatSteps = 0;
          return true;
        }
      }
      scale(direction.primal, -1);
    }
    iterate.evaluate();
    iterate.differentiate();
    return false;
  }
}
