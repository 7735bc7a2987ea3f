// Decides what runs next, given how the last run ended. It alone keeps what the runs have found.
import type { Checked } from "../check/optimality-check";
import { plateauVariables } from "../check/plateau";
import type { InitialParameters } from "../methods/interior/rounds";
import type { MethodOutcome, Origin, Task } from "../methods/method";
import { solveAsPrinted } from "../methods/paper/paper";
import { definedStart, displaced } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import { largest } from "../support/vector";
import { NEAR, POLISH, RETRIES, RIGID, STIFF, WARM } from "./attempts";
import { Findings, type Verdict } from "./findings";
import type { Incumbent } from "./incumbent";
import { Runs, TRIAL_STEPS } from "./runs";
import { challengeOf, challengeOfSize } from "./second-look";
import type { Workspace } from "./workspace";

/** How often a stalled run is restarted where it stopped, with fresh scales and a pivoted factor. */
const RESTARTS = 2;

/** A restart that changes the objective by less than this share is not followed by another. */
const NO_PROGRESS = 1e-11;

/** A run that stalls with less violation than this is restarted as it is, before feasibility is doubted. */
const NEARLY_FEASIBLE = 1e-4;

/** A run with no feasible iterate after this many steps is worth a search for a proof, which costs some 25 steps. */
const STEPS_BEFORE_PROOF = 80;

/** How many solutions in turn are tested for a better one nearby. */
const LOOKS = 3;

/** Retries end once this many in a row have led back to what was known. */
const MAX_REPEATS = 4;

// They are also made only while they are cheap. Work is steps times matrix entries, of which 1e7 take about a second;
// it is counted and not timed, so that a solve gives the same bits on any machine.
const MAX_WORK = 1e8;
const MAX_WORK_IF_INFEASIBLE = 1e7;

/** The work, and in any case the steps, that may follow the first stationary point. */
const MAX_POLISH_WORK = 1e7;
const LEAST_POLISH_STEPS = 150;

/** However costly its steps, a problem gets this many before it is given up. */
const LEAST_STEPS = 3000;

/** Whether a row is far out on its own scale, and yet next to satisfied in the user's units. */
function isMisscaled({ assessment }: Checked): boolean {
  return assessment.violation < NEARLY_FEASIBLE * Math.min(1, assessment.infeasibility);
}

export class Strategy {
  private readonly findings: Findings;
  private readonly runs: Runs;
  private readonly startSlopes: Float64Array;
  /** The answer of `settings.isInfeasible`, once it has been asked. */
  private proof: boolean | undefined;
  private plateau: { readonly point: Checked; readonly variables: number[] } | undefined;
  private stationaryAt: number | undefined;

  constructor(
    workspace: Workspace,
    private readonly task: Task,
    incumbent: Incumbent,
    private readonly start: Origin,
  ) {
    this.findings = new Findings(incumbent);
    this.startSlopes = workspace.startSlopes;
    this.startSlopes.set(workspace.magnitudes.slopes);
    const isHopeless = (): boolean => task.monitor.iterations >= STEPS_BEFORE_PROOF && this.isProvenInfeasible();
    this.runs = new Runs(workspace, task, () => isHopeless() || this.hasPolishedEnough());
  }

  *solve(): Steps<Verdict> {
    const { violationOnly, method } = this.task.settings;
    yield* violationOnly ? this.minimiseViolation() : method === "paper" ? this.asPrinted() : this.automatic();
    const { status, reason, point } = this.findings.verdict(this.task);
    const isAtRest = (status === "optimal" || status === "feasible") && !this.task.monitor.limit;
    return { status, reason, point, plateau: isAtRest ? this.plateauAt(point) : [] };
  }

  private *automatic(): Steps<void> {
    const { runs, start, findings } = this;
    const { matrixFree } = this.task.settings;
    if (matrixFree || !runs.takeFactor(matrixFree === undefined)) {
      if (!this.isOver()) yield* this.recover(yield* runs.projected(start));
      // A factor that was passed over only for its time is better than no answer.
      if (!matrixFree && !this.isOver()) runs.takeFactor(false);
    }
    if (runs.factored) {
      if (start.multipliers) findings.add(yield* runs.warm(WARM, start));
      if (!this.isOver()) yield* this.fit(start.x);
      if (!this.isOver()) yield* this.recover(yield* runs.interiorWithTrial(STIFF, { x: start.x }));
    }
    if (runs.factored || findings.looksInfeasible) yield* this.retry();
    yield* this.lookFurther();
  }

