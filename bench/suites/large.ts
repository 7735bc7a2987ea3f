// The large CUTE problems, a whole process each, judged by the referee and timed beside Ipopt. It times the built command.
import { spawnSync } from "node:child_process";
import { duration, geometricMean, type Report, type Row, timeBeside } from "../support/figures";
import { describeLosses, hasReferee, ipoptName, listNames, problemsOf, type Reference } from "../support/ipopt";
import { type Judgement, score } from "../support/score";
import { secondsFor } from "../support/timing";

const LEAST_CERTIFIED = 175;
const EMPTY_RUNS = 20;

function describeStartUp(): string {
  // The referee runs solvers without this, which makes Node load certificates at every start.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const run = (): number => secondsFor(() => spawnSync(process.execPath, ["--eval", "0"], { env }));
  const startUp = duration(Math.min(...Array.from({ length: EMPTY_RUNS }, run)));
  return `Each of softwall's times includes the ${startUp} that Node takes to run an empty script.`;
}

function countRow(judgements: readonly Judgement[], tier: readonly Reference[]): Row {
  const [certified, falseClaims] = ["certified", "false claim"].map(
    (wanted) => judgements.filter(({ verdict }) => verdict === wanted).length,
  );
  return {
    work: `Large CUTE problems certified in 30 s each, of ${tier.length}`,
    ours: `${certified}; false claims: ${falseClaims}`,
    peer: `${ipoptName()}, better of two settings: ${tier.filter(({ ipopt }) => ipopt !== "no").length}`,
    target: { text: `${LEAST_CERTIFIED}, none false`, met: certified >= LEAST_CERTIFIED && falseClaims === 0 },
  };
}

export function measure(): Report {
  if (!hasReferee()) return { rows: [] };
  const judgements = score("large");
  const tier = problemsOf("large");
  const timed = judgements.flatMap(({ name, seconds, ratio }) => (ratio ? { name, seconds, ratio } : []));
  const ours = geometricMean(timed.map(({ seconds }) => seconds));
  const theirs = geometricMean(timed.map(({ seconds, ratio }) => seconds / ratio));
  const certified = new Set(judgements.filter(({ verdict }) => verdict === "certified").map(({ name }) => name));
  const ipoptAlone = tier.filter(({ name, ipopt }) => ipopt !== "no" && !certified.has(name)).map(({ name }) => name);
  return {
    rows: [
      timeBeside("Large CUTE problems, whole process, geometric mean", ours, ipoptName(), theirs, 1),
      countRow(judgements, tier),
    ],
    note: [
      describeStartUp(),
      `The time ratio covers the ${timed.length} problems that both solve at their defaults. ${describeLosses(timed)}`,
      `Certified for Ipopt, with either setting, and not for softwall: ${listNames(ipoptAlone)}.`,
    ].join("\n\n"),
  };
}
