// Decides what runs next, given how the last run ended. It alone keeps what the runs have found.
import { betterPointBeside } from "../check/inflection";
import { ROUNDING_SHARE } from "../check/unbounded";
import { type InitialParameters, InteriorMethod } from "../methods/interior/rounds";
import type { MethodOutcome, Origin, Task } from "../methods/method";
import { solveAsPrinted } from "../methods/paper/paper";
import { solveProjected } from "../methods/projected/rounds";
import { restoreFeasibility } from "../methods/restoration/restoration";
import { definedStart, displaced, withinBounds } from "../problem/starting-point";
import type { Steps } from "../support/drivers";
import { largest } from "../support/vector";
import { ATTEMPTS, NEAR, STIFF } from "./attempts";
import { Findings, type Verdict } from "./findings";
import type { Incumbent } from "./incumbent";
import type { Factored, Workspace } from "./workspace";

/** How often a stalled run is restarted where it stopped, with fresh scales and a pivoted factor. */
const RESTARTS = 2;

/** A run that stalls with less violation than this is restarted as it is, before feasibility is doubted. */
const NEARLY_FEASIBLE = 1e-4;

/** This many deeply shortened steps show that stiff walls are holding the interior method to a curved surface. */
const SHORTENED_STEPS = 20;

/** The steps of the projected method: for a whole attempt, and for a trial that helps quickly or not at all. */
const PROJECTED_STEPS = 1000;
const TRIAL_STEPS = 60;

/** A run with no feasible iterate after this many steps is worth the search for a proof that there is none. */
const STEPS_BEFORE_PROOF = 30;

/** The steps of the active-set method from a warm start, where the active set may change a few times. */
const WARM_STEPS = 8;

/** The scaled errors up to which a warm start is worth that method, and failing that, worth staying near. */
const WARM_ERROR = 100;
const NEAR_ERROR = 1;

// Further attempts are made while they are cheap. Work is steps times matrix entries, of which 1e7 take about a second;
// it is counted and not timed, so that a solve gives the same bits on any machine.
const MAX_WORK = 1e8;
const MAX_WORK_IF_INFEASIBLE = 1e7;

/** However costly its steps, a problem gets this many before it is given up. */
const LEAST_STEPS = 3000;

export class Strategy {
  private readonly findings: Findings;
  private factored: Factored | undefined;
  /** The answer of `settings.isInfeasible`, once it has been asked. */
  private proof: boolean | undefined;

  constructor(
    private readonly workspace: Workspace,
    private task: Task,
    incumbent: Incumbent,
    private readonly start: Origin,
  ) {
    this.findings = new Findings(incumbent);
  }

  *solve(): Steps<Verdict> {
    const { violationOnly, method } = this.task.settings;
    yield* violationOnly ? this.minimiseViolation() : method === "paper" ? this.asPrinted() : this.automatic();
    return this.findings.verdict(this.task);
  }

  private *automatic(): Steps<void> {
    const { matrixFree } = this.task.settings;
    if (matrixFree || !this.takeFactor(matrixFree === undefined)) {
      if (!this.isOver()) yield* this.recover(yield* this.projected(this.start, PROJECTED_STEPS));
      // A factor that was passed over only for its time is better than no answer.
      if (!matrixFree && !this.isOver()) this.takeFactor(false);
    }
    if (this.factored && this.start.multipliers) yield* this.warmStart(this.factored, this.start.multipliers);
    for (let k = 0; this.factored && k < ATTEMPTS.length && !this.isOver() && this.canAfford(); k++) {
      yield* this.recover(yield* this.attempt(k));
    }
    if (this.factored) yield* this.persist();
    // A warm start is where an earlier solve ended, which is why its variables need not move.
    if (!this.start.multipliers) yield* this.leaveInflection();
  }

  /** Algorithm A is not restarted, so it runs to the full horizon. What follows only tells whose fault a failure is. */
  private *asPrinted(): Steps<void> {
    this.task = { ...this.task, divergence: this.task.divergence.atFullHorizon() };
    const { ending, point } = this.findings.add(yield* solveAsPrinted(this.task, this.start.x));
    if (ending === "converged") this.findings.reason = "converged";
    this.task.problem.rescale();
    if (ending === "diverged") yield* this.testUnboundedness(point.x);
    if (ending === "stalled") yield* this.restore(point.x);
  }

