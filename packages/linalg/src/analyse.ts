// Analyses a pattern, and chooses the kind of factor that suits it.
import { BunchKaufmanFactor } from "./bunch-kaufman";
import type { Analysis, Factor, SymmetricPattern } from "./factor";
import { SparseAnalysis, WEBASSEMBLY_ORDER } from "./sparse";

/** Up to this order a dense factor with pivoting takes about a microsecond, and needs no ordering. */
const DENSE_ORDER = 12;
/** Up to this order, pivoting in one dense matrix is faster than in a tree of fronts. */
const DENSE_PIVOTING_ORDER = 40;
/** In JavaScript, an operation of a sparse factor takes this many times as long as one of a dense factor. */
const SPARSE_SLOWNESS = 1.5;
/** Dense kernels repay the handling of fronts once the average column takes this many operations. */
const SUPERNODAL_FLOPS = 600;

/** Finds an order of elimination that keeps L sparse. It takes no memory for L. */
export function analyse(pattern: SymmetricPattern): Analysis {
  const { size } = pattern;
  const dense = denseAnalysis(pattern);
  if (size <= DENSE_ORDER) return dense;
  const sparse = new SparseAnalysis(pattern);
  const flops = sparse.elimination.flops;
  if (size < WEBASSEMBLY_ORDER && SPARSE_SLOWNESS * flops > dense.flops) return dense;
  return {
    entries: sparse.elimination.entries,
    flops,
    createFactor: () => sparse.createFactor(flops > SUPERNODAL_FLOPS * size ? "Multifrontal" : "Simplicial"),
    createPivotedFactor: size <= DENSE_PIVOTING_ORDER ? dense.createFactor : () => sparse.createFactor("Pivoted"),
  };
}

function denseAnalysis(pattern: SymmetricPattern): Analysis {
  const entries = (pattern.size * (pattern.size + 1)) / 2;
  const create = (): Factor => new BunchKaufmanFactor(pattern);
  return { entries, flops: (entries * (2 * pattern.size + 1)) / 3, createFactor: create, createPivotedFactor: create };
}
