// Joins families that add to the same slots into one loop, in which they share loads and subexpressions.
import type { Family, Levelled } from "../program";
import { addressOf, sameAddresses } from "../view";

/** Keeps a fused loop's derivatives well inside the size of function that V8 will optimise. */
const MOST_FUSED_TOKENS = 128;

function tokenCount({ terms }: Family): number {
  return terms.reduce((sum, { tokens }) => sum + tokens.length, 0);
}

export function fuseFamilies(families: readonly Levelled<Family>[]): Levelled<Family>[] {
  const fused: Levelled<Family>[] = [];
  const openByKey = new Map<string, number>();
  for (const family of families) {
    const { plan, ranges } = family;
    const key = `${plan.role} ${plan.distinctSlots} ${addressOf(plan.target, 0)} ${plan.target.shape} ${ranges}`;
    const open = openByKey.get(key) ?? -1;
    if (open >= 0 && canFuse(fused[open].plan, plan)) {
      fused[open] = { plan: { ...plan, terms: fused[open].plan.terms.concat(plan.terms) }, ranges };
    } else {
      openByKey.set(key, fused.push(family) - 1);
    }
  }
  return fused;
}

function canFuse(left: Family, right: Family): boolean {
  return tokenCount(left) + tokenCount(right) <= MOST_FUSED_TOKENS && sameAddresses(left.target, right.target);
}
