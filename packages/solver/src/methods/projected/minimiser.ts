// Step 2 of Algorithm A by Newton steps on F̃ itself, along a path projected onto the bounds where there are any.
import type { Limits, PenalizedFunction, Penalty } from "@softwall/penalty";
import type { Descent, Request } from "../../newton/descent";
import { backtrack, leaveAlong, type Path } from "../../newton/line-search";
import type { NewtonStep, Position, ScaledProblem } from "../../problem/scaled-problem";
import type { Steps } from "../../support/drivers";
import { allFinite, clamp, largest, lengthInUnits, scale } from "../../support/vector";
import type { Ending } from "../algorithm-a";
import type { Task } from "../method";

/** The forcing sequence is min(this, √error), which makes convergence superlinear (Dembo and Steihaug, 1983). */
const MAX_FORCING = 0.1;

/** With few variables an exact step costs little more, and a truncated one can miss the floor of a valley. */
const FEW_VARIABLES = 50;
const EXACT = 1e-14;

/** A variable this many units from a bound that it is pushed toward is sent there (Bertsekas, 1982). */
const NEAR_BOUND = 1e-3;

/** The merit's rounding error, in units of the arithmetic's precision times the merit. */
const ROUNDING = 10;

/** This many steps in a row that lower neither the merit nor the gradient show that rounding has taken over. */
const FLAT_STEPS = 3;

/** Trials spent finding the foot of a wall that a step ran into. Each narrows the bracket by 0.62. */
const SECTIONS = 8;

/** The radius is this multiple of the last step's length, so that it can grow without end on an unbounded problem. */
const RADIUS_GROWTH = 4;

/** No direction is followed for more than this many radii. */
const MAX_RADII = 100;

export class ProjectedMinimiser implements Position, Path {
  readonly x: Float64Array;
  readonly constraints: Float64Array;
  userObjective = 0;
  /** F̃ at x. */
  merit = 0;
  /** The most that one variable could gain, to first order, by moving one unit within its bounds. */
  error = 0;
  /** Whether the last round ended because rounding hid any further progress. */
  exhausted = false;
  private readonly problem: ScaledProblem;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly newton: Float64Array;
  private gain = 0;
  private trialMerit = 0;
  private readonly request: Request;

  /** Without `bounds`, steps are not projected. */
  constructor(
    private readonly task: Task,
    readonly penalized: PenalizedFunction,
    readonly penalty: Penalty,
    private readonly descent: Descent,
    private readonly bounds: Limits | undefined,
    start: Float64Array,
  ) {
    const { problem } = task;
    const { size } = problem;
    this.problem = problem;
    this.x = start.slice();
    this.constraints = new Float64Array(problem.rowCount);
    this.gradient = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.newton = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.request = { gradient: new Float64Array(size), held: new Uint8Array(size), forcing: 0, radius: 1 };
  }

  get y(): Float64Array {
    return this.penalized.rows.multipliers;
  }

  /** Evaluates F̃ afresh at x, as is needed after any change to it, and returns whether it is defined there. */
  refresh(): boolean {
    this.direction.fill(0);
    return Number.isFinite(this.meritAt(0)) && this.accept();
  }

  /** Takes at most `maxSteps` toward a point with an error within `tolerance`. `leaveSaddles` also tests curvature. */
  *minimise(tolerance: number, maxSteps: number, leaveSaddles: boolean): Steps<Ending> {
    if (!this.refresh()) return "stalled";
    let leastError = this.error;
    for (let steps = 0, flatSteps = 0; steps < maxSteps; steps++) {
      this.exhausted = flatSteps >= FLAT_STEPS;
      const settled = this.error <= tolerance || this.exhausted;
      if (settled && !leaveSaddles) return "converged";
      if (this.task.monitor.mustStop()) return "interrupted";
      const before = this.merit;
      const moved = settled ? this.leaveSaddle() : this.takeStep();
      if (!moved) this.refresh();
      if (settled && !moved) return "converged";
      const gained = before - this.merit > this.noise() || this.error < leastError / 2;
      flatSteps = !moved ? FLAT_STEPS : gained ? 0 : flatSteps + 1;
      leastError = Math.min(leastError, this.error);
      if (!moved) continue;
      this.task.monitor.noteStep(this, this.penalty);
      yield;
      if (this.task.divergence.hasDiverged(largest(this.x), this.userObjective)) return "diverged";
    }
    return "converged";
  }

