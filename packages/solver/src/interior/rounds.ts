// The interior variant's schedule: μ falls, κ rises and the shifts follow the multipliers.
import { Penalty } from "@softwall/penalty";
import type { ActiveSetFinish } from "../active-set-finish";
import type { Ending, Rounds, Steps } from "../algorithm-a";
import { K } from "../knobs";
import type { Run } from "../run";
import { largest } from "../vector";
import type { InteriorMinimiser } from "./minimiser";

/** How an attempt begins. */
export interface Opening {
  readonly mu: number;
  /** κ·μ. */
  readonly firmness: number;
  /** How far inside its limits the start is moved, in units. */
  readonly margin: number;
  readonly leastForce: number;
  readonly patience: number;
}

export class InteriorRounds implements Rounds {
  private lastMismatch = Number.POSITIVE_INFINITY;
  private recorded = -1;
  private idleRounds = 0;
  private finishBelow: number;

  constructor(
    private readonly minimiser: InteriorMinimiser,
    private readonly finish: ActiveSetFinish,
    private readonly run: Run,
    private readonly opening: Opening,
  ) {
    this.finishBelow = K.finishMu;
  }

  /** Step 1. It returns false if the model is undefined at the start. */
  begin(start: Float64Array, multipliers?: Float64Array): boolean {
    const { minimiser, opening, run } = this;
    const { iterate } = minimiser;
    const { settings } = run;
    if (!iterate.begin(start, opening.margin, opening.mu)) return false;
    minimiser.begin(run, opening.leastForce, opening.patience);
    iterate.penalty = new Penalty(settings.growthFunction, settings.smoothing, 1, 1);
    iterate.stiffness = Math.min(opening.firmness / opening.mu, K.kappaMax);
    if (multipliers) {
      iterate.problem.scaleMultipliers(multipliers, iterate.y);
      iterate.updateResidual();
      iterate.barrier.carry(iterate.residual);
      iterate.estimate.set(iterate.y);
    } else if (K.lsq && !iterate.problem.program.evaluator.linearRows && largest(iterate.gradient) > 0) {
      minimiser.direction.estimateMultipliers();
    }
    iterate.tune(Math.max(1, opening.leastForce, 1.5 * largest(iterate.y)));
    return true;
  }

  minimise(): Steps<Ending> {
    return this.minimiser.minimise(10 * this.minimiser.iterate.mu);
  }

  record(): void {
    const { iterate } = this.minimiser;
    if (this.recorded === this.run.iterations) return;
    this.recorded = this.run.iterations;
    this.run.noteRound(
      iterate,
      iterate.penalty,
      iterate.penalized(iterate.objective, iterate.constraints, iterate.point),
    );
  }

  *isFinished(): Steps<boolean> {
    const { run, minimiser } = this;
    const { iterate } = minimiser;
    if (iterate.mu > Math.max(K.finishMu, 10 * run.settings.tolerance)) return false;
    const { error } = run.judge(iterate);
    if (iterate.barrier.count > 0 && iterate.mu <= this.finishBelow && iterate.mismatch() < 1e3 * iterate.mu + 1e-6) {
      this.finishBelow = iterate.mu * 1e-2;
      if (yield* this.finish.attempt(run, iterate, iterate.penalty, K.finishSteps ?? 3)) return true;
      iterate.evaluate();
      iterate.differentiate();
    }
    if (error <= run.aim) return true;
    this.idleRounds = minimiser.exhausted ? this.idleRounds + 1 : 0;
    return (
      run.solved && (minimiser.exhausted || iterate.mu * 1e3 < run.aim * Math.min(1, iterate.problem.objectiveScale))
    );
  }

  tighten(): boolean {
    const { iterate } = this.minimiser;
    const mismatch = iterate.mismatch();
    const lagging = mismatch > (K.lag ?? 100) * iterate.mu && mismatch > 1e-13 && !this.minimiser.exhausted;
    if (!lagging || mismatch < 1e-7)
      iterate.mu = Math.max(Math.min(iterate.mu / 5, iterate.mu ** 1.5), iterate.mu * 1e-3);
    let stiffness = Math.min(this.opening.firmness / iterate.mu, K.kappaMax);
    if (lagging) stiffness = Math.max(stiffness, iterate.stiffness * (mismatch > this.lastMismatch / 100 ? 100 : 10));
    iterate.stiffness = Math.max(stiffness, iterate.stiffness);
    this.lastMismatch = mismatch;
    iterate.estimate.set(iterate.y);
    iterate.tune(Math.max(iterate.force, 1.5 * largest(iterate.y)));
    if (lagging && mismatch > 1e-6 && iterate.stiffness > 1e3 * K.kappaMax) return false;
    return this.idleRounds < 3 && iterate.mu > 1e-40 && iterate.stiffness < 1e30;
  }
}
