// A fit as the rounds of Algorithm A: Levenberg–Marquardt on F̃, with every constraint in the wall's quadratic zone.
import { LINEAR, Penalty } from "@softwall/penalty";
import type { Position } from "../../problem/scaled-problem";
import type { Steps } from "../../support/drivers";
import { algorithmA, type Ending, type Rounds } from "../algorithm-a";
import { type MethodOutcome, outcomeOf, type Task } from "../method";
import type { LevenbergMarquardt } from "./minimiser";

/** The steps of all rounds. A valley that bends through many orders of magnitude takes hundreds. */
const MAX_STEPS = 2000;

/** A round that needs this many heavily damped steps has residuals so large that Newton's model is the better one. */
const DAMPED_STEPS = 50;

/** A scaled violation of 1 first costs this many times the merit, and each round this many times more. */
const STIFFENING = 100;
const MAX_ROUNDS = 4;

/** Newton's method takes over below this scaled violation. */
const CLOSE = 1e-4;

/** With the smoothed zone this wide, the wall is a parabola. */
const WIDTH = 1e9;

class FitRounds implements Rounds, Position {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly constraints: Float64Array;
  userObjective = Number.NaN;
  /** The wall that the weights amount to, for the record. */
  private readonly penalty = new Penalty(LINEAR, 1, 1, 1);
  private readonly firstRow: number;
  private stiffness: number;
  private rounds = 0;
  private steps = 0;

  constructor(
    private readonly task: Task,
    private readonly minimiser: LevenbergMarquardt,
    start: Float64Array,
  ) {
    const { rowCount, magnitudes } = task.problem;
    this.x = start.slice();
    this.y = new Float64Array(rowCount);
    this.constraints = new Float64Array(rowCount);
    this.firstRow = minimiser.weights.length - rowCount;
    this.stiffness = Math.abs(magnitudes.objectiveValue) || magnitudes.objective;
  }

  *minimise(): Steps<Ending> {
    const { minimiser, penalty, task } = this;
    const { rowScale, objectiveScale } = task.problem;
    for (let j = 0; j < rowScale.length; j++) minimiser.weights[this.firstRow + j] = this.stiffness * rowScale[j] ** 2;
    penalty.tune(WIDTH, 2 * objectiveScale * this.stiffness, 0);
    if (!minimiser.begin(this.x)) return "stalled";
    for (let dampedSteps = 0; this.steps < MAX_STEPS; this.steps++) {
      if (task.monitor.mustStop()) return "interrupted";
      if (dampedSteps === DAMPED_STEPS || !minimiser.step()) return "converged";
      if (minimiser.isDamped) dampedSteps++;
      this.follow();
      task.monitor.noteStep(this, penalty);
      yield;
    }
    return "stalled";
  }

  record(): void {
    if (this.steps > 0)
      this.task.monitor.noteRound(this, this.penalty, this.task.problem.objectiveScale * this.minimiser.merit);
  }

  // biome-ignore lint/correctness/useYield: other methods take Newton steps in their stopping test.
  *isFinished(): Steps<boolean> {
    return this.steps === 0 || this.task.problem.violation(this.constraints) <= CLOSE;
  }

  tighten(): boolean {
    this.stiffness *= STIFFENING;
    return ++this.rounds < MAX_ROUNDS;
  }

  /** Brings the position to the minimiser's point, with the multipliers that the penalty implies there. */
  private follow(): void {
    const { problem } = this.task;
    const { x, errors } = this.minimiser;
    this.x.set(x);
    problem.evaluate(x, this.constraints);
    this.userObjective = problem.userObjective;
    for (let j = 0; j < this.y.length; j++) {
      this.y[j] = 2 * problem.objectiveScale * this.stiffness * problem.rowScale[j] * errors[this.firstRow + j];
    }
  }
}

/** It ends near a least sum of squares, and leaves the last digits and the test for a saddle to Newton's method. */
export function* fitLeastSquares(task: Task, minimiser: LevenbergMarquardt, start: Float64Array): Steps<MethodOutcome> {
  const rounds = new FitRounds(task, minimiser, start);
  return outcomeOf(task, yield* algorithmA(rounds), rounds);
}
