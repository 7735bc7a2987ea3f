// The parameters with which the interior method begins, and the attempts that follow if the first fails.
import type { InitialParameters } from "../methods/interior/rounds";

/** Stiff from the first step: in a chain of N rows, the violation that a wall allows is magnified N² times. */
export const STIFF: InitialParameters = { mu: 0.1, stiffness: 1e9, margin: 0.01, leastWeight: 1e-6 };

/** Linear rows that can hold, and yet were not reached, form a chain so long that it needs a stiffer, more central start. */
export const RIGID: InitialParameters = { mu: 1e3, stiffness: 1e16, margin: 0.01, leastWeight: 1e-6 };

/** Soft walls let the point cross infeasible ground, which gets round linearised rows that contradict one another. */
const SOFT: InitialParameters = { mu: 1, stiffness: 1, margin: 0.01, leastWeight: 100 };

/** Stays near a start that is believed to be good. */
export const NEAR: InitialParameters = { mu: 1e-4, stiffness: 1e10, margin: 1e-4, leastWeight: 1e-6 };

/** The same for the solution of another problem, whose active limits may not be this one's. */
export const WARM: InitialParameters = { ...NEAR, margin: 0.01 };

/** Stays at a start that is believed to be a solution. */
export const POLISH: InitialParameters = { mu: 1e-12, stiffness: 1e13, margin: 1e-14, leastWeight: 1e-6 };

interface Attempt {
  /** For the interior method. Without them, the attempt is by the projected method. */
  readonly initial?: InitialParameters;
  /** How far the start is displaced, in units. */
  readonly radius: number;
}

/** They change the method, and then the start, by more each time. */
export const RETRIES: readonly Attempt[] = [
  { initial: SOFT, radius: 0 },
  { initial: STIFF, radius: 0.1 },
  { initial: STIFF, radius: 1 },
  { radius: 1 },
  ...[3, 10, 10, 30, 100].map((radius, k) => ({ initial: k === 2 ? SOFT : STIFF, radius })),
];