  private *minimiseViolation(): Steps<void> {
    this.takeFactor(true);
    yield* this.restore(this.start.x);
  }

  private *warmStart({ activeSet }: Factored, multipliers: Float64Array): Steps<void> {
    const { x } = this.start;
    const y = new Float64Array(multipliers.length);
    this.task.problem.scaleMultipliers(multipliers, y);
    activeSet.forget();
    const { point, firstError } = yield* activeSet.solve(this.task, { x, y }, WARM_STEPS, WARM_ERROR);
    if (point) this.findings.add({ ending: "optimal", point });
    else if (firstError <= NEAR_ERROR) yield* this.interior(NEAR, this.start);
  }

  private *attempt(index: number): Steps<MethodOutcome> {
    const { problem } = this.task;
    const { initial, radius } = ATTEMPTS[index];
    if (index > 0) this.rescale(this.start.x);
    const moved = radius > 0 ? definedStart(problem, displaced(problem, this.start.x, radius, index)) : undefined;
    const origin = { x: moved ?? this.start.x };
    return yield* initial ? this.interior(initial, origin) : this.projected(origin, PROJECTED_STEPS);
  }

  /** Looks into a failed run, and restarts it from a feasible point where that is possible. */
  private *recover(first: MethodOutcome): Steps<void> {
    for (let restart = 0, { ending, point } = first; point && !this.isOver(); restart++) {
      if (ending === "diverged") {
        const { divergence } = this.task;
        yield* this.testUnboundedness(point.x);
        if (!divergence.early || this.findings.leastViolated || this.isOver()) return;
        this.task = { ...this.task, divergence: divergence.atFullHorizon() };
      }
      if (restart === RESTARTS) return;
      // An executor's rounding may be the cause, so the float64 kernels take over.
      this.task.problem.use(undefined);
      const isClose = restart === 0 && point.assessment.infeasibility < NEARLY_FEASIBLE;
      const restored = isClose ? undefined : yield* this.restore(point.x);
      if (restored?.ending === "infeasible" || this.isOver()) return;
      const origin: Origin = restored?.point && restored.point.x !== point.x ? { x: restored.point.x } : point;
      this.rescale(origin.x);
      ({ ending, point } = yield* this.factored
        ? this.interior(NEAR, origin)
        : this.projected(origin, PROJECTED_STEPS));
    }
  }

  /** Goes on from the best feasible point for as long as that improves it, as it does in a long curved valley. */
  private *persist(): Steps<void> {
    const { incumbent } = this.findings;
    for (
      let last = incumbent.checked;
      last && incumbent.isFeasible && !this.isOver() && this.canAfford();
      last = incumbent.checked
    ) {
      this.rescale(last.x);
      yield* this.interior(NEAR, last);
      if (incumbent.checked?.assessment.objective === last.assessment.objective) return;
    }
  }

  /** Starts again beside a solution that may be an inflection, and keeps that solution unless a better point turns up. */
  private *leaveInflection(): Steps<void> {
    const { findings, task } = this;
    const { solution } = findings;
    const x = solution && betterPointBeside(task.problem, task.check, this.start.x, solution);
    if (!x) return;
    // The projected method only ever descends, where a barrier could push the point back.
    const outcome = yield* solveProjected(task, { x, multipliers: solution.multipliers }, TRIAL_STEPS, this.factored);
    if (!outcome.point) return;
    const { objective, infeasibility } = outcome.point.assessment;
    const { tolerance } = task.settings;
    const gain = task.divergence.gainAt(objective) - task.divergence.gainAt(solution.assessment.objective);
    if (!(gain > tolerance && (infeasibility <= tolerance || outcome.ending === "diverged"))) return;
    findings.solution = undefined;
    findings.incumbent.checked = undefined;
    yield* this.recover(findings.add(outcome));
  }