  /** Algorithm A is not restarted, so it runs to the full horizon. What follows only tells whose fault a failure is. */
  private *asPrinted(): Steps<void> {
    this.runs.widenHorizon();
    const outcome = yield* solveAsPrinted(this.runs.task, this.start.x);
    this.findings.add(outcome);
    if (outcome.ending === "converged") this.findings.reason = "converged";
    this.task.problem.rescale();
    if (outcome.ending === "diverged") yield* this.testUnboundedness(outcome.point.x);
    if (outcome.ending === "stalled") yield* this.restore(outcome.point);
  }

  private *minimiseViolation(): Steps<void> {
    this.runs.takeFactor(true);
    yield* this.restore(this.task.check.examinePoint(this.start.x));
  }

  /** A sum of squares is brought near its minimum by Levenberg–Marquardt, and finished by Newton's method. */
  private *fit(x: Float64Array): Steps<void> {
    const { runs } = this;
    const point = (yield* runs.fit(x))?.point;
    if (!point) return;
    runs.rescale(point.x);
    yield* this.recover((yield* runs.warm(POLISH, point)) ?? (yield* runs.interior(NEAR, point)));
    if (!this.isOver()) runs.rescale(x);
  }

  private *retry(): Steps<void> {
    const { runs, findings, start } = this;
    const { problem, check } = this.task;
    for (const [index, { initial, radius }] of RETRIES.entries()) {
      if (this.isOver() || !this.canAfford() || (findings.repeats >= MAX_REPEATS && !findings.looksInfeasible)) return;
      if (findings.looksInfeasible) problem.magnitudes.growVariables((findings.leastViolated as Checked).x);
      runs.rescale(start.x, !findings.looksInfeasible);
      const x = (radius > 0 && definedStart(problem, displaced(problem, start.x, radius, index + 1))) || start.x;
      // Where feasibility is in doubt, the violation alone is far quicker to minimise.
      if (findings.looksInfeasible && radius > 0)
        yield* this.recover({ ending: "stalled", point: check.examinePoint(x) });
      else yield* this.recover(yield* initial ? runs.interior(initial, { x }) : runs.projected({ x }));
    }
  }

  /** Takes note of a run. If it failed, it is restarted, from a feasible point where one can be found. */
  private *recover(first: MethodOutcome): Steps<void> {
    const { findings } = this;
    let outcome = findings.add(first);
    for (let restart = 0; outcome.point && !this.isOver(); restart++) {
      if (outcome.ending === "diverged" && !(yield* this.testUnboundedness(outcome.point.x))) break;
      if (restart >= RESTARTS + (outcome.ending === "rounded" ? 1 : 0)) break;
      const before = outcome;
      outcome = yield* this.restart(before.ending === "rounded" ? POLISH : NEAR, before.point, restart === 0);
      findings.confirmRounded(before, outcome, this.task.problem.unit);
      const isStuck =
        outcome.ending === "stalled" &&
        findings.incumbent.isFeasible &&
        findings.isSameLevel(before.point, outcome.point, NO_PROGRESS);
      if (isStuck || outcome.ending === "infeasible") break;
    }
    if (outcome.point) findings.endAttempt(outcome.point, outcome.ending === "diverged");
  }

  /** Runs on from `point` with fresh scales, after restoring feasibility unless it `mayBeClose` and is. */
  private *restart(initial: InitialParameters, point: Checked, mayBeClose: boolean): Steps<MethodOutcome> {
    const { runs, findings } = this;
    // An executor's rounding may be the cause, so the float64 kernels take over.
    this.task.problem.use(undefined);
    if (isMisscaled(point)) this.task.problem.magnitudes.shrinkToRows(point.x, this.task.check.rowViolations(point.x));
    const { linearRows } = this.task.problem.program.evaluator;
    const isClose = mayBeClose && (!linearRows || isMisscaled(point)) && point.assessment.violation < NEARLY_FEASIBLE;
    const restored: MethodOutcome = isClose ? { ending: "converged", point } : yield* this.restore(point);
    if (!restored.point || restored.ending === "infeasible" || this.isOver()) return restored;
    runs.rescale(restored.point.x);
    if (restored.point === point) return findings.add(yield* runs.interior(initial, point));
    return findings.add(yield* runs.interior(linearRows ? RIGID : initial, { x: restored.point.x }));
  }

