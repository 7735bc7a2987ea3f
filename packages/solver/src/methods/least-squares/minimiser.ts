// Levenberg–Marquardt steps with geodesic acceleration (Transtrum and Sethna, 2012), projected onto the bounds.
// The merit is Σ wⱼeⱼ², where eⱼ is a residual, or the distance of a constraint outside its limits.
import { overshoot } from "@softwall/penalty";
import { JAVASCRIPT_HEAP } from "@softwall/portable";
import { NormalEquations } from "../../newton/normal-equations";
import { Jacobian } from "../../problem/jacobian";
import type { Program, Residuals } from "../../problem/program";
import { allFinite, clamp, scale } from "../../support/vector";

/** λ falls faster than it rises, which suits long valleys. Below the least, it is lost in the matrix's rounding. */
const FIRST_LAMBDA = 1e-3;
const LAMBDA_FALL = 3;
const LAMBDA_RISE = 2;
const LEAST_LAMBDA = 1e-30;
const MAX_LAMBDA = 1e16;

/** The residuals' second derivative along a step is differenced over this share of it. */
const PROBE_SHARE = 0.1;

/** A step whose acceleration is more than this share of its velocity has left the region where the model holds. */
const MAX_ACCELERATION = 0.75;

/** An acceleration within this share of v²/x is nearer to that than to none. */
const GEOMETRIC_MARGIN = 0.5;

/** Newton's method finishes the fit once a step promises less than this share of the merit, or moves this little. */
const LEAST_GAIN = 1e-14;
const LEAST_MOVE = 1e-11;

