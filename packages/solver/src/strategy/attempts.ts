// The attempts that a solve makes, in order, until one of them settles the matter.
import type { InitialParameters } from "../methods/interior/rounds";

/** Stiff from the first step: in a chain of N rows, the violation that a wall allows is magnified N² times. */
export const STIFF: InitialParameters = { mu: 0.1, stiffness: 1e9, margin: 0.01, leastWeight: 1e-6 };

/** Soft walls let the point cross infeasible ground, which gets round linearised rows that contradict one another. */
const SOFT: InitialParameters = { mu: 1, stiffness: 1, margin: 0.01, leastWeight: 100 };

/** Stays near a start that is believed to be good. */
export const NEAR: InitialParameters = { mu: 1e-4, stiffness: 1e10, margin: 1e-4, leastWeight: 1e-6 };

interface Attempt {
  /** For the interior method. Without them, the attempt is by the projected method. */
  readonly initial?: InitialParameters;
  /** How far the start is displaced, in units. */
  readonly radius: number;
}

/** The first nearly always succeeds. The rest change the method, and then the start, by more each time. */
export const ATTEMPTS: readonly Attempt[] = [
  { initial: STIFF, radius: 0 },
  { initial: SOFT, radius: 0 },
  { radius: 0 },
  ...[0.1, 1, 1, 3, 10, 10, 30, 100].map((radius, k) => ({ initial: k % 3 === 2 ? SOFT : STIFF, radius })),
];
