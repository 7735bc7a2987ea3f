// Minimises with few calls of the users' functions: each step solves the whole model with quadratics in their place.
//
// Newton's method would difference each function at every one of its steps. Here a step costs one call to try it, and
// one Jacobian if it is taken. This is the trust-region model management of Alexandrov, Dennis, Lewis and Torczon.
import type { Scheme } from "@softwall/model";
import { overshoot } from "@softwall/penalty";
import {
  type Outcome,
  type Program,
  type Round,
  type Start,
  type Steps,
  solveProgram,
  Workspace,
} from "@softwall/solver";
import type { Settings } from "../setup/options";

/** Radii are shares of each variable's size. Outside these limits the models are no help, or the problem is unbounded. */
const FIRST_RADIUS = 1;
const LEAST_RADIUS = 1e-7;
const LARGEST_SIZE = 1e12;
/** The shares of the predicted gain at which a step is taken, and at which the radius grows. */
const ACCEPTED = 0.01;
const TRUSTED = 0.5;
/** Subproblems are solved, and the rows held, to this share of the tolerance, so that their errors do not show. */
const INNER_SHARE = 0.01;
/** A subproblem that takes more Newton steps has no feasible point in the region, and its best point will do. */
const INNER_STEPS = 150;
/** After this many refusals in a row, the slopes are in doubt. */
const DOUBTFUL_REFUSALS = 4;
/** Slopes with a larger relative error are no reason to stop. */
const NO_SLOPE = 0.01;
/** Noise in the values stops the steps sooner than noise in the slopes would: at about this multiple of the latter. */
const AT_REST_MARGIN = 1000;
/** Past this many steps the method has lost its advantage, and Newton's takes over. */
const MOST_STEPS = 100;
const MOST_SHORT_STEPS = 2;

/** A point, with the objective as it is minimised and each row's violation. */
interface Trial {
  readonly x: Float64Array;
  readonly cost: number;
  readonly violations: Float64Array;
}

/** Where the method stopped. It has an outcome only if that point passed the check. */
export interface Progress extends Pick<Outcome, "x" | "iterations" | "factorizations" | "history"> {
  readonly outcome?: Outcome;
}

export class TrustRegion {
  /** The program with the region as its bounds. */
  private readonly inner: Workspace;
  private readonly history: Round[] = [];
  /** The weight of each row's violation in the merit function. */
  private readonly penalties: Float64Array;
  private factorizations = 0;
  private shortSteps = 0;

  constructor(
    private readonly program: Program,
    private readonly settings: Settings,
    private readonly started: number,
    private readonly accuracy: number,
  ) {
    // The residuals of a fit have an evaluator of their own, which would call the functions themselves.
    this.inner = new Workspace({
      ...program,
      residuals: undefined,
      lower: program.lower.slice(),
      upper: program.upper.slice(),
    });
    this.penalties = new Float64Array(program.rowLower.length);
  }

  *run(start: Start): Steps<Progress> {
    const { lower, upper } = this.program;
    const first = start.x.map((value, i) => Math.min(Math.max(value, lower[i]), upper[i]));
    let current = this.call(first);
    if (!Number.isFinite(this.merit(current))) return this.progress(first);
    this.approximate(true);
    let [radius, refusals, multipliers] = [FIRST_RADIUS, 0, start.multipliers];
    // The variables that have never moved. A warm start is where an earlier solve ended, so there they need not.
    let idle = multipliers ? [] : [...first.keys()].filter((i) => lower[i] < first[i] && first[i] < upper[i]);
    while (this.hasBudget(current)) {
      const proposal = yield* this.propose({ x: current.x, multipliers, chosen: start.chosen }, radius);
      if (["timeLimit", "aborted", "undefined"].includes(proposal.reason)) break;
      const length = this.distance(current.x, proposal.x);
      const predicted = this.evaluate(proposal.x);
      const trial = this.call(proposal.x);
      const agreement = this.agreement(proposal, current, predicted, trial);
      // Over a very short step the gain is lost in rounding.
      const isTaken = agreement >= ACCEPTED || (length < LEAST_RADIUS && Number.isFinite(this.merit(trial)));
      this.approximate(isTaken);
      if (isTaken) current = trial;
      idle = idle.filter((i) => Math.abs(current.x[i] - first[i]) <= LEAST_RADIUS * this.sizeAt(first, i));
      radius = agreement >= TRUSTED ? Math.max(radius, 2 * length) : isTaken ? radius : length / 2;
      refusals = isTaken ? 0 : refusals + 1;
      multipliers = proposal.status === "optimal" ? proposal.multipliers : undefined;
      const outcome =
        isTaken && multipliers ? yield* this.certified(proposal, start, length < LEAST_RADIUS) : undefined;
      this.report(current, proposal);
      // The solver looks beside a point where a variable has never moved, which may be a saddle.
      if (outcome) return this.progress(current.x, idle.length > 0 ? undefined : outcome);
      if (length < LEAST_RADIUS && this.shortSteps++ >= MOST_SHORT_STEPS) break;
      if (refusals === DOUBTFUL_REFUSALS || length < LEAST_RADIUS) {
        this.differenceCarefully(current.x);
        radius = FIRST_RADIUS;
      }
    }
    return this.progress(current.x);
  }

  private distance(from: Float64Array, to: Float64Array): number {
    return to.reduce((most, value, i) => Math.max(most, Math.abs(value - from[i]) / this.sizeAt(from, i)), 0);
  }

  /** The largest error of a central difference, if that is above the tolerance, and otherwise 0. */
  private noise(): number {
    const error = this.program.evaluator.estimators.reduce((most, estimator) => Math.max(most, estimator.error), 0);
    return error > this.settings.tolerance ? error : 0;
  }