  /**
   * F̃ can be unbounded when the problem is not. So the problem needs a feasible point of ordinary size, and rows that
   * hold along the ray through `far`, if need be after a move back onto them.
   */
  private *testUnboundedness(far: Float64Array): Steps<void> {
    const { findings, start } = this;
    const { problem, check, divergence, settings } = this.task;
    const { tolerance } = settings;
    const near = (yield* this.restore(start.x)).point;
    if (!near || near.assessment.infeasibility > tolerance) return;
    findings.unbounded = divergence.followRay(check, start.x, far, tolerance);
    if (!findings.unbounded && !check.holdsFarOut(far, tolerance, ROUNDING_SHARE)) {
      const x = (yield* restoreFeasibility(this.task, withinBounds(problem, far), this.factored?.interior)).point?.x;
      if (x && largest(x) > largest(far) / 2) findings.unbounded = divergence.followRay(check, start.x, x, tolerance);
    }
    if (!divergence.early) findings.reason = "diverged";
  }

  /** Minimises the violation from `x`, if there is any. */
  private *restore(x: Float64Array): Steps<MethodOutcome> {
    const { problem, check, settings } = this.task;
    const point = check.examinePoint(x);
    if (point.assessment.infeasibility <= settings.tolerance) return { ending: "converged", point };
    // Linear rows have the same least violation from anywhere, and a failed run may have wandered far.
    const from = withinBounds(problem, problem.program.evaluator.linearRows ? this.start.x : x);
    const outcome = yield* restoreFeasibility(this.task, from, this.factored?.interior);
    const proven =
      outcome.point && outcome.point.assessment.infeasibility > settings.tolerance && this.isProvenInfeasible();
    return this.findings.add(proven ? { ending: "infeasible", point: outcome.point } : outcome);
  }

  /** The first run pauses once if its steps are short, while the projected method's soft walls try to cut across. */
  private *interior(initial: InitialParameters, origin: Origin): Steps<MethodOutcome> {
    const { task } = this;
    const { interior, activeSet } = this.factored as Factored;
    const method = new InteriorMethod(task, interior, activeSet, initial);
    const mayPause = initial === STIFF && origin.x === this.start.x && !task.problem.program.evaluator.linearRows;
    const isSlow = (): boolean => mayPause && interior.cutSteps >= SHORTENED_STEPS;
    const isHopeless = (): boolean => task.monitor.iterations >= STEPS_BEFORE_PROOF && this.isProvenInfeasible();
    const outcome = this.findings.add(yield* method.solve(origin, () => isSlow() || isHopeless()));
    if (outcome.ending !== "stalled" || !isSlow()) return outcome;
    const trial = yield* this.projected(origin, TRIAL_STEPS);
    return this.isOver() ? trial : this.findings.add(yield* method.resume(isHopeless));
  }

  private *projected(origin: Origin, maxSteps: number): Steps<MethodOutcome> {
    return this.findings.add(yield* solveProjected(this.task, origin, maxSteps, this.factored));
  }

  private takeFactor(thrifty: boolean): boolean {
    this.factored = this.workspace.factored(thrifty, this.task.monitor);
    this.factored?.system.begin(this.task.monitor, false);
    return this.factored !== undefined;
  }

  /** Forgets the scales and the δ of earlier runs, and takes the more careful factor. */
  private rescale(x: Float64Array): void {
    this.workspace.magnitudes.sizeFunctions(x);
    this.task.problem.rescale();
    this.factored?.system.begin(this.task.monitor, true);
  }

  private isProvenInfeasible(): boolean {
    if (!this.findings.incumbent.seemsFeasible) this.proof ??= this.task.settings.isInfeasible?.();
    return this.proof === true;
  }

  private isOver(): boolean {
    const { findings, task } = this;
    // The violation of linear rows is convex, so its least value anywhere is its least value everywhere.
    const proven = findings.looksInfeasible && (this.proof || task.problem.program.evaluator.linearRows);
    return Boolean(findings.solution || findings.unbounded || proven || task.monitor.outOfTime());
  }

  private canAfford(): boolean {
    const { iterations } = this.task.monitor;
    const work = iterations * (this.factored?.system.matrix.values.length ?? 0);
    if (this.findings.looksInfeasible) return work <= MAX_WORK_IF_INFEASIBLE;
    return work <= MAX_WORK || iterations < LEAST_STEPS;
  }
}
