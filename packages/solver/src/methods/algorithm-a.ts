// The outer loop of every method: Algorithm A of Yilmaz and Ogut (2023).
import type { Steps } from "../support/drivers";

/** Why a run of rounds ended. At `"interrupted"` a limit or the caller stopped it. */
export type Ending = "converged" | "stalled" | "diverged" | "interrupted";

/** What sets one method apart from another. */
export interface Rounds {
  /** Minimises F̃ from the last point. Anything but `"converged"` ends the run. */
  minimise(): Steps<Ending>;
  /** Adds the round to the history. */
  record(): void;
  /** The stopping test. */
  isFinished(): Steps<boolean>;
  /** Raises ρ and narrows γ. It returns false when there is nothing left to gain by that. */
  tighten(): boolean;
}

/** Step 1, the choice of the start, ρ and γ, is the making of `rounds`. */
export function* algorithmA(rounds: Rounds): Steps<Ending> {
  for (;;) {
    const ending = yield* rounds.minimise(); // Step 2
    rounds.record();
    if (ending !== "converged") return ending;
    if (yield* rounds.isFinished()) return "converged"; // Step 3
    if (!rounds.tighten()) return "stalled";
  }
}
