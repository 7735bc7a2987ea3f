// A tier of continuous public problems, a whole process each, judged by the referee and timed beside Ipopt.
import { geometricMean, type Report, type Row, timeBeside } from "./figures";
import { describeLosses, hasReferee, ipoptName, listNames, problemsOf, type Reference } from "./ipopt";
import { type Judgement, score } from "./score";

const MOST_RATIO = 0.65;
const MOST_WORST_RATIO = 2;

/** The worst ratio counts only problems that take Ipopt more seconds than this, where start-up no longer decides it. */
const LONG_SECONDS = 0.5;

export interface Tier {
  readonly name: "large" | "applied";
  readonly title: string;
  readonly leastCertified: number;
}

type Timed = Required<Pick<Judgement, "name" | "seconds" | "ratio">>;

function countRow(
  { title, leastCertified }: Tier,
  judgements: readonly Judgement[],
  problems: readonly Reference[],
): Row {
  const [certified, falseClaims] = ["certified", "false claim"].map(
    (wanted) => judgements.filter(({ verdict }) => verdict === wanted).length,
  );
  return {
    work: `${title} certified in 30 s each, of ${problems.length}`,
    ours: `${certified}; false claims: ${falseClaims}`,
    peer: `${ipoptName()}, better of two settings: ${problems.filter(({ ipopt }) => ipopt !== "no").length}`,
    target: { text: `${leastCertified}, none false`, met: certified >= leastCertified && falseClaims === 0 },
  };
}

function worstRow({ title }: Tier, timed: readonly Timed[]): Row {
  const long = timed.filter(({ seconds, ratio }) => seconds / ratio > LONG_SECONDS);
  const { name, seconds, ratio } = long.reduce((worst, each) => (each.ratio > worst.ratio ? each : worst));
  const work = `${title}, the worst where Ipopt takes over ${LONG_SECONDS} s: ${name}`;
  return timeBeside(work, seconds, ipoptName(), seconds / ratio, MOST_WORST_RATIO);
}

export function measureTier(tier: Tier): Report {
  if (!hasReferee()) return { rows: [] };
  const judgements = score(tier.name);
  const problems = problemsOf(tier.name);
  const timed = judgements.flatMap(({ name, seconds, ratio }) => (ratio ? { name, seconds, ratio } : []));
  const ours = geometricMean(timed.map(({ seconds }) => seconds));
  const theirs = geometricMean(timed.map(({ seconds, ratio }) => seconds / ratio));
  const certified = new Set(judgements.filter(({ verdict }) => verdict === "certified").map(({ name }) => name));
  const ipoptAlone = problems
    .filter(({ name, ipopt }) => ipopt !== "no" && !certified.has(name))
    .map(({ name }) => name);
  return {
    rows: [
      timeBeside(`${tier.title}, whole process, geometric mean`, ours, ipoptName(), theirs, MOST_RATIO),
      worstRow(tier, timed),
      countRow(tier, judgements, problems),
    ],
    note: [
      `The time ratio covers the ${timed.length} problems that both solve at their defaults. ${describeLosses(timed)}`,
      `Certified for Ipopt, with either setting, and not for softwall: ${listNames(ipoptAlone)}.`,
    ].join("\n\n"),
  };
}
