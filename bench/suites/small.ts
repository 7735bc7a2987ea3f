// The small CUTE problems, compiled already and solved from their own starts, beside Ipopt in a warm process.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "softwall";
import { readNl } from "softwall/nl";
import { duration, geometricMean, type Report, timeBeside } from "../support/figures";
import {
  describeLosses,
  hasReferee,
  ipoptName,
  listNames,
  problemFolder,
  problemsOf,
  warmSeconds,
} from "../support/ipopt";
import { optimal, secondsFor } from "../support/timing";

const SOLVES = 30;

/** As long as the collection's scores allow a problem. */
const TIME_LIMIT = 30;

/** Undefined where the problem is not solved. */
function ourSeconds(file: string): number | undefined {
  const model = readNl(readFileSync(file));
  if (solve(model, { timeLimit: TIME_LIMIT }).status !== "optimal") return undefined;
  return Math.min(...Array.from({ length: SOLVES }, () => secondsFor(() => optimal(model))));
}

export function measure(): Report {
  if (!hasReferee()) return { rows: [] };
  const folder = problemFolder();
  const tier = problemsOf("small");
  const solvedByIpopt = tier.filter(({ ipopt }) => ipopt === "default");
  const timed: { name: string; ours: number; theirs: number; ratio: number }[] = [];
  const unsolved: string[] = [];
  for (const { name } of solvedByIpopt) {
    const file = join(folder, `${name}.nl`);
    const ours = ourSeconds(file);
    if (ours === undefined) {
      unsolved.push(name);
      continue;
    }
    const theirs = warmSeconds(file);
    console.log(`${name}: ${duration(ours)}, Ipopt ${duration(theirs)}`);
    timed.push({ name, ours, theirs, ratio: ours / theirs });
  }
  const ours = geometricMean(timed.map((each) => each.ours));
  const theirs = geometricMean(timed.map((each) => each.theirs));
  const note =
    `Ipopt solves ${solvedByIpopt.length} of the ${tier.length} at its defaults, and the ${timed.length} of those that ` +
    `softwall also solves count (left out: ${listNames(unsolved)}). ${describeLosses(timed)}`;
  return {
    rows: [timeBeside("Small CUTE problems, compiled, geometric mean", ours, ipoptName(), theirs, 1 / 20)],
    note,
  };
}
