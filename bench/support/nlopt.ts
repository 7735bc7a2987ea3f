// NLopt, as nlopt-js builds it for WebAssembly.
import { createRequire } from "node:module";

/** Returns the value at `x`, and fills `gradient` where it is given. */
export type Smooth = (x: Float64Array, gradient?: Float64Array) => number;

export interface Optimiser {
  setLowerBounds(lower: number[]): void;
  setUpperBounds(upper: number[]): void;
  setMinObjective(objective: Smooth, tolerance: number): void;
  addInequalityConstraint(atMostZero: Smooth, tolerance: number): void;
  addEqualityConstraint(zero: Smooth, tolerance: number): void;
  setMaxeval(count: number): void;
  optimize(start: number[]): { x: number[] };
}

/** The package has no types of its own. */
export const nlopt: {
  ready: Promise<void>;
  Algorithm: { LD_SLSQP: unknown; LN_COBYLA: unknown };
  Optimize: new (algorithm: unknown, size: number) => Optimiser;
} = createRequire(import.meta.url)("nlopt-js");