  /** The last Newton step, unless rounding has taken over. */
  lastStep(): NewtonStep | undefined {
    return this.exhausted || this.error === 0
      ? undefined
      : { move: this.newton, gain: this.gain / this.problem.objectiveScale };
  }

  meritAt(step: number): number {
    const { x, direction, trial, bounds } = this;
    for (let i = 0; i < x.length; i++) {
      const moved = x[i] + step * direction[i];
      trial[i] = bounds ? clamp(moved, bounds.lower[i], bounds.upper[i]) : moved;
    }
    this.trialMerit = this.penalized.value(trial);
    return this.trialMerit;
  }

  accept(): boolean {
    this.penalized.gradient(this.gradient);
    if (!allFinite(this.gradient)) return false;
    this.x.set(this.trial);
    this.constraints.set(this.penalized.constraints);
    this.userObjective = this.problem.userObjective;
    this.merit = this.trialMerit;
    this.problem.measureUnits(this.x);
    this.holdVariables();
    return true;
  }

  private noise(): number {
    return ROUNDING * this.problem.epsilon * Math.abs(this.merit);
  }

  /** How far variable i can follow its gradient downhill. */
  private slack(i: number): number {
    if (!this.bounds) return Number.POSITIVE_INFINITY;
    return this.gradient[i] > 0 ? this.x[i] - this.bounds.lower[i] : this.bounds.upper[i] - this.x[i];
  }

  /** Measures the error, and holds the variables that the gradient takes to a nearby bound. */
  private holdVariables(): void {
    const { unit, lower, upper } = this.problem;
    const { gradient, request } = this;
    let error = 0;
    for (let i = 0; i < unit.length; i++) {
      const slack = this.slack(i);
      const slope = Math.abs(gradient[i]);
      error = Math.max(error, slope * Math.min(unit[i], slack));
      const held = lower[i] === upper[i] || slack < unit[i] * Math.min(NEAR_BOUND, slope * unit[i]);
      request.held[i] = held && this.bounds ? 1 : 0;
      request.gradient[i] = request.held[i] ? 0 : gradient[i];
    }
    this.error = error;
  }

  private takeStep(): boolean {
    const { request, direction, gradient } = this;
    request.forcing = direction.length <= FEW_VARIABLES ? EXACT : Math.min(MAX_FORCING, Math.sqrt(this.error));
    if (!this.descent.find(request, direction)) return false;
    let slope = 0;
    for (let i = 0; i < direction.length; i++) {
      if (request.held[i]) direction[i] = -Math.sign(gradient[i]) * this.slack(i);
      slope += gradient[i] * direction[i];
    }
    this.newton.set(direction);
    this.gain = Math.abs(slope);
    const length = lengthInUnits(direction, this.problem.unit);
    const longest = Math.min(1, (MAX_RADII * Math.max(request.radius, 1)) / length);
    const step = slope < 0 ? backtrack(this, this.merit, slope, longest, this.noise(), SECTIONS) : 0;
    if (step > 0) request.radius = Math.max(RADIUS_GROWTH * step * length, request.radius / RADIUS_GROWTH);
    return step > 0;
  }

  private leaveSaddle(): boolean {
    const { direction } = this;
    if (!this.descent.findNegativeCurvature(this.request, direction)) return false;
    scale(direction, 1 / lengthInUnits(direction, this.problem.unit));
    const start = this.merit;
    if (leaveAlong(this, start, 1, this.problem.epsilon)) return true;
    scale(direction, -1);
    return leaveAlong(this, start, 1, this.problem.epsilon);
  }
}
