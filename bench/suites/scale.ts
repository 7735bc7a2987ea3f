// The largest models, each built and solved in a process of its own: time, memory, and how well a time limit holds.
import { isolate } from "../isolate";
import type { Measurement, Trial } from "../models/large";
import { count, digits, duration, markdownTable, type Report, type Row, timeBeside } from "../support/figures";

const SMALL_CONTROL = "Control, 100,000 variables";
const LARGE_CONTROL = "Control, 1,000,000 variables";
const LOGISTIC = "Ridge logistic regression, 10,000 × 2,000";
const BUDGET = "One constraint on the sum of 200,000 variables";

const MOST_BYTES = 1.1e9;
const MOST_GROWTH = 15;
const MOST_OVERSHOOT = 1;

/** Ends a solve that has gone wrong. */
const PATIENCE = 150;

/** Time limits, as shares of the whole solve. They crowd its start, where the longest unbroken pieces of work are. */
const SHARES = [0.01, 0.05, 0.1, 0.2, 0.4];

const buildAndSolve = isolate<Trial, Measurement>("./models/large.ts", "buildAndSolve");

type Solved = Measurement & Pick<Trial, "name">;

async function solved(name: Trial["name"]): Promise<Solved> {
  console.log(name);
  return { name, ...(await buildAndSolve({ name, timeLimit: PATIENCE })) };
}

const wholeTime = ({ building, solving }: Measurement): number => building + solving;

function memoryRow({ name, status, bytes }: Solved): Row {
  return {
    work: `${name}: status and peak memory`,
    ours: `${status}, ${digits(bytes / 1e9)} GB`,
    target: { text: `optimal, ≤ ${MOST_BYTES / 1e9} GB`, met: status === "optimal" && bytes <= MOST_BYTES },
  };
}

async function overshootRow({ name, solving }: Solved): Promise<Row> {
  let worst = 0;
  for (const timeLimit of SHARES.map((share) => share * solving)) {
    const stopped = await buildAndSolve({ name, timeLimit });
    console.log(`${name}: a limit of ${duration(timeLimit)} took ${duration(stopped.solving)}`);
    worst = Math.max(worst, stopped.solving - timeLimit);
  }
  return {
    work: `${name}: worst overshoot of \`timeLimit\``,
    ours: duration(worst),
    target: { text: `≤ ${duration(MOST_OVERSHOOT)}`, met: worst <= MOST_OVERSHOOT },
  };
}

function whereTimeWent(runs: readonly Solved[]): string {
  return markdownTable(
    ["Model", "Steps", "Building", "`setup`", "`evaluation`", "`linearAlgebra`", "`other`"],
    runs.map(({ name, steps, building, times }) => [
      name,
      count(steps),
      ...[building, times.setup, times.evaluation, times.linearAlgebra, times.other].map((s) => `${s.toFixed(2)} s`),
    ]),
  );
}

export async function measure(): Promise<Report> {
  const small = await solved(SMALL_CONTROL);
  const large = await solved(LARGE_CONTROL);
  const logistic = await solved(LOGISTIC);
  const runs = [small, large, logistic, await solved(BUDGET)];
  const work = `${LARGE_CONTROL}, built and solved`;
  const rows = [
    timeBeside(work, wholeTime(large), "the same with 100,000", wholeTime(small), MOST_GROWTH),
    ...runs.map(memoryRow),
    await overshootRow(large),
    await overshootRow(logistic),
  ];
  return { rows, note: whereTimeWent(runs) };
}
