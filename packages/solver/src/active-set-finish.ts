// Newton's method on the optimality conditions of the rows and bounds that look active. Near a solution it lands
// exactly on them in a step or two, which ends a cold solve early and is most of a warm one.
import { LINEAR, Penalty } from "@softwall/penalty";
import type { Steps } from "./algorithm-a";
import { K } from "./knobs"; // TRACE
import { DECOUPLED, type NewtonSystem } from "./newton/newton-system";
import type { Position, Run } from "./run";
import type { ScaledProblem } from "./scaled-problem";
import { allFinite, clamp, largest } from "./vector";

/** Active rows yield this much to a unit force, so that redundant ones share their multiplier as they did before. */
const GIVE = 1e-11;

/** Where the solution is not unique, this much δ keeps the step near the point without slowing it elsewhere. */
const PROXIMITY = 1e-10;

/** A limit pressed on by less than this counts as inactive, so that the inertia test sees the directions that leave it. */
const WEAK_FORCE = 1e-10;

/** On the right active set Newton's method cuts the error by far more than this at each step. */
const CONVERGING = 4;

/** −1 where the lower limit is active, 1 where the upper is, and 0 where neither. A positive force presses upward. */
function activeSide(value: number, force: number, lower: number, upper: number, unit: number): number {
  if (lower === upper) return 1;
  if (force * unit - (upper - value) / unit > WEAK_FORCE) return 1;
  return -force * unit - (value - lower) / unit > WEAK_FORCE ? -1 : 0;
}

