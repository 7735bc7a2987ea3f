import { type int, type Reals, reals } from "@softwall/portable";

/** Work vectors that the parts of a solver share, to save memory. */
export class Scratch {
  readonly first: Reals;
  readonly second: Reals;
  readonly third: Reals;
  readonly fourth: Reals;
  readonly fifth: Reals;
  readonly sixth: Reals;

  constructor(length: int) {
    this.first = reals(length);
    this.second = reals(length);
    this.third = reals(length);
    this.fourth = reals(length);
    this.fifth = reals(length);
    this.sixth = reals(length);
  }
}
