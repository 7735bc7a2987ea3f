// The ways in which a complementary pair can hold, and the smooth problem that each choice of ways leaves.
import type { ComplementaryPair, Limits, ModelData } from "@softwall/model";

/** The row is 0, or the partner is at one of its ends. */
const ROW_ZERO = 1;
const AT_LOWER = 2;
const AT_UPPER = 4;

/** For each pair, the ways that are still allowed, as bits. With one way for every pair it is a branch of the model. */
export type Ways = Uint8Array;

/** How far a point is from making a pair hold in one way, in units of the two sides' sizes. */
export interface Distance {
  readonly way: number;
  readonly distance: number;
}

/** A point with its rows, and the size of each variable and row. */
export interface Sides {
  readonly x: Float64Array;
  readonly rows: Float64Array;
  readonly sizes: Float64Array;
  readonly rowSizes: Float64Array;
}

export const pairsOf = (data: ModelData): readonly ComplementaryPair[] => data.complementarity ?? [];

export const isDecided = (ways: number): boolean => (ways & (ways - 1)) === 0;

export function allWays(data: ModelData): Ways {
  const ends = ({ lower, upper }: ComplementaryPair): number =>
    (Number.isFinite(lower) ? AT_LOWER : 0) | (Number.isFinite(upper) ? AT_UPPER : 0);
  return Uint8Array.from(pairsOf(data), (pair) => ROW_ZERO | ends(pair));
}

/** The narrowest limits that admit every allowed way. */
export function limitsFor(data: ModelData, allowed: Ways): Limits {
  const [lower, upper] = [data.lower.slice(), data.upper.slice()];
  const [rowLower, rowUpper] = [data.rowLower.slice(), data.rowUpper.slice()];
  pairsOf(data).forEach((pair, k) => {
    const { row, partner } = pair;
    const [lows, highs] = pair.partnerKind === "row" ? [rowLower, rowUpper] : [lower, upper];
    if (!(allowed[k] & AT_UPPER)) rowLower[row] = Math.max(rowLower[row], 0);
    if (!(allowed[k] & AT_LOWER)) rowUpper[row] = Math.min(rowUpper[row], 0);
    lows[partner] = Math.max(lows[partner], allowed[k] === AT_UPPER ? pair.upper : pair.lower);
    highs[partner] = Math.min(highs[partner], allowed[k] === AT_LOWER ? pair.lower : pair.upper);
  });
  return { lower, upper, rowLower, rowUpper };
}

export function partnerSize({ partner, partnerKind }: ComplementaryPair, { sizes, rowSizes }: Sides): number {
  return (partnerKind === "row" ? rowSizes : sizes)[partner];
}

/** For each pair its allowed ways, the nearest first. */
export function distancesAt(data: ModelData, allowed: Ways, sides: Sides): Distance[][] {
  return pairsOf(data).map((pair, k) => {
    const row = sides.rows[pair.row] / sides.rowSizes[pair.row];
    const partner = (pair.partnerKind === "row" ? sides.rows : sides.x)[pair.partner];
    const size = partnerSize(pair, sides);
    return [
      { way: ROW_ZERO, distance: Math.abs(row) },
      { way: AT_LOWER, distance: Math.max(Math.abs(partner - pair.lower) / size, -row) },
      { way: AT_UPPER, distance: Math.max(Math.abs(pair.upper - partner) / size, row) },
    ]
      .filter(({ way }) => way & allowed[k])
      .sort((a, b) => a.distance - b.distance);
  });
}

/** The branch that is nearest. */
export const nearestWays = (distances: readonly Distance[][]): Ways => Uint8Array.from(distances, ([{ way }]) => way);

/** The nearest way of each pair, and any other within `reach`. */
export function waysWithin(distances: readonly Distance[][], reach: number): Ways {
  return Uint8Array.from(distances, (ways) =>
    ways.reduce((bits, { way, distance }) => bits | (distance <= reach ? way : 0), ways[0].way),
  );
}

/** Of the pairs with a choice left, the one that is furthest from holding, or −1. */
export function worstPair(distances: readonly Distance[][]): number {
  let worst = -1;
  distances.forEach((ways, k) => {
    if (ways.length > 1 && (worst < 0 || ways[0].distance > distances[worst][0].distance)) worst = k;
  });
  return worst;
}

/** A copy of `allowed` for each way of one pair. The nearest comes last, to be taken first from a stack. */
export function split(allowed: Ways, distances: readonly Distance[][], pair: number): Ways[] {
  return distances[pair].map(({ way }) => allowed.with(pair, way)).reverse();
}