export class ActiveSetFinish implements Position {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly constraints: Float64Array;
  userObjective = 0;
  /** The largest residual of the guessed conditions at the start of the last attempt. */
  firstError = 0;
  private objective = 0;
  /** The wall that the steps amount to, for the record. */
  private readonly penalty = new Penalty(LINEAR, 1, 1, 1);
  /** `activeSide` for each variable and then each row. */
  private readonly side: Int8Array;
  private readonly gradient: Float64Array;
  private readonly residual: Float64Array;
  private readonly step: Float64Array;
  private readonly dualStep: Float64Array;
  /** How many limits the last step released or ran into. */
  private changes = 0;
  /** Whether it released any, which opens directions whose curvature no factor has seen. */
  private released = false;
  /** Whether it was short enough for its matrix to speak for the present point. */
  private short = false;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly system: NewtonSystem,
  ) {
    const { size, rowCount } = problem;
    this.x = new Float64Array(size);
    this.gradient = new Float64Array(size);
    this.y = new Float64Array(rowCount);
    this.constraints = new Float64Array(rowCount);
    this.side = new Int8Array(size + rowCount);
    this.residual = new Float64Array(size + rowCount);
    this.step = new Float64Array(size + rowCount);
    this.dualStep = this.step.subarray(size);
  }

  /**
   * Returns whether at most `maxSteps` from `start` reach a point that the check passes. It moves the problem, and
   * takes no step from an error above `maxError`.
   */
  *attempt(run: Run, start: Pick<Position, "x" | "y">, maxSteps: number, maxError = 1): Steps<boolean> {
    this.x.set(start.x);
    this.y.set(start.y);
    this.firstError = Number.POSITIVE_INFINITY;
    if (!this.linearise() || (this.guessActiveSet() && !this.linearise())) return false;
    this.firstError = this.writeSystem();
    if (this.firstError > maxError) return false;
    this.penalty.tune(Math.max(1, 2 * largest(this.y)), 1 / GIVE, 0);
    const { tolerance } = run.settings;
    let lastError = this.firstError;
    let lastChanges = Number.POSITIVE_INFINITY;
    for (let step = 0; step < maxSteps && !run.mustStop() && this.takeStep(); step++) {
      run.noteStep(this, this.penalty);
      yield;
      const error = this.writeSystem();
      if (K.trace) console.log("finish", lastError, error, this.changes, this.released, this.short); // TRACE
      const confirmed = this.short || (step > 0 && lastError <= tolerance);
      if (error <= tolerance && confirmed && !this.released && run.certify(this).error <= run.aim) {
        run.noteRound(this, this.penalty, this.objective);
        return true;
      }
      const settling = this.changes > 0 && this.changes < lastChanges;
      if (!(settling || error < lastError / CONVERGING || error <= run.aim)) break;
      lastError = error;
      lastChanges = this.changes || lastChanges;
    }
    return false;
  }

  private linearise(): boolean {
    const { problem, system } = this;
    this.objective = problem.evaluate(this.x, this.constraints);
    this.userObjective = problem.userObjective;
    problem.measureUnits(this.x);
    problem.gradient(this.gradient);
    const finite = system.matrix.loadJacobian() && Number.isFinite(this.objective);
    system.matrix.addJacobianTransposeProduct(this.gradient, this.y, this.residual);
    return finite && allFinite(this.gradient) && allFinite(this.constraints);
  }

  /** Takes as active each limit whose force exceeds its distance, and returns whether that moved a variable. */
  private guessActiveSet(): boolean {
    const { size, lower, upper, rowLower, rowUpper, unit } = this.problem;
    const { x, y, side } = this;
    let moved = false;
    for (let i = 0; i < size; i++) {
      side[i] = activeSide(x[i], -this.residual[i], lower[i], upper[i], unit[i]);
      const landing = side[i] === 0 ? x[i] : side[i] > 0 ? upper[i] : lower[i];
      moved ||= landing !== x[i];
      x[i] = landing;
    }
    for (let j = 0; j < y.length; j++)
      side[size + j] = activeSide(this.constraints[j], y[j], rowLower[j], rowUpper[j], 1);
    return moved;
  }

  /** Releases limits that pull and adds rows that are violated, writes the system, and returns its largest residual. */
  private writeSystem(): number {
    const { size, lower, upper, rowLower, rowUpper, unit } = this.problem;
    const { y, side, residual, constraints } = this;
    const { diagonal, matrix } = this.system;
    let error = 0;
    for (let j = 0; j < y.length; j++) {
      const i = size + j;
      const before = side[i];
      if (before === 0) side[i] = activeSide(constraints[j], 0, rowLower[j], rowUpper[j], 1);
      else if (rowLower[j] !== rowUpper[j] && before * y[j] < 0) side[i] = 0;
      if (side[i] !== before) this.noteChange(side[i]);
      if (side[i] === 0) y[j] = 0;
      diagonal[i] = side[i] === 0 ? DECOUPLED : GIVE;
      residual[i] = side[i] === 0 ? 0 : constraints[j] - (side[i] > 0 ? rowUpper[j] : rowLower[j]);
      error = Math.max(error, Math.abs(residual[i]));
    }
    matrix.addJacobianTransposeProduct(this.gradient, y, residual);
    for (let i = 0; i < size; i++) {
      if (lower[i] !== upper[i] && side[i] * residual[i] * unit[i] > 0) {
        side[i] = 0;
        this.noteChange(0);
      }
      diagonal[i] = side[i] === 0 ? 0 : DECOUPLED;
      if (side[i] !== 0) residual[i] = 0;
      error = Math.max(error, Math.abs(residual[i]) * unit[i]);
    }
    return error;
  }

  private noteChange(side: number): void {
    this.changes++;
    this.released ||= side === 0;
  }

  private takeStep(): boolean {
    const { size, lower, upper } = this.problem;
    const { x, y, side, step, system } = this;
    system.matrix.loadHessian(y);
    if (!system.factor(PROXIMITY) || !system.solve(this.residual, step)) return false;
    this.changes = 0;
    this.released = false;
    this.short = this.problem.isShortStep(step, largest(this.dualStep), y);
    for (let i = 0; i < size; i++) {
      if (side[i] !== 0) continue;
      const wanted = x[i] - step[i];
      x[i] = clamp(wanted, lower[i], upper[i]);
      side[i] = Math.sign(wanted - x[i]);
      if (side[i] !== 0) this.noteChange(side[i]);
    }
    for (let j = 0; j < y.length; j++) if (side[size + j] !== 0) y[j] -= step[size + j];
    return this.linearise();
  }
}
