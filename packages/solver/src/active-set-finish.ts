// Newton's method on the optimality conditions of the rows and bounds that look active. Near a solution it lands
// exactly on them in a step or two, which ends a cold solve early and is most of a warm one.
import type { Penalty } from "@softwall/penalty";
import type { Steps } from "./algorithm-a";
import { K } from "./knobs";
import { DECOUPLED, type NewtonSystem } from "./newton/newton-system";
import type { Position, Run } from "./run";
import type { ScaledProblem } from "./scaled-problem";
import { allFinite, clamp } from "./vector";

/** Active rows yield this much to a unit force, so that redundant ones share their multiplier as they did before. */
const GIVE = 1e-11;

/** Where the solution is not unique, this much δ keeps the step near the point without slowing it elsewhere. */
const PROXIMITY = 1e-10;

/** A limit pressed on by less than this counts as inactive, so that the inertia test sees the directions that leave it. */
const WEAK_FORCE = 1e-10;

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
  private objective = 0;
  /** `activeSide` for each variable and then each row. */
  private readonly side: Int8Array;
  private readonly gradient: Float64Array;
  private readonly residual: Float64Array;
  private readonly step: Float64Array;
  /** How many limits the last step released or ran into. */
  private changes = 0;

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
  }

  /** Returns whether at most `maxSteps` from `start` reach a point that the check passes. It moves the problem. */
  *attempt(run: Run, start: Pick<Position, "x" | "y">, penalty: Penalty, maxSteps: number): Steps<boolean> {
    this.x.set(start.x);
    this.y.set(start.y);
    if (!this.linearise()) return false;
    if (this.guessActiveSet() && !this.linearise()) return false;
    let lastError = Number.POSITIVE_INFINITY;
    let lastChanges = Number.POSITIVE_INFINITY;
    for (let steps = 0; ; steps++) {
      const error = this.writeSystem();
      if (K.trace) console.log("   finish", this.userObjective, error, this.changes);
      if (steps > 0 && error <= 100 * run.aim && run.judge(this).error <= run.aim) break;
      const progress = steps < 2 || error < lastError / 4 || (this.changes > 0 && this.changes < lastChanges);
      if (steps === maxSteps || !progress || run.mustStop() || !this.takeStep()) return false;
      lastError = error;
      if (steps > 0) lastChanges = this.changes;
      run.noteStep(this, penalty);
      yield;
    }
    run.noteRound(this, penalty, this.objective);
    return true;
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
      if (side[i] !== before) this.changes++;
      if (side[i] === 0) y[j] = 0;
      diagonal[i] = side[i] === 0 ? DECOUPLED : GIVE;
      residual[i] = side[i] === 0 ? 0 : constraints[j] - (side[i] > 0 ? rowUpper[j] : rowLower[j]);
      error = Math.max(error, Math.abs(residual[i]));
    }
    matrix.addJacobianTransposeProduct(this.gradient, y, residual);
    for (let i = 0; i < size; i++) {
      if (lower[i] !== upper[i] && side[i] * residual[i] * unit[i] > (this.justHeld ? 1e300 : 0)) {
        side[i] = 0;
        this.changes++;
      }
      diagonal[i] = side[i] === 0 ? 0 : DECOUPLED;
      if (side[i] !== 0) residual[i] = 0;
      error = Math.max(error, Math.abs(residual[i]) * unit[i]);
    }
    return error;
  }

  private justHeld = false;

  private takeStep(): boolean {
    const { size, lower, upper } = this.problem;
    const { x, y, side, step, system } = this;
    system.matrix.loadHessian(y);
    if (!system.factor(PROXIMITY) || !system.solve(this.residual, step)) return false;
    this.changes = 0;
    for (let i = 0; i < size; i++) {
      if (side[i] !== 0) continue;
      const wanted = x[i] - step[i];
      x[i] = clamp(wanted, lower[i], upper[i]);
      side[i] = Math.sign(wanted - x[i]);
      if (side[i] !== 0) this.changes++;
    }
    this.justHeld = this.changes > 0 && K.held === 1;
    for (let j = 0; j < y.length; j++) if (side[size + j] !== 0) y[j] -= step[size + j];
    return this.linearise();
  }
}
