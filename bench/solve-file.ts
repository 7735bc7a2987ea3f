// Solves one .nl file for the folder runner, from its own start or from one near it.
import { readFileSync } from "node:fs";
import { compile, type Model, type Result, type SolveOptions, solve } from "softwall";
import { readNl } from "softwall/nl";
import { uniform } from "./support/random";

export interface Task {
  readonly file: string;
  readonly options: SolveOptions;
  /** How far each variable's start may move, as a share of its size or of 1. */
  readonly perturbation: number;
  readonly seed: number;
}

export interface Answer extends Pick<Result, "status" | "reason" | "objective" | "violation" | "optimality"> {
  readonly steps: number;
  /** Reading, compiling and solving. */
  readonly seconds: number;
}

function perturbedStart(model: Model, { perturbation, seed }: Task): Float64Array {
  const { start, lower, upper } = compile(model);
  const next = uniform(seed);
  return start.map((value, i) => {
    const moved = value + perturbation * Math.max(1, Math.abs(value)) * next();
    return Math.min(Math.max(moved, lower[i]), upper[i]);
  });
}

export function solveFile(task: Task): Answer {
  const started = performance.now();
  const model = readNl(readFileSync(task.file));
  const options = task.perturbation > 0 ? { ...task.options, start: perturbedStart(model, task) } : task.options;
  const { status, reason, objective, violation, optimality, iterations: steps } = solve(model, options);
  return { status, reason, objective, violation, optimality, steps, seconds: (performance.now() - started) / 1000 };
}
