// Where a solve's time goes.

const clock = globalThis.performance;

/** Milliseconds since some fixed moment. */
export function now(): number {
  return clock.now();
}

/** Milliseconds spent so far on each kind of work. */
export class Stopwatch {
  setup = 0;
  evaluation = 0;
  linearAlgebra = 0;

  reset(): void {
    this.setup = 0;
    this.evaluation = 0;
    this.linearAlgebra = 0;
  }
}
