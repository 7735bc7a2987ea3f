// Special ordered sets: which members a point uses, and how to divide a set that has too many (Beale and Tomlin, 1970).
import type { SpecialOrderedSet } from "@softwall/model";
import type { Box } from "@softwall/reformulate";

/** The members that are not among the neighbours that carry the most at `x`. */
export function idleMembers({ type, members }: SpecialOrderedSet, x: Float64Array): number[] {
  const carried = (k: number): number => Math.abs(x[members[k]]) + (type === 2 ? Math.abs(x[members[k + 1]]) : 0);
  let best = 0;
  for (let k = 1; k + type <= members.length; k++) if (carried(k) > carried(best)) best = k;
  return [...members].filter((_, k) => k < best || k >= best + type);
}

/** How much of the set's size at `x` lies in members that must be zero. */
export function setViolation(set: SpecialOrderedSet, x: Float64Array): number {
  const total = (members: Iterable<number>): number => [...members].reduce((sum, i) => sum + Math.abs(x[i]), 0);
  return total(idleMembers(set, x)) / Math.max(1, total(set.members));
}

/** The positions in the set of the first and the last member that `box` does not fix at zero. */
function freeSpan({ members }: SpecialOrderedSet, box: Box): [number, number] {
  const isFree = (i: number): boolean => box.lower[i] !== 0 || box.upper[i] !== 0;
  return [members.findIndex(isFree), members.findLastIndex(isFree)];
}

/** Whether every point of `box` obeys the set. */
export function isDecided(set: SpecialOrderedSet, box: Box): boolean {
  const [first, last] = freeSpan(set, box);
  return last - first < set.type;
}

/**
 * Two lists of members, of which every point that obeys the set has one all zero. They meet at the centre of mass of
 * `x`. The set must not be decided.
 */
export function divide(set: SpecialOrderedSet, x: Float64Array, box: Box): number[][] {
  const { type, members } = set;
  const [first, last] = freeSpan(set, box);
  let mass = 0;
  let moment = 0;
  for (const [k, i] of members.entries()) {
    mass += Math.abs(x[i]);
    moment += k * Math.abs(x[i]);
  }
  const centre = Math.floor(moment / mass + (type - 1) / 2) || 0;
  const split = Math.min(Math.max(centre, first + type - 1), last - 1);
  return [[...members.subarray(split + 1)], [...members.subarray(0, split + 2 - type)]];
}
