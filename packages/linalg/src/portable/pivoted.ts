// Stable sparse LDLᵀ: equilibration, then the multifrontal method with the strictest threshold that it can afford.
//
// Delays can make a sparse factor dense, as when many tiny pivots all meet one dense row. The factorisation then starts
// again with the threshold squared. Nothing is remembered between matrices, so the bits depend on the values alone.

import type { Ints, int, Reals } from "@softwall/portable";
import type { Elimination } from "./elimination";
import { Equilibration } from "./equilibration";
import { FAILED, MultifrontalFactor, TOO_COSTLY } from "./multifrontal";

/** The least ratio of a pivot to the rest of its column: Duff and Reid's usual balance of accuracy and fill. */
const THRESHOLD = 1e-2;
/** A smaller threshold would protect no digits, so after it only zero pivots are delayed. */
const LEAST_THRESHOLD = 1e-9;
/** What delays may always cost, in the units of `frontCost`: about a millisecond. */
const ALLOWANCE = 2e7;
/** The same for the last attempt: about a second. A matrix with still more zero pivots is reported as singular. */
const LAST_ALLOWANCE = 2e10;
/** Room that is never touched takes no memory, whereas an L that outgrows its room is held twice over. */
const ROOM_FOR_DELAYS: int = 2;

export class PivotedFactor {
  private readonly fronts: MultifrontalFactor;
  private readonly equilibration: Equilibration;

  constructor(start: Ints, index: Ints, elimination: Elimination) {
    this.fronts = new MultifrontalFactor(start, index, elimination, ROOM_FOR_DELAYS);
    this.equilibration = new Equilibration(elimination.size, start, index);
  }

  factor(values: Reals, negativeLimit: int): int {
    const fronts = this.fronts;
    const scaled = this.equilibration.scaleMatrix(values);
    for (let threshold = THRESHOLD; threshold > LEAST_THRESHOLD; threshold *= threshold) {
      const outcome = fronts.attempt(scaled, negativeLimit, threshold, fronts.plannedCost + ALLOWANCE);
      if (outcome !== TOO_COSTLY) return outcome;
    }
    const last = fronts.attempt(scaled, negativeLimit, 0, fronts.plannedCost + LAST_ALLOWANCE);
    return last === TOO_COSTLY ? FAILED : last;
  }

  solve(b: Reals): void {
    this.equilibration.scaleVector(b);
    this.fronts.solve(b);
    this.equilibration.scaleVector(b);
  }
}
