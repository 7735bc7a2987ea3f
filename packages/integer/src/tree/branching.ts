// Chooses how to divide a node: reliability branching on integers (Achterberg, Koch and Martin, 2005), then sets.
import type { Steps } from "@softwall/solver";
import type { Change, Formulation } from "./formulation";
import { divide, isDecided, setViolation } from "./ordered-sets";
import type { Verdict } from "./verdict";

/** One part of a divided node. */
export interface Child {
  readonly changes: Change | undefined;
  /** The signed distance that the variable of `changes` is made to move, or 0 if its gain would teach nothing. */
  readonly move: number;
  /** Its relaxation, if strong branching has solved that already. */
  readonly verdict?: Verdict;
}

/** A relaxation that is this near to whole is tried as a whole point. Only the solve with fixed integers is believed. */
export const NEARLY_WHOLE = 1e-3;

/** A variable is tried on both sides until each has been seen this often. */
const RELIABLE = 4;

/** Strong branching ends after this many trials in a row that find nothing better. */
const LOOKAHEAD = 4;

export function fraction(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** Whether `x` is near enough to whole, and to obeying the sets, to be tried. */
export function isNearlyWhole({ integers, sets }: Formulation, x: Float64Array): boolean {
  return (
    integers.every((i) => fraction(x[i]) <= NEARLY_WHOLE) && sets.every((set) => setViolation(set, x) <= NEARLY_WHOLE)
  );
}

/** The parts in which `variable` is at most `below`, and more than that. */
function childrenOf(variable: number, value: number, below: number, previous: Change | undefined): Child[] {
  const isInformative = fraction(value) > NEARLY_WHOLE;
  return [
    { changes: { variable, lower: -Infinity, upper: below, previous }, move: isInformative ? below - value : 0 },
    { changes: { variable, lower: below + 1, upper: Infinity, previous }, move: isInformative ? below + 1 - value : 0 },
  ];
}

/** Learns from a child's relaxation, and returns its gain over the parent's. A closed child gains all that there is. */
export function learn(formulation: Formulation, { changes, move }: Child, parent: number, verdict: Verdict): number {
  const { pseudocosts, ledger } = formulation;
  const isClosed = verdict.kind === "closed";
  const reached = isClosed ? Math.min(verdict.bound, ledger.threshold) : (verdict.value + verdict.bound) / 2;
  if (changes && move !== 0 && Number.isFinite(reached - parent))
    pseudocosts.record(changes.variable, move, reached - parent);
  return isClosed ? Infinity : Math.max(0, reached - parent) || 0;
}

/** The node's value for the purpose of measuring gains. */
export function levelOf({ value, bound }: Verdict): number {
  return (value + bound) / 2;
}

function* bestInteger(
  formulation: Formulation,
  changes: Change | undefined,
  verdict: Verdict,
  mayTry: boolean,
): Steps<Child[] | undefined> {
  const { integers, pseudocosts, ledger } = formulation;
  const { x } = verdict;
  const scoreOf = (i: number): number =>
    pseudocosts.score(pseudocosts.gain(i, Math.floor(x[i]) - x[i]), pseudocosts.gain(i, Math.ceil(x[i]) - x[i]));
  const candidates = integers.filter((i) => fraction(x[i]) > NEARLY_WHOLE).map((i) => ({ i, score: scoreOf(i) }));
  candidates.sort((a, b) => b.score - a.score);
  let best: Child[] | undefined;
  let bestScore = -1;
  let misses = 0;
  for (let { i, score } of candidates) {
    const isTried = mayTry && pseudocosts.reliability(i) < RELIABLE && misses < LOOKAHEAD && !ledger.mustStop();
    if (!isTried && score <= bestScore) continue;
    const children = childrenOf(i, x[i], Math.floor(x[i]), changes);
    if (isTried) {
      const gains: number[] = [];
      for (const [k, child] of children.entries()) {
        const found = yield* formulation.solve(child.changes, verdict, false);
        gains.push(learn(formulation, child, levelOf(verdict), found));
        if (found.kind !== "failed") children[k] = { ...child, move: 0, verdict: found };
        if (found.kind === "closed") return children;
      }
      score = pseudocosts.score(gains[0], gains[1]);
      misses = score > bestScore ? 0 : misses + 1;
    }
    if (score > bestScore) [best, bestScore] = [children, score];
  }
  return best;
}

function worstSet({ sets, box }: Formulation, changes: Change | undefined, x: Float64Array): Child[] | undefined {
  const undecided = sets.filter((set) => !isDecided(set, box));
  if (undecided.length === 0) return undefined;
  const parts = divide(
    undecided.reduce((a, b) => (setViolation(b, x) > setViolation(a, x) ? b : a)),
    x,
    box,
  );
  const zero = (previous: Change | undefined, variable: number): Change => ({ variable, lower: 0, upper: 0, previous });
  return parts.map((members) => ({ changes: members.reduce(zero, changes), move: 0 }));
}

/** Divides at the least whole of the integers that are still free, though it be off by 1e-7 or not at all. */
function anyInteger({ integers, box }: Formulation, changes: Change | undefined, x: Float64Array): Child[] | undefined {
  const free = integers.filter((i) => box.lower[i] < box.upper[i] && Math.abs(x[i]) < Number.MAX_SAFE_INTEGER);
  if (free.length === 0) return undefined;
  const i = free.reduce((a, b) => (fraction(x[b]) > fraction(x[a]) ? b : a));
  const below = Math.max(box.lower[i], Math.min(Math.floor(x[i]), box.upper[i] - 1));
  return childrenOf(i, x[i], below, changes);
}

/** The two parts of the node that `changes` make, or none if it has no choice left. Strong branching needs `mayTry`. */
export function* branch(
  formulation: Formulation,
  changes: Change | undefined,
  verdict: Verdict,
  mayTry: boolean,
): Steps<Child[] | undefined> {
  const { x, kind } = verdict;
  const chosen = kind === "solved" ? yield* bestInteger(formulation, changes, verdict, mayTry) : undefined;
  if (chosen) return chosen;
  formulation.enter(changes);
  return worstSet(formulation, changes, x) ?? anyInteger(formulation, changes, x);
}
