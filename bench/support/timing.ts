// Times jobs beside one another, and makes sure that what is timed is right.
import benny from "benny";
import { type Model, type Result, type SolveOptions, solve } from "softwall";

export type Job = readonly [name: string, run: () => void];

/** Seconds for a sample and for a turn. The fastest of many short samples is the least disturbed. */
const SAMPLING = { minTime: 0.001, maxTime: 0.3, minSamples: 1, initCount: 1 };

/** Each job's seconds for one call, in its fastest sample. They take turns, so that a busy spell cannot fall on one alone. */
export async function fastest(title: string, jobs: readonly Job[], turns = 3): Promise<number[]> {
  const schedule = Array.from({ length: turns }, () => jobs).flat();
  const cases = schedule.map(([name, run], k) => benny.add(`${k} ${name}`, run, SAMPLING));
  const { results } = await benny.suite(title, ...cases);
  return jobs.map((_, k) =>
    Math.min(...results.filter((_, turn) => turn % jobs.length === k).map(({ details }) => details.min)),
  );
}

export function secondsFor(run: () => void): number {
  const started = performance.now();
  run();
  return (performance.now() - started) / 1000;
}

export function optimal(model: Model, options?: SolveOptions): Result {
  const result = solve(model, options);
  if (result.status !== "optimal") throw new Error(`A timed solve ended with status ${result.status}.`);
  return result;
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < b.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}
