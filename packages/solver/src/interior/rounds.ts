// The interior variant's schedule: from round to round μ falls, κ rises and the shifts follow the multipliers.
import { Penalty } from "@softwall/penalty";
import type { ActiveSetFinish } from "../active-set-finish";
import type { Ending, Rounds, Steps } from "../algorithm-a";
import type { Run } from "../run";
import type { Goal, InteriorMinimiser } from "./minimiser";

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

// A round ends at an error of 10μ, and μ then falls superlinearly, as in Wächter and Biegler (2006). No single fall
// is more than one Newton step can still follow.
const ROUND_ERROR = 10;
const MU_FALL = 5;
const MU_POWER = 1.5;
const MAX_MU_FALL = 300;
const MIN_MU = 1e-40;

/** The schedule stiffens no further than this, where 1/κ is already near the rounding of a scaled row. */
const FULL_STIFFNESS = 1e13;

/** Rows that lag this many μ behind their limits have a vast multiplier or none, and need a stiffer wall still. */
const LAGGING = 100;
const LAG_STIFFENING = 100;
const MAX_STIFFNESS = 1e30;

/** A row that the full stiffness leaves this far out is not being reached, which is a matter for the feasibility search. */
const OUT_OF_REACH = 1e-6;

/** So is one that a force this far above any scaled slope fails to bring halfway nearer in this many steps. */
const VAST_FORCE = 1e7;
const STRAINED_STEPS = 20;

/** In the first round, a step that the limits cut below this share raises μ, which pushes the point clear of them. */
const CRAMPED = 0.1;
const MU_RISE = 3;
const MAX_MU = 1e3;

/** A later round this long, at a μ this small, began too soon. Its μ is taken back, a few times at most. */
const CRAWL_STEPS = 25;
const CRAWL_MU = 1e-3;
const MAX_RETREATS = 3;

/** From this μ on, the active set can often be guessed. After a wrong guess, the finish waits for μ to fall this much. */
const FINISH_MU = 3e-3;
const FINISH_WAIT = 1e-2;
const FINISH_STEPS = 3;

/** From this μ on, F̃'s stationary points are the problem's own, and worth testing for curvature and for optimality. */
const LATE_MU = 1e-5;

/** A late round that drags on is checked this often, since its aim may be out of reach where the tolerance is not. */
const REVIEW_STEPS = 6;

/** Rounds in a row that rounding may cut short before the attempt is given up. */
const MAX_EXHAUSTED_ROUNDS = 3;

export class InteriorRounds implements Rounds, Goal {
  /** The run stalls after this many shortened steps, and may then be run on with a higher limit. */
  cutLimit = Number.POSITIVE_INFINITY;
  private first = true;
  private roundSteps = 0;
  private retreats = 0;
  private strainedSteps = 0;
  private strainedAt = 0;
  private finishBelow = FINISH_MU;
  private finishedAt = -1;
  private exhaustedRounds = 0;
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
    return ROUND_ERROR * this.minimiser.iterate.mu;
  }

  mindsSaddles(): boolean {
    return this.isLate() && !this.minimiser.iterate.problem.isFlat;
  }

  review(): Ending | undefined {
    const { run, minimiser } = this;
    const { iterate } = minimiser;
    const { problem } = iterate;
    iterate.restrainObjective();
    this.recentre();
    const due = problem.isFlat
      ? problem.violation(iterate.constraints) <= run.settings.tolerance
      : this.isLate() && minimiser.curvesUp && run.iterations >= this.reviewedAt + REVIEW_STEPS;
    if (!due) return this.isStraining() || minimiser.cutSteps >= this.cutLimit ? "stalled" : undefined;
    this.reviewedAt = run.iterations;
    const passedBefore = run.solved;
    this.content = run.certify(iterate).error <= run.aim || passedBefore;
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
    if (
      iterate.barrier.count > 0 &&
      !iterate.problem.isFlat &&
      iterate.mu <= this.finishBelow &&
      run.iterations > this.finishedAt &&
      !this.isLagging()
    ) {
      this.finishBelow = FINISH_WAIT * iterate.mu;
      if (yield* this.finish.attempt(run, iterate, FINISH_STEPS)) return true;
      this.finishedAt = run.iterations;
      this.recordedAt = run.iterations;
      iterate.restore();
    }
    if (this.content || !this.isLate()) return this.content;
    return run.certify(iterate).error <= run.aim || (run.solved && minimiser.exhausted);
  }

  tighten(): boolean {
    const { iterate, exhausted } = this.minimiser;
    const lagging = this.isLagging() && !exhausted;
    const outOfReach = lagging && iterate.mismatch() > OUT_OF_REACH;
    if (outOfReach && iterate.stiffness > LAG_STIFFENING * FULL_STIFFNESS) return false;
    if (!outOfReach) this.lowerMu();
    iterate.stiffness = this.nextStiffness(lagging);
    iterate.estimate.set(iterate.y);
    iterate.tune(iterate.force);
    this.first = false;
    this.roundSteps = 0;
    this.exhaustedRounds = exhausted && this.isLate() ? this.exhaustedRounds + 1 : 0;
    return this.exhaustedRounds < MAX_EXHAUSTED_ROUNDS && iterate.mu > MIN_MU && iterate.stiffness < MAX_STIFFNESS;
  }

  /** Raises μ where the point keeps running into limits, or crawls along them. */
  private recentre(): void {
    const { iterate, stepper } = this.minimiser;
    if (this.first && stepper.room < CRAMPED && iterate.mu < MAX_MU) iterate.mu *= MU_RISE;
    const crawling = ++this.roundSteps >= CRAWL_STEPS && iterate.barrier.count > 0 && iterate.mu < CRAWL_MU;
    if (this.first || !crawling || this.retreats === MAX_RETREATS) return;
    iterate.mu *= MAX_MU_FALL;
    this.retreats++;
    this.roundSteps = 0;
  }

  /** Whether the rows have stayed out of reach for many steps, although the walls push with a vast force. */
  private isStraining(): boolean {
    const { iterate } = this.minimiser;
    const mismatch = iterate.force > VAST_FORCE ? iterate.mismatch() : 0;
    if (mismatch < OUT_OF_REACH || mismatch < this.strainedAt / 2) this.strainedSteps = 0;
    if (this.strainedSteps++ === 0) this.strainedAt = mismatch;
    return this.strainedSteps > STRAINED_STEPS;
  }

  /** With no barrier μ is only a tolerance, so early rounds that the point has already met are passed over. */
  private lowerMu(): void {
    const { iterate, error } = this.minimiser;
    const met = iterate.barrier.count === 0 ? Math.max(error, iterate.mismatch()) : Number.POSITIVE_INFINITY;
    do {
      iterate.mu = Math.max(Math.min(iterate.mu / MU_FALL, iterate.mu ** MU_POWER), iterate.mu / MAX_MU_FALL);
    } while (met <= this.tolerance() && !this.isLate());
  }

  private nextStiffness(lagging: boolean): number {
    const { stiffness, mu } = this.minimiser.iterate;
    const { stiffening } = this.run.settings;
    const scheduled = Math.min(stiffening ? stiffening * stiffness : this.opening.firmness / mu, FULL_STIFFNESS);
    return Math.max(scheduled, lagging ? LAG_STIFFENING * stiffness : stiffness);
  }

  private isLate(): boolean {
    return this.minimiser.iterate.mu <= Math.max(LATE_MU, this.run.settings.tolerance);
  }

  private isLagging(): boolean {
    const { iterate } = this.minimiser;
    return iterate.mismatch() > Math.max(LAGGING * iterate.mu, iterate.rowRounding());
  }
}
