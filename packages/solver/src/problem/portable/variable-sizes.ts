// Each variable's typical size: from its start and bounds, and revised where the derivatives agree on another.
import { type int, type Reals, reals } from "@softwall/portable";
import { clamp } from "../../support/portable/arithmetic";
import type { Limits } from "./limits";
import type { SizeEstimates } from "./size-estimates";

/** A start or a range below this is taken as a sign of small units; above it, as an ordinary number near zero. */
const SMALL = 0.01;

/** A small start is taken to be at least this share of its variable's size. */
const START_SHARE = 0.1;

/** An estimate within this factor of a variable's present size is no reason to change that. */
export const AGREEMENT = 1000.0;

/** A variable's typical size going by its start and bounds, or 0 if they say nothing. */
function typicalSize(start: number, lower: number, upper: number): number {
  const size = Math.abs(clamp(start, lower, upper));
  const width = upper - lower;
  if (size > 1) return size;
  if (width > 0 && width < SMALL) return width;
  return size === 0 ? 0.0 : size < SMALL ? size / START_SHARE : 1.0;
}

export class VariableSizes {
  readonly typical: Reals;

  constructor(
    private readonly limits: Limits,
    private readonly estimates: SizeEstimates,
  ) {
    this.typical = reals(limits.size);
  }

  /** Takes the sizes from the user's scales, or from a start that the user chose and the bounds. */
  takeFrom(start: Reals): void {
    const { lower, upper, scale, size } = this.limits;
    for (let i = 0; i < size; i++) this.typical[i] = scale[i] || typicalSize(start[i], lower[i], upper[i]) || 1.0;
  }

  /** Whether `x` and the bounds say nothing of some variable's size. */
  hasDoubts(x: Reals): boolean {
    for (let i = 0; i < this.limits.size; i++) if (this.isInDoubt(x, i)) return true;
    return false;
  }

  /** Tells the estimates what is known: the magnitudes of `x`, or `withScales`, the user's scales where there are any. */
  declareKnown(x: Reals, withScales: boolean): void {
    const { scale, size } = this.limits;
    for (let i = 0; i < size; i++) this.estimates.known[i] = withScales && scale[i] > 0 ? scale[i] : Math.abs(x[i]);
  }

  /** The estimates at `x` size the variables that are in doubt, and may raise a tiny start. */
  settleDoubts(x: Reals): void {
    const { typical } = this;
    for (let i = 0; i < this.limits.size; i++) {
      if (this.isInDoubt(x, i)) typical[i] = Math.max(this.revised(i), x[i] === 0 ? 0.0 : typical[i]);
    }
  }

  /** Takes the estimates that are smaller than the present sizes if it `shrinks`, and otherwise the larger ones. */
  revise(shrinks: boolean): void {
    const { typical, limits } = this;
    for (let i = 0; i < limits.size; i++) {
      const size = this.revised(i);
      typical[i] = limits.scale[i] || (shrinks ? Math.min(typical[i], size) : Math.max(typical[i], size));
    }
  }

  private isInDoubt(x: Reals, i: int): boolean {
    const { lower, upper, scale } = this.limits;
    return Math.abs(x[i]) < SMALL && lower[i] < upper[i] && scale[i] === 0;
  }

  private revised(i: int): number {
    const size = this.typical[i];
    const width = this.limits.upper[i] - this.limits.lower[i];
    const estimate = Math.min(this.estimates.nearest(i, size), width || size);
    return estimate > AGREEMENT * size || estimate < size / AGREEMENT ? estimate : size;
  }
}
