// The interior variant as the rounds of Algorithm A: how it begins, and when it has finished.
import { Penalty } from "@softwall/penalty";
import type { Run } from "../../strategy/run";
import type { Steps } from "../../support/drivers";
import type { ActiveSetFinish } from "../active-set/newton";
import type { Ending, Rounds } from "../algorithm-a";
import type { Goal, InteriorMinimiser } from "./minimiser";
import { ROUND_ERROR, Schedule } from "./schedule";

/** How an attempt begins. */
export interface Opening {
  readonly mu: number;
  /** κ·μ. */
  readonly firmness: number;
  /** How far inside its limits the start is moved, in units. */
  readonly margin: number;
  readonly leastForce: number;
}

/** The steps that one attempt may take. */
const PATIENCE = 1000;

/** From this μ on, the active set can often be guessed. After a wrong guess, the finish waits for μ to fall this much. */
const FINISH_MU = 3e-3;
const FINISH_WAIT = 1e-2;
const FINISH_STEPS = 3;

/** A late round that drags on is checked this often, since its aim may be out of reach where the tolerance is not. */
const REVIEW_STEPS = 6;

export class InteriorRounds implements Rounds, Goal {
  /** The run stalls after this many shortened steps, and may then be run on with a higher limit. */
  cutLimit = Number.POSITIVE_INFINITY;
  private readonly schedule: Schedule;
  private finishBelow = FINISH_MU;
  private finishedAt = -1;
  private recordedAt: number;
  private reviewedAt: number;
  /** Set once the check is content and more steps are not worth their time. */
  private content = false;

  constructor(
    private readonly minimiser: InteriorMinimiser,
    private readonly finish: ActiveSetFinish,
    private readonly run: Run,
    private readonly opening: Opening,
  ) {
    this.schedule = new Schedule(minimiser, run.settings, opening.firmness);
    this.recordedAt = run.iterations;
    this.reviewedAt = run.iterations;
  }

  /** Step 1. It returns false if the model is undefined at the start. */
  begin(start: Float64Array, multipliers?: Float64Array): boolean {
    const { minimiser, opening, run } = this;
    const { iterate } = minimiser;
    const { growthFunction, smoothing, rho, gamma } = run.settings;
    if (!iterate.begin(start, opening.margin, opening.mu)) return false;
    if (multipliers) iterate.adopt(multipliers);
    else iterate.barrier.levelDuals(iterate.problem.unit, Math.min(1, ROUND_ERROR * opening.mu));
    this.finish.active.forget();
    minimiser.begin(run, rho ?? opening.leastForce, PATIENCE);
    const force = rho ?? Math.max(1, opening.leastForce);
    iterate.penalty = new Penalty(growthFunction, smoothing, force, 1);
    iterate.stiffness = gamma === undefined ? opening.firmness / opening.mu : (4 * force) / gamma;
    iterate.tune(force);
    return true;
  }

  minimise(): Steps<Ending> {
    this.reviewedAt = this.run.iterations;
    return this.minimiser.minimise(this);
  }

  tolerance(): number {
    return this.schedule.tolerance();
  }

  mindsSaddles(): boolean {
    return this.schedule.isLate() && !this.minimiser.iterate.problem.isFlat;
  }

  review(): Ending | undefined {
    const { run, minimiser, schedule } = this;
    minimiser.iterate.restrainObjective();
    schedule.recentre();
    if (!this.isCheckDue())
      return schedule.isStraining() || minimiser.cutSteps >= this.cutLimit ? "stalled" : undefined;
    this.reviewedAt = run.iterations;
    const passedBefore = run.solved;
    this.content = run.certify(minimiser.iterate).error <= run.aim || passedBefore;
    return this.content ? "converged" : undefined;
  }

  /** Rounds that took no step leave no record. */
  record(): void {
    const { iterate } = this.minimiser;
    if (this.recordedAt === this.run.iterations) return;
    this.recordedAt = this.run.iterations;
    this.run.noteRound(
      iterate,
      iterate.penalty,
      iterate.penalized(iterate.objective, iterate.constraints, iterate.point),
    );
  }

  *isFinished(): Steps<boolean> {
    const { run, minimiser } = this;
    const { iterate } = minimiser;
    if (this.isFinishDue()) {
      this.finishBelow = FINISH_WAIT * iterate.mu;
      if (yield* this.finish.attempt(run, iterate, FINISH_STEPS)) return true;
      this.finishedAt = run.iterations;
      this.recordedAt = run.iterations;
      iterate.restore();
    }
    if (this.content || !this.schedule.isLate()) return this.content;
    return run.certify(iterate).error <= run.aim || (run.solved && minimiser.exhausted);
  }

  tighten(): boolean {
    return this.schedule.tighten();
  }

  /** With no objective, any feasible iterate may be the answer. */
  private isCheckDue(): boolean {
    const { run, minimiser } = this;
    const { problem, constraints } = minimiser.iterate;
    if (problem.isFlat) return problem.violation(constraints) <= run.settings.tolerance;
    return this.schedule.isLate() && minimiser.curvesUp && run.iterations >= this.reviewedAt + REVIEW_STEPS;
  }

  /** The finish needs limits to land on, a reason to press on them, and a point that it has not yet tried. */
  private isFinishDue(): boolean {
    const { barrier, problem, mu } = this.minimiser.iterate;
    if (barrier.count === 0 || problem.isFlat) return false;
    return mu <= this.finishBelow && this.run.iterations > this.finishedAt && !this.schedule.isLagging();
  }
}
