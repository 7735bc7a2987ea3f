// Analyses a pattern, and chooses the kind of factor that suits it.
import { BunchKaufmanFactor } from "./bunch-kaufman";
import type { Analysis, SymmetricPattern } from "./factor";
import { chooseElimination } from "./portable/ordering";
import { SimplicialFactor } from "./portable/simplicial";

/** Up to this order a dense factor with pivoting takes under a microsecond, and needs no ordering. */
const DENSE_ORDER = 12;

/** Finds an order of elimination that keeps L sparse. It takes no memory for L. */
export function analyse(pattern: SymmetricPattern): Analysis {
  const { size, start, index } = pattern;
  const createPivotedFactor = () => new BunchKaufmanFactor(pattern);
  if (size <= DENSE_ORDER) {
    const entries = (size * (size + 1)) / 2;
    return { entries, flops: (entries * (2 * size + 1)) / 3, createFactor: createPivotedFactor, createPivotedFactor };
  }
  const elimination = chooseElimination(size, start, index);
  return {
    entries: elimination.entries(),
    flops: elimination.flops(),
    createFactor: () => new SimplicialFactor(start, index, elimination),
    createPivotedFactor,
  };
}
