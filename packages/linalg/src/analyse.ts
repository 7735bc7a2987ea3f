// Analyses a pattern, and chooses the kind of factor that suits it.
import { BunchKaufmanFactor } from "./bunch-kaufman";
import type { Analysis, Factor, SymmetricPattern } from "./factor";
import { SparseAnalysis } from "./sparse";

/** Up to this order a dense factor with pivoting takes under a microsecond, and needs no ordering. */
const DENSE_ORDER = 12;
/** Up to this order, pivoting in one dense matrix is faster than in a tree of fronts. */
const DENSE_PIVOTING_ORDER = 40;
/** Dense kernels repay the handling of fronts once the average column takes this many operations. */
const SUPERNODAL_FLOPS = 600;

/** Finds an order of elimination that keeps L sparse. It takes no memory for L. */
export function analyse(pattern: SymmetricPattern): Analysis {
  const { size } = pattern;
  const createDense = (): Factor => new BunchKaufmanFactor(pattern);
  if (size <= DENSE_ORDER) {
    const entries = (size * (size + 1)) / 2;
    return {
      entries,
      flops: (entries * (2 * size + 1)) / 3,
      createFactor: createDense,
      createPivotedFactor: createDense,
    };
  }
  const sparse = new SparseAnalysis(pattern);
  const entries = sparse.elimination.entries();
  const flops = sparse.elimination.flops();
  const method = flops > SUPERNODAL_FLOPS * size ? "Multifrontal" : "Simplicial";
  return {
    entries,
    flops,
    createFactor: () => sparse.createFactor(method),
    createPivotedFactor: () => (size <= DENSE_PIVOTING_ORDER ? createDense() : sparse.createFactor("Pivoted")),
  };
}
