// Bounds on the size of J and H and on the work of filling them, in time linear in the size of G.
import type { Pattern, SparseCost } from "../evaluator";
import type { PanelShape } from "./dense-panel";
import { forEachSource, type GradientPattern, type Links } from "./gradient-pattern";

/** Roughly the operations behind one local derivative. */
export const FLOPS_PER_LOCAL_ENTRY = 10;

type HessianCost = Omit<SparseCost, "jacobianEntries">;

export function triangle(size: number): number {
  return (size * (size + 1)) / 2;
}

/** Σ length(a)·length(b) over the entries (a, b) of the symmetric W: the operations in the lower half of GᵀWG. */
function productFlops({ start, index }: Pattern, lengthOf: (slot: number) => number): number {
  let flops = 0;
  for (let slot = 0; slot + 1 < start.length; slot++) {
    for (let k = start[slot]; k < start[slot + 1]; k++) {
      flops += (index[k] === slot ? 1 : 2) * lengthOf(slot) * lengthOf(index[k]);
    }
  }
  return flops;
}

/** A column of H has no more entries than the rows of G that reach it have, and none past the last of theirs. */
export function hessianCost(
  curvatures: Pattern,
  { begin, end, index }: GradientPattern,
  variableCount: number,
  panel: PanelShape | null,
): HessianCost {
  const slotCount = begin.length;
  const reachCount = new Float64Array(slotCount);
  const reachEnd = new Int32Array(slotCount);
  const reach = (slot: number, other: number): void => {
    reachCount[slot] += end[other] - begin[other];
    if (end[other] > begin[other]) reachEnd[slot] = Math.max(reachEnd[slot], index[end[other] - 1] + 1);
  };
  const inPanel = new Uint8Array(slotCount);
  for (const slot of panel?.slots ?? []) inPanel[slot] = 1;
  for (let slot = 0; slot < slotCount; slot++) {
    for (let k = curvatures.start[slot] + inPanel[slot]; k < curvatures.start[slot + 1]; k++) {
      reach(slot, curvatures.index[k]);
      if (curvatures.index[k] !== slot) reach(curvatures.index[k], slot);
    }
  }
  const columnCount = new Float64Array(variableCount);
  const columnEnd = new Int32Array(variableCount);
  for (let slot = 0; slot < slotCount; slot++) {
    for (let k = begin[slot]; reachCount[slot] > 0 && k < end[slot]; k++) {
      columnCount[index[k]] += reachCount[slot];
      columnEnd[index[k]] = Math.max(columnEnd[index[k]], reachEnd[slot]);
    }
  }
  let entries = triangle(panel?.columns.length ?? 0);
  for (let j = 0; j < variableCount; j++) entries += Math.min(columnCount[j], Math.max(0, columnEnd[j] - j));
  return {
    hessianEntries: Math.min(entries, triangle(variableCount)),
    hessianFlops: productFlops(curvatures, (slot) => end[slot] - begin[slot]),
  };
}

/** For a G too large to look at, from a bound on each row's length. H counts G's entries too, since it needs them. */
export function roughCost(links: Links, order: Int32Array, curvatures: Pattern): SparseCost {
  const { variableCount, slotCount, objective } = links.layout;
  const { start, index } = links.pattern;
  const lengths = new Float64Array(slotCount).fill(1, 0, variableCount);
  let [chainFlops, rowEntries, otherEntries] = [0, 0, 0];
  for (const slot of order) {
    let length = 0;
    const add = (source: number): void => {
      length += lengths[source];
    };
    for (let k = start[slot]; k < start[slot + 1]; k++) forEachSource(links, index[k], add);
    chainFlops += 2 * length;
    lengths[slot] = Math.min(length, variableCount);
    if (slot < objective) rowEntries += lengths[slot];
    else otherEntries += lengths[slot];
  }
  const flops = productFlops(curvatures, (slot) => lengths[slot]);
  return {
    jacobianEntries: rowEntries + start[objective],
    hessianEntries: Math.min(flops, triangle(variableCount)) + otherEntries,
    hessianFlops: chainFlops + flops,
  };
}