  /** Challenges each solution in turn. A warm start has been through this already, but for the variables' sizes. */
  private *lookFurther(): Steps<void> {
    const { findings, runs, task, start } = this;
    for (
      let look = 0, last: Checked | undefined;
      look < LOOKS && findings.solution && findings.solution !== last;
      look++
    ) {
      last = findings.solution;
      const plateau = this.plateauAt(last);
      const challenge = start.multipliers ? challengeOfSize(task, last) : challengeOf(task, start.x, last, plateau);
      if (!challenge) return;
      const { origin, initial } = challenge;
      runs.resize(challenge);
      if (origin === last && task.check.examine(last).assessment.relativeError <= task.settings.tolerance) return;
      yield* this.challenge(last, initial ? runs.interior(initial, origin) : runs.projected(origin, TRIAL_STEPS));
    }
  }

  /** Gives up `solution` if `run` ends at a clearly better point, and goes on from there. */
  private *challenge(solution: Checked, run: Steps<MethodOutcome>): Steps<void> {
    const outcome = yield* run;
    if (!outcome.point) return;
    const { tolerance } = this.task.settings;
    const { objective, infeasibility } = outcome.point.assessment;
    const gain = this.task.problem.program.sense * (solution.assessment.objective - objective);
    // A point that is no solution must gain more than the noise of an objective that is zero at best.
    const scale = Math.max(
      Math.abs(objective),
      outcome.ending === "optimal" ? 0 : tolerance * largest(this.startSlopes),
    );
    if (!(gain >= tolerance * scale && gain > 0) || (infeasibility > tolerance && outcome.ending !== "diverged"))
      return;
    this.findings.discardSolution();
    yield* this.recover(outcome);
  }

  /**
   * F̃ can be unbounded when the problem is not, so the problem also needs a feasible point of ordinary size. It returns
   * whether the run that diverged at `far` should go on, because it was stopped early and nothing was shown.
   */
  private *testUnboundedness(far: Float64Array): Steps<boolean> {
    const { findings, runs, start } = this;
    const { early } = runs.task.divergence;
    const near = (yield* this.restore(this.task.check.examinePoint(start.x))).point;
    if (near && near.assessment.infeasibility <= this.task.settings.tolerance) {
      findings.unbounded = yield* runs.findRay(start.x, far);
      if (!early) findings.reason = "diverged";
    }
    if (!early || findings.leastViolated || this.isOver()) return false;
    runs.widenHorizon();
    return true;
  }

  private *restore(point: Checked): Steps<MethodOutcome> {
    const { problem, settings } = this.task;
    if (point.assessment.infeasibility <= settings.tolerance) return this.findings.add({ ending: "converged", point });
    // Linear rows have the same least violation from anywhere, and a failed run may have wandered far.
    const outcome = yield* this.runs.restore(problem.program.evaluator.linearRows ? this.start.x : point.x);
    const isProven =
      outcome.point && outcome.point.assessment.infeasibility > settings.tolerance && this.isProvenInfeasible();
    return this.findings.add(isProven ? { ending: "infeasible", point: outcome.point } : outcome);
  }

  private plateauAt(point: Checked): number[] {
    const { problem, check } = this.task;
    if (this.plateau?.point !== point) {
      check.revisit(point);
      this.plateau = { point, variables: plateauVariables(problem, check, this.startSlopes, point) };
    }
    return this.plateau.variables;
  }

  private isProvenInfeasible(): boolean {
    if (!this.findings.incumbent.seemsFeasible) this.proof ??= this.task.settings.isInfeasible?.();
    return this.proof === true;
  }

  private isOver(): boolean {
    const { findings, task } = this;
    // The violation of linear rows is convex, so its least value anywhere is its least value everywhere.
    const proven = findings.looksInfeasible && (this.proof || task.problem.program.evaluator.linearRows);
    return Boolean(
      findings.solution || findings.unbounded || proven || this.hasPolishedEnough() || task.monitor.outOfTime(),
    );
  }

  /** A large problem can creep on for ever from a point that is stationary in the user's units, and not in its own. */
  private hasPolishedEnough(): boolean {
    const { iterations } = this.task.monitor;
    if (!this.findings.incumbent.isStationary) return false;
    this.stationaryAt ??= iterations;
    return iterations - this.stationaryAt > Math.max(LEAST_POLISH_STEPS, MAX_POLISH_WORK / this.workPerStep());
  }

  private workPerStep(): number {
    return this.runs.factored?.system.matrix.entries.values.length ?? 0;
  }

  private canAfford(): boolean {
    const { iterations } = this.task.monitor;
    const work = iterations * this.workPerStep();
    if (this.findings.looksInfeasible) return work <= MAX_WORK_IF_INFEASIBLE;
    return work <= MAX_WORK || iterations < LEAST_STEPS;
  }
}
