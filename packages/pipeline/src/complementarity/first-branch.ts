// Finds a point at which every pair holds: by a penalty on the products, and where that is trapped by branching.
import type { Steps } from "@softwall/solver";
import type { Solution } from "../answer/solution";
import { allWays, distancesAt, nearestWays, pairsOf, partnerSize, split, type Ways, worstPair } from "./branches";
import type { Subproblems } from "./subproblems";

/**
 * The first weights make a product of two sides of ordinary size worth this share of the objective's size. A light
 * penalty lets the objective choose among the branches, and a heavy one takes whichever is nearest.
 */
const FIRST_WEIGHT = 0.1;
/** As in Leyffer, López-Calva and Nocedal (2006). */
const WEIGHT_GROWTH = 10;
/** By then the objective is lost in the tolerance, and the products alone are being minimised. */
const MOST_ROUNDS = 9;
/** A pair this near to holding shows its way. Where both sides vanish, an interior method gets no nearer than √μ. */
export const NEAR = 1e-3;
/** Each search ends after this many solves, since the branches can be too many to try. */
export const MOST_SOLVES = 300;

export const isFeasible = ({ status }: Solution): boolean => status !== "infeasible" && status !== "unknown";

export type Finding =
  | { readonly kind: "found"; readonly solution: Solution }
  /** `x` is where the penalty came to rest. If `"refuted"`, every branch was found infeasible. */
  | { readonly kind: "refuted" | "unsettled"; readonly x: Float64Array };

function firstWeights(problems: Subproblems, x: Float64Array): Float64Array {
  const sides = problems.sidesAt(x);
  const worth = FIRST_WEIGHT * sides.objectiveSize;
  return Float64Array.from(
    pairsOf(problems.data),
    (pair) => worth / sides.rowSizes[pair.row] / partnerSize(pair, sides),
  );
}

/** Raises the weights of the pairs that do not hold, until all do. It returns the last solve, and its weights. */
function* penalise(problems: Subproblems, start: Float64Array): Steps<[Solution, Float64Array]> {
  const { data } = problems;
  const allowed = allWays(data);
  let weights = firstWeights(problems, start);
  for (let round = 1, x = start; ; round++) {
    const solution = yield* problems.solvePenalised(allowed, x, weights);
    const isHopeless = solution.status === "infeasible" || solution.reason === "undefined";
    if (isHopeless || problems.limit || round === MOST_ROUNDS) return [solution, weights];
    // A penalty that is too light can leave a bounded model unbounded. Its point then says nothing of any pair.
    const ranAway = solution.reason === "diverged";
    const gaps = distancesAt(data, allowed, problems.sidesAt(solution.x)).map(([{ distance }]) => distance);
    if (!ranAway && gaps.every((gap) => gap <= NEAR)) return [solution, weights];
    // With no objective, only the ratios of the weights matter.
    if (data.objective < 0 && round > 1) return [solution, weights];
    weights = weights.map((weight, k) => (ranAway || gaps[k] > NEAR ? WEIGHT_GROWTH * weight : weight));
    if (!ranAway) x = solution.x;
  }
}

/** Depth first: the branch that is nearest to a penalised point, and failing that each way of its worst pair. */
export function* findFirstPoint(problems: Subproblems, start: Float64Array): Steps<Finding> {
  const { data } = problems;
  const [root, weights] = yield* penalise(problems, start);
  const pointOf = (solution: Solution): Float64Array => (solution.reason === "diverged" ? start : solution.x);
  const last = problems.count + MOST_SOLVES;
  const open: { allowed: Ways; x?: Float64Array }[] = [{ allowed: allWays(data) }];
  let isRefuted = true;
  for (let node = open.pop(); node; node = open.pop()) {
    if (problems.limit || problems.count >= last) return { kind: "unsettled", x: pointOf(root) };
    const penalised = node.x ? yield* problems.solvePenalised(node.allowed, node.x, weights) : root;
    if (penalised.status === "infeasible") continue;
    const x = pointOf(penalised);
    const distances = distancesAt(data, node.allowed, problems.sidesAt(penalised.x));
    const branch = yield* problems.solve(nearestWays(distances), { ...penalised, x });
    if (isFeasible(branch)) return { kind: "found", solution: branch };
    if (branch.reason === "undefined" && penalised.reason === "undefined") return { kind: "unsettled", x };
    const pair = worstPair(distances);
    if (pair >= 0) open.push(...split(node.allowed, distances, pair).map((allowed) => ({ allowed, x })));
    else isRefuted &&= branch.status === "infeasible";
  }
  return { kind: isRefuted && !problems.limit ? "refuted" : "unsettled", x: pointOf(root) };
}
