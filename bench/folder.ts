// Solves every .nl file in a folder, each in a process of its own, and prints a line for each and a summary.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { Model, type SolveOptions, solve } from "softwall";
import { isolate, Timeout } from "./isolate";
import type { Answer, Task } from "./solve-file";
import { count, duration } from "./support/figures";

const USAGE = `Usage: pnpm tsx bench/folder.ts FOLDER [FLAG...]

  --only A,B,...   only the problems with these names
  --tier TIER      only "small" problems, with under 100 variables and rows, or only "large" ones
  --options JSON   options for solve, such as '{"penalty": "log"}'
  --seconds N      the time limit for each problem (30)
  --jobs N         processes at a time (2)
  --perturb SHARE  move each variable's start by up to this share of its size, or of 1 (0)
  --seed N         the seed of those moves (1)`;

const FLAGS = {
  only: { type: "string" },
  tier: { type: "string" },
  options: { type: "string", default: "{}" },
  seconds: { type: "string", default: "30" },
  jobs: { type: "string", default: "2" },
  perturb: { type: "string", default: "0" },
  seed: { type: "string", default: "1" },
  help: { type: "boolean", short: "h" },
} as const;

const SMALL = 100;

/** Seconds past its limit at which a process is killed. */
const GRACE = 5;

/** Each column's head and width. */
const COLUMNS = { problem: 14, status: 10, objective: 18, violation: 9, optimality: 10, steps: 6, time: 9 };

type Outcome = Answer | { readonly status: "killed" | "error"; readonly reason: string };

function numberFrom(flag: string, text: string, expected: string, accepts: (value: number) => boolean): number {
  const value = Number(text);
  if (text.trim() !== "" && Number.isFinite(value) && accepts(value)) return value;
  throw new RangeError(`--${flag} takes ${expected}, but got "${text}".`);
}

function optionsFrom(json: string): SolveOptions {
  let options: SolveOptions;
  try {
    options = JSON.parse(json);
  } catch {
    throw new SyntaxError(`--options takes JSON, such as '{"penalty": "log"}', but got ${json}.`);
  }
  // A mistake is then reported once, in place of once for each problem.
  const model = new Model();
  model.minimize(model.variable("x").square());
  solve(model, options);
  return options;
}

/** The second line of a .nl file is text in either format, and begins with its numbers of variables and rows. */
function tierOf(file: string): string {
  const [variables, rows] = (readFileSync(file, "latin1").split("\n", 2)[1] ?? "").trim().split(/\s+/).map(Number);
  return variables < SMALL && rows < SMALL ? "small" : "large";
}

function chooseFiles(folder: string, only: string | undefined, tier: string | undefined): string[] {
  if (![undefined, "small", "large"].includes(tier))
    throw new RangeError(`--tier takes small or large, not "${tier}".`);
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  const names = only?.split(",").map((name) => `${basename(name, ".nl")}.nl`) ?? readdirSync(folder).sort();
  const files = names.filter((name) => name.endsWith(".nl")).map((name) => join(folder, name));
  const missing = files.find((file) => !existsSync(file));
  if (missing) throw new Error(`There is no file ${missing}. Check the names after --only.`);
  const chosen = files.filter((file) => tier === undefined || tierOf(file) === tier);
  if (chosen.length === 0) throw new Error(`No .nl file in ${folder} matches.`);
  return chosen;
}

/** Words are aligned left and numbers right. */
function line(cells: readonly string[]): string {
  const padded = Object.values(COLUMNS).map((width, k) => (cells[k] ?? "")[k < 2 ? "padEnd" : "padStart"](width));
  return padded.join(" ");
}

function describe(name: string, outcome: Outcome): string {
  if (!("steps" in outcome)) return `${line([name, outcome.status]).trimEnd()}  ${outcome.reason}`;
  const { status, reason, objective, violation, optimality, steps, seconds } = outcome;
  const errors = [violation, optimality].map((error) => error.toExponential(1));
  const figures = line([name, status, objective.toPrecision(10), ...errors, count(steps), duration(seconds)]);
  return reason === "converged" ? figures : `${figures}  ${reason}`;
}

function summary(outcomes: readonly Outcome[]): string {
  const statuses = [...new Set(["optimal", ...outcomes.map(({ status }) => status).sort()])];
  const tally = statuses.map((each) => `${outcomes.filter(({ status }) => status === each).length} ${each}`);
  const answers = outcomes.filter((outcome) => "steps" in outcome);
  const total = (key: "steps" | "seconds"): number => answers.reduce((sum, answer) => sum + answer[key], 0);
  const effort = `Those that answered took ${count(total("steps"))} steps and ${duration(total("seconds"))}.`;
  return `Of ${outcomes.length}: ${tally.join(", ")}. ${effort}`;
}

async function solveAll(tasks: readonly Task[], jobs: number, seconds: number): Promise<Outcome[]> {
  const solveFile = isolate<Task, Answer>("./solve-file.ts", "solveFile");
  const failure = (error: Error): Outcome => ({
    status: error instanceof Timeout ? "killed" : "error",
    reason: error.message,
  });
  const outcomes: Outcome[] = [];
  const queue = tasks.values();
  const work = async (): Promise<void> => {
    for (const task of queue) {
      const outcome = await solveFile(task, seconds + GRACE).catch(failure);
      console.log(describe(basename(task.file, ".nl"), outcome));
      outcomes.push(outcome);
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, tasks.length) }, work));
  return outcomes;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: FLAGS });
  if (values.help) return console.log(USAGE);
  if (positionals.length !== 1) throw new Error(`Name one folder of .nl files.\n\n${USAGE}`);
  const seconds = numberFrom("seconds", values.seconds, "a positive number", (value) => value > 0);
  const jobs = numberFrom(
    "jobs",
    values.jobs,
    "a whole number from 1",
    (value) => Number.isInteger(value) && value > 0,
  );
  const perturbation = numberFrom("perturb", values.perturb, "a number, 0 or more", (value) => value >= 0);
  const seed = numberFrom("seed", values.seed, "a whole number", Number.isInteger);
  const options = { timeLimit: seconds, ...optionsFrom(values.options) };
  const files = chooseFiles(positionals[0], values.only, values.tier);
  const tasks = files.map((file) => ({ file, options, perturbation, seed }));
  console.log(line(Object.keys(COLUMNS)));
  console.log(`\n${summary(await solveAll(tasks, jobs, options.timeLimit))}`);
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
