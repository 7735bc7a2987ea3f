// MINLPLib's models with integers, a whole process each, timed beside Bonmin's branch and bound.
import { geometricMean, type Report, timeBeside } from "../support/figures";
import { describeLosses, hasReferee, listNames } from "../support/ipopt";
import { type Judgement, score } from "../support/score";

const LEAST_CERTIFIED = 84;
const MOST_RATIO = 0.3;

/** With the better of its branch and bound and its outer approximation, from the referee's table. */
const BONMIN_CERTIFIED = 74;

export function measure(): Report {
  if (!hasReferee()) return { rows: [] };
  const judgements = score("integer");
  const named = (...verdicts: Judgement["verdict"][]): string[] =>
    judgements.filter(({ verdict }) => verdicts.includes(verdict)).map(({ name }) => name);
  const [certified, falseClaims] = [named("certified").length, named("false claim").length];
  const timed = judgements.flatMap(({ name, seconds, ratio }) => (ratio ? { name, seconds, ratio } : []));
  const ours = geometricMean(timed.map(({ seconds }) => seconds));
  const theirs = geometricMean(timed.map(({ seconds, ratio }) => seconds / ratio));
  return {
    rows: [
      timeBeside("MINLPLib models with integers, whole process, geometric mean", ours, "Bonmin", theirs, MOST_RATIO),
      {
        work: `MINLPLib models with integers solved to the proven optimum in 30 s each, of ${judgements.length}`,
        ours: `${certified}; false claims: ${falseClaims}`,
        peer: `Bonmin, better of two methods: ${BONMIN_CERTIFIED}`,
        target: { text: `${LEAST_CERTIFIED}, none false`, met: certified >= LEAST_CERTIFIED && falseClaims === 0 },
      },
    ],
    note: [
      `The time ratio covers the ${timed.length} models that both solve. ${describeLosses(timed, "Bonmin")}`,
      `Ended at a worse local optimum: ${listNames(named("local"))}.`,
      `Not ended in time, or with no claim: ${listNames(named("timeout", "unsolved", "no answer"))}.`,
    ].join("\n\n"),
  };
}
