import type { int } from "@softwall/portable";

/** What the portable reader leaves to JavaScript, which has strings and exceptions. */
export interface Host {
  /** Throws the error for one of the faults of faults.ts, at the cursor. */
  refuse(fault: int, first: number, second: number, third: number): void;
  /** The number that the word at `position` spells. It throws if there is none. */
  numberAt(position: int): number;
}