  private differenceCarefully(x: Float64Array): void {
    this.call(x, "central");
    this.approximate(true);
  }

  private hasBudget({ x }: Trial): boolean {
    const isBounded = x.every((value) => Math.abs(value) < LARGEST_SIZE);
    return isBounded && this.history.length < Math.min(MOST_STEPS, this.settings.maxIterations);
  }

  private sizeAt(x: Float64Array, i: number): number {
    const { scale, lower, upper } = this.program;
    return Math.max(Math.abs(x[i]), scale?.[i] || Math.min(1, upper[i] - lower[i]) || 1);
  }

  /** Solves the model with its quadratics, within the region around `from`. */
  private *propose(from: Start, radius: number): Steps<Outcome> {
    const { program, inner, settings } = this;
    for (const [i, value] of from.x.entries()) {
      inner.program.lower[i] = Math.max(program.lower[i], value - radius * this.sizeAt(from.x, i));
      inner.program.upper[i] = Math.min(program.upper[i], value + radius * this.sizeAt(from.x, i));
    }
    const outcome = yield* this.solve(from, INNER_SHARE * settings.tolerance, INNER_STEPS);
    inner.program.lower.set(program.lower);
    inner.program.upper.set(program.upper);
    yield;
    return outcome;
  }

  private *solve(from: Start, tolerance: number, maxIterations: number): Steps<Outcome> {
    const quiet = { ...this.settings, tolerance, maxIterations, verbose: false, onIteration: undefined };
    const outcome = yield* solveProgram(this.inner, from, quiet, undefined, this.started);
    this.factorizations += outcome.factorizations;
    return outcome;
  }

  private evaluate(x: Float64Array): Trial {
    const { evaluator, sense, rowLower, rowUpper } = this.program;
    const rows = new Float64Array(rowLower.length);
    const cost = sense * evaluator.evaluate(x, rows);
    return {
      x,
      cost,
      violations: rows.map((value, j) =>
        Number.isNaN(value) ? value : Math.abs(overshoot(value, rowLower[j], rowUpper[j])),
      ),
    };
  }

  /** Evaluates with the functions themselves. */
  private call(x: Float64Array, slopes: Scheme["slopes"] = "forward"): Trial {
    const scheme: Scheme = { slopes, curvatures: "secants", accuracy: this.accuracy };
    for (const estimator of this.program.evaluator.estimators) estimator.use(scheme);
    return this.evaluate(x);
  }

  private approximate(moves: boolean): void {
    for (const estimator of this.program.evaluator.estimators) estimator.approximate?.(moves);
  }

  private merit({ cost, violations }: Trial): number {
    return violations.reduce((total, violation, j) => total + this.penalties[j] * violation, cost);
  }

  /**
   * The gain in merit as a share of the predicted one. Where the region had no feasible point, the solver has weighed
   * the rows in its own way, and what counts is how well the changes in their violations were foreseen.
   */
  private agreement({ status, multipliers }: Outcome, current: Trial, predicted: Trial, trial: Trial): number {
    const { penalties } = this;
    // Powell's rule keeps each weight above its multiplier, and lets it fall slowly.
    if (status === "optimal")
      penalties.set(multipliers.map((y, j) => Math.max(2 * Math.abs(y), Math.abs(y) + penalties[j] / 2)));
    const gain = this.merit(current) - this.merit(predicted);
    if ((status === "optimal" || status === "feasible") && gain > 0)
      return (this.merit(current) - this.merit(trial)) / gain;
    const apart = (a: Trial, b: Trial): number =>
      a.violations.reduce((total, violation, j) => total + Math.abs(violation - b.violations[j]), 0);
    return Number.isFinite(trial.cost) ? 1 - apart(trial, predicted) / apart(current, predicted) : 0;
  }

  /** The quadratics have the functions' values and slopes at their centre, so the check may be run on them there. */
  private *certified(proposal: Outcome, { chosen }: Start, isAtRest: boolean): Steps<Outcome | undefined> {
    const { x, multipliers } = proposal;
    const { tolerance } = this.settings;
    const passing = (): Outcome | undefined => {
      const assessment = this.inner.check.assess(x, multipliers);
      // Where the slopes are known no better than this, more steps would only follow their noise.
      const attainable = Math.max(tolerance, (isAtRest ? AT_REST_MARGIN : 1) * Math.min(this.noise(), NO_SLOPE));
      const holds = assessment.violation <= (isAtRest ? 1 : INNER_SHARE) * tolerance;
      return holds && assessment.error <= attainable ? { ...proposal, assessment } : undefined;
    };
    // A solve of no steps readies the check for the model's own bounds and tolerance, in place of the region's.
    yield* this.solve({ x, multipliers, chosen }, tolerance, 0);
    if (!passing()) return undefined;
    this.differenceCarefully(x);
    return passing();
  }

  /** Each step is a round of its own. */
  private report({ x, cost }: Trial, { history, multipliers }: Outcome): void {
    const { rho = 0, gamma = 0 } = history.at(-1) ?? {};
    const objective = this.program.sense * cost;
    const { violation } = this.inner.check.assess(x, multipliers);
    const iteration = this.history.length + 1;
    this.history.push({ rho, gamma, objective, penalized: objective, violation, iterations: iteration });
    this.settings.onIteration?.({ iteration, round: iteration - 1, objective, violation, rho, gamma, x: x.slice() });
    if (this.settings.verbose)
      console.log(`step ${iteration}: objective ${objective}, violation ${violation.toExponential(1)}`);
  }

  private progress(x: Float64Array, outcome?: Outcome): Progress {
    const counts = { iterations: this.history.length, factorizations: this.factorizations, history: this.history };
    return { x, ...counts, outcome: outcome && { ...outcome, ...counts } };
  }
}