export class LevenbergMarquardt {
  readonly x: Float64Array;
  /** 1 for each residual. The caller sets those of the constraints, which follow. */
  readonly weights: Float64Array;
  /** e at x. */
  readonly errors: Float64Array;
  merit = Number.NaN;
  private lambda = FIRST_LAMBDA;
  private readonly jacobian: Jacobian;
  private readonly equations: NormalEquations;
  /** The weights, but 0 for a constraint that is within its limits. */
  private readonly activeWeights: Float64Array;
  private readonly rows: Float64Array;
  private readonly trialRows: Float64Array;
  private readonly held: Uint8Array;
  /** 1 for each variable that moves by a factor. */
  private readonly geometric: Uint8Array;
  /** Half the merit's gradient. */
  private readonly gradient: Float64Array;
  private readonly velocity: Float64Array;
  private readonly acceleration: Float64Array;
  private readonly trial: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly residuals: Residuals,
  ) {
    const size = program.lower.length;
    const perRow = (): Float64Array => new Float64Array(residuals.count + program.rowLower.length);
    const perVariable = (): Float64Array => new Float64Array(size);
    [this.weights, this.errors, this.activeWeights, this.rows, this.trialRows] = [
      perRow().fill(1),
      perRow(),
      perRow(),
      perRow(),
      perRow(),
    ];
    [this.x, this.gradient, this.velocity, this.acceleration, this.trial] = Array.from({ length: 5 }, perVariable);
    this.geometric = new Uint8Array(size);
    this.held = new Uint8Array(size);
    this.jacobian = new Jacobian(residuals.evaluator, this.rows.length, JAVASCRIPT_HEAP);
    this.equations = new NormalEquations(this.jacobian, size);
  }

  /** Whether λ is large enough to shorten the step in each variable by itself. */
  get isDamped(): boolean {
    return this.lambda > FIRST_LAMBDA;
  }

  /** Starts at `x` with the weights as they now stand, and returns whether the merit is defined there. */
  begin(x: Float64Array): boolean {
    this.lambda = FIRST_LAMBDA;
    this.equations.damping.fill(0);
    this.geometric.fill(0);
    this.trial.set(x);
    return this.accept(this.trialMerit());
  }

  /** Takes one step, or returns false if none is worth taking. */
  step(): boolean {
    const { equations, velocity, gradient, held } = this;
    for (let rise = LAMBDA_RISE; this.lambda < MAX_LAMBDA; this.lambda *= rise, rise *= Math.SQRT2) {
      if (!equations.factor(this.lambda, held)) continue;
      velocity.set(gradient);
      scale(velocity, -1);
      equations.solve(velocity, held);
      if (this.isNegligible()) return false;
      if (!this.accelerate()) continue;
      const merit = this.meritAlong(1, 1 / 2);
      if (!(merit < this.merit)) continue;
      this.lambda = Math.max(this.lambda / LAMBDA_FALL, LEAST_LAMBDA);
      this.chooseCoordinates();
      return this.accept(merit);
    }
    return false;
  }

  private isNegligible(): boolean {
    const { x, velocity, gradient } = this;
    let gain = 0;
    let moves = false;
    for (let i = 0; i < x.length; i++) {
      if (velocity[i] !== 0) gain -= gradient[i] * velocity[i];
      moves ||= Math.abs(velocity[i]) > LEAST_MOVE * Math.abs(x[i]);
    }
    return !moves || gain <= LEAST_GAIN * this.merit;
  }

  /** Finds the correction that makes the step follow the residuals' curvature, and returns whether it is small. */
  private accelerate(): boolean {
    const { acceleration, trial, x, rows, trialRows, activeWeights, equations } = this;
    const { start, index, values } = this.jacobian;
    acceleration.fill(0);
    if (!Number.isFinite(this.meritAlong(PROBE_SHARE, 0))) return false;
    const tangent = trial.map((value, i) => (this.geometric[i] ? x[i] * Math.log(value / x[i]) : value - x[i]));
    for (let j = 0; j < rows.length; j++) {
      if (activeWeights[j] === 0) continue;
      let departure = trialRows[j] - rows[j];
      for (let k = start[j]; k < start[j + 1]; k++)
        departure -= this.held[index[k]] ? 0 : values[k] * tangent[index[k]];
      const second = (2 * activeWeights[j] * departure) / PROBE_SHARE ** 2;
      for (let k = start[j]; k < start[j + 1]; k++) acceleration[index[k]] -= values[k] * second;
    }
    equations.solve(acceleration, this.held);
    return equations.norm(acceleration) <= MAX_ACCELERATION * equations.norm(this.velocity);
  }

  /**
   * In a·eᵇᵗ the valley can take a through dozens of orders of magnitude, and is straight in log a. Such a variable
   * shows itself by an acceleration near v²/x, and its next step is then taken in its logarithm.
   */
  private chooseCoordinates(): void {
    const { x, velocity, acceleration, geometric, trial } = this;
    for (let i = 0; i < x.length; i++) {
      const share = (acceleration[i] * x[i]) / velocity[i] ** 2 + geometric[i];
      geometric[i] = Math.abs(share - 1) < GEOMETRIC_MARGIN && trial[i] !== 0 ? 1 : 0;
    }
  }

  private meritAlong(velocityShare: number, accelerationShare: number): number {
    const { x, velocity, acceleration, trial } = this;
    const { lower, upper } = this.program;
    for (let i = 0; i < x.length; i++) {
      const move = velocityShare * velocity[i] + accelerationShare * acceleration[i];
      trial[i] = clamp(this.geometric[i] ? x[i] * Math.exp(move / x[i]) : x[i] + move, lower[i], upper[i]);
    }
    return this.trialMerit();
  }

  private trialMerit(): number {
    const { trialRows, weights } = this;
    this.residuals.evaluator.evaluate(this.trial, trialRows);
    let merit = 0;
    for (let j = 0; j < trialRows.length; j++) merit += weights[j] * this.errorOf(j, trialRows[j]) ** 2;
    return merit;
  }

  private errorOf(j: number, value: number): number {
    const row = j - this.residuals.count;
    return row < 0 ? value : overshoot(value, this.program.rowLower[row], this.program.rowUpper[row]);
  }

  /** Moves to the trial point, and returns whether the merit and its derivatives are finite there. */
  private accept(merit: number): boolean {
    const { x, rows, errors, gradient, activeWeights, held } = this;
    const { lower, upper, rowLower, rowUpper } = this.program;
    x.set(this.trial);
    rows.set(this.trialRows);
    this.merit = merit;
    this.jacobian.load();
    const { start, index, values } = this.jacobian;
    gradient.fill(0);
    for (let j = 0, row = -this.residuals.count; j < rows.length; j++, row++) {
      errors[j] = this.errorOf(j, rows[j]);
      activeWeights[j] = row < 0 || errors[j] !== 0 || rowLower[row] === rowUpper[row] ? this.weights[j] : 0;
      for (let k = start[j]; k < start[j + 1]; k++) gradient[index[k]] += activeWeights[j] * errors[j] * values[k];
    }
    for (let i = 0; i < x.length; i++) {
      held[i] = lower[i] === upper[i] || x[i] === (gradient[i] > 0 ? lower[i] : upper[i]) ? 1 : 0;
      if (held[i]) gradient[i] = 0;
    }
    this.equations.load(activeWeights);
    return Number.isFinite(merit) && allFinite(gradient);
  }
}
