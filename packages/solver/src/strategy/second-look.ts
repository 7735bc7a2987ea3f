// Chooses where to challenge a solution, for what its first and second derivatives cannot show.
import { betterPointBeside } from "../check/inflection";
import type { Checked } from "../check/optimality-check";
import { betterPointOffPlateau, undersizedVariables } from "../check/plateau";
import type { InitialParameters } from "../methods/interior/rounds";
import type { Origin, Task } from "../methods/method";
import { NEAR, STIFF } from "./attempts";

/** A variable that moves by less than this many units to gain something is smaller than was assumed. */
const TINY_MOVE = 1e-4;

export interface Challenge {
  readonly origin: Origin;
  /** For the interior method. Without them the projected one runs, which only descends, and has no barrier to push back. */
  readonly initial?: InitialParameters;
  /** The variables whose magnitudes at the origin are to be their sizes. */
  readonly resized: readonly number[];
}

/** Variables that were taken for zeros are solved for again on their own scale. */
export function challengeOfSize({ problem, check }: Task, solution: Checked): Challenge | undefined {
  const resized = undersizedVariables(problem, check, solution);
  return resized.length > 0 ? { origin: solution, initial: NEAR, resized } : undefined;
}

/** The most promising challenge, if there is any. The check must have seen `solution` last. */
export function challengeOf(
  task: Task,
  start: Float64Array,
  solution: Checked,
  plateau: readonly number[],
): Challenge | undefined {
  const { problem, check } = task;
  const { x, multipliers } = solution;
  const ofSize = challengeOfSize(task, solution);
  const off = betterPointOffPlateau(problem, check, start, solution);
  if (off) return { origin: { x: off }, initial: STIFF, resized: [...x.keys()].filter((i) => off[i] !== x[i]) };
  const beside = betterPointBeside(problem, check, start, solution);
  if (beside) {
    const isTiny = (i: number): boolean =>
      beside[i] !== x[i] && Math.abs(beside[i]) < TINY_MOVE * problem.magnitudes.typical[i];
    const resized = [...x.keys()].filter(isTiny);
    return resized.length > 0
      ? { origin: { x: beside }, initial: STIFF, resized }
      : { origin: { x: beside, multipliers }, resized };
  }
  if (!plateau.some((i) => x[i] !== start[i])) return ofSize;
  return { origin: { x: x.map((value, i) => (plateau.includes(i) ? start[i] : value)) }, initial: STIFF, resized: [] };
}
