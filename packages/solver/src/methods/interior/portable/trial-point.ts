// A trial point of the interior method's line search: point + step·direction + step²·bend.
import { type Reals, reals } from "@softwall/portable";
import { addScaledTo, copy } from "../../../support/portable/arithmetic";
import type { Scratch } from "../../../support/portable/scratch";
import type { NewtonEquations } from "./newton-equations";
import type { PrimalDual } from "./primal-dual";

export class TrialPoint {
  readonly point: Reals;
  /** The way there from the iterate. */
  readonly move: Reals;
  readonly constraints: Reals;
  private readonly bend: Reals;

  constructor(
    private readonly iterate: PrimalDual,
    private readonly direction: NewtonEquations,
    scratch: Scratch,
  ) {
    this.point = scratch.third;
    this.move = scratch.fourth;
    this.bend = scratch.fifth;
    this.constraints = reals(iterate.rowCount);
  }

  /** Takes the bend that adds `correction` at this `step`. */
  bendBy(correction: Reals, step: number): void {
    for (let i = 0; i < this.iterate.matrix.order; i++) this.bend[i] = correction[i] / (step * step);
  }

  /**
   * Moves to `step`, with no element using more than `clip` of its gap if that is below 1. It returns false if a gap has
   * shrunk below `share` of itself.
   */
  place(step: number, isBent: boolean, clip: number, share: number): boolean {
    const { move, bend, iterate } = this;
    const { primal } = this.direction;
    const { order } = iterate.matrix;
    if (isBent) for (let i = 0; i < order; i++) move[i] = step * (primal[i] + step * bend[i]);
    else for (let i = 0; i < order; i++) move[i] = step * primal[i];
    if (clip < 1) iterate.barrier.clip(move, clip);
    addScaledTo(this.point, iterate.point, 1, move, order);
    return iterate.barrier.measure(this.point, move, share);
  }

  /** Makes this the iterate. The multipliers move by `trust` of the length that the limits' duals do. */
  accept(mu: number, trust: number): void {
    const { point, constraints, y, barrier, size, rowCount } = this.iterate;
    copy(point, this.point, size + rowCount);
    copy(constraints, this.constraints, rowCount);
    addScaledTo(y, y, trust * barrier.dualLength, this.direction.dual, rowCount);
    barrier.advance(mu);
  }
}
